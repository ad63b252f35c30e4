// Text in scripts that the reports' font lacks, such as a client's name in Hebrew, Arabic or Chinese.
import { readFileSync } from 'node:fs';
import { create, type Font } from 'fontkit';
import { fontWarnings } from './font.ts';

const WINDOWS = `${process.env.WINDIR ?? 'C:/Windows'}/Fonts`;
/** Fonts that come with the usual systems. */
const SYSTEM_FONTS = [
  `${WINDOWS}/arial.ttf`,
  `${WINDOWS}/malgun.ttf`,
  `${WINDOWS}/simhei.ttf`,
  '/System/Library/Fonts/Supplemental/Arial.ttf',
  '/System/Library/Fonts/Supplemental/Arial Unicode.ttf',
  '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf',
  '/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf',
  '/usr/share/fonts/TTF/DejaVuSans.ttf',
  '/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf',
];

export const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;
const RIGHT_TO_LEFT_WORD =
  '[\\p{Script=Hebrew}\\p{Script=Arabic}][\\p{Script=Hebrew}\\p{Script=Arabic}\\p{M}]*';
const RIGHT_TO_LEFT_RUN = new RegExp(`(${RIGHT_TO_LEFT_WORD}(?:[ ,.'"’–-]+${RIGHT_TO_LEFT_WORD})*)`, 'u');

/** The text in pieces, of which every second runs from right to left. */
export const byDirection = (text: string): string[] => text.split(RIGHT_TO_LEFT_RUN);

export interface SystemFont {
  name: string;
  file: Buffer;
}

/** Finds, for each piece of text, a font of this computer's that can draw it. */
export class FontFinder {
  private readonly opened = new Map<string, (SystemFont & { font: Font }) | undefined>();
  readonly used = new Set<SystemFont>();
  /** What no font can draw. */
  undrawn = '';

  constructor(private readonly paths = SYSTEM_FONTS) {}

  private open(path: string): (SystemFont & { font: Font }) | undefined {
    if (this.opened.has(path)) return this.opened.get(path);
    try {
      const file = readFileSync(path);
      this.opened.set(path, { name: `System${this.opened.size}`, file, font: create(file) as Font });
    } catch {
      this.opened.set(path, undefined);
    }
    return this.opened.get(path);
  }

  /** Undefined where the usual font will do, or no other would. */
  fontFor(text: string): string | undefined {
    if (fontWarnings(text).length === 0) return undefined;
    for (const path of this.paths) {
      const found = this.open(path);
      if (
        !found ||
        ![...text].every((character) => found.font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0))
      )
        continue;
      this.used.add(found);
      return found.name;
    }
    this.undrawn += text;
    return undefined;
  }
}
