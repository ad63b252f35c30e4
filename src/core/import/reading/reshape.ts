// Tables of other shapes are turned into the usual one: a row for each date and a column for each series.
import { monthNumber } from './month-names.ts';
import type { Spelling } from './date-spelling.ts';
import type { HistoryHeader } from './header.ts';
import { isMissing, isNumber } from './numbers.ts';
import type { Remarks } from './reading.ts';
import { repeatNote } from './repeats.ts';
import { MOST_CELLS, MOST_COLUMNS, sampleOf, textOf, type SheetCell, type Row } from './sheet.ts';
import type { DataTable } from './tables.ts';

export interface Shaped {
  table: DataTable;
  header: HistoryHeader;
}
type Dated = DataTable & { dates: Spelling[]; dateColumn: number };

/** A row, by its index, that has the date and label of an earlier one. */
interface Repeat {
  at: number;
  earlier: Row;
  agrees: boolean;
}

const DATE_PARTS = {
  month: /^(?:month|mon?|mm|monat|mois|mes|mese|maand|månad|kuukausi)$/i,
  quarter: /^(?:quarter|qtr|q|quartal|trimestre)$/i,
  day: /^(?:day|dd|tag|jour|día|dag)$/i,
};

function withColumns(
  table: Dated,
  header: HistoryHeader,
  names: string[],
  rows: Row[],
  dates: Spelling[],
): Shaped {
  return {
    table: { ...table, rows, dates, dateColumn: 0 },
    header: {
      ...header,
      names: [header.names[table.dateColumn], ...names],
      notes: Array<string>(names.length + 1).fill(''),
    },
  };
}

/** A fund's fact sheet has a row for each year and a column for each month. */
function fromMonthGrid(table: Dated, header: HistoryHeader): Shaped | undefined {
  if (table.dates[0].precision !== 'annual' || header.names.length < 13) return undefined;
  const months = header.names.map(monthNumber);
  const columns = Array.from({ length: 12 }, (_, month) => months.indexOf(month + 1));
  if (columns.includes(-1)) return undefined;
  const years = table.rows
    .map((row, at) => ({ ...row, year: table.dates[at].year }))
    .sort((a, b) => a.year - b.year);
  const dates = years.flatMap(({ year }) =>
    columns.map((_, month): Spelling => ({ year, month: month + 1, day: 1, precision: 'monthly' })),
  );
  const rows = years.flatMap(({ number, cells }) =>
    columns.map((column) => ({
      number,
      cells: [`${header.names[column]} ${textOf(cells[table.dateColumn])}`, cells[column] ?? ''],
    })),
  );
  return withColumns(table, header, ['Monthly figures'], rows, dates);
}

/** A month's number or name, or a quarter's. */
const datePartIn = (cell: SheetCell): number =>
  Number(textOf(cell).replace(/^[MQ]/i, '')) || (monthNumber(textOf(cell)) ?? 0);

/** Where years repeat, a column with no heading that counts through each year holds its months, quarters or days. */
function withDatePartsNamed(table: Dated, header: HistoryHeader, remarks: Remarks): Shaped | undefined {
  const years = new Set(table.dates.map(({ year }) => year));
  if (table.dates[0].precision !== 'annual' || years.size > table.rows.length / 2) return undefined;
  const counters = header.names
    .map((name, column) => ({
      name,
      column,
      values: new Set(table.rows.map(({ cells }) => datePartIn(cells[column]))),
    }))
    .filter(({ name, column }) => column !== table.dateColumn && /^(?:Column \d+|period)$/i.test(name))
    .filter(({ values }) =>
      [...values].every((value) => Number.isInteger(value) && value >= 1 && value <= 31),
    );
  const month = counters.find(({ values }) => values.size > 2 && Math.max(...values) <= 12);
  if (!month) return undefined;
  const day = counters.find((other) => other !== month && Math.abs(other.column - month.column) === 1);
  const part = Math.max(...month.values) === 4 && years.size > 1 && !day ? 'Quarter' : 'Month';
  remarks.warnings.push(`Column ${month.column + 1} was read as the ${part.toLowerCase()} of the year.`);
  const names = header.names.map((name, column) =>
    column === month.column ? part : column === day?.column ? 'Day' : name,
  );
  return { table, header: { ...header, names } };
}

/** The year is in one column, and the month or quarter in another. */
function fromDateParts(table: Dated, header: HistoryHeader): Shaped | undefined {
  const [month, quarter, day] = Object.values(DATE_PARTS).map((heading) =>
    header.names.findIndex((name, column) => column !== table.dateColumn && heading.test(name)),
  );
  if (table.dates[0].precision !== 'annual' || Math.max(month, quarter) < 0) return undefined;
  const dates = table.rows.map(({ cells }, row): Spelling => {
    const { year } = table.dates[row];
    if (month < 0) return { year, month: 3 * datePartIn(cells[quarter]), day: 1, precision: 'quarterly' };
    const precision = day < 0 ? 'monthly' : 'daily';
    return { year, month: datePartIn(cells[month]), day: day < 0 ? 1 : datePartIn(cells[day]), precision };
  });
  return { table: { ...table, dates }, header };
}

