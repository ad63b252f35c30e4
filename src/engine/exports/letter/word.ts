// The letter as a Word document, in named styles so that the planner can edit it.
import {
  AlignmentType,
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  LevelFormat,
  Packer,
  PageNumber,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  type IStylesOptions,
} from 'docx';
import type { Letter, LetterSection } from '../../../core/presentation/letter/document.ts';
import { wordsInLetter } from '../../../core/presentation/letter/letter.ts';
import type { Exported } from '../exports.ts';
import { COLOURS } from '../house-style.ts';
import { plain } from '../pdf/styles.ts';
import { pngOf } from '../png.ts';
import { CHART_HEIGHTS, LETTER_MARGIN, letterChartSvg, textWidthOf, type Letterhead } from './letterhead.ts';
import { byDirection } from '../scripts.ts';

// Word measures distances in twentieths of a point, type in half points, and pictures in pixels.
const twips = (points: number): number => Math.round(20 * points);
const pixels = (points: number): number => Math.round((4 / 3) * points);
const LONG_TITLE = 60;
/** Word lays the pages out itself, so a letter whose first page has more words than this is set smaller beforehand. */
const MANY_WORDS = 290;
/** After a right-to-left name, it keeps the numbers that follow in their place. */
const LEFT_TO_RIGHT_MARK = '\u200e';

function runsOf(text: string): TextRun[] {
  return plain(text)
    .split('\n')
    .flatMap((line, lineIndex) =>
      byDirection(line).map((piece, index) =>
        index % 2 === 1
          ? new TextRun({ text: piece, rightToLeft: true })
          : new TextRun({
              text: index > 0 ? LEFT_TO_RIGHT_MARK + piece : piece,
              break: Number(index === 0 && lineIndex > 0),
            }),
      ),
    );
}

const styled = (text: string, style?: string): Paragraph => new Paragraph({ children: runsOf(text), style });

function picture(png: Uint8Array, width: number, height: number, description: string): ImageRun {
  return new ImageRun({
    type: 'png',
    data: png,
    transformation: { width: pixels(width), height: pixels(height) },
    altText: { name: description, title: description, description },
  });
}

/** Cells side by side, without lines. `shares` are of the width of the text. */
function columns(cells: Paragraph[][], shares: number[], head: Letterhead, fill?: string): Table {
  const columnWidths = shares.map((share) => twips(share * textWidthOf(head)));
  const margins = fill ? { top: 100, bottom: 100, left: 160, right: 80 } : { left: 0, right: 0 };
  const children = cells.map(
    (paragraphs, index) =>
      new TableCell({
        children: paragraphs,
        width: { size: columnWidths[index], type: WidthType.DXA },
        margins,
        ...(fill && { shading: { fill } }),
      }),
  );
  return new Table({
    rows: [new TableRow({ children, cantSplit: true })],
    width: { size: twips(textWidthOf(head)), type: WidthType.DXA },
    columnWidths,
    layout: TableLayoutType.FIXED,
    borders: TableBorders.NONE,
  });
}

const evenly = (items: unknown[]): number[] => items.map(() => 1 / items.length);

function opening({ title, particulars }: Letter, head: Letterhead): (Paragraph | Table)[] {
  const { name, logo, colour } = head;
  const image = logo ? [picture(logo.png, logo.width, logo.height, 'Logo')] : [];
  return [
    columns(
      [[styled(name, 'Firm')], [new Paragraph({ children: image, alignment: AlignmentType.RIGHT })]],
      [0.62, 0.38],
      head,
    ),
    new Paragraph({
      children: runsOf(title),
      heading: HeadingLevel.TITLE,
      border: { top: { style: BorderStyle.SINGLE, size: 12, color: colour, space: 12 } },
    }),
    columns(
      particulars.map(({ label, text }) => [styled(label, 'Small'), styled(text)]),
      evenly(particulars),
      head,
    ),
  ];
}

