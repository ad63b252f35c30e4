import Papa from 'papaparse';
import { headingText, isQuantity, withErrorColumns, type Table } from '../../core/text/table.ts';

/** Without it Excel reads UTF-8 as a legacy code page. */
const BYTE_ORDER_MARK = '\uFEFF';
/** Text that a spreadsheet would run. It gets an apostrophe in front. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/** One row of headings, then unrounded numbers with a decimal point. A percentage is a fraction. */
export function csvOf(table: Table): string {
  const { columns, rows } = withErrorColumns(table);
  const values = rows.map((row) =>
    row.map((cell) => (isQuantity(cell) ? (Number.isFinite(cell.value) ? cell.value : null) : cell)),
  );
  const text = Papa.unparse([columns.map(headingText), ...values], { escapeFormulae: FORMULA });
  return `${BYTE_ORDER_MARK}${text}\r\n`;
}
