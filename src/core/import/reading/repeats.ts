// Rows that share a date.
import { InputError } from '../../input-error.ts';
import { CALENDAR_FREQUENCIES, periodNumber, PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import { formatFirst } from '../../text/format.ts';
import type { Conflict } from './reading.ts';

const MOST_NAMED = 20;

/** The places in sorted `times`, gathered by time. */
export function groupsOf(times: number[]): number[][] {
  const groups: number[][] = [];
  for (const [at, time] of times.entries()) {
    if (time === times[at - 1]) groups[groups.length - 1].push(at);
    else groups.push([at]);
  }
  return groups;
}

export function repeatNote(place: 'Row' | 'Column', numbers: number[]): string {
  const list = formatFirst(5, numbers.toSorted((a, b) => a - b).map(String));
  return numbers.length === 1
    ? `${place} ${list} repeats another, and counts once.`
    : `${place}s ${list} repeat others, and count once.`;
}

/** The first and last month of a period such as "1990" or "1990-Q2". */
function monthsOf(label = ''): [number, number] {
  for (const frequency of CALENDAR_FREQUENCIES) {
    const [period, months] = [periodNumber(label, frequency), 12 / PERIODS_PER_YEAR[frequency]];
    if (period !== undefined) return [period * months, (period + 1) * months - 1];
  }
  return [-Infinity, Infinity];
}

export function describeConflicts(conflicts: Conflict[]): string {
  const rest =
    conflicts.length > MOST_NAMED ? [`The same goes for ${conflicts.length - MOST_NAMED} more dates.`] : [];
  return [...conflicts.slice(0, MOST_NAMED).map(({ text }) => text), ...rest].join(' ');
}

/** Throws an InputError that names every conflict between the dates. Returns a warning of any outside them. */
export function checkConflicts(
  conflicts: Conflict[],
  { from, to }: { from?: string; to?: string } = {},
): string[] {
  if (conflicts.length === 0) return [];
  const [[first], [, last]] = [monthsOf(from), monthsOf(to)];
  const within = conflicts.filter(({ months }) => months[1] >= first && months[0] <= last);
  if (within.length === 0)
    return [`${describeConflicts(conflicts)} They lie outside the dates used, and are left out.`];
  throw new InputError(
    `${describeConflicts(within)} Keep one row for each date, or choose dates that leave them out.`,
  );
}
