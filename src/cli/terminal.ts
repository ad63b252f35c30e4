import { CONTROL_CHARACTERS } from '../core/input-error.ts';

/** Users' text must not be able to move the cursor, recolour the terminal or reverse a line. */
function printable(text: string): string {
  return text.replace(CONTROL_CHARACTERS, ' ');
}

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** JSON that reads back as the same value, and that a terminal shows as it is. */
export function inertJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(CONTROL_CHARACTERS, escaped);
}

export function printJson(value: unknown, indent?: number): void {
  process.stdout.write(`${inertJson(value, indent)}\n`);
}

export function printWarning(text: string): void {
  process.stderr.write(`Warning: ${printable(text)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** Rows as aligned columns. The first `textColumns` are aligned left, and the rest right. */
export function formatTable(rows: string[][], textColumns = 1): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** Breaks a paragraph into lines that are comfortable to read. */
export function wrap(text: string, width = 100): string {
  return text.replace(new RegExp(`(.{1,${width}})(?: +|$)`, 'g'), '$1\n').trimEnd();
}
