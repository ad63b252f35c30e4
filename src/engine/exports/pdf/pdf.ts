import pdfMake from 'pdfmake';
import type { Content, TDocumentDefinitions, TFontDictionary } from 'pdfmake/interfaces';
import { shorten } from '../../../core/text/shorten.ts';
import type { Report, Section } from '../../../core/presentation/report/document.ts';
import type { PaperSize } from '../../../core/presentation/report/settings.ts';
import { VERSION } from '../../../core/version.ts';
import { FONT_FILES, FONT_NAME } from '../font.ts';
import { COLOURS } from '../house-style.ts';
import { blockContent } from './blocks.ts';
import { BLOCK_GAP, BODY, plain, STYLES } from './styles.ts';

/** In points. */
const PAGES: Record<PaperSize, { width: number; height: number }> = {
  a4: { width: 595.28, height: 841.89 },
  letter: { width: 612, height: 792 },
};
const MARGIN = { side: 52, top: 48, bottom: 56 };
/** In characters. A longer title is set smaller, and cut short in the footer. */
const LONG_TITLE = 70;

const { regular, bold } = FONT_FILES;
// The typings do not know that a font may be given as bytes.
pdfMake.setFonts({ [FONT_NAME]: { normal: regular, bold } } as unknown as TFontDictionary);
pdfMake.setUrlAccessPolicy(() => false);
pdfMake.setLocalAccessPolicy(() => false);

function masthead({ title, subtitle, particulars }: Report, width: number): Content[] {
  const columns = particulars.map(({ label, text }) => ({
    stack: [{ text: label, style: 'label' }, plain(text)],
    width: width / 3,
    marginRight: 12,
  }));
  return [
    { canvas: [{ type: 'rect', x: 0, y: 0, w: 36, h: 3, color: COLOURS.accent }], marginBottom: 10 },
    { text: plain(title), style: 'title', fontSize: title.length > LONG_TITLE ? 15 : undefined },
    { text: plain(subtitle), color: COLOURS.muted, marginTop: 3 },
    { columns, marginTop: 6, marginBottom: BLOCK_GAP + 2 },
  ];
}

/**
 * The summary has the first page to itself, and one that runs over is followed at once. An unseen strut as tall as
 * the page does that; pdfmake's pageBreakBefore would lay out the whole report a second time.
 */
function firstPage(report: Report, paper: PaperSize, width: number): Content {
  const height = PAGES[paper].height - MARGIN.top - MARGIN.bottom - 1;
  const summary = report.summary.flatMap((block) => blockContent(block, width));
  return {
    columns: [
      { width: 0, canvas: [{ type: 'rect', x: 0, y: 0, w: 0, h: height, color: 'white' }] },
      { width, stack: [...masthead(report, width), ...summary] },
    ],
  };
}

function sectionContent(
  { title, introduction, blocks, isWhole }: Section,
  index: number,
  width: number,
): Content {
  const pieces = blocks.flatMap((block) => blockContent(block, width));
  const kept = isWhole ? pieces.length : 1;
  const opening: Content[] = [
    {
      text: `${index + 1}  ${title}`,
      style: 'sectionTitle',
      outline: true,
      outlineText: title,
    },
    ...(introduction ? [{ text: plain(introduction), marginBottom: 10 }] : []),
    ...pieces.slice(0, kept),
  ];
  return [{ stack: opening, unbreakable: true }, ...pieces.slice(kept)];
}

function definitionOf(report: Report, paper: PaperSize): TDocumentDefinitions {
  const width = PAGES[paper].width - 2 * MARGIN.side;
  return {
    pageSize: PAGES[paper],
    pageMargins: [MARGIN.side, MARGIN.top, MARGIN.side, MARGIN.bottom],
    info: { title: plain(report.title), author: plain(report.author), creator: `Glidemap ${VERSION}` },
    language: 'en-GB',
    displayTitle: true,
    defaultStyle: { ...BODY, font: FONT_NAME },
    styles: STYLES,
    content: [
      firstPage(report, paper, width),
      ...report.sections.map((section, index) => sectionContent(section, index, width)),
    ],
    footer: (page, pages) => ({
      columns: [
        plain(shorten(report.title, LONG_TITLE)),
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 70 },
      ],
      style: 'label',
      margin: [MARGIN.side, 20, MARGIN.side, 0],
    }),
  };
}

export function pdfOf(report: Report, paper: PaperSize = 'a4'): Promise<Uint8Array> {
  return pdfMake.createPdf(definitionOf(report, paper)).getBuffer();
}
