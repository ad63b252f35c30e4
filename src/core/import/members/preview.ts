// Settles how a members file is to be read, from a sample of its rows.
import { InputError } from '../../input-error.ts';
import { formatFirst } from '../../text/format.ts';
import { isMissing, markEvidence } from '../reading/numbers.ts';
import type { DecimalMark } from '../reading/reading.ts';
import { quoted, sampleOf, textOf, type Row, type SheetCell } from '../reading/sheet.ts';
import { findColumns, findHeader, scaleIn, type Columns, type Header } from './columns.ts';
import { bareRates, guessDateOrder, guessRateUnit, provenMark, unorderedDates } from './conventions.ts';
import {
  FIELD_WORDS,
  MEMBER_FIELDS,
  type MemberField,
  type MemberOptions,
  type MemberPreview,
} from './reading.ts';
import type { RowRules } from './row.ts';
import type { MemberTable } from './table.ts';

export interface ReadingPlan {
  table: MemberTable;
  /** The number of the last row before the members. */
  headerRow: number;
  rules: RowRules;
  preview: MemberPreview;
}

/** What the guesses look at, and where they leave their notes and questions. */
interface Inspection extends Pick<MemberPreview, 'notes' | 'questions' | 'settled' | 'headings'> {
  columns: Columns;
  options: MemberOptions;
  cellsIn(column: number): SheetCell[];
}

const SAMPLE_ROWS = 3000;
const ROWS_FOR_COLUMNS = 300;
const EXAMPLES = 3;
const NUMBER_FIELDS: MemberField[] = ['age', 'pot', 'salary', 'rate', 'retirementAge'];

function chosenTable(tables: MemberTable[], options: MemberOptions): { table: MemberTable; header: Header } {
  const named = tables.filter(({ name }) => options.sheet === undefined || name === options.sheet);
  if (named.length === 0 && options.sheet !== undefined) {
    const names = tables.flatMap(({ name }) => (name ? `"${name}"` : []));
    throw new InputError(
      `The file has no sheet "${options.sheet}".${names.length > 0 ? ` It has ${formatFirst(20, names)}.` : ''}`,
    );
  }
  const [best] = named
    .map((table) => ({ table, header: findHeader(table.opening, options) }))
    .filter(({ table, header }) => table.opening.some(({ number }) => number > header.lastRow))
    .sort((a, b) => b.header.score - a.header.score || b.table.lines - a.table.lines);
  if (!best) throw new InputError('The file has no rows of members.');
  return best;
}

function askForColumns({ columns, options, notes, questions }: Inspection): void {
  const ask = (about: MemberField, words = FIELD_WORDS[about]): number =>
    questions.push({ about, text: `Which column holds the ${words}?` });
  if (!columns.age?.length && !columns.birthDate?.length) ask('age', 'age, or the date of birth');
  if (!columns.pot?.length) ask('pot');
  if (!columns.salary?.length) ask('salary');
  if (!columns.rate) ask('rate', 'contribution rate, as a share of pay');
  if (columns.rate?.length === 0)
    notes.push('No column gives a contribution rate, so nobody pays anything in.');
  if (!columns.id?.length && !options.columns?.id)
    notes.push('No column of identifiers was found, so members are known by their row.');
}

/** By column. Amounts are not given to three decimals, so 34,000 is thousands. But 34.000 may be either. */
function marksOf({ columns, options, headings, cellsIn, questions, settled }: Inspection): DecimalMark[] {
  const numeric = NUMBER_FIELDS.flatMap((field) => columns[field] ?? []);
  const cells = numeric.flatMap(cellsIn);
  const ofFile = options.decimal ?? provenMark(cells);
  const doubtful = ofFile
    ? undefined
    : markEvidence(cells.filter((cell) => textOf(cell).includes('.'))).ambiguous;
  if (doubtful)
    questions.push({
      about: 'decimal',
      text: `Is the point in ${quoted(doubtful)} a decimal point, or does it mark thousands?`,
    });
  settled.decimal = ofFile;
  return headings.map(
    (_, column) =>
      options.decimal ??
      (numeric.includes(column) ? provenMark(cellsIn(column)) : undefined) ??
      ofFile ??
      'point',
  );
}

