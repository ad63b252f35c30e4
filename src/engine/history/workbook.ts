import { runInNewContext } from 'node:vm';
import { read, SSF, utils, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { packedLines, readDelimited } from '../../core/import/reading/delimited.ts';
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
  // A quoted or escaped sign is only a label: the cell holds 5, not 0.05.
  if (format.replace(/"[^"]*"|\\./g, '').includes('%')) return { fraction: cell.v };
  const date = SSF.is_date(format) ? SSF.parse_date_code(cell.v, { date1904 }) : undefined;
  if (!date) return cell.v;
  return [date.y, date.m, date.d].map((part) => String(part).padStart(2, '0')).join('-');
}

/** Cells come by address, since a dense grid would take memory for every empty one before a far column. */
function parse(bytes: Uint8Array): WorkBook {
  return read(bytes, { type: 'array', cellNF: true, cellText: false, cellHTML: false, cellFormula: false });
}

/** `room` is the number of cells that the workbook may still take, empty ones included. */
function rowsOf(sheet: WorkSheet, date1904: boolean, room: { cells: number }): Row[] {
  const rows = new Map<number, Row>();
  for (const address of Object.keys(sheet)) {
    const cell = address.startsWith('!') ? '' : cellFrom(sheet[address], date1904);
    if (cell === '') continue;
    const { r: index, c: column } = utils.decode_cell(address);
    // A row that runs on past the limit would lose data. A lone cell further out is no part of a table.
    if (column === MOST_COLUMNS) throw tooManyColumns(index + 1);
    if (column > MOST_COLUMNS) continue;
    const row = rows.get(index) ?? { number: index + 1, cells: [] };
    rows.set(index, row);
    room.cells -= Math.max(0, column + 1 - row.cells.length);
    if (room.cells < 0) throw tooManyCells();
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = cell;
  }
  return [...rows.values()].sort((a, b) => a.number - b.number);
}

function visibleSheets({ SheetNames, Sheets, Workbook }: WorkBook): Sheet[] {
  const date1904 = Boolean(Workbook?.WBProps?.date1904);
  const room = { cells: MOST_CELLS };
  return SheetNames.filter((_, index) => !Workbook?.Sheets?.[index]?.Hidden).map((name) => {
    // The parser passes over a sheet that it cannot read.
    if (!Sheets[name]) throw new Error(`The sheet ${name} is unreadable.`);
    return { name, rows: rowsOf(Sheets[name], date1904, room) };
  });
}

/** The parser prints what it does not understand, and has no option to keep quiet. It never yields meanwhile. */
function parseInTime(bytes: Uint8Array): WorkBook {
  const timeout = Math.ceil(TIME_LIMIT.leastMs + (TIME_LIMIT.msPerMegabyte * bytes.length) / 2 ** 20);
  const { error, log } = console;
  console.error = console.log = () => undefined;
  try {
    return runInNewContext('run()', { run: () => parse(bytes) }, { timeout });
  } finally {
    Object.assign(console, { error, log });
  }
}

function sheetsOf(file: Uint8Array): Sheet[] {
  try {
    return visibleSheets(parseInTime(file[0] === 0x50 ? unpackedWithinLimit(file) : file));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = /password|encrypt/i.test(String(error))
      ? 'is protected by a password'
      : 'is damaged or cut off';
    throw new InputError(`The workbook ${cause}. Open it in a spreadsheet and save a plain copy.`);
  }
}

/** An xlsx, xls or ods workbook. */
export function openWorkbook(file: Uint8Array): Opened {
  const sheets = sheetsOf(file).map((sheet) => {
    const packed = packedLines(sheet.rows);
    return packed ? { ...sheet, rows: readDelimited(packed).rows } : sheet;
  });
  return { sheets };
}