/** A database's export stacks the series, and names each row's in a column. */
function fromStack(table: Dated, header: HistoryHeader, remarks: Remarks): Shaped | undefined {
  const sample = sampleOf(table.rows, 200);
  const columns = header.names.map((_, column) => column).filter((column) => column !== table.dateColumn);
  const labels = columns.filter((at) =>
    sample.every(({ cells }) => !isMissing(cells[at]) && !isNumber(cells[at])),
  );
  if (labels.length === 0) return undefined;
  const dateKeys = table.dates.map(({ year, month, day }) => (year * 100 + month) * 100 + day);
  const dateCount = new Set(dateKeys).size;
  if (dateCount > 0.75 * dateKeys.length) return undefined;
  const keyOf = (row: Row, column: number): string => textOf(row.cells[column]).slice(0, 200);
  /** The rows that share their date and this column's text with an earlier one, if it tells the series apart. */
  const repeatsBy = (column: number): Repeat[] | undefined => {
    const seen = new Map<string, Row>();
    const repeats: Repeat[] = [];
    for (const [at, row] of table.rows.entries()) {
      const key = `${dateKeys[at]} ${keyOf(row, column)}`;
      const earlier = seen.get(key);
      if (!earlier) seen.set(key, row);
      else
        repeats.push({
          at,
          earlier,
          agrees: row.cells.every((cell, place) => textOf(cell) === textOf(earlier.cells[place])),
        });
    }
    const disputes = repeats.filter(({ agrees }) => !agrees);
    // Rows that another label tells apart are other series, and no slip.
    const areSlips = disputes.every(({ at, earlier }) =>
      labels.every((other) => keyOf(table.rows[at], other) === keyOf(earlier, other)),
    );
    return seen.size > dateCount && areSlips ? repeats : undefined;
  };
  const label = labels.find(repeatsBy);
  if (label === undefined) return undefined;

  const keys = new Map(
    [...new Set(table.rows.map((row) => keyOf(row, label)))].map((key, index) => [key, index]),
  );
  const numeric = columns.filter((column) => sample.some(({ cells }) => isNumber(cells[column])));
  const observed = numeric.filter((column) => /^(?:obs_)?value$/i.test(header.names[column]));
  const values = observed.length > 0 ? observed : numeric;
  const repeats = repeatsBy(label) ?? [];
  const width = keys.size * values.length;
  if (width > MOST_COLUMNS || width * (dateCount + repeats.length) > MOST_CELLS) return undefined;
  const copies = repeats.filter(({ agrees }) => agrees).map(({ at }) => table.rows[at].number);
  if (copies.length > 0) remarks.warnings.push(repeatNote('Row', copies));
  const spread = new Map<number, { row: Row; date: Spelling }>();
  const fill = (cells: SheetCell[], row: Row): SheetCell[] => {
    const start = 1 + (keys.get(keyOf(row, label)) ?? 0) * values.length;
    for (const [offset, column] of values.entries()) cells[start + offset] = row.cells[column] ?? '';
    return cells;
  };
  // Backwards, so that the first of two rows is the one that stays.
  for (const [at, row] of [...table.rows.entries()].reverse()) {
    const entry = spread.get(dateKeys[at]) ?? {
      row: { number: row.number, cells: [row.cells[table.dateColumn], ...Array<SheetCell>(width).fill('')] },
      date: table.dates[at],
    };
    spread.set(dateKeys[at], entry);
    entry.row.number = row.number;
    fill(entry.row.cells, row);
  }
  // A row that disagrees stays a row of its own, for the timeline to name.
  const disputed = repeats.flatMap(({ at, earlier, agrees }) => {
    const entry = spread.get(dateKeys[at]);
    if (agrees || !entry) return [];
    entry.row.number = earlier.number;
    const row = { number: table.rows[at].number, cells: fill([...entry.row.cells], table.rows[at]) };
    return [[dateKeys[at], { ...entry, row }] as const];
  });
  const names = [...keys.keys()].flatMap((key) =>
    values.map((column) => (values.length > 1 ? `${key} ${header.names[column]}` : key)),
  );
  const entries = [...spread, ...disputed].sort(([a], [b]) => a - b).map(([, entry]) => entry);
  return withColumns(
    table,
    header,
    names,
    entries.map(({ row }) => row),
    entries.map(({ date }) => date),
  );
}

export function reshape(table: DataTable, header: HistoryHeader, remarks: Remarks): Shaped {
  let shaped = { table, header };
  if (!table.dates) return shaped;
  for (const step of [fromMonthGrid, withDatePartsNamed, fromDateParts, fromStack]) {
    shaped = step(shaped.table as Dated, shaped.header, remarks) ?? shaped;
  }
  return shaped;
}
