import { meanOf } from '../../statistics/estimate.ts';
import { quantiles } from '../../statistics/quantiles.ts';
import { spellingOf } from './date-spelling.ts';
import { BASIS_POINT_WORDS, COUNT_WORDS, namesNoSeries, QUOTE_WORDS } from './headings.ts';
import {
  isAmount,
  isGapCode,
  isMissing,
  isNumber,
  isPercentage,
  markEvidence,
  numberIn,
  type MarkEvidence,
} from './numbers.ts';
import type { DecimalMark, Layout, ReadOptions, Remarks } from './reading.ts';
import type { Shaped } from './reshape.ts';
import { quoted, sampleOf, textOf, type SheetCell } from './sheet.ts';
import { DATE_HEADING, placeOf } from './tables.ts';

export interface DataColumn {
  name: string;
  /** What the rest of the header says of it. */
  note: string;
  /** What the file says of all its columns: its name, its titles, and text that every row repeats. */
  context: string;
  /** As shown, so 5 for "5%". One for each of the table's rows; NaN is a gap. */
  values: Float64Array;
  hasPercentSigns: boolean;
  hasCurrencySigns: boolean;
  /** The file has a volume, or a close that is adjusted for dividends. */
  isTraded?: boolean;
  warnings: string[];
}

const SAMPLE_CELLS = 2000;
const MOST_TITLES = 15;
const NO_SERIES = 'it holds neither prices nor returns';

/** The median size of a change over so many rows, as a logarithm. */
function typicalMove(levels: Float64Array, rows: number): number {
  const moves = levels.subarray(rows).map((level, before) => Math.abs(Math.log(level / levels[before])));
  return quantiles(moves, [0.5])[0];
}

/** Numbers that leap about as volumes do, or stand still as a count of shares does. */
function areCounts({ name, values, hasCurrencySigns }: DataColumn, isBesideQuote: boolean): boolean {
  if (hasCurrencySigns || QUOTE_WORDS.test(name) || values.some((value) => value < 0)) return false;
  const counts = values.filter((value) => value > 0);
  if (counts.length < 3) return false;
  const [mean, move] = [meanOf(counts), typicalMove(counts, 1)];
  const areWhole = counts.every(Number.isInteger);
  if (areWhole && COUNT_WORDS.test(name) && mean >= (isBesideQuote ? 1000 : 1e6)) return true;
  if (areWhole && mean >= 10_000) return (counts.length >= 8 && move > 0.25) || (mean >= 1e6 && move === 0);
  // A price that moves this much goes twice as far in four rows. A volume comes back.
  return (
    isBesideQuote && mean > 30 && counts.length >= 12 && move > 0.25 && typicalMove(counts, 4) < 1.5 * move
  );
}

function contextOf({ table, header }: Shaped, samples: SheetCell[][], fileName: string): string {
  const titles = table.above.slice(-MOST_TITLES).filter(({ number }) => number !== header.rowNumber);
  const repeated = samples.filter((cells) => !isNumber(cells[0]) && cells.every((cell) => cell === cells[0]));
  // A row of several cells speaks of single columns, unless it is one label and its value.
  const general = titles
    .map(({ cells }) => cells.filter((cell) => cell !== ''))
    .filter(({ length }) => length <= 2);
  return [fileName, ...general.flat(), ...repeated.map(([cell]) => cell)]
    .map((cell) => textOf(cell).slice(0, 200).replaceAll('_', ' '))
    .join('\n');
}

function isCounter(values: Float64Array): boolean {
  return (
    values.length > 2 && values[0] <= 1 && values.every((value, row) => value === Math.round(values[0]) + row)
  );
}

function markBy({ point, comma }: Pick<MarkEvidence, 'point' | 'comma'>): DecimalMark | undefined {
  return point === comma ? undefined : point > comma ? 'point' : 'comma';
}

/** The decimal mark of the file as a whole, for the columns that do not show their own. */
function commonMark(evidence: MarkEvidence[], { separator }: Layout, remarks: Remarks): DecimalMark {
  const total = (mark: DecimalMark): number => evidence.reduce((sum, column) => sum + column[mark], 0);
  const shown = markBy({ point: total('point'), comma: total('comma') });
  if (shown || separator === 'comma') return shown ?? 'point';
  const doubtful = evidence.find(({ ambiguous, hasHundreds }) => ambiguous && hasHundreds)?.ambiguous;
  const example = doubtful ?? evidence.find(({ ambiguous }) => ambiguous)?.ambiguous;
  const asDecimal = example?.includes(',') ? 'comma' : 'point';
  if (!doubtful) return asDecimal;
  const marks: DecimalMark[] = asDecimal === 'comma' ? ['point', 'comma'] : ['comma', 'point'];
  remarks.questions.push({
    option: 'decimal',
    text: `Which number is ${quoted(doubtful)}?`,
    answers: marks.map((mark) => ({ value: mark, label: `${numberIn(doubtful, mark)} (decimal ${mark})` })),
  });
  return marks[0];
}

