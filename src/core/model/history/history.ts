import * as z from 'zod';
import { label, list } from '../fields/fields.ts';
import { CALENDAR_FREQUENCIES, countPeriods, periodLabel, periodNumber } from './calendar.ts';

/** A thousand years of months. */
export const MOST_STORED_PERIODS = 12_000;
const MOST_STORED_SERIES = 2000;
/** Per period, as a fraction. Anything larger is a slip. */
export const LARGEST_RETURN = 100;

/** Simple returns of consecutive periods, as fractions. Null is a gap. */
const returnsSchema = list(z.number().min(-1).max(LARGEST_RETURN).nullable(), MOST_STORED_PERIODS);

const seriesSchema = z.strictObject({
  name: label.trim().min(1),
  /** Nominal. */
  returns: returnsSchema,
});

/** A history as scenarios and projects store it. */
export const historySchema = z.strictObject({
  name: label.default('History'),
  frequency: z.enum(CALENDAR_FREQUENCIES),
  /** The first period: "1996-01", "1996-Q1", "1996-H1" or "1996". Left out where the rows had no dates. */
  start: z.string().max(7).optional(),
  series: list(seriesSchema, MOST_STORED_SERIES, 1),
  /** The rise of consumer prices in each period, which the returns include. Left out where it is not known. */
  inflation: returnsSchema.optional(),
  /** The return of cash in each period. */
  cash: returnsSchema.optional(),
});
export type History = z.output<typeof historySchema>;

export type Returns = z.output<typeof returnsSchema>;

/** The name of a history's period number `index`, counted from 0. */
export function periodName(
  { start, frequency }: Pick<History, 'start' | 'frequency'>,
  index: number,
): string {
  const first = start === undefined ? undefined : periodNumber(start, frequency);
  return first === undefined ? `period ${index + 1}` : periodLabel(first + index, frequency);
}

export interface WholeRows {
  /** Which of the history's periods they are. */
  periods: number[];
  /** [row][column] */
  returns: number[][];
}

/** The periods in which every one of the named series has a return. */
export function wholeRows({ series }: Pick<History, 'series'>, columns: string[]): WholeRows {
  const chosen = columns.map((column) => series.find(({ name }) => name === column)?.returns ?? []);
  const rows: WholeRows = { periods: [], returns: [] };
  for (const period of chosen[0]?.keys() ?? []) {
    const row = chosen.map((returns) => returns[period]);
    if (!row.every((value) => typeof value === 'number')) continue;
    rows.periods.push(period);
    rows.returns.push(row);
  }
  return rows;
}

/** "120 months, 1997-01 to 2006-12", and how many periods between those are left out. */
export function describePeriods(history: Pick<History, 'start' | 'frequency'>, periods: number[]): string {
  const count = countPeriods(periods.length, history.frequency);
  if (history.start === undefined || periods.length === 0) return count;
  const [first, last] = [periods[0], periods[periods.length - 1]];
  const gaps = last - first + 1 - periods.length;
  const span = `${periodName(history, first)} to ${periodName(history, last)}`;
  return `${count}, ${span}${gaps > 0 ? `, leaving out ${gaps} with gaps` : ''}`;
}

export function describeHistory(history: History): string {
  return `${history.name} (${describePeriods(history, [...history.series[0].returns.keys()])})`;
}
