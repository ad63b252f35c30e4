import type { Content, CustomTableLayout } from 'pdfmake/interfaces';
import type { Block, Fact, FindingsColumn, KeyFigure } from '../../../core/presentation/report/document.ts';
import { CHART_WIDTH } from '../../../core/presentation/report/document.ts';
import { totalOf } from '../../../core/statistics/sum.ts';
import { plotSvg } from '../chart-image.ts';
import { textWidth } from '../font.ts';
import { COLOURS } from '../house-style.ts';
import { plain, STYLES } from './styles.ts';
import { tableParts } from './tables.ts';

const COLUMN_GAP = 18;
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

/** Values are set smaller where the longest would not fit. */
function figuresContent(figures: KeyFigure[], width: number): Content {
  const room = width / figures.length - 2 * PANEL_PADDING - 1;
  const widest = Math.max(...figures.map(({ value }) => textWidth(value, STYLES.figure.fontSize, true)));
  const fontSize = STYLES.figure.fontSize * Math.min(1, room / widest);
  const cells = figures.map(({ label, value, note }): Content[] => [
    { text: plain(value), style: 'figure', fontSize },
    { text: plain(label), fontSize: 8.5, bold: true, lineHeight: 1.1 },
    { text: plain(note), style: 'label', lineHeight: 1.1 },
  ]);
  return panel(cells, COLOURS.panel, width);
}

/** `weights` are the columns' relative widths. */
function sideBySide(
  stacks: Content[][],
  width: number,
  fontSize: number,
  weights = stacks.map(() => 1),
): Content {
  const unit = (width - COLUMN_GAP * (stacks.length - 1)) / totalOf(weights);
  const columns = stacks.map((stack, index) => ({ stack, width: unit * weights[index] }));
  return { columns, columnGap: COLUMN_GAP, fontSize };
}

function textContent(block: Exclude<Block, { kind: 'table' | 'chart' }>, width: number): Content[] {
  switch (block.kind) {
    case 'headline':
      return [
        ...(block.title ? [{ text: plain(block.title), style: 'question' }] : []),
        { text: plain(block.text), style: 'headline' },
      ];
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
    case 'lists': {
      const stacks = block.lists.map(({ title, items }) => titled(title, [bullets(items)]));
      // The list with more to say gets more of the width, so that the two end closer together.
      const weights = block.lists.map(({ items }) => (items.join('').length + 200) ** 0.6);
      return [sideBySide(stacks, width, 9, weights)];
    }
    case 'findings':
      return [sideBySide(block.columns.map(findingsContent), width, 8.5)];
  }
}

/** Something that stays on one page where it can. */
export interface Piece {
  /** The height of its chart, in points. */
  elastic: number;
  /** Whether it goes on from the piece before, and should stay on its page. */
  continues?: boolean;
  /** With its chart's height scaled. Without a scale, the chart is only a blank of its height, for measuring. */
  content(scale?: number): Content;
}

/** `width` is in points. */
export function blockPieces(block: Block, width: number): Piece[] {
  if (block.kind === 'table') return tableParts(block, width).map((content) => ({ elastic: 0, content }));
  if (block.kind !== 'chart')
    return [{ elastic: 0, continues: block.kind === 'findings', content: () => textContent(block, width) }];
  const { chart, height } = block;
  const elastic = (height * width) / CHART_WIDTH;
  const plot = (scale?: number): Content =>
    scale === undefined
      ? { canvas: [{ type: 'rect', x: 0, y: 0, w: width, h: elastic }], marginTop: 2 }
      : { svg: plain(plotSvg(chart, CHART_WIDTH, Math.floor(scale * height))), width, marginTop: 2 };
  const caption = (): Content => ({ text: plain(chart.caption), style: 'caption' });
  return [{ elastic, content: (scale) => titled(chart.title, [plot(scale), caption()]) }];
}
