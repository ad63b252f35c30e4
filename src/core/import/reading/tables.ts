import { shorten } from '../../text/shorten.ts';
import { InputError } from '../../input-error.ts';
import { daysOf, rhythmOf } from './date-order.ts';
import { dateReader, type Spelling } from './date-spelling.ts';
import { isMissing, isNumber } from './numbers.ts';
import { MOST_COLUMNS, sampleOf, textOf, widthOf, type Row, type Sheet } from './sheet.ts';

/** A run of data rows. A file may hold several, such as months and then years. */
export interface DataTable {
  sheet: Sheet;
  /** The rows since the table before: titles, notes and the header. */
  above: Row[];
  rows: Row[];
  /** Rows among the data that have no date. */
  strays: Row[];
  /** One for each row. Left out, with the column, where the rows have no dates. */
  dates?: Spelling[];
  dateColumn?: number;
  /** The dates ran across the sheet, so its "rows" are the file's columns. */
  isTurned?: boolean;
}

export const DATE_HEADING =
  /^<?(?:dates?|day|month|quarter|year|yr|period|time|timestamp|datetime|datum|dato|data|fecha|jahr|monat|zeit|année|annee|mois|año|ano|anno|jaar|år|vuosi|päivä\p{L}*|pvm|rok|дата|год|日付|日期|.*[ _](?:date|period)|time[ _]period)>?$/iu;

const SAMPLE = { rows: 400, columns: 60 };
const MOST_TABLES = 200;

/** How sure it is that a column holds the dates: from 0 to about its number of dates. */
function dateScore(rows: Row[], column: number): number {
  const cells = rows.map((row) => row.cells[column]);
  const dates = cells.map(dateReader(cells)).filter((date) => date !== undefined);
  const isHeaded = cells.some((cell) => DATE_HEADING.test(textOf(cell)));
  const spelt = dates.filter(({ numeric }) => !numeric).length;
  if (spelt > dates.length / 2) return dates.length * (isHeaded ? 1.3 : 1.2);
  if (isHeaded) return dates.length * 1.1;
  // Bare numbers are dates only if they step like dates, which prices do not.
  const days = daysOf(dates, 'dmy');
  const { regularity, isSorted } = rhythmOf(days);
  const isOneYear = column === 0 && dates[0]?.precision === 'annual' && days.every((day) => day === days[0]);
  const areMostCells = dates.length >= 0.6 * cells.filter(isNumber).length;
  return areMostCells && (isOneYear || regularity >= (column === 0 && isSorted ? 0.5 : 0.8))
    ? dates.length
    : 0;
}

function findDateColumn(rows: Row[]): number | undefined {
  const sample = rows.slice(0, SAMPLE.rows);
  const width = Math.min(widthOf(sample), SAMPLE.columns);
  const scores = Array.from({ length: width }, (_, column) => dateScore(sample, column));
  const best = Math.max(0, ...scores);
  // One date among many rows is when the file was made.
  const dataRows = sample.filter(({ cells }) => cells.some(isNumber)).length;
  return best > 0 && best >= dataRows / 4 ? scores.indexOf(best) : undefined;
}

/** A new header, or a title after which the dates start again. */
function startsAnew(table: DataTable, between: Row[], row: Row, dateColumn: number): boolean {
  const words = ({ cells }: Row): string =>
    cells.filter((cell, column) => column !== dateColumn && !isMissing(cell) && !isNumber(cell)).join('\n');
  const headings = between.filter((other) => words(other) !== '' && !other.cells.some(isNumber));
  const known = table.above.slice(-SAMPLE.columns).map(words);
  if (headings.some((heading) => !known.includes(words(heading)))) return true;
  const isTitled = between.some(({ cells }) => !cells.some(isNumber));
  return isTitled && table.rows[0].cells[dateColumn] === row.cells[dateColumn];
}

function datesIn({ rows }: Sheet, column: number): (Spelling | undefined)[] {
  const readDate = dateReader(
    [...rows.slice(0, 20), ...sampleOf(rows, SAMPLE.rows)].map(({ cells }) => cells[column]),
  );
  // One date in another form than its neighbours is a slip, and not a table of its own.
  return rows
    .map(({ cells }) => readDate(cells[column]))
    .map((date, row, dates) => {
      const around = dates[row - 1]?.precision;
      return around && around === dates[row + 1]?.precision && around !== date?.precision ? undefined : date;
    });
}

