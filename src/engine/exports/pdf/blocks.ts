import type { Content, CustomTableLayout } from 'pdfmake/interfaces';
import type { Block, Fact, FindingsColumn, KeyFigure } from '../../../core/presentation/report/document.ts';
import { CHART_WIDTH } from '../../../core/presentation/report/document.ts';
import { plotSvg } from '../chart-image.ts';
import { textWidth } from '../font.ts';
import { COLOURS } from '../house-style.ts';
import { BLOCK_GAP, plain, STYLES } from './styles.ts';
import { lookupContent, tableContent } from './tables.ts';

const COLUMN_GAP = 10;
const PANEL_PADDING = 10;
const FACT_LABEL_WIDTH = 170;

const PANEL: CustomTableLayout = {
  hLineWidth: () => 0,
  vLineWidth: () => 0,
  paddingLeft: () => PANEL_PADDING,
  paddingRight: () => PANEL_PADDING,
  paddingTop: () => 8,
  paddingBottom: () => 6,
};

const RULED: CustomTableLayout = {
  hLineWidth: () => 0.5,
  hLineColor: () => COLOURS.faintRule,
  vLineWidth: () => 0,
  paddingLeft: () => 0,
  paddingRight: () => 0,
  paddingTop: () => 3,
  paddingBottom: () => 1,
};

function titled(title: string | undefined, content: Content[]): Content[] {
  return title ? [{ text: plain(title), style: 'blockTitle' }, ...content] : content;
}

function bullets(items: string[]): Content {
  const ul = items.map((item) => ({ text: plain(item), marginBottom: 1.5 }));
  return { ul, markerColor: COLOURS.accent };
}

function findingsContent({ title, findings }: FindingsColumn): Content[] {
  return titled(
    title,
    findings.flatMap(({ against, changes }, index) => [
      { text: plain(against), style: 'label', marginTop: index > 0 ? 4 : 0, marginBottom: 2 },
      bullets(changes),
    ]),
  );
}

function factsContent(facts: Fact[], width: number): Content {
  const body = facts.map(({ label, text }) => [
    { text: plain(label), color: COLOURS.muted, marginRight: 8 },
    { text: plain(text) },
  ]);
  const widths = [FACT_LABEL_WIDTH, width - FACT_LABEL_WIDTH];
  return { table: { widths, body, dontBreakRows: true }, layout: RULED, fontSize: 8.5 };
}

function panel(cells: Content[][], fillColor: string, width: number): Content {
  const widths = cells.map(() => width / cells.length - 2 * PANEL_PADDING);
  return { table: { widths, body: [cells.map((stack) => ({ stack, fillColor }))] }, layout: PANEL };
}

/** Errors stand beside their figures if all of them fit there, and otherwise all go below. */
function figuresContent(figures: KeyFigure[], width: number): Content {
  const room = width / figures.length - 2 * PANEL_PADDING - 1;
  const valueWidth = ({ value }: KeyFigure): number => textWidth(value, STYLES.figure.fontSize, true);
  const fitBeside = figures.every(
    (figure) => valueWidth(figure) + textWidth(` ${figure.error}`, STYLES.label.fontSize) <= room,
  );
  const fontSize = STYLES.figure.fontSize * Math.min(1, room / Math.max(...figures.map(valueWidth)));
  const cells = figures.map(({ label, value, error }): Content[] => {
    const figure = { text: value, style: 'figure', fontSize };
    const name = { text: plain(label), fontSize: 8.5, lineHeight: 1.1 };
    return fitBeside
      ? [{ text: [figure, { text: ` ${error}`, style: 'label' }] }, name]
      : [figure, { text: error || ' ', style: 'label' }, name];
  });
  return panel(cells, COLOURS.panel, width);
}

function piecesOf(block: Exclude<Block, { kind: 'table' | 'lookup' }>, width: number): Content[] {
  switch (block.kind) {
    case 'headline':
      return [{ text: plain(block.text), style: 'headline' }];
    case 'paragraph':
      return titled(block.title, [plain(block.text)]);
    case 'facts':
      return titled(block.title, [factsContent(block.facts, width)]);
    case 'list':
      return titled(block.title, [bullets(block.items)]);
    case 'notice':
      return [panel([titled(block.title, [bullets(block.items)])], COLOURS.notice, width)];
    case 'figures':
      return [figuresContent(block.figures, width)];
    case 'findings': {
      const each = (width + COLUMN_GAP) / block.columns.length - COLUMN_GAP;
      const columns = block.columns.map((column) => ({ stack: findingsContent(column), width: each }));
      return [{ columns, columnGap: COLUMN_GAP, fontSize: 8.3 }];
    }
    case 'chart':
      return titled(block.chart.title, [
        { svg: plain(plotSvg(block.chart, CHART_WIDTH, block.height)), width, marginTop: 2 },
        { text: plain(block.chart.caption), style: 'caption' },
      ]);
  }
}

/** A block as pieces that each stay on one page where they can. `width` is in points. */
export function blockContent(block: Block, width: number): Content[] {
  if (block.kind === 'table') return tableContent(block, width);
  if (block.kind === 'lookup') return lookupContent(block.tables, width);
  return [{ stack: piecesOf(block, width), unbreakable: true, marginBottom: BLOCK_GAP }];
}