function rateUnitsOf(inspection: Inspection, marks: DecimalMark[]): RowRules['rateUnits'] {
  const { columns, options, headings, cellsIn, notes, questions, settled } = inspection;
  return headings.map((heading, column) => {
    const rates = columns.rate?.includes(column) ? bareRates(cellsIn(column), marks[column]) : [];
    const unit = options.rates ?? guessRateUnit(heading, rates);
    if (rates.length === 0) return unit ?? 'percent';
    const example = unit === 'percent' ? Math.max(...rates) : Math.min(...rates);
    const [asPercent, asFraction] = [`${example}%`, `${Number((100 * example).toPrecision(10))}%`];
    if (unit)
      notes.push(
        `In "${heading}", ${example} is read as ${unit === 'percent' ? asPercent : asFraction} of pay.`,
      );
    else
      questions.push({
        about: 'rates',
        text: `In "${heading}", does ${example} mean ${asPercent} or ${asFraction} of pay?`,
      });
    settled.rates ??= unit;
    return unit ?? 'percent';
  });
}

function datesOf({
  columns,
  options,
  cellsIn,
  notes,
  questions,
  settled,
}: Inspection): Pick<RowRules, 'dateOrder' | 'asOf'> {
  const asOf = options.asOf ?? new Date().toISOString().slice(0, 10);
  const [column] = columns.birthDate ?? [];
  if (column === undefined) return { dateOrder: 'dmy', asOf };
  settled.asOf = asOf;
  const unordered = unorderedDates(cellsIn(column));
  const order = options.dateOrder ?? guessDateOrder(unordered);
  if (unordered.length > 0) settled.dateOrder = order;
  if (!order)
    questions.push({
      about: 'dateOrder',
      text: `Does the date of birth ${quoted(unordered[0])} put the day or the month first?`,
    });
  const reading = settled.dateOrder
    ? `are read with the ${order === 'dmy' ? 'day' : 'month'} first, and `
    : '';
  notes.push(`Dates of birth ${reading}give ages on ${asOf}${options.asOf ? '' : ', the day of reading'}.`);
  return { dateOrder: order ?? 'dmy', asOf };
}

function scaleOf({ columns, headings, notes }: Inspection, field: 'pot' | 'salary'): number {
  const heading = headings[columns[field]?.[0] ?? -1] ?? '';
  const scale = scaleIn(field, heading);
  if (scale !== 1)
    notes.push(
      `The amounts in "${heading}" are multiplied by ${scale.toLocaleString('en-US')}, as its heading implies.`,
    );
  return scale;
}

/** The cells that rows have when they are split rightly: those with a heading, and any that many rows fill. */
function widthOfTable(headings: string[], rows: Row[]): number {
  const isUsual = (heading: string, column: number): boolean =>
    heading !== `Column ${column + 1}` ||
    rows.filter(({ cells }) => (cells[column] ?? '') !== '').length > rows.length / 2;
  return headings.findLastIndex(isUsual) + 1;
}

export function planReading(tables: MemberTable[], options: MemberOptions = {}): ReadingPlan {
  const { table, header } = chosenTable(tables, options);
  const { headings, lastRow } = header;
  const first = table.opening.filter(({ number }) => number > lastRow);
  const rows = sampleOf([...first, ...table.glimpses], SAMPLE_ROWS);
  const columns = findColumns(headings, sampleOf(rows, ROWS_FOR_COLUMNS), options);
  const cellsIn = (column: number): SheetCell[] =>
    rows.map(({ cells }) => cells[column]).filter((cell) => !isMissing(cell));
  const inspection: Inspection = {
    columns,
    options,
    headings,
    cellsIn,
    notes: [],
    questions: [],
    settled: {},
  };
  askForColumns(inspection);
  const marks = marksOf(inspection);
  const rules: RowRules = {
    columns,
    headings,
    width: Math.max(
      widthOfTable(headings, rows),
      ...Object.values(columns)
        .flat()
        .map((column) => column + 1),
    ),
    marks,
    rateUnits: rateUnitsOf(inspection, marks),
    isRateUnitChosen: options.rates !== undefined,
    scales: { pot: scaleOf(inspection, 'pot'), salary: scaleOf(inspection, 'salary') },
    ...datesOf(inspection),
  };
  const byField = <Value>(valueOf: (column: number) => Value): Partial<Record<MemberField, Value[]>> =>
    Object.fromEntries(
      MEMBER_FIELDS.flatMap((field) =>
        columns[field]?.length ? [[field, columns[field].map(valueOf)]] : [],
      ),
    );
  const { notes, questions, settled } = inspection;
  const preview: MemberPreview = {
    sheet: table.name,
    sheets: tables.flatMap(({ name }) => name ?? []),
    headings,
    examples: headings.map((_, column) =>
      first.slice(0, EXAMPLES).map(({ cells }) => textOf(cells[column]).slice(0, 40)),
    ),
    columns: byField((column) => headings[column]),
    numbers: byField((column) => column + 1),
    notes,
    settled,
    questions,
  };
  return { table, headerRow: lastRow, rules, preview };
}
