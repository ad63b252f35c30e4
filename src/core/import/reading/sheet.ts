import { InputError } from '../../input-error.ts';
import type { Layout } from './reading.ts';

/** Text as it was typed, or a workbook's number. One that the workbook shows with a % sign is a fraction. */
export type SheetCell = string | number | { fraction: number };

export interface Row {
  /** Counted from 1, as a spreadsheet does. */
  number: number;
  cells: SheetCell[];
}

/** The rows that hold anything. */
export interface Sheet {
  name?: string;
  rows: Row[];
}

export interface Opened extends Pick<Layout, 'encoding' | 'separator'> {
  sheets: Sheet[];
  /** What was assumed about the encoding. */
  doubt?: string;
}

export const MOST_COLUMNS = 2000;
/** Empty ones included, in the table that is read. */
export const MOST_CELLS = 15_000_000;

export function tooManyColumns(rowNumber: number): InputError {
  return new InputError(`Row ${rowNumber} has more than ${MOST_COLUMNS} columns, which is the limit.`);
}

export function tooManyCells(): InputError {
  return new InputError(`The table has more than ${MOST_CELLS / 1e6} million cells, which is the limit.`);
}

export function textOf(cell: SheetCell | undefined): string {
  if (typeof cell === 'string') return cell;
  if (cell === undefined) return '';
  return typeof cell === 'number' ? String(cell) : `${Number((100 * cell.fraction).toPrecision(12))}%`;
}

/** A cell, short enough for a message. */
export function quoted(cell: SheetCell | undefined): string {
  const text = textOf(cell);
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

export function widthOf(rows: Row[]): number {
  return rows.reduce((width, { cells }) => Math.max(width, cells.length), 0);
}

/** At most about `count` items, evenly spread. */
export function sampleOf<Item>(items: Item[], count: number): Item[] {
  const stride = Math.ceil(items.length / count);
  return stride <= 1 ? items : items.filter((_, index) => index % stride === 0);
}
