// How a file writes its numbers, rates and dates. Each guess is undefined where the cells allow either reading.
import { dayNumber } from '../reading/date-order.ts';
import { spellingOf } from '../reading/date-spelling.ts';
import { isPercentage, markEvidence, numberIn } from '../reading/numbers.ts';
import type { DecimalMark } from '../reading/reading.ts';
import type { SheetCell } from '../reading/sheet.ts';
import { wordsOf } from './columns.ts';
import type { BirthDateOrder, RateUnit } from './reading.ts';

/** Nobody pays in a share of pay as small as this many per cent, so such a number is a fraction. */
export const LEAST_PERCENTAGE = 0.25;
export const YOUNGEST_AGE = 14;
/** Of the cells that tell. The others are then taken for slips, and their rows are listed. */
const CLEAR_MAJORITY = 0.8;

function majority<Choice>(votes: [Choice, number][]): Choice | undefined {
  const all = votes.reduce((sum, [, count]) => sum + count, 0);
  return votes.find(([, count]) => count > 0 && count >= CLEAR_MAJORITY * all)?.[0];
}

/** By the cells that are numbers with one mark only. */
export function provenMark(cells: SheetCell[]): DecimalMark | undefined {
  const { point, comma } = markEvidence(cells);
  return point === comma ? undefined : point > comma ? 'point' : 'comma';
}

/** The rates that have no % sign, and are not zero. */
export function bareRates(cells: SheetCell[], mark: DecimalMark): number[] {
  return cells.flatMap((cell) =>
    !isPercentage(cell) && numberIn(cell, mark) > 0 ? numberIn(cell, mark) : [],
  );
}

export function guessRateUnit(heading: string, rates: number[]): RateUnit | undefined {
  const saysPercent = /%|\bpct\b|per ?cent/.test(wordsOf(heading));
  const fractions = rates.filter((rate) => rate < LEAST_PERCENTAGE).length;
  const percentages = rates.filter((rate) => rate > 1).length;
  if (fractions + percentages === 0) return saysPercent || rates.length === 0 ? 'percent' : undefined;
  const unit = majority<RateUnit>([
    ['fraction', fractions],
    ['percent', percentages],
  ]);
  return unit === 'fraction' && saysPercent ? undefined : unit;
}

/** The dates whose day and month could be the other way round, with a different result. */
export function unorderedDates(cells: SheetCell[]): SheetCell[] {
  return cells.filter((cell) => {
    const date = spellingOf(cell);
    return date?.unordered && date.day !== date.month;
  });
}

export function guessDateOrder(unordered: SheetCell[]): BirthDateOrder | undefined {
  const dates = unordered.flatMap((cell) => spellingOf(cell) ?? []);
  const dayFirst = dates.filter(({ day, month }) => day > 12 && month <= 12).length;
  const monthFirst = dates.filter(({ day, month }) => month > 12 && day <= 12).length;
  // Nobody puts the month first between dots.
  if (monthFirst === 0 && dates.every(({ unordered }) => unordered === '.')) return 'dmy';
  return majority<BirthDateOrder>([
    ['dmy', dayFirst],
    ['mdy', monthFirst],
  ]);
}

/** The age on the day `asOf`, in years and their fraction. A year or a month of birth counts from its middle. NaN for no date. */
export function ageFrom(cell: SheetCell, order: BirthDateOrder, asOf: string): number {
  const date = spellingOf(cell);
  if (!date || !['daily', 'monthly', 'annual'].includes(date.precision)) return NaN;
  const [thisYear, thisMonth, today] = asOf.split('-').map(Number);
  const written = date.unordered && order === 'mdy' ? [date.day, date.month] : [date.month, date.day];
  const [month, day] =
    date.precision === 'annual' ? [7, 1] : date.precision === 'monthly' ? [date.month, 15] : written;
  const year =
    date.year >= 100 ? date.year : date.year + 100 * Math.floor((thisYear - YOUNGEST_AGE - date.year) / 100);
  if (month < 1 || month > 12 || day < 1 || dayNumber(year, month, day) >= dayNumber(year, month + 1, 1))
    return NaN;
  const birthday = dayNumber(thisYear, month, day);
  return thisYear - year + (dayNumber(thisYear, thisMonth, today) - birthday) / 365.25;
}
