import { InputError } from '../../input-error.ts';
import { meanOf } from '../../statistics/estimate.ts';
import { formatPercent } from '../../text/format.ts';
import {
  countPeriods,
  isCalendarFrequency,
  periodLabel,
  PERIODS_PER_YEAR,
  type Frequency,
} from '../../model/history/calendar.ts';
import { LARGEST_RETURN, type History } from '../../model/history/history.ts';
import type { DataColumn } from './columns.ts';
import { dayNumber, monthOf } from './date-order.ts';
import { LOGARITHM_WORDS } from './headings.ts';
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

const LAST_STEP_TO_ZERO = 0.015;

/** What money earns at a rate a year: over a row's own period, or for days and weeks since the row before. */
function fromRates(series: Series, values: Float64Array, timeline: Timeline): void {
  const { rows, times, frequency, isDated } = timeline;
  fromReturns(series, values, timeline);
  // Some publishers write 0 for a rate that they do not have. A true rate comes down to 0 in small steps.
  let last = 0;
  const rates = series.returns.map((rate) => {
    if (rate === 0 && last > LAST_STEP_TO_ZERO) return NaN;
    if (!Number.isNaN(rate)) last = rate;
    return rate;
  });
  if (!isDated || isCalendarFrequency(frequency)) {
    series.returns = rates.map((rate) =>
      rate < -1 ? rate : (1 + rate) ** (1 / PERIODS_PER_YEAR[frequency]) - 1,
    );
    return;
  }
  series.returns.fill(NaN);
  let previous = -1;
  for (const at of rows.keys()) {
    if (Number.isNaN(rates[at])) continue;
    const days = times[at] - times[previous];
    if (days <= longestStep(timeline)) {
      series.returns[at] = (1 + rates[previous]) ** (days / 365) - 1;
      series.since[at] = times[previous];
    }
    previous = at;
  }
}

export function seriesFrom(
  { name, note, values, warnings }: DataColumn,
  meaning: Meaning,
  timeline: Timeline,
): Series {
  const gaps = (): Float64Array => new Float64Array(timeline.rows.length).fill(NaN);
  const series = { name, ...meaning, returns: gaps(), since: gaps(), warnings };
  ({ prices: fromPrices, returns: fromReturns, rates: fromRates })[meaning.kind](series, values, timeline);
  if (meaning.kind === 'returns' && LOGARITHM_WORDS.test(`${name} ${note}`.replaceAll('_', ' '))) {
    series.returns = series.returns.map(Math.expm1);
    warnings.push('Its heading says that these are log returns, so they are turned into simple ones.');
  }
  return series;
}

/** Why a column cannot be a series in the way that it was read, if so. */
export function faultOf(
  { returns, kind }: Series,
  { values }: DataColumn,
  table: DataTable,
  { rows, frequency }: Timeline,
): string | undefined {
  const negatives = kind === 'prices' ? values.filter((value) => value < 0).length : 0;
  if (negatives > 0.01 * values.length) {
    const row = values.findIndex((value) => value < 0);
    return `${placeOf(table, table.rows[row]).toLowerCase()} has ${values[row]}, and a price cannot be negative`;
  }
  const at = returns.findIndex((value) => value < -1 || value > LARGEST_RETURN);
  if (at >= 0) {
    const place = placeOf(table, table.rows[rows[at]]).toLowerCase();
    const size = Math.abs(returns[at]) < 1e6 ? formatPercent(returns[at], 0) : 'many million per cent';
    return `${place} has ${values[rows[at]]}, which would be a return of ${size}`;
  }
  const present = returns.filter((value) => !Number.isNaN(value));
  if (present.length === 0)
    return kind === 'returns' ? 'it has no numbers' : `it has no two ${kind} in consecutive periods`;
  const meanSquare = meanOf(present.map((value) => (1 + value) ** 2));
  return (2 * meanSquare) ** 366 < Infinity || isCalendarFrequency(frequency)
    ? undefined
    : 'it would grow beyond any number within a year';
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
