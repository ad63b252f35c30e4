import { InputError } from '../../input-error.ts';
import { findSeries } from './select.ts';
import { readColumns, type DataColumn } from './columns.ts';
import { readHeader, refuseOverlongRows, type HistoryHeader } from './header.ts';
import { readMeanings } from './meaning.ts';
import { isNumber } from './numbers.ts';
import type { Reading, ReadOptions, Remarks } from './reading.ts';
import { checkConflicts } from './repeats.ts';
import { reshape } from './reshape.ts';
import { faultOf, historyOf, seriesFrom, withCash, type Series } from './returns.ts';
import {
  MOST_CELLS,
  quoted,
  textOf,
  tooManyCells,
  widthOf,
  type Opened,
  type Row,
  type Sheet,
} from './sheet.ts';
import { summarise } from './summary.ts';
import { describeTable, findTables, mainTable, placeOf, type DataTable } from './tables.ts';
import { readTimeline, type Timeline } from './timeline.ts';

const EXCERPT = { rows: 5, columns: 60, characters: 60 };

function chooseTable(sheets: Sheet[], options: ReadOptions): { tables: DataTable[]; table: DataTable } {
  if (sheets.every(({ rows }) => rows.length === 0))
    throw new InputError('There is nothing to read: the history is empty.');
  const tables = sheets.flatMap((sheet) => findTables(sheet, options.dateColumn));
  if (tables.length === 0) {
    const wanted = options.dateColumn ? `a date in column ${options.dateColumn} and a number` : 'numbers';
    throw new InputError(
      `No row has ${wanted}. A history has a row for each period, with its date and its prices or returns.`,
    );
  }
  const table: DataTable | undefined = options.table ? tables[options.table - 1] : mainTable(tables);
  if (!table) throw new InputError(`There is no table ${options.table}: the file has ${tables.length}.`);
  if (table.rows.length * widthOf(table.rows) > MOST_CELLS) throw tooManyCells();
  return { tables, table };
}

/** Without the rows down to a header that the user chose. */
function below(table: DataTable, headerRow = 0): DataTable {
  const first = table.rows.findIndex(({ number }) => number > headerRow);
  if (first < 0) throw new InputError(`There is no data below row ${headerRow}, so it cannot be the header.`);
  return first === 0 ? table : { ...table, rows: table.rows.slice(first), dates: table.dates?.slice(first) };
}

/** A row of numbers without a date is refused among the data, and reported where it only adjoins it. */
function checkUndatedRows(table: DataTable, header: HistoryHeader, remarks: Remarks): void {
  const { dateColumn, rows, sheet, strays } = table;
  if (dateColumn === undefined) return;
  const hasNumbers = ({ cells }: Row): boolean =>
    cells.some((cell, column) => column !== dateColumn && isNumber(cell));
  const dateIn = ({ cells }: Row): string => textOf(cells[dateColumn]);
  const isLabelled = (row: Row): boolean => /^\p{L}{3}/u.test(dateIn(row)) && !/\d/.test(dateIn(row));
  const undated = strays.find((row) => hasNumbers(row) && !isLabelled(row));
  if (undated) {
    const found =
      dateIn(undated) === ''
        ? 'has numbers but no date'
        : `has ${quoted(dateIn(undated))}, which is not a date like the others`;
    throw new InputError(`${placeOf(table, undated)} ${found}.`);
  }
  const edges = [rows[0].number - 1, rows[rows.length - 1].number + 1];
  const adjoining = sheet.rows.filter(
    (row) => edges.includes(row.number) && row.number !== header.rowNumber && /\d/.test(dateIn(row)),
  );
  for (const row of [...strays, ...adjoining].filter(hasNumbers).slice(0, 3)) {
    remarks.warnings.push(
      `${placeOf(table, row)} was left out: ${quoted(dateIn(row))} is not a date like the others.`,
    );
  }
}

