import Papa from 'papaparse';
import { InputError } from '../../core/input-error.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { readTypedNumber } from './typed-number.ts';

/** Far more than any table of assets, and little enough to read at once. */
const MOST_CHARACTERS = 200_000;

/** The cell that had the focus. */
export interface Anchor {
  row: number;
  column: number;
}

export interface Pasted {
  input: ScenarioInput;
  /** What was done, and anything that was assumed or left out. */
  notes: string[];
}

export function holdsNumber(cell: string | undefined): boolean {
  return readTypedNumber(cell ?? '', 'decimal').value !== undefined;
}

/** Spreadsheets leave a cell empty in several ways. */
export function isBlank(cell: string | undefined): boolean {
  return /^[-–—]?$/.test(cell ?? '');
}

export function isLabel(cell: string | undefined): boolean {
  return !isBlank(cell) && !holdsNumber(cell);
}

function delimiterOf(text: string, lines: string[]): string {
  const marked = ['\t', ';'].find((mark) => text.includes(mark));
  // A column of decimal commas is not a table of two columns.
  const hasDecimalCommas = lines.slice(1).every(holdsNumber);
  return marked ?? (hasDecimalCommas ? '\t' : ',');
}

/** Rows of trimmed cells, without a margin at either side. Nothing where the text is one cell's worth. */
export function readPastedTable(pasted: string): string[][] | undefined {
  if (pasted.length > MOST_CHARACTERS)
    throw new InputError('That is too much to paste. Copy only the table.');
  const text = pasted.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  if (lines.length < 2 && !text.trim().includes('\t')) return undefined;
  const { data } = Papa.parse<string[]>(text.trimEnd(), {
    delimiter: delimiterOf(text, lines),
    newline: '\n',
  });
  const rows = data.map((row) => row.map((cell) => cell.replace(/[\s\p{Cc}]+/gu, ' ').trim()));
  const filled = rows.filter((row) => row.some(Boolean));
  if (filled.length === 0) return undefined;
  const margin = filled.reduce((least, row) => Math.min(least, row.findIndex(Boolean)), Infinity);
  return rows.map((row) => row.slice(margin, row.findLastIndex(Boolean) + 1));
}
