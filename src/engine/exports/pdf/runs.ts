// Text in runs, each in a font that can draw it.
import pdfMake from 'pdfmake';
import type { Content, ContentText, TFontDictionary } from 'pdfmake/interfaces';
import { FONT_NAME } from '../font.ts';
import { byDirection, type FontFinder } from '../scripts.ts';

const OTHER_SCRIPTS = /([\u0530-\u1cff\u2e80-\uffff]+)/;

/** The writer shapes each word in its own direction, but sets words from left to right. So those are turned round. */
export function runsOf(text: string, fonts: FontFinder): ContentText[] {
  const runs = byDirection(text)
    .flatMap((piece, index) =>
      index % 2 === 0 ? piece.split(OTHER_SCRIPTS) : piece.split(/([ ,.'"’–-])/).toReversed(),
    )
    .filter(Boolean)
    .map((piece) => ({ text: piece, font: fonts.fontFor(piece) ?? FONT_NAME }));
  // The typings do not know that a font may be given as bytes.
  for (const { name, file } of fonts.used)
    pdfMake.addFonts({ [name]: { normal: file, bold: file } } as unknown as TFontDictionary);
  return runs;
}

const HOLDERS_OF_TEXT = ['text', 'stack', 'columns', 'ul', 'table', 'body'];

/** With runs for each text that needs them. Charts keep the usual font. */
export function withRuns(content: Content, fonts: FontFinder): Content {
  const convert = (node: unknown): unknown => {
    if (typeof node === 'string') return OTHER_SCRIPTS.test(node) ? { text: runsOf(node, fonts) } : node;
    if (Array.isArray(node)) return node.map(convert);
    if (typeof node !== 'object' || node === null) return node;
    return Object.fromEntries(
      Object.entries(node).map(([key, held]) => [key, HOLDERS_OF_TEXT.includes(key) ? convert(held) : held]),
    );
  };
  return convert(content) as Content;
}