async function sectionParts(
  section: LetterSection,
  head: Letterhead,
  chartHeight: number,
  startsPage: boolean,
): Promise<(Paragraph | Table)[]> {
  const { heading, paragraphs, list, figures, chart } = section;
  const parts: (Paragraph | Table)[] = [
    new Paragraph({ text: heading, heading: HeadingLevel.HEADING_1, pageBreakBefore: startsPage }),
    ...paragraphs.map(
      (text) =>
        new Paragraph({ children: runsOf(text), ...(list && { numbering: { reference: list, level: 0 } }) }),
    ),
  ];
  if (figures) {
    const cells = figures.map(({ label, value, note }) => [
      styled(label, 'Small'),
      styled(value, 'Figure'),
      styled(note, 'Small'),
    ]);
    parts.push(columns(cells, evenly(figures), head, COLOURS.panel));
  }
  if (!chart) return parts;
  const png = await pngOf(letterChartSvg(chart, head, chartHeight));
  return [
    ...parts,
    new Paragraph({ text: chart.title, heading: HeadingLevel.HEADING_2 }),
    ...(chart.caption ? [styled(chart.caption, 'Small')] : []),
    new Paragraph({ children: [picture(png, textWidthOf(head), chartHeight, chart.title)] }),
  ];
}

function stylesOf(letter: Letter, { colour }: Letterhead, isCrowded: boolean): IStylesOptions {
  const text = { bold: true, color: COLOURS.text };
  return {
    default: {
      document: {
        run: { font: 'Arial', size: isCrowded ? 19 : 21, color: COLOURS.text, language: { value: 'en-GB' } },
        paragraph: { spacing: { after: isCrowded ? 80 : 110 } },
      },
      title: {
        run: { ...text, size: letter.title.length > LONG_TITLE ? 26 : 40 },
        paragraph: { spacing: { before: 80, after: 120 } },
      },
      heading1: {
        run: { bold: true, size: 26, color: colour },
        paragraph: { spacing: { before: 240, after: 90 }, keepNext: true },
      },
      heading2: {
        run: { ...text, size: 21 },
        paragraph: { spacing: { before: 180, after: 20 }, keepNext: true },
      },
    },
    paragraphStyles: [
      { id: 'Firm', name: 'Firm', run: { bold: true, size: 26, color: colour } },
      {
        id: 'Figure',
        name: 'Figure',
        run: { bold: true, size: 34, color: colour },
        paragraph: { spacing: { after: 20 } },
      },
      {
        id: 'Small',
        name: 'Small',
        run: { size: 17, color: COLOURS.muted },
        paragraph: { spacing: { after: 20 } },
      },
      {
        id: 'Disclosure',
        name: 'Disclosure',
        run: { size: 16, color: COLOURS.muted },
        paragraph: { spacing: { before: 240 } },
      },
    ],
  };
}

export async function letterDocx(letter: Letter, head: Letterhead): Promise<Exported> {
  const isCrowded =
    wordsInLetter({ ...letter, pages: [letter.pages[0], []], disclosure: '' }, head.name) > MANY_WORDS;
  const children = opening(letter, head);
  for (const [page, sections] of letter.pages.entries()) {
    const chartHeight = CHART_HEIGHTS[page] * (isCrowded ? 0.8 : 0.95);
    for (const [index, section] of sections.entries())
      children.push(...(await sectionParts(section, head, chartHeight, page > 0 && index === 0)));
  }
  if (letter.disclosure) children.push(styled(letter.disclosure, 'Disclosure'));
  const style = { paragraph: { indent: { left: 340, hanging: 340 } }, run: { color: head.colour } };
  const pageNumber = new TextRun({ children: ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES] });
  const { side, top, bottom } = LETTER_MARGIN;
  const document = new Document({
    title: plain(letter.title),
    creator: plain(head.name) || 'Glidemap',
    styles: stylesOf(letter, head, isCrowded),
    numbering: {
      config: [
        { reference: 'steps', levels: [{ level: 0, format: LevelFormat.DECIMAL, text: '%1.', style }] },
        { reference: 'bullets', levels: [{ level: 0, format: LevelFormat.BULLET, text: '•', style }] },
      ],
    },
    sections: [
      {
        properties: {
          page: {
            size: { width: twips(head.page.width), height: twips(head.page.height) },
            margin: {
              left: twips(side),
              right: twips(side),
              top: twips(top),
              bottom: twips(bottom),
              footer: twips(26),
            },
          },
        },
        footers: {
          default: new Footer({
            children: [
              new Paragraph({ children: [pageNumber], style: 'Small', alignment: AlignmentType.RIGHT }),
            ],
          }),
        },
        children,
      },
    ],
  });
  return { content: await Packer.toBuffer(document), warnings: [] };
}
