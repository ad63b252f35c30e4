// What misleads in a history, in the words that both reading and fitting use.
import { formatFirst } from '../../text/format.ts';
import { countPeriods, PERIODS_PER_YEAR, type Frequency } from '../../model/history/calendar.ts';
import type { History } from '../../model/history/history.ts';

/** Even over this many years, the mean return of shares is uncertain by nearly four points. */
const ENOUGH_YEARS = 20;

export function shortHistoryCaution(count: number, frequency: Frequency): string | undefined {
  if (count >= ENOUGH_YEARS * PERIODS_PER_YEAR[frequency]) return undefined;
  return `A short history: ${countPeriods(count, frequency)} ${count === 1 ? 'is' : 'are'} too few to tell the expected return, which takes ${ENOUGH_YEARS} years or more.`;
}

/** Series barely overlap if they share less than half of the longest one's periods. */
export function overlapCaution({
  series,
  frequency,
}: Pick<History, 'series' | 'frequency'>): string | undefined {
  const counts = series.map(({ returns }) => returns.filter((value) => value !== null).length);
  const shared = series[0].returns.filter((_, period) =>
    series.every(({ returns }) => returns[period] !== null),
  ).length;
  const longest = Math.max(...counts);
  if (shared >= longest / 2) return undefined;
  const shortest = series[counts.indexOf(Math.min(...counts))].name;
  return `The series barely overlap: they have ${countPeriods(shared, frequency)} in common, though the longest has ${longest.toLocaleString('en-US')}. Only common rows can be fitted or resampled. The shortest is "${shortest}".`;
}

/** Each warning once, after the names of the series that it concerns. */
export function seriesWarnings(
  series: { name: string; warnings: string[] }[],
  alreadySaid: string[] = [],
): string[] {
  const names = new Map<string, string[]>();
  for (const { name, warnings } of series) {
    for (const warning of warnings.filter((text) => !alreadySaid.includes(text)))
      names.set(warning, [...(names.get(warning) ?? []), name]);
  }
  return [...names].map(([warning, all]) => `${formatFirst(3, all)}: ${warning}`);
}
