import { InputError } from '../../input-error.ts';
import {
  CALENDAR_FREQUENCIES,
  FREQUENCIES,
  isCalendarFrequency,
  PERIOD_NAMES,
  periodLabel,
  PERIODS_PER_YEAR,
  type CalendarFrequency,
  type Frequency,
} from '../../model/history/calendar.ts';
import { formatFirst } from '../../text/format.ts';
import { daysOf, guessOrder, isoDate, monthOf, rhythmOf } from './date-order.ts';
import type { Spelling } from './date-spelling.ts';
import type { Conflict, DateOrder, Layout, Remarks, TimeZone } from './reading.ts';
import { checkConflicts, groupsOf, repeatNote } from './repeats.ts';
import { quoted } from './sheet.ts';
import { placeOf, type DataTable } from './tables.ts';
import { localDays } from './time-zone.ts';

/** A table's rows in the order of time. */
export interface Timeline {
  frequency: Frequency;
  /** Indices into the table's rows, oldest first. */
  rows: number[];
  /** For each of those, its day for daily and weekly rows, and else its period's number. They rise strictly. */
  times: number[];
  isDated: boolean;
  order?: DateOrder;
  timeZone?: TimeZone;
  /** The rows that disagree are not among `rows`. */
  conflicts?: Conflict[];
}

/** Whether two rows, given by index, hold the same numbers. */
type RowComparison = (first: number, second: number) => boolean;

export function timeLabel({ frequency, isDated }: Timeline, time: number): string {
  if (!isDated) return `period ${time + 1}`;
  return isCalendarFrequency(frequency) ? periodLabel(time, frequency) : isoDate(time);
}

function askFrequency(
  text: string,
  likeliest: Frequency,
  choices: readonly Frequency[],
  remarks: Remarks,
): Frequency {
  const answers = [likeliest, ...choices.filter((frequency) => frequency !== likeliest)];
  remarks.questions.push({
    option: 'frequency',
    text: `${text} How long is the period of one row?`,
    answers: answers.map((value) => ({ value, label: `A ${PERIOD_NAMES[value]}` })),
  });
  return likeliest;
}

function undatedTimeline(table: DataTable, layout: Layout, remarks: Remarks): Timeline {
  const frequency =
    layout.frequency ??
    askFrequency(
      'The rows have no dates, and are taken to run from oldest to newest.',
      'annual',
      CALENDAR_FREQUENCIES,
      remarks,
    );
  const rows = [...table.rows.keys()];
  return { frequency, rows, times: rows, isDated: false };
}

function settleOrder(table: DataTable, dates: Spelling[], rows: number[], remarks: Remarks): DateOrder {
  const { order, isAmbiguous } = guessOrder(dates);
  if (!isAmbiguous) return order;
  const at = Math.max(
    0,
    dates.findIndex(({ day, month }) => day !== month),
  );
  const row = table.rows[rows[at]];
  const spelt = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
  const orders: DateOrder[] = order === 'dmy' ? ['dmy', 'mdy'] : ['mdy', 'dmy'];
  const readings = orders.map((value) => ({ value, day: daysOf(dates, value)[at] }));
  if (readings.some(({ day }) => Number.isNaN(day))) return order;
  remarks.questions.push({
    option: 'dates',
    text: `${placeOf(table, row)}: which date is ${quoted(row.cells[table.dateColumn ?? 0])}?`,
    answers: readings.map(({ value, day }) => ({ value, label: spelt.format(new Date(isoDate(day))) })),
  });
  return order;
}

function guessFrequency(days: number[], precision: Frequency, remarks: Remarks): Frequency {
  const { frequency, regularity } = rhythmOf(days);
  if (frequency && regularity >= 0.5) return frequency;
  if (precision !== 'daily' || days[0] === days[days.length - 1]) return frequency ?? precision;
  return askFrequency('The dates are not evenly spaced.', frequency ?? 'daily', FREQUENCIES, remarks);
}

function periodsOf(days: number[], frequency: CalendarFrequency): number[] {
  const numbered = (daysEarlier: number): number[] =>
    days.map((day) => Math.floor((monthOf(day - daysEarlier) * PERIODS_PER_YEAR[frequency]) / 12));
  const [asDated, rolledBack] = [numbered(0), numbered(5)];
  // A month's end that falls on a weekend is sometimes dated early in the next month.
  const slips = (periods: number[]): number =>
    periods.filter((period, row) => row > 0 && period !== periods[row - 1] + 1).length;
  const areMonthEnds = days.every((day) => monthOf(day - 5) !== monthOf(day + 5));
  return areMonthEnds && slips(rolledBack) === 0 && slips(asDated) > 0 ? rolledBack : asDated;
}

