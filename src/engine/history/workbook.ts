import { runInNewContext } from 'node:vm';
import { read, SSF, type CellObject } from '@e965/xlsx';
import { packedLines, readDelimited } from '../../core/history/read/delimited.ts';
import { MOST_COLUMNS, type Cell, type Opened, type Row, type Sheet } from '../../core/history/read/sheet.ts';
import { InputError } from '../../core/input-error.ts';
import { unpackedWithinLimit } from './archive.ts';

/** Several times what a slow machine needs. The parser can loop for ever in a damaged file. */
const TIME_LIMIT = { leastMs: 4000, msPerMegabyte: 3000 };

function cellFrom(cell: CellObject | undefined, date1904: boolean): Cell {
  if (cell?.t === 'e') return '#N/A';
  if (typeof cell?.v !== 'number') return String(cell?.v ?? '').trim();
  if (!Number.isFinite(cell.v)) return '#N/A';
  const format = String(cell.z ?? 'General');
  if (format === 'General') return cell.v;
  // A quoted or escaped sign is only a label: the cell holds 5, not 0.05.
  if (format.replace(/"[^"]*"|\\./g, '').includes('%')) return { fraction: cell.v };
  const date = SSF.is_date(format) ? SSF.parse_date_code(cell.v, { date1904 }) : undefined;
  if (!date) return cell.v;
  return [date.y, date.m, date.d].map((part) => String(part).padStart(2, '0')).join('-');
}

function visibleSheets(bytes: Uint8Array): Sheet[] {
  const only = { cellNF: true, cellText: false, cellHTML: false, cellFormula: false };
  const { SheetNames, Sheets, Workbook } = read(bytes, { ...only, type: 'array', dense: true });
  const date1904 = Boolean(Workbook?.WBProps?.date1904);
  return SheetNames.filter((_, index) => !Workbook?.Sheets?.[index]?.Hidden).map((name) => {
    // The parser passes over a sheet that it cannot read.
    if (!Sheets[name]) throw new Error(`The sheet ${name} is unreadable.`);
    const rows: Row[] = [];
    const grid: CellObject[][] = Sheets[name]['!data'] ?? [];
    for (const [index, line] of Object.entries(grid)) {
      const cells = Array.from(line.slice(0, MOST_COLUMNS), (cell) => cellFrom(cell, date1904));
      if (cells.some((cell) => cell !== '')) rows.push({ number: Number(index) + 1, cells });
    }
    return { name, rows };
  });
}

function sheetsInTime(file: Uint8Array): Sheet[] {
  try {
    const bytes = file[0] === 0x50 ? unpackedWithinLimit(file) : file;
    const timeout = Math.ceil(TIME_LIMIT.leastMs + (TIME_LIMIT.msPerMegabyte * bytes.length) / 2 ** 20);
    return runInNewContext('parse()', { parse: () => visibleSheets(bytes) }, { timeout });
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
  const sheets = sheetsInTime(file).map((sheet) => {
    const packed = packedLines(sheet.rows);
    return packed ? { ...sheet, rows: readDelimited(packed).rows } : sheet;
  });
  return { sheets };
}
