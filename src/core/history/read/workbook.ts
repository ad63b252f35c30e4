import { read, SSF, type CellObject, type WorkBook } from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../../input-error.ts';
import { MOST_COLUMNS, type Cell, type Row, type Sheet } from './sheet.ts';

export const MOST_UNPACKED_BYTES = 100 * 2 ** 20;
const MOST_PARTS = 5000;

/**
 * The archive, unpacked here and stored again without compression. Each part gets only the room that it
 * declares, so one that lies about its size cannot get past the limit.
 */
function withinLimit(bytes: Uint8Array): Uint8Array {
  const names: string[] = [];
  let unpackedBytes = 0;
  unzipSync(bytes, {
    filter({ name, originalSize, size }) {
      unpackedBytes += Math.max(originalSize, size);
      if (unpackedBytes > MOST_UNPACKED_BYTES || names.push(name) > MOST_PARTS) {
        throw new InputError(
          `The workbook unpacks to more than the limit of ${MOST_UNPACKED_BYTES / 2 ** 20} MB. Save the sheet that you need as CSV.`,
        );
      }
      return false;
    },
  });
  if (!names.some((name) => /^xl\/workbook\.|^content\.xml$/i.test(name))) {
    throw new InputError(
      'This is a zip archive or a document, not a workbook. If it holds a CSV file, unpack that first.',
    );
  }
  return zipSync(unzipSync(bytes), { level: 0 });
}

function open(bytes: Uint8Array): WorkBook {
  try {
    const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false };
    return read(bytes[0] === 0x50 ? withinLimit(bytes) : bytes, { ...options, type: 'array' });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = /password|encrypt/i.test(String(error))
      ? 'is protected by a password'
      : 'is damaged or cut off';
    throw new InputError(`The workbook ${cause}. Open it in a spreadsheet and save a plain copy.`);
  }
}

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

/** The visible sheets of an xlsx, xls or ods workbook. */
export function readWorkbook(bytes: Uint8Array): Sheet[] {
  const { SheetNames, Sheets, Workbook } = open(bytes);
  const date1904 = Boolean(Workbook?.WBProps?.date1904);
  return SheetNames.filter((_, index) => !Workbook?.Sheets?.[index]?.Hidden).map((name) => {
    const rows: Row[] = [];
    const grid: CellObject[][] = Sheets[name]?.['!data'] ?? [];
    for (const [index, line] of Object.entries(grid)) {
      const cells = Array.from(line.slice(0, MOST_COLUMNS), (cell) => cellFrom(cell, date1904));
      if (cells.some((cell) => cell !== '')) rows.push({ number: Number(index) + 1, cells });
    }
    return { name, rows };
  });
}
