// East of Greenwich, midnight on 1 February is still 31 January in UTC. Exports often date rows in that way, which
// would put every row a day early, and a monthly row in the wrong month.
import { monthOf } from './date-order.ts';
import type { Spelling } from './date-spelling.ts';
import type { Remarks, TimeZone } from './reading.ts';

/** In UTC, the minute of midnight in the easternmost zone. Zones differ by whole quarters of an hour. */
const EARLIEST_MIDNIGHT = 10 * 60;
const NOON = 12 * 60;

const couldBeMidnight = ({ time }: Spelling): boolean =>
  time !== undefined && time.minutes >= EARLIEST_MIDNIGHT && time.minutes % 15 === 0;
/** Day 0 was a Thursday. */
const isWeekend = (day: number): boolean => [2, 3].includes(((day % 7) + 7) % 7);

/** The calendar tells midnight from a time of trading: markets shut at weekends, and months start on the 1st. */
function guessZone(dates: Spelling[], asWritten: number[], local: number[]): TimeZone {
  const [weekends, localWeekends] = [asWritten, local].map((days) => days.filter(isWeekend).length);
  const firsts = local.filter((day) => monthOf(day) !== monthOf(day - 1)).length;
  if (firsts < 0.75 * local.length) return localWeekends < weekends / 2 ? 'local' : 'utc';
  const areTimesOfTrading = weekends === 0 && dates.length >= 6;
  const areNominal = dates.every(({ time }) => !time?.isUtc || time.minutes === NOON);
  const followsSummerTime = new Set(dates.map(({ time }) => time?.minutes)).size === 2;
  return areTimesOfTrading || (areNominal && !followsSummerTime) ? 'utc' : 'local';
}

/** The days that timed rows stand for. `timeZone` is left out where it would change nothing. */
export function localDays(
  dates: Spelling[],
  asWritten: number[],
  chosen: TimeZone | undefined,
  remarks: Remarks,
): { days: number[]; timeZone?: TimeZone } {
  if (!dates.some(couldBeMidnight)) return { days: asWritten };
  const local = asWritten.map((day, row) => day + Number(couldBeMidnight(dates[row])));
  const timeZone = chosen ?? guessZone(dates, asWritten, local);
  if (timeZone === 'local' && !chosen) {
    const hoursAhead = 24 - (dates.find(couldBeMidnight)?.time?.minutes ?? 0) / 60;
    remarks.warnings.push(
      `The times look like midnight in the zone UTC+${hoursAhead}, so the rows are dated as they are there.`,
    );
  }
  return { days: timeZone === 'local' ? local : asWritten, timeZone };
}
