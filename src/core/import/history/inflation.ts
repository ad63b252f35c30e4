import { PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import type { History, Returns } from '../../model/history/history.ts';
import { meanOf } from '../../statistics/estimate.ts';
import { formatFirst, formatPercent } from '../../text/format.ts';
import { INFLATION_WORDS, REAL_WORDS } from '../reading/headings.ts';

/**
 * The history as it would have been with the same real returns and a steady yearly inflation; at 0, its real
 * returns. One whose own inflation is not known stays as it is.
 */
export function restatedAt(history: History, yearlyInflation: number): History {
  const { inflation, series, cash, frequency } = history;
  if (!inflation) return history;
  const steady = (1 + yearlyInflation) ** (1 / PERIODS_PER_YEAR[frequency]);
  const restated = (returns: Returns): Returns =>
    returns.map((value, period) => {
      const priceGrowth = 1 + (inflation[period] ?? NaN);
      if (value === null || !(priceGrowth > 0)) return null;
      return Number((((1 + value) / priceGrowth) * steady - 1).toFixed(12)) + 0;
    });
  return {
    ...history,
    series: series.map(({ name, returns }) => ({ name, returns: restated(returns) })),
    inflation: restated(inflation),
    ...(cash && { cash: restated(cash) }),
  };
}

/** The compound yearly rate, over the periods that have every series. */
export function meanInflation({ inflation = [], series, frequency }: History): number {
  const used = inflation.filter(
    (value, period): value is number =>
      value !== null && series.every(({ returns }) => returns[period] !== null),
  );
  return Math.expm1(PERIODS_PER_YEAR[frequency] * meanOf(used.map(Math.log1p)));
}

/** The column that holds consumer prices or inflation, by its name. */
export function likelyInflation(columns: string[]): string | undefined {
  return columns.find((name) => {
    const words = name.replaceAll('_', ' ');
    return INFLATION_WORDS.test(words) && !REAL_WORDS.test(words) && !/linked|protected|bond/i.test(words);
  });
}

export const UNKNOWN_INFLATION =
  'The history’s returns include the inflation of their time, but a plan takes off only its own. If prices rose faster then, the plan will look far better than it is.';

/** Outside these yearly rates, a series of inflation may well have been misread. */
const USUAL_INFLATION = { least: 0.003, most: 0.15 };

/** What may be wrong in how a history deals with inflation. `columns` are the file's names for its series. */
export function inflationCaution(history: History, columns: string[]): string | undefined {
  const real = columns.filter((name) => REAL_WORDS.test(name.replaceAll('_', ' ')));
  const rate = history.inflation && meanInflation(history);
  if (real.length > 0 && rate !== 0) {
    const names = formatFirst(
      3,
      real.map((name) => `"${name}"`),
    );
    return `${names} may have had inflation taken off already, and would then lose it twice.`;
  }
  if (rate === undefined) return UNKNOWN_INFLATION;
  // Returns that were real to begin with have an inflation of exactly 0.
  if (!(rate > USUAL_INFLATION.most || (rate < USUAL_INFLATION.least && rate !== 0))) return undefined;
  return `Inflation comes to ${formatPercent(rate, 2)} a year. Check that its series is the right one, and is read rightly.`;
}
