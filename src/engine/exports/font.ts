import { create, type Font } from 'fontkit';
import roboto from 'pdfmake/build/vfs_fonts.js';
import { formatFirst } from '../../core/text/format.ts';

export const FONT_NAME = 'Roboto';

/** TrueType, with the Latin, Greek and Cyrillic alphabets. */
export const FONT_FILES = {
  regular: Buffer.from(roboto['Roboto-Regular.ttf'], 'base64'),
  bold: Buffer.from(roboto['Roboto-Medium.ttf'], 'base64'),
};

const regular = create(FONT_FILES.regular) as Font;
const bold = create(FONT_FILES.bold) as Font;

/** In the unit of `size`, without kerning. */
export function textWidth(text: string, size: number, isBold = false): number {
  const font = isBold ? bold : regular;
  let width = 0;
  for (const character of text) width += font.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth;
  return (width * size) / font.unitsPerEm;
}

/** Breaks text at spaces into lines that fit `width`. A word that is too long keeps a line to itself. */
export function wrapText(text: string, width: number, size: number, isBold = false): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size, isBold) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

const MOST_LISTED = 12;

/** A warning that names the characters in `text` which the font cannot draw, or none. */
export function fontWarnings(text: string): string[] {
  const missing = [...new Set(text.normalize())].filter(
    (character) =>
      !/[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u.test(character) &&
      !regular.hasGlyphForCodePoint(character.codePointAt(0) ?? 0),
  );
  if (missing.length === 0) return [];
  const quoted = missing.map((character) => `"${character}"`);
  return [
    `The font has no ${formatFirst(MOST_LISTED, quoted, 'or')}. PDF and PNG files show an empty box for each in charts, and wherever this computer has no other font; ` +
      'HTML, SVG, Excel and CSV files keep them.',
  ];
}
