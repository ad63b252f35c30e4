import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import writeExcelFile, { type CellObject, type Row } from 'write-excel-file/node';
import {
  headingText,
  isQuantity,
  valueText,
  withErrorColumns,
  type Cell,
  type NumberFormat,
  type Table,
} from '../../core/text/table.ts';
import type { WorkbookSheet } from '../../core/presentation/report/document.ts';
import { COLOURS } from './house-style.ts';

/** In characters. */
const COLUMN_WIDTH = { least: 14, most: 60 };
/** Where the headings of a sheet's first table are, under its title and its note. */
const HEADING_ROW = 3;

/**
 * The library looks text up in a plain object, where names such as "constructor" are taken, and then writes a
 * corrupt file. Such text goes in behind this mark of two private-use characters, which is taken out afterwards.
 */
const MARK = '\uF8FF\uE000';
const SHARED_STRINGS = 'xl/sharedStrings.xml';

/** Text has the type of text, so that no spreadsheet takes it for a formula. */
function textCell(text: string): CellObject {
  return { type: String, value: text in Object.prototype ? MARK + text : text };
}

function withoutMarks(workbook: Uint8Array): Uint8Array {
  const parts = unzipSync(workbook);
  const strings = strFromU8(parts[SHARED_STRINGS]);
  if (!strings.includes(MARK)) return workbook;
  return zipSync({ ...parts, [SHARED_STRINGS]: strToU8(strings.replaceAll(MARK, '')) });
}

function formatCode({ style, decimals }: NumberFormat): string {
  const fraction = decimals > 0 ? `.${'0'.repeat(decimals)}` : '';
  return style === 'percent' ? `0${fraction}%` : `#,##0${fraction}`;
}

function cellOf(cell: Cell): CellObject | null {
  // Excel takes NaN or Infinity in a cell for a damaged file.
  if (cell === null || (isQuantity(cell) && !Number.isFinite(cell.value))) return null;
  if (isQuantity(cell)) return { type: Number, value: cell.value, format: formatCode(cell.format) };
  return { ...textCell(cell), wrap: cell.length > COLUMN_WIDTH.most, alignVertical: 'top' };
}

function columnWidths(tables: Table[]): number[] {
  const widths: number[] = [];
  for (const { columns, rows } of tables) {
    for (const [index, column] of columns.entries()) {
      // A heading may take three lines.
      let width = Math.max(widths[index] ?? COLUMN_WIDTH.least, headingText(column).length / 2.5);
      for (const row of rows) width = Math.max(width, valueText(row[index]).length + 2);
      widths[index] = Math.min(Math.ceil(width), COLUMN_WIDTH.most);
    }
  }
  return widths;
}

function rowsOf({ title, note, columns, rows }: Table): Row[] {
  const headings = columns.map((column, index): CellObject => ({
    ...textCell(headingText(column)),
    fontWeight: 'bold',
    backgroundColor: COLOURS.panel,
    bottomBorderStyle: 'thin',
    align: rows.some((row) => isQuantity(row[index])) ? 'right' : 'left',
    alignVertical: 'bottom',
    wrap: true,
  }));
  return [
    [{ ...textCell(title), fontWeight: 'bold', fontSize: 13, textColor: COLOURS.accent }],
    [note ? { ...textCell(note), textColor: COLOURS.muted } : null],
    headings,
    ...rows.map((row) => row.map(cellOf)),
    [null],
  ];
}

/** An Excel workbook of unrounded numbers, shown as the screen shows them. */
export async function workbookOf(sheets: WorkbookSheet[]): Promise<Uint8Array> {
  const contents = sheets.map((sheet) => {
    const tables = Object.values(sheet.tables).map(withErrorColumns);
    return {
      sheet: sheet.name,
      data: tables.flatMap(rowsOf),
      columns: columnWidths(tables).map((width) => ({ width })),
      stickyRowsCount: tables.length === 1 ? HEADING_ROW : undefined,
    };
  });
  return withoutMarks(await writeExcelFile(contents, { fontFamily: 'Calibri', fontSize: 11 }).toBuffer());
}
