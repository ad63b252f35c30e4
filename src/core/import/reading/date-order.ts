import { FREQUENCIES, type Frequency } from '../../model/history/calendar.ts';
import { DAY_MS, type Spelling } from './date-spelling.ts';
import type { DateOrder } from './reading.ts';

/** The days from one row to the next that each frequency allows, for weekends and holidays. */
const SPACING: Record<Frequency, [least: number, most: number]> = {
  daily: [1, 5],
  weekly: [6, 10],
  monthly: [25, 36],
  quarterly: [84, 98],
  semiannual: [175, 190],
  annual: [355, 376],
};

/** Dates are days since 1970. */
export function dayNumber(year: number, month: number, day: number): number {
  return Date.UTC(year, month - 1, day) / DAY_MS;
}

export function isoDate(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** Months since the start of year 0. */
export function monthOf(day: number): number {
  const date = new Date(day * DAY_MS);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

function ordered(spelling: Spelling, order: DateOrder): Spelling {
  const { year, month, day, unordered } = spelling;
  if (!unordered || order === 'dmy') return spelling;
  return order === 'mdy' ? { ...spelling, month: day, day: month } : { ...spelling, year: day, day: year };
}

/** Keeps neighbouring rows within fifty years of each other, and the latest out of the future. */
function fullYears(dates: Spelling[]): number[] {
  let previous: number | undefined;
  const years = dates.map(({ year }) => {
    previous = year >= 100 ? year : year + 100 * Math.round(((previous ?? 2000) - year) / 100);
    return previous;
  });
  if (dates.some(({ year }) => year >= 100)) return years;
  const latest = years.reduce((most, year) => Math.max(most, year), 0);
  const shift = 100 * Math.floor((new Date().getUTCFullYear() + 5 - latest) / 100);
  return years.map((year) => year + shift);
}

/** NaN for a date that does not exist in this order. */
export function daysOf(spellings: Spelling[], order: DateOrder): number[] {
  const dates = spellings.map((spelling) => ordered(spelling, order));
  return fullYears(dates).map((year, row) => {
    const { month, day } = dates[row];
    if (year < 1000 || year > 9999 || month < 1 || month > 12 || day < 1) return NaN;
    const number = dayNumber(year, month, day);
    return day <= 28 || number < dayNumber(year, month + 1, 1) ? number : NaN;
  });
}

export interface Rhythm {
  /** The commonest spacing, if any is that of a frequency. */
  frequency?: Frequency;
  /** The share of the steps from row to row that have it. */
  regularity: number;
  /** The share of the whole span that those steps cover. */
  coverage: number;
  /** Whether the dates only rise or only fall. */
  isSorted: boolean;
}

export function rhythmOf(days: number[]): Rhythm {
  const steps = days
    .slice(1)
    .map((day, row) => day - days[row])
    .filter((step) => step !== 0);
  const isSorted = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  const length = (some: number[]): number => some.reduce((sum, step) => sum + Math.abs(step), 0);
  let best: Rhythm = { regularity: 0, coverage: 0, isSorted };
  for (const frequency of FREQUENCIES) {
    const [least, most] = SPACING[frequency];
    const fitting = steps.filter((step) => Math.abs(step) >= least && Math.abs(step) <= most);
    const regularity = fitting.length / steps.length;
    if (regularity > best.regularity) {
      best = { frequency, regularity, coverage: length(fitting) / length(steps), isSorted };
    }
  }
  return best;
}

export interface OrderGuess {
  order: DateOrder;
  /** The other order fits as well, and would give another history. */
  isAmbiguous: boolean;
}

/** Day and month are told apart by which order gives real dates, and then by which gives a steady rhythm. */
export function guessOrder(spellings: Spelling[]): OrderGuess {
  const [dmy, mdy, ymd] = (['dmy', 'mdy', 'ymd'] as const).map((order) => {
    const days = daysOf(spellings, order);
    const real = days.filter((day) => !Number.isNaN(day));
    return { order, days, realCount: real.length, ...rhythmOf(real) };
  });
  const sure = ({ order }: { order: DateOrder }): OrderGuess => ({ order, isAmbiguous: false });
  const isSteady = (rhythm: Rhythm): boolean => rhythm.isSorted && rhythm.coverage > 0.7;
  if (ymd.realCount === spellings.length && isSteady(ymd) && !isSteady(dmy) && !isSteady(mdy))
    return sure(ymd);
  if (dmy.realCount !== mdy.realCount) return sure(dmy.realCount > mdy.realCount ? dmy : mdy);
  // Nobody puts the month first between dots.
  if (spellings.some(({ unordered }) => unordered === '.')) return sure(dmy);
  if (dmy.isSorted !== mdy.isSorted) return sure(dmy.isSorted ? dmy : mdy);
  const [better, worse] = mdy.coverage > dmy.coverage ? [mdy, dmy] : [dmy, mdy];
  if (better.coverage > 0.5 && worse.coverage < 0.2 && spellings.length > 3) return sure(better);
  const areAlike =
    (dmy.frequency === 'annual' && mdy.frequency === 'annual') ||
    dmy.days.every((day, row) => day === mdy.days[row]);
  return { order: better.order, isAmbiguous: !areAlike };
}
