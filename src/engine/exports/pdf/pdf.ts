import pdfMake from 'pdfmake';
import type { Content, ContentCanvas, TDocumentDefinitions, TFontDictionary } from 'pdfmake/interfaces';
import { shorten } from '../../../core/text/shorten.ts';
import { sectionLabels, type Report, type Section } from '../../../core/presentation/report/document.ts';
import type { PaperSize } from '../../../core/presentation/report/settings.ts';
import { VERSION } from '../../../core/version.ts';
import { FONT_FILES, FONT_NAME } from '../font.ts';
import { COLOURS } from '../house-style.ts';
import { FontFinder } from '../scripts.ts';
import { blockPieces, type Piece } from './blocks.ts';
import { fitOnOnePage, paginate } from './pagination.ts';
import { withRuns } from './runs.ts';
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
const fonts = new FontFinder();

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

/** What it costs to start a page at each kind of place. The summary all but insists on a page of its own. */
const BREAK_COSTS = {
  afterSummary: -0.5,
  appendix: -0.08,
  section: 0,
  withinSection: 0.03,
  withinTopic: 0.5,
};

interface PlacedPiece extends Piece {
  breakCost: number;
}

/** The opening stays with the first piece. */
function opened(opening: () => Content[], pieces: Piece[], breakCost: number): PlacedPiece[] {
  return pieces.map((piece, index) =>
    index === 0
      ? { ...piece, breakCost, content: (scale) => [...opening(), piece.content(scale)] }
      : { ...piece, breakCost: BREAK_COSTS[piece.continues ? 'withinTopic' : 'withinSection'] },
  );
}

function sectionOpening({ title, introduction }: Section, label: string): Content[] {
  const text = `${label}. ${title}`;
  return [
    { text, style: 'sectionTitle', outline: true, outlineText: title },
    ...(introduction ? [{ text: plain(introduction), marginBottom: 10 }] : []),
  ];
}

function piecesOf(report: Report, width: number): PlacedPiece[] {
  const labels = sectionLabels(report.sections);
  const firstAppendix = report.sections.findIndex(({ isAppendix }) => isAppendix);
  const summary = report.summary.flatMap((block) => blockPieces(block, width));
  return [
    ...opened(() => masthead(report, width), summary, 0),
    ...report.sections.flatMap((section, index) => {
      const place = index === 0 ? 'afterSummary' : index === firstAppendix ? 'appendix' : 'section';
      const pieces = section.blocks.flatMap((block) => blockPieces(block, width));
      return opened(() => sectionOpening(section, labels[index]), pieces, BREAK_COSTS[place]);
    }),
  ];
}

const TYPE = { defaultStyle: { ...BODY, font: FONT_NAME }, styles: STYLES };

/** Each piece's height with the gap under it, found by laying them all out on one endless page. */
async function heightsOf(pieces: Piece[], width: number): Promise<number[]> {
  const tops: number[] = [];
  const marker = (index: number): ContentCanvas & { id: string } => ({
    id: String(index),
    canvas: [{ type: 'rect', x: 0, y: 0, w: 1, h: BLOCK_GAP }],
  });
  await pdfMake
    .createPdf({
      ...TYPE,
      pageSize: { width, height: 1e6 },
      pageMargins: 0,
      content: [
        marker(0),
        ...pieces.flatMap((piece, index) => [withRuns(piece.content(), fonts), marker(index + 1)]),
      ],
      pageBreakBefore({ id, startPosition }) {
        if (id !== undefined) tops[Number(id)] = startPosition.top;
        return false;
      },
    })
    .getStream();
  return pieces.map((_, index) => tops[index + 1] - tops[index]);
}

/** Where the summary would run over its page, its closing chart moves to the section that takes it. */
async function withSummaryFitted(report: Report, width: number, room: number): Promise<Report> {
  const { summary, sections } = report;
  const [chart, taker] = [summary.at(-1), sections.find(({ takesClosingChart }) => takesClosingChart)];
  if (chart?.kind !== 'chart' || !taker) return report;
  const pieces = piecesOf({ ...report, sections: [] }, width);
  const heights = await heightsOf(pieces, width);
  if (
    fitOnOnePage(
      pieces.map((piece, index) => ({ ...piece, height: heights[index] })),
      room,
    )
  )
    return report;
  return {
    ...report,
    summary: summary.slice(0, -1),
    sections: sections.map((section) =>
      section === taker ? { ...taker, blocks: [chart, ...taker.blocks] } : section,
    ),
  };
}

async function pagesOf(report: Report, paper: PaperSize): Promise<Content[]> {
  const width = PAGES[paper].width - 2 * MARGIN.side;
  // A page's last piece needs no gap under it. A few points are kept in hand for rounding.
  const room = PAGES[paper].height - MARGIN.top - MARGIN.bottom + BLOCK_GAP - 4;
  const pieces = piecesOf(await withSummaryFitted(report, width, room), width);
  const heights = await heightsOf(pieces, width);
  const pages = paginate(
    pieces.map((piece, index) => ({ ...piece, height: heights[index] })),
    room,
  );
  return pages.map(({ first, scale }, page) => ({
    stack: pieces.slice(first, pages[page + 1]?.first).map((piece, index) => ({
      stack: [withRuns(piece.content(scale), fonts)],
      marginTop: index > 0 ? BLOCK_GAP : 0,
    })),
    pageBreak: page > 0 ? 'before' : undefined,
  }));
}

export async function pdfOf(report: Report, paper: PaperSize = 'a4'): Promise<Uint8Array> {
  const definition: TDocumentDefinitions = {
    ...TYPE,
    pageSize: PAGES[paper],
    pageMargins: [MARGIN.side, MARGIN.top, MARGIN.side, MARGIN.bottom],
    info: { title: plain(report.title), author: plain(report.author), creator: `Glidemap ${VERSION}` },
    language: 'en-GB',
    displayTitle: true,
    content: await pagesOf(report, paper),
    footer: (page, pages) => ({
      columns: [
        withRuns(plain(shorten(report.title, LONG_TITLE)), fonts),
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 70 },
      ],
      style: 'label',
      margin: [MARGIN.side, 20, MARGIN.side, 0],
    }),
  };
  return pdfMake.createPdf(definition).getBuffer();
}
