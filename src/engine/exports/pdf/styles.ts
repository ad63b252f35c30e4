import type { Style } from 'pdfmake/interfaces';
import { COLOURS } from '../house-style.ts';
import { withoutControls } from '../markup.ts';

// Sizes and distances are in points.

export const BLOCK_GAP = 14;

export const BODY: Style = { fontSize: 9.5, lineHeight: 1.2, color: COLOURS.text };

export const STYLES = {
  title: { fontSize: 22, bold: true, lineHeight: 1.05 },
  question: { fontSize: 10, bold: true, color: COLOURS.accent, marginBottom: 3 },
  headline: { fontSize: 14.5, lineHeight: 1.15 },
  sectionTitle: { fontSize: 14, bold: true, color: COLOURS.accent, marginTop: 4, marginBottom: 5 },
  blockTitle: { fontSize: 10, bold: true, marginBottom: 3 },
  figure: { fontSize: 16, bold: true, color: COLOURS.accent, lineHeight: 1.1 },
  label: { fontSize: 8, color: COLOURS.muted },
  caption: { fontSize: 8, color: COLOURS.muted, marginTop: 4 },
  heading: { fontSize: 8, bold: true, color: COLOURS.muted, lineHeight: 1.05 },
  cell: { fontSize: 8, lineHeight: 1.05 },
} satisfies Record<string, Style>;

/** Without the marks that steer other scripts, for which the font would draw a box. */
export function plain(text: string): string {
  return withoutControls(text).replace(/\p{Default_Ignorable_Code_Point}/gu, '');
}
