import { InputError } from '../../input-error.ts';
import { formatPercent } from '../../text/format.ts';
import {
  countPeriods,
  isCalendarFrequency,
  periodLabel,
  type Frequency,
} from '../../model/history/calendar.ts';
import { LARGEST_RETURN, type History } from '../../model/history/history.ts';
import type { DataColumn } from './columns.ts';
import { dayNumber, monthOf } from './date-order.ts';
import type { Meaning } from './meaning.ts';
import { MOST_CELLS } from './sheet.ts';
import { placeOf, type DataTable } from './tables.ts';
import type { Timeline } from './timeline.ts';

export interface Series extends Meaning {
  name: string;
  plus?: string;
  /** Simple returns as fractions, one for each of the timeline's rows. NaN is a gap. */
  returns: Float64Array;
  /** The time from which each return runs. */
  since: Float64Array;
  warnings: string[];
}

/** The longest time from one row to the next that is still one period: markets close for up to a fortnight. */
function longestStep({ frequency, isDated }: Timeline): number {
  if (!isDated || isCalendarFrequency(frequency)) return 1;
  return frequency === 'daily' ? 15 : 22;
}

function fromPrices(series: Series, values: Float64Array, timeline: Timeline): void {
  const { rows, times } = timeline;
  const longest = longestStep(timeline);
  let previous = -1;
  for (let at = 0; at < rows.length; at++) {
    // Publishers write 0 for a price that they do not have.
    if (!(values[rows[at]] > 0)) continue;
    if (previous >= 0 && times[at] - times[previous] <= longest) {
      series.returns[at] = values[rows[at]] / values[rows[previous]] - 1;
      series.since[at] = times[previous];
    }
    previous = at;
  }
  const unusable = values.filter((value) => value <= 0).length;
  if (unusable > 0) series.warnings.push(`A price of zero or less counts as a gap (${unusable} of them).`);
}

function fromReturns(series: Series, values: Float64Array, timeline: Timeline): void {
  const { rows, times, frequency } = timeline;
  const longest = longestStep(timeline);
  const [divisor, offset] = [series.unit === 'percent' ? 100 : 1, series.unit === 'factor' ? 1 : 0];
  for (let at = 0; at < rows.length; at++) {
    series.returns[at] = values[rows[at]] / divisor - offset;
    const follows = at > 0 && times[at] - times[at - 1] <= longest;
    series.since[at] = follows ? times[at - 1] : times[at] - (frequency === 'weekly' ? 7 : 1);
  }
}

export function seriesFrom(
  { name, values, warnings }: DataColumn,
  meaning: Meaning,
  timeline: Timeline,
): Series {
  const gaps = (): Float64Array => new Float64Array(timeline.rows.length).fill(NaN);
  const series = { name, ...meaning, returns: gaps(), since: gaps(), warnings };
  (meaning.kind === 'prices' ? fromPrices : fromReturns)(series, values, timeline);
  return series;
}

/** Why a column cannot be a series in the way that it was read, if so. */
export function faultOf(
  { returns, kind }: Series,
  { values }: DataColumn,
  table: DataTable,
  { rows }: Timeline,
): string | undefined {
  const negatives = kind === 'prices' ? values.filter((value) => value < 0).length : 0;
  if (negatives > 0.01 * values.length) {
    const row = values.findIndex((value) => value < 0);
    return `${placeOf(table, table.rows[row]).toLowerCase()} has ${values[row]}, and a price cannot be negative`;
  }
  const at = returns.findIndex((value) => value < -1 || value > LARGEST_RETURN);
  if (at >= 0) {
    const place = placeOf(table, table.rows[rows[at]]).toLowerCase();
    return `${place} has ${values[rows[at]]}, which would be a return of ${formatPercent(returns[at], 0)}`;
  }
  if (returns.some((value) => !Number.isNaN(value))) return undefined;
  return kind === 'prices' ? 'it has no two prices in consecutive periods' : 'it has no numbers';
}

export function withCash(series: Series, cash: Series): Series {
  return { ...series, plus: cash.name, returns: series.returns.map((value, at) => value + cash.returns[at]) };
}

/** The days by which a month's first or last row may miss its edge, for a weekend and a holiday. */
const slackDays = (frequency: Frequency): number => (frequency === 'weekly' ? 6 : 3);

/** Compounds days or weeks into the calendar months that they cover without a gap. */
function byMonth(
  { returns, since, kind }: Series,
  { times, frequency }: Timeline,
  months: number[],
): Map<number, number> {
  const firstDay = (month: number): number => dayNumber(Math.floor(month / 12), (month % 12) + 1, 1);
  const present = [...returns.keys()].filter((at) => !Number.isNaN(returns[at]));
  const whole = new Map<number, number>();
  let growth = NaN;
  for (const [index, at] of present.entries()) {
    const [before, after] = [present[index - 1], present[index + 1]];
    const month = months[at];
    if (months[before] !== month) {
      const allowance = kind === 'returns' && at === 0 ? slackDays(frequency) : 0;
      growth = since[at] < firstDay(month) + allowance ? 1 : NaN;
    } else if (since[at] !== times[before]) growth = NaN;
    growth *= 1 + returns[at];
    if (months[after] === month) continue;
    const nearsEnd = times[at] >= firstDay(month + 1) - 1 - slackDays(frequency);
    const reachesEnd = since[after] === times[at] || (nearsEnd && months[at + 1] !== month);
    if (reachesEnd && growth <= 1 + LARGEST_RETURN) whole.set(month, growth - 1);
  }
  return whole;
}

/** The series as they are stored: consecutive calendar periods, with null for a gap. */
export function historyOf(name: string, all: Series[], timeline: Timeline): History {
  const { frequency, times, isDated } = timeline;
  const stored = isCalendarFrequency(frequency) ? frequency : 'monthly';
  const months = stored === frequency || !isDated ? [] : times.map(monthOf);
  const byPeriod = all.map((series) => {
    if (stored !== frequency) return isDated ? byMonth(series, timeline, months) : new Map<number, number>();
    const entries = times.map((time, at): [number, number] => [time, series.returns[at]]);
    return new Map(entries.filter(([, value]) => !Number.isNaN(value)));
  });
  let [first, last] = [Infinity, -Infinity];
  for (const period of byPeriod.flatMap((returns) => [...returns.keys()])) {
    [first, last] = [Math.min(first, period), Math.max(last, period)];
  }
  const length = Math.max(0, last - first + 1);
  if (length * all.length > MOST_CELLS) {
    throw new InputError(
      `The dates span ${countPeriods(length, stored)}, which is too many. Is a year mistyped?`,
    );
  }
  // Twelve digits shed the noise of dividing by 100, and keep a stored history short.
  const tidy = (value: number | undefined): number | null =>
    value === undefined ? null : Number(value.toPrecision(12));
  return {
    name,
    frequency: stored,
    ...(isDated && length > 0 && { start: periodLabel(first, stored) }),
    series: all.map((series, index) => ({
      name: series.name,
      returns: Array.from({ length }, (_, period) => tidy(byPeriod[index].get(first + period))),
    })),
  };
}
