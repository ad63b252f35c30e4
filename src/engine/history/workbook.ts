import { runInNewContext } from 'node:vm';
import { read, SSF, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { packedLines, readDelimited } from '../../core/import/reading/delimited.ts';
import { readHtmlTables } from '../../core/import/reading/html-tables.ts';
import { MOST_CELLS, MOST_COLUMNS, tooManyCells, tooManyColumns } from '../../core/import/reading/sheet.ts';
import type { SheetCell, Opened, Row, Sheet } from '../../core/import/reading/sheet.ts';
import { InputError } from '../../core/input-error.ts';
import { unpackedWithinLimit } from './archive.ts';

/** Several times what a slow machine needs. The parser can loop for ever in a damaged file. */
const TIME_LIMIT = { leastMs: 4000, msPerMegabyte: 3000 };

function cellFrom(cell: CellObject, date1904: boolean): SheetCell {
  if (cell.t === 'e') return '#N/A';
  if (typeof cell.v !== 'number') return String(cell.v ?? '').trim();
  if (!Number.isFinite(cell.v)) return '#N/A';
  const format = String(cell.z ?? 'General');
  if (format === 'General') return cell.v;
  // An identifier keeps the zeros that it is shown with.
  if (/^00+$/.test(format) && Number.isInteger(cell.v) && cell.v >= 0)
    return String(cell.v).padStart(format.length, '0');
  // A quoted or escaped sign is only a label: the cell holds 5, not 0.05.
  if (format.replace(/"[^"]*"|\\./g, '').includes('%')) return { fraction: cell.v };
  const date = SSF.is_date(format) ? SSF.parse_date_code(cell.v, { date1904 }) : undefined;
  if (!date) return cell.v;
  const padded = (...parts: number[]): string[] => parts.map((part) => String(part).padStart(2, '0'));
  const day = padded(date.y, date.m, date.d).join('-');
  return date.H > 0 ? `${day} ${padded(date.H, date.M, date.S).join(':')}` : day;
}

const DATA_ELEMENT = /(<((?:\w+:)?Data)\b[^<>]*(?<!\/)>)([^]*?)(?=<\/\2>)/g;

/** Fund managers' downloads have HTML in their cells, unescaped, which is not valid XML. Only its text is kept. */
function withPlainCells(xml: string): string {
  return xml.replace(DATA_ELEMENT, (whole, opening: string, _, content: string) =>
    content.includes('<') && !content.includes('<![CDATA[')
      ? opening +
        content
          .replace(/<br\b[^<>]*>/gi, ' ')
          .replace(/<\/?[a-z][^<>]*>/gi, '')
          .replaceAll('<', '&lt;')
      : whole,
  );
}

function parse(source: Uint8Array | string): WorkBook {
  const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false };
  return typeof source === 'string'
    ? read(`<?xml version="1.0"?>${withPlainCells(source)}`, { ...options, type: 'string' })
    : read(source, { ...options, type: 'array' });
}

/** `room` is the number of cells that the workbook may still take, empty ones included. */
function rowsOf(sheet: WorkSheet, date1904: boolean, room: { cells: number }): Row[] {
  const rows: Row[] = [];
  // forEach passes over the rows and cells that are not there.
  (sheet['!data'] ?? []).forEach((parsed, index) => {
    const cells: SheetCell[] = [];
    // A lone cell beyond the limit is no part of a table, but a row that runs on past it would lose data.
    parsed?.slice(0, MOST_COLUMNS + 1).forEach((written, column) => {
      const cell = written ? cellFrom(written, date1904) : '';
      if (cell === '') return;
      if (column === MOST_COLUMNS) throw tooManyColumns(index + 1);
      while (cells.length < column) cells.push('');
      cells.push(cell);
    });
    room.cells -= cells.length;
    if (room.cells < 0) throw tooManyCells();
    if (cells.length > 0) rows.push({ number: index + 1, cells });
  });
  return rows;
}

function visibleSheets({ SheetNames, Sheets, Workbook }: WorkBook): Sheet[] {
  const date1904 = Boolean(Workbook?.WBProps?.date1904);
  const room = { cells: MOST_CELLS };
  // A chart's sheet holds a copy of the numbers that it last drew.
  const isWorksheet = (name: string): boolean => (Sheets[name]?.['!type'] ?? 'sheet') === 'sheet';
  return SheetNames.filter((name, index) => !Workbook?.Sheets?.[index]?.Hidden && isWorksheet(name)).map(
    (name) => {
      // The parser passes over a sheet that it cannot read.
      if (!Sheets[name]) throw new Error(`The sheet ${name} is unreadable.`);
      return { name, rows: rowsOf(Sheets[name], date1904, room) };
    },
  );
}

/** The parser prints what it does not understand, and has no option to keep quiet. It never yields meanwhile. */
function parseQuietly(source: Uint8Array | string, timeoutMs: number): WorkBook {
  const { error, log } = console;
  console.error = console.log = () => undefined;
  try {
    return runInNewContext('run()', { run: () => parse(source) }, { timeout: Math.ceil(timeoutMs) });
  } finally {
    Object.assign(console, { error, log });
  }
}

/** A busy machine may give the parser little of the time that passes, which is no fault of the file. */
function parseInTime(source: Uint8Array | string): WorkBook {
  const limitMs = TIME_LIMIT.leastMs + (TIME_LIMIT.msPerMegabyte * source.length) / 2 ** 20;
  const before = process.cpuUsage();
  try {
    return parseQuietly(source, limitMs);
  } catch (error) {
    const share = process.cpuUsage(before).user / 1000 / limitMs;
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT' || share > 0.5) throw error;
    return parseQuietly(source, limitMs / Math.max(share, 0.1));
  }
}

function sheetsOf(file: Uint8Array | string): Sheet[] {
  try {
    if (typeof file === 'string' && !/<\/(?:\w+:)?Workbook>/i.test(file)) throw new Error('It has no end.');
    return visibleSheets(
      parseInTime(typeof file !== 'string' && file[0] === 0x50 ? unpackedWithinLimit(file) : file),
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = /password|encrypt/i.test(String(error))
      ? 'is protected by a password'
      : 'is damaged or cut off';
    throw new InputError(`The workbook ${cause}. Open it in a spreadsheet and save a plain copy.`);
  }
}

/** An xlsx, xls or ods workbook's bytes, or the text of an XML workbook or of a web page from its first table on. */
export function openWorkbook(file: Uint8Array | string): Opened {
  if (typeof file === 'string' && /^<table/i.test(file)) return { sheets: readHtmlTables(file) };
  const sheets = sheetsOf(file).map((sheet) => {
    const packed = packedLines(sheet.rows);
    return packed ? { ...sheet, rows: readDelimited(packed).rows } : sheet;
  });
  return { sheets };
}