function datedTables(sheet: Sheet, dateColumn: number | undefined): DataTable[] {
  if (dateColumn === undefined) return [];
  const tables: (DataTable & { dates: Spelling[] })[] = [];
  let between: Row[] = [];
  for (const [index, date] of datesIn(sheet, dateColumn).entries()) {
    const row = sheet.rows[index];
    const last = tables.at(-1);
    if (!date) {
      between.push(row);
    } else if (
      last?.dates[0].precision === date.precision &&
      (between.length === 0 || !startsAnew(last, between, row, dateColumn))
    ) {
      for (const stray of between.splice(0)) last.strays.push(stray);
      last.rows.push(row);
      last.dates.push(date);
    } else if (row.cells.some((cell, column) => column !== dateColumn && isNumber(cell))) {
      // Tables that follow each other directly share a header.
      const above = between.length > 0 ? between : (last?.above ?? []);
      between = [];
      if (tables.push({ sheet, above, rows: [row], strays: [], dates: [date], dateColumn }) > MOST_TABLES) {
        throw new InputError(
          `The file breaks into more than ${MOST_TABLES} tables. Write all its dates alike.`,
        );
      }
    }
  }
  return tables;
}

function turned(sheet: Sheet): Sheet {
  const rows = Array.from({ length: widthOf(sheet.rows) }, (_, column) => ({
    number: column + 1,
    cells: sheet.rows.map(({ cells }) => cells[column] ?? ''),
  }));
  return { ...sheet, rows: rows.filter(({ cells }) => cells.some((cell) => cell !== '')) };
}

function undatedTables(sheet: Sheet): DataTable[] {
  const isData = ({ cells }: Row): boolean => cells.some(isNumber);
  const first = sheet.rows.findIndex(isData);
  if (first < 0) return [];
  const end = sheet.rows.findLastIndex(isData) + 1;
  if (end - first === 1 && sheet.rows[first].cells.filter(isNumber).length > 1) {
    const [table] = undatedTables(turned({ ...sheet, rows: [sheet.rows[first]] }));
    return [{ ...table, isTurned: true }];
  }
  return [{ sheet, above: sheet.rows.slice(0, first), rows: sheet.rows.slice(first, end), strays: [] }];
}

/** The tables of a sheet, by the column of dates that is given (from 1; 0 for none) or found. */
export function findTables(sheet: Sheet, chosenColumn?: number): DataTable[] {
  if (chosenColumn === 0) return undatedTables(sheet);
  const down = datedTables(sheet, chosenColumn ? chosenColumn - 1 : findDateColumn(sheet.rows));
  const longest = (tables: DataTable[]): number => Math.max(0, ...tables.map(({ rows }) => rows.length));
  if (chosenColumn || longest(down) > 1) return down;
  if (sheet.rows.length <= MOST_COLUMNS) {
    const across = turned(sheet);
    const tables = datedTables(across, findDateColumn(across.rows));
    if (longest(tables) > 1) return tables.map((table) => ({ ...table, isTurned: true }));
  }
  return down.length > 0 ? down : undatedTables(sheet);
}

/** In the first sheet that has a fair number of dated rows, the first table that is not a minor one. */
export function mainTable(tables: DataTable[]): DataTable {
  const size = ({ rows, dates }: DataTable): number => (dates ? rows.length : 0);
  const largest = tables.reduce((most, table) => Math.max(most, size(table)), 0);
  const { sheet } = tables.find((table) => size(table) >= Math.min(largest, 10)) ?? tables[0];
  const inSheet = tables.filter((table) => table.sheet === sheet);
  const longest = Math.max(...inSheet.map(size));
  return inSheet.find((table) => size(table) >= longest / 2) ?? inSheet[0];
}

export function describeTable({ sheet, above, rows, isTurned }: DataTable): string {
  const title = above.slice(-3).findLast(({ cells }) => cells.filter((cell) => cell !== '').length === 1);
  const span = `${isTurned ? 'columns' : 'rows'} ${rows[0].number} to ${rows[rows.length - 1].number}`;
  return [sheet.name, span, title && shorten(title.cells.map(textOf).join('').slice(0, 500), 60)]
    .filter(Boolean)
    .join(', ');
}

/** "Row 7", for a message. */
export function placeOf({ isTurned }: DataTable, row: Row): string {
  return `${isTurned ? 'Column' : 'Row'} ${row.number}`;
}