function readColumn(
  { table, header }: Shaped,
  at: number,
  mark: DecimalMark,
  sample: SheetCell[],
  context: string,
): DataColumn {
  const values = new Float64Array(table.rows.length);
  const share = (test: (cell: SheetCell) => boolean): number => sample.filter(test).length / sample.length;
  const hasSomeSigns = sample.some(isPercentage);
  const holdsFractions = sample.some((cell) => typeof cell === 'object');
  const hasPercentSigns = holdsFractions || share(isPercentage) > 0.5;
  let unreadable = 0;
  let example = '';
  for (let index = 0; index < values.length; index++) {
    const cell = table.rows[index].cells[at];
    let value = numberIn(cell, mark);
    if (hasSomeSigns && value !== 0 && isPercentage(cell) !== hasPercentSigns) {
      // A workbook's cell holds a fraction however it is shown. Text that differs from its column could be either.
      const isFraction = typeof cell !== 'string' || (holdsFractions && Math.abs(value) < 1);
      value = isFraction ? 100 * value : NaN;
    }
    values[index] = isGapCode(value) ? NaN : value;
    if (!Number.isNaN(value) || isMissing(cell)) continue;
    if (unreadable++ === 0) example = `${placeOf(table, table.rows[index])} has ${quoted(cell)}`;
  }
  const more = unreadable > 1 ? `, like ${unreadable - 1} more` : '';
  const [name, note] = [header.names[at], header.notes[at]];
  const inBasisPoints = !hasPercentSigns && BASIS_POINT_WORDS.test(`${name} ${note}`.replaceAll('_', ' '));
  return {
    name,
    note,
    context,
    values: inBasisPoints ? values.map((value) => value / 100) : values,
    hasPercentSigns: hasPercentSigns || inBasisPoints,
    hasCurrencySigns: share(isAmount) > 0.5,
    warnings:
      unreadable > 0 ? [`${example}, which is not a number like the others and counts as a gap${more}.`] : [],
  };
}

/** Exports from a terminal give each series its own column of dates. Only one such group can be read at once. */
function columnsUnderTheDates({ table, header }: Shaped, samples: SheetCell[][], remarks: Remarks): number[] {
  const all = header.names.map((_, column) => column).filter((column) => column !== table.dateColumn);
  const { dateColumn = -1, rows } = table;
  const isDate = (cell: SheetCell): boolean => !isNumber(cell) && spellingOf(cell) !== undefined;
  const otherDates = all.filter(
    (column) =>
      samples[column].length > 0 &&
      samples[column].slice(0, 20).every(isDate) &&
      [column, dateColumn].every((at) => samples[at + 1]?.some(isNumber)) &&
      rows.some(({ cells }) => cells[column] !== cells[dateColumn]),
  );
  if (otherDates.length === 0) return all;
  const end = otherDates.find((column) => column > dateColumn) ?? Infinity;
  remarks.warnings.push(
    `Other series have their own dates, in column ${otherDates[0] + 1}, and were not read. Choose that column of dates to read them.`,
  );
  return all.filter((column) => column > dateColumn && column < end);
}

/** The columns that hold numbers, read. */
export function readColumns(
  shaped: Shaped,
  fileName: string,
  layout: ReadOptions,
  remarks: Remarks,
): { columns: DataColumn[]; decimal?: DecimalMark } {
  const { table, header } = shaped;
  const filled = (column: number, rows: typeof table.rows): SheetCell[] =>
    rows.map(({ cells }) => cells[column]).filter((cell) => !isMissing(cell));
  const someRows = sampleOf(table.rows, SAMPLE_CELLS);
  const samples = header.names.map((_, column) => {
    const sample = filled(column, someRows);
    return sample.length > 20 ? sample : sampleOf(filled(column, table.rows), SAMPLE_CELLS);
  });
  const isAskedFor = (name: string): boolean | undefined =>
    layout.columns?.some((chosen) => chosen.name === name && chosen.kind);
  const numeric = columnsUnderTheDates(shaped, samples, remarks).filter((column) => {
    const { length } = samples[column];
    const name = header.names[column];
    const numbers = samples[column].filter(isNumber);
    if (
      numbers.length === 0 ||
      (DATE_HEADING.test(name) && numbers.every((cell) => /^\d+$/.test(String(cell))))
    )
      return false;
    if (isAskedFor(name)) return true;
    const reason = namesNoSeries(name)
      ? NO_SERIES
      : numbers.length < length / 2 && 'most of its cells are not numbers';
    if (reason) remarks.leftOut.push({ name, reason });
    return !reason;
  });
  const evidence = numeric.map((column) => markEvidence(samples[column]));
  const decimal = layout.decimal ?? commonMark(evidence, layout, remarks);
  const context = contextOf(shaped, samples, fileName);
  const hasQuote = numeric.some((at) => QUOTE_WORDS.test(header.names[at]));
  const columns = numeric
    .map((at, index) =>
      readColumn(shaped, at, layout.decimal ?? markBy(evidence[index]) ?? decimal, samples[at], context),
    )
    .filter(({ values }, index) => numeric.length === 1 || index > 0 || !isCounter(values))
    .filter((column) => {
      if (numeric.length === 1 || isAskedFor(column.name) || !areCounts(column, hasQuote)) return true;
      remarks.leftOut.push({ name: column.name, reason: 'it looks like a volume or a count' });
      return false;
    });
  const hasText = numeric.some((column) => samples[column].some((cell) => typeof cell === 'string'));
  const [close, adjusted] = [/^close/i, /adj.*close/i].map(
    (words) => columns.find(({ name }) => words.test(name))?.values,
  );
  const isTraded =
    (adjusted !== undefined && String(adjusted.slice(0, 50)) !== String(close?.slice(0, 50))) ||
    header.names.some(
      (name, at) => /\bvol/i.test(name) && samples[at].some((cell) => /[1-9]/.test(textOf(cell))),
    );
  return {
    columns: columns.map((column) => ({ ...column, isTraded })),
    decimal: hasText ? decimal : undefined,
  };
}
