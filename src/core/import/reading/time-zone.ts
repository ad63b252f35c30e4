// East of Greenwich, midnight on 1 February is still 31 January in UTC. Exports often date rows in that way, which
// would put every row a day early, and a monthly row in the wrong month.
import { monthOf } from './date-order.ts';
import type { Spelling } from './date-spelling.ts';
import type { Remarks, TimeZone } from './reading.ts';

/** In UTC, the minute of midnight in the easternmost zone. Zones differ by whole quarters of an hour. */
const EARLIEST_MIDNIGHT = 10 * 60;
/** Noon may stand for the whole day, and 10:00 is also midnight in Hawaii. */
const DOUBTFUL_TIMES = [10 * 60, 12 * 60];
/** No market closes this late by its own clock. */
const LATE_EVENING = 22 * 60;

const couldBeMidnight = ({ time }: Spelling): boolean =>
  time !== undefined && time.minutes >= EARLIEST_MIDNIGHT && time.minutes % 15 === 0;
/** West of Greenwich, the last second of 31 January is already in February in UTC. */
const endsWesternDay = ({ time }: Spelling): boolean =>
  time !== undefined && time.minutes < EARLIEST_MIDNIGHT && Math.round(60 * time.minutes) % 1800 === 1799;
/** Day 0 was a Thursday. */
const isWeekend = (day: number): boolean => [2, 3].includes(((day % 7) + 7) % 7);

/** The calendar tells midnight from a time of trading: markets shut at weekends, and months start on the 1st. Undefined where it cannot. */
function guessZone(dates: Spelling[], asWritten: number[], local: number[]): TimeZone | undefined {
  const [weekends, localWeekends] = [asWritten, local].map((days) => days.filter(isWeekend).length);
  const firsts = local.filter((day) => monthOf(day) !== monthOf(day - 1)).length;
  if (firsts < 0.75 * local.length) return localWeekends < weekends / 2 ? 'local' : 'utc';
  const areTimesOfTrading = weekends === 0 && dates.length >= 6;
  const areNominal = dates.every(
    ({ time }) => !time || (time.isUtc ? DOUBTFUL_TIMES.includes(time.minutes) : time.minutes < LATE_EVENING),
  );
  const followsSummerTime = new Set(dates.map(({ time }) => time?.minutes)).size === 2;
  if (areTimesOfTrading) return 'utc';
  return areNominal && !followsSummerTime ? undefined : 'local';
}

/** The days that timed rows stand for. `timeZone` is left out where it would change nothing. */
export function localDays(
  dates: Spelling[],
  asWritten: number[],
  chosen: TimeZone | undefined,
  remarks: Remarks,
): { days: number[]; timeZone?: TimeZone } {
  if (dates.every(endsWesternDay)) {
    if (chosen === 'utc') return { days: asWritten, timeZone: chosen };
    remarks.warnings.push(
      'The times look like the end of a day west of UTC, so the rows are dated as they are there.',
    );
    return { days: asWritten.map((day) => day - 1), timeZone: 'local' };
  }
  if (!dates.some(couldBeMidnight)) return { days: asWritten };
  const local = asWritten.map((day, row) => day + Number(couldBeMidnight(dates[row])));
  const timeZone = chosen ?? guessZone(dates, asWritten, local);
  const midnight = `midnight in the zone UTC+${24 - (dates.find(couldBeMidnight)?.time?.minutes ?? 0) / 60}`;
  if (timeZone === undefined)
    remarks.warnings.push(
      `The rows are dated as written. If their times are ${midnight}, each belongs to the next month: choose the local time zone.`,
    );
  if (timeZone === 'local' && !chosen)
    remarks.warnings.push(`The times look like ${midnight}, so the rows are dated as they are there.`);
  return { days: timeZone === 'local' ? local : asWritten, timeZone: timeZone ?? 'utc' };
}
