import pdfMake from 'pdfmake';
import type { Content, ContentText, TDocumentDefinitions } from 'pdfmake/interfaces';
import type { Letter, LetterSection } from '../../../core/presentation/letter/document.ts';
import { VERSION } from '../../../core/version.ts';
import type { Exported } from '../exports.ts';
import { FONT_NAME, fontWarnings } from '../font.ts';
import { COLOURS } from '../house-style.ts';
import '../pdf/pdf.ts';
import { runsOf } from '../pdf/runs.ts';
import { plain } from '../pdf/styles.ts';
import { CHART_HEIGHTS, LETTER_MARGIN, letterChartSvg, textWidthOf, type Letterhead } from './letterhead.ts';
import { FontFinder } from '../scripts.ts';

/** The type and the charts shrink by these in turn, until the letter holds two pages. */
const SCALES = [1, 0.94, 0.88, 0.8, 0.72, 0.64];
const LONG_TITLE = 60;

interface Layout {
  head: Letterhead;
  fonts: FontFinder;
  scale: number;
}

const textOf = (text: string, { fonts }: Layout): ContentText[] => runsOf(plain(text), fonts);

function heading(letter: Letter, layout: Layout): Content[] {
  const { head, scale } = layout;
  const { name, logo, colour } = head;
  const firm: Content = {
    text: textOf(name, layout),
    bold: true,
    fontSize: 13 * scale,
    color: colour,
    marginTop: logo ? Math.max(0, logo.height / 2 - 9) : 0,
  };
  const image = logo && {
    image: `data:image/png;base64,${Buffer.from(logo.png).toString('base64')}`,
    width: logo.width,
    height: logo.height,
  };
  return [
    { columns: [firm, ...(image ? [image] : [])], columnGap: 16 },
    {
      canvas: [{ type: 'rect', x: 0, y: 6, w: textWidthOf(head), h: 1.5, color: colour }],
      marginBottom: 14 * scale,
    },
    {
      text: textOf(letter.title, layout),
      bold: true,
      fontSize: (letter.title.length > LONG_TITLE ? 14 : 21) * scale,
      lineHeight: 1.1,
    },
    {
      columns: letter.particulars.map(({ label, text }) => ({
        stack: [{ text: label, fontSize: 8.5, color: COLOURS.muted }, { text: textOf(text, layout) }],
        width: letter.particulars.length === 3 ? '*' : '40%',
      })),
      columnGap: 12,
      marginTop: 6,
    },
  ];
}

function figuresRow(figures: NonNullable<LetterSection['figures']>, layout: Layout): Content {
  const { head, scale } = layout;
  const cells = figures.map(({ label, value, note }) => ({
    stack: [
      { text: label, fontSize: 9 * scale, color: COLOURS.muted },
      { text: textOf(value, layout), fontSize: 18 * scale, bold: true, color: head.colour, lineHeight: 1.1 },
      { text: textOf(note, layout), fontSize: 9 * scale, color: COLOURS.muted },
    ],
    fillColor: COLOURS.panel,
    margin: [8, 6, 4, 4] as [number, number, number, number],
  }));
  return {
    table: { widths: figures.map(() => '*'), body: [cells] },
    layout: { defaultBorder: false },
    marginTop: 4,
  };
}

function sectionContent(section: LetterSection, page: number, layout: Layout): Content[] {
  const { head, scale } = layout;
  const { figures, chart, list } = section;
  const paragraphs = section.paragraphs.map((text) => ({
    text: textOf(text, layout),
    marginBottom: 5 * scale,
  }));
  // The writer's own lists put each marker after its line, where it garbles text that is copied or read aloud.
  const marked = paragraphs.map((paragraph, index) => ({
    columns: [
      { text: list === 'steps' ? `${index + 1}.` : '•', color: head.colour, width: 16 * scale },
      paragraph,
    ],
  }));
  return [
    {
      text: section.heading,
      bold: true,
      fontSize: 13 * scale,
      color: head.colour,
      marginTop: 14 * scale,
      marginBottom: 4,
      outline: true,
    },
    list ? marked : paragraphs,
    ...(figures ? [figuresRow(figures, layout)] : []),
    ...(chart
      ? [
          { text: chart.title, bold: true, marginTop: 10 * scale },
          chart.caption
            ? { text: chart.caption, fontSize: 9 * scale, color: COLOURS.muted, marginBottom: 3 }
            : [],
          {
            svg: letterChartSvg(chart, head, CHART_HEIGHTS[page] * scale ** 2),
            width: textWidthOf(head),
            font: FONT_NAME,
          },
        ]
      : []),
  ];
}

async function printed(letter: Letter, layout: Layout): Promise<{ content: Uint8Array; pageCount: number }> {
  const { head, scale } = layout;
  const [first, second] = letter.pages.map((sections, page) =>
    sections.flatMap((section) => sectionContent(section, page, layout)),
  );
  const disclosure = {
    text: textOf(letter.disclosure ?? '', layout),
    fontSize: 8,
    color: COLOURS.muted,
    marginTop: 14 * scale,
  };
  const content = [
    ...heading(letter, layout),
    ...first,
    { stack: [...second, disclosure], pageBreak: 'before' as const },
  ];
  let pageCount = 0;
  const definition: TDocumentDefinitions = {
    defaultStyle: { font: FONT_NAME, fontSize: 11 * scale, lineHeight: 1.2, color: COLOURS.text },
    pageSize: head.page,
    pageMargins: [LETTER_MARGIN.side, LETTER_MARGIN.top, LETTER_MARGIN.side, LETTER_MARGIN.bottom],
    info: { title: plain(letter.title), author: plain(head.name), creator: `Glidemap ${VERSION}` },
    language: 'en-GB',
    displayTitle: true,
    content,
    footer(page, pages) {
      pageCount = pages;
      return {
        text: `Page ${page} of ${pages}`,
        alignment: 'right',
        fontSize: 8,
        color: COLOURS.muted,
        margin: [0, 16, LETTER_MARGIN.side, 0],
      };
    },
  };
  const bytes = await pdfMake.createPdf(definition).getBuffer();
  return { content: bytes, pageCount };
}

export async function letterPdf(
  letter: Letter,
  head: Letterhead,
  fonts = new FontFinder(),
): Promise<Exported> {
  let content: Uint8Array = new Uint8Array();
  for (const scale of SCALES) {
    const attempt = await printed(letter, { head, fonts, scale });
    content = attempt.content;
    if (attempt.pageCount <= letter.pages.length) break;
  }
  const warnings = fontWarnings(fonts.undrawn).map((warning) =>
    warning.replace(/PDF and PNG.*/, 'The PDF shows an empty box for each. The Word file keeps them.'),
  );
  return { content, warnings };
}