/** A download made in mid-period ends with a row for that day. */
function dropUnfinishedPeriod(table: DataTable, timeline: Timeline, days: number[], remarks: Remarks): void {
  const { rows, times, frequency } = timeline;
  const last = rows.length - 1;
  const elapsed = days[last] - days[last - 1];
  if (last < 3 || !isCalendarFrequency(frequency) || elapsed === 0) return;
  const place = placeOf(table, table.rows[rows[last]]);
  const period = PERIOD_NAMES[frequency];
  if (times[last] === times[last - 1]) {
    remarks.warnings.push(
      `${place} was left out: it is a second row for the last ${period}, ${timeLabel(timeline, times[last])}.`,
    );
    rows.pop();
    times.pop();
  } else if (elapsed < (0.8 * 365) / PERIODS_PER_YEAR[frequency]) {
    remarks.warnings.push(`${place} covers only ${elapsed} days, but counts as a whole ${period}.`);
  }
}

/** Keeps one of each set of rows that agree about a date, and none of a set that does not. */
function settleRepeats(
  table: DataTable,
  timeline: Timeline,
  days: number[],
  areAlike: RowComparison,
  remarks: Remarks,
): Timeline {
  const { rows, times, frequency } = timeline;
  if (!times.some((time, at) => time === times[at - 1])) return timeline;
  const place = table.isTurned ? 'Column' : 'Row';
  const numberAt = (at: number): number => table.rows[rows[at]].number;
  const groups = groupsOf(times);
  const agrees = (group: number[]): boolean => group.every((at) => areAlike(rows[at], rows[group[0]]));
  const [sound, disputed] = [groups.filter(agrees), groups.filter((group) => !agrees(group))];
  const copies = sound.flatMap((group) => group.slice(1).map(numberAt));
  if (copies.length > 0) remarks.warnings.push(repeatNote(place, copies));

  const conflicts = disputed.map((group): Conflict => {
    const [time, day] = [times[group[0]], days[group[0]]];
    const numbers = group.map(numberAt).sort((a, b) => a - b);
    const months = 12 / PERIODS_PER_YEAR[frequency];
    const hint = day === days[group[group.length - 1]] ? '' : ` (are the rows ${frequency}?)`;
    return {
      // A month's last price is also the base of the next month's return.
      months: isCalendarFrequency(frequency)
        ? [time * months, (time + 1) * months - 1]
        : [monthOf(day), monthOf(day + 7)],
      text: `${place}s ${formatFirst(5, numbers.map(String))} give different numbers for ${timeLabel(timeline, time)}${hint}.`,
    };
  });
  if (disputed.length >= sound.length) checkConflicts(conflicts.slice(0, 2));
  const kept = sound.map(([at]) => at);
  return { ...timeline, rows: kept.map((at) => rows[at]), times: kept.map((at) => times[at]), conflicts };
}

/** One or two dates out of step are likelier to be mistyped than shuffled. */
function reportDisorder(table: DataTable, filled: number[], days: number[], remarks: Remarks): void {
  const steps = days.slice(1).map((day, row) => Math.sign(day - days[row]));
  const direction = Math.sign(steps.reduce((sum, step) => sum + step, 0)) || 1;
  const breaks = steps.filter((step) => step === -direction).length;
  if (breaks === 0 || breaks > 2) return;
  const at = steps.indexOf(-direction);
  const [before, after] = [filled[at], filled[at + 1]].map((row) =>
    quoted(table.rows[row].cells[table.dateColumn ?? 0]),
  );
  remarks.warnings.push(
    `${placeOf(table, table.rows[filled[at + 1]])} is out of order: ${after} follows ${before}. The rows were sorted; check those dates.`,
  );
}

/** Dates and sorts the rows that hold numbers, given by index. */
export function readTimeline(
  table: DataTable,
  filled: number[],
  layout: Layout,
  remarks: Remarks,
  areAlike: RowComparison,
): Timeline {
  const allDates = table.dates;
  if (!allDates) return undatedTimeline(table, layout, remarks);
  const dates = filled.map((row) => allDates[row]);
  const isUnordered = dates.some(({ unordered }) => unordered);
  const order = isUnordered ? (layout.dates ?? settleOrder(table, dates, filled, remarks)) : undefined;
  const asWritten = daysOf(dates, order ?? 'dmy');
  const impossible = asWritten.findIndex(Number.isNaN);
  if (impossible >= 0) {
    const row = table.rows[filled[impossible]];
    const reading = order ? ` in the order ${order}` : '';
    throw new InputError(
      `${placeOf(table, row)}: ${quoted(row.cells[table.dateColumn ?? 0])} is not a real date${reading}.`,
    );
  }
  const { days: unsorted, timeZone } = localDays(dates, asWritten, layout.timeZone, remarks);
  reportDisorder(table, filled, unsorted, remarks);
  const sorted = [...unsorted.keys()].sort((a, b) => unsorted[a] - unsorted[b]);
  const days = sorted.map((index) => unsorted[index]);
  const frequency = layout.frequency ?? guessFrequency(days, dates[0].precision, remarks);
  const times = isCalendarFrequency(frequency) ? periodsOf(days, frequency) : days;
  const timeline = {
    frequency,
    rows: sorted.map((index) => filled[index]),
    times,
    isDated: true,
    order,
    timeZone,
  };
  dropUnfinishedPeriod(table, timeline, days, remarks);
  return settleRepeats(table, timeline, days, areAlike, remarks);
}
