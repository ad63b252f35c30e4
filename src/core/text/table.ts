import type { Estimate } from '../statistics/estimate.ts';
import { formatMoney, formatNumber, formatPercent } from './format.ts';

/** How a number is shown. A percentage is held as a fraction. */
export interface NumberFormat {
  style: 'number' | 'percent';
  decimals: number;
}

/** A number, unrounded, that knows how it is shown. */
export interface Quantity {
  value: number;
  format: NumberFormat;
  standardError?: number;
  /** What is printed in place of `value`, where rounding it alone would spoil a total. */
  printed?: number;
}

/** Null where there is no figure. A string may be a user's text. */
export type Cell = Quantity | string | null;

export interface Column {
  heading: string;
  /** Where the whole column has one. Otherwise each row's label names it. */
  unit?: string;
}

/** The figures that screen, report, workbook and CSV all show. A row's first cell is its label. */
export interface Table {
  title: string;
  columns: Column[];
  rows: Cell[][];
  /** How to read it. */
  note?: string;
}

export const numberFormat = (decimals: number): NumberFormat => ({ style: 'number', decimals });
export const percentFormat = (decimals: number): NumberFormat => ({ style: 'percent', decimals });

/** For amounts of about the size `scale`. */
export function moneyFormat(scale: number): NumberFormat {
  return numberFormat(formatMoney(0, scale).split('.').at(1)?.length ?? 0);
}

export function quantity(
  figure: number | Estimate | null | undefined,
  format: NumberFormat,
): Quantity | null {
  if (figure === null || figure === undefined) return null;
  if (typeof figure === 'number') return { value: figure, format };
  return { value: figure.value, standardError: figure.standardError, format };
}

export function isQuantity(cell: Cell): cell is Quantity {
  return typeof cell === 'object' && cell !== null;
}

export function formatValue(value: number, { style, decimals }: NumberFormat): string {
  return style === 'percent' ? formatPercent(value, decimals) : formatNumber(value, decimals);
}

/** A cell without its error. */
export function valueText(cell: Cell): string {
  return isQuantity(cell) ? formatValue(cell.printed ?? cell.value, cell.format) : (cell ?? '–');
}

/** "± 120", or nothing where there is no error or it is too small to show. */
export function errorText(cell: Cell): string {
  const error = isQuantity(cell) ? formatValue(cell.standardError ?? 0, cell.format) : '';
  return /[1-9]/.test(error) ? `± ${error}` : '';
}

export function cellText(cell: Cell): string {
  return `${valueText(cell)} ${errorText(cell)}`.trimEnd();
}

export function headingText({ heading, unit }: Column): string {
  return unit ? `${heading} (${unit})` : heading;
}

/** For spreadsheets, where a cell holds one number: errors move to columns of their own. */
export function withErrorColumns(table: Table): Table {
  const errorOf = (cell: Cell): Cell => (isQuantity(cell) ? quantity(cell.standardError, cell.format) : null);
  const valueOf = (cell: Cell): Cell => (isQuantity(cell) ? quantity(cell.value, cell.format) : cell);
  const hasErrors = table.columns.map((_, column) => table.rows.some((row) => errorOf(row[column])));
  return {
    ...table,
    columns: table.columns.flatMap((column, i) =>
      hasErrors[i] ? [column, { ...column, heading: `${column.heading}, standard error` }] : [column],
    ),
    rows: table.rows.map((row) =>
      row.flatMap((cell, i) => (hasErrors[i] ? [valueOf(cell), errorOf(cell)] : [cell])),
    ),
  };
}