function usableSeries(
  columns: DataColumn[],
  table: DataTable,
  timeline: Timeline,
  options: ReadOptions,
  remarks: Remarks,
): Series[] {
  const meanings = readMeanings(columns, timeline, options, remarks);
  const all = columns.map((column, index) => seriesFrom(column, meanings[index], timeline));
  for (const { name } of options.columns ?? []) findSeries(all, name);
  const faults: Remarks['leftOut'] = [];
  const usable = all.flatMap((alone, index) => {
    const { objection } = meanings[index];
    if (objection) {
      faults.push({ name: alone.name, reason: objection });
      return [];
    }
    const plus = options.columns?.find(({ name }) => name === alone.name)?.plus;
    const series = plus === undefined ? alone : withCash(alone, findSeries(all, plus));
    const reason = faultOf(series, columns[index], table, timeline);
    if (reason)
      faults.push({
        name: series.name,
        reason: `as ${series.kind}${series.unit ? ` (${series.unit})` : ''}, ${reason}`,
      });
    return reason ? [] : [series];
  });
  if (usable.length === 0) throw new InputError(`"${faults[0].name}" cannot be read: ${faults[0].reason}.`);
  remarks.leftOut.push(...faults);
  return usable;
}

function excerptOf({ rows }: DataTable, { names }: HistoryHeader): Reading['excerpt'] {
  const header = names.slice(0, EXCERPT.columns);
  return {
    header,
    rows: rows.slice(0, EXCERPT.rows).map(({ number, cells }) => ({
      number,
      cells: header.map((_, column) => textOf(cells[column]).slice(0, EXCERPT.characters)),
    })),
  };
}

/** Reads a table of prices or returns. Throws an InputError if there is none to be found. */
export function readSheets(
  { sheets, encoding, separator, doubt }: Opened,
  name: string,
  options: ReadOptions,
): Reading {
  const remarks: Remarks = { questions: [], warnings: [], leftOut: [] };
  const chosen = chooseTable(sheets, options);
  const found = below(chosen.table, options.headerRow);
  const header = readHeader(found, options.headerRow);
  if (separator === 'comma') refuseOverlongRows(found, header);
  checkUndatedRows(found, header, remarks);

  const shaped = reshape(found, header, remarks);
  const { table } = shaped;
  const { columns, decimal } = readColumns(shaped, name, { ...options, separator }, remarks);
  const filled = [...table.rows.keys()].filter((row) =>
    columns.some(({ values }) => !Number.isNaN(values[row])),
  );
  if (filled.length === 0) {
    throw new InputError(
      `No column holds prices or returns${options.decimal ? ` with a decimal ${options.decimal}` : ''}.`,
    );
  }
  const timeline = readTimeline(table, filled, options, remarks, (first, second) =>
    columns.every(({ values }) => Object.is(values[first] + 0, values[second] + 0)),
  );
  const { conflicts = [] } = timeline;
  if (!options.deferConflicts) checkConflicts(conflicts);
  const series = usableSeries(columns, table, timeline, options, remarks);
  const history = historyOf(name.slice(0, 200), series, timeline);

  if (doubt && series.some((one) => /[^ -~]/.test(one.name))) remarks.warnings.push(doubt);
  return {
    layout: {
      encoding,
      separator,
      decimal,
      table: chosen.tables.indexOf(chosen.table) + 1,
      headerRow: header.rowNumber,
      dateColumn: (found.dateColumn ?? -1) + 1,
      dates: timeline.order,
      timeZone: timeline.timeZone,
      frequency: timeline.frequency,
    },
    tables: chosen.tables.map(describeTable),
    rows: {
      first: found.rows[0].number,
      last: found.rows[found.rows.length - 1].number,
      count: found.rows.length,
      newestFirst: timeline.rows[0] > timeline.rows[timeline.rows.length - 1],
    },
    excerpt: excerptOf(found, header),
    series: series.map((one) => summarise(one, table, timeline)),
    ...remarks,
    conflicts,
    history,
  };
}
