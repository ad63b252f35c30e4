import type { Frequency } from '../../model/history/calendar.ts';
import { monthNumber } from './month-names.ts';
import { textOf, type SheetCell } from './sheet.ts';

/** A date as one cell gives it. What the cell leaves open is settled by its column. */
export interface Spelling {
  /** Below 100 where the century was left out. */
  year: number;
  month: number;
  day: number;
  /** The period that the cell names. */
  precision: Frequency;
  /** The mark between the numbers, where `day` and `month` may be the other way round. */
  unordered?: string;
  /** The cell could as well be a plain number. */
  numeric?: boolean;
  /** The minutes since midnight, where the cell gives a time in UTC or in no zone. */
  time?: { minutes: number; isUtc: boolean };
}

export const DAY_MS = 86_400_000;
/** 1 January 1970, as spreadsheets count days. */
const SERIAL_OF_1970 = 25_569;
const LONGEST_DATE = 60;
const YEAR = '([1-9]\\d{3})';

function period(year: number, part: number, precision: 'monthly' | 'quarterly' | 'semiannual'): Spelling {
  const months = { monthly: 1, quarterly: 3, semiannual: 6 }[precision];
  return { year, month: part * months, day: 1, precision };
}

function onDay(year: number, month: number, day: number): Spelling {
  return { year, month, day, precision: 'daily' };
}

function atTime(milliseconds: number): Spelling {
  const date = new Date(milliseconds);
  return onDay(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
}

function fromSerial(serial: number): Spelling {
  const minutes = Math.round(86_400 * (serial % 1)) / 60;
  const day = atTime((Math.floor(serial) - SERIAL_OF_1970) * DAY_MS);
  return { ...day, numeric: true, ...(minutes > 0 && { time: { minutes, isUtc: false } }) };
}

/** The Friday of an ISO week, whose first holds 4 January. */
function inWeek(year: number, week: number): Spelling {
  const weekday = (new Date(Date.UTC(year, 0, 4)).getUTCDay() + 6) % 7;
  return { ...atTime(Date.UTC(year, 0, 8 - weekday + 7 * (week - 1))), precision: 'weekly' };
}

const numeric = (spelling: Spelling): Spelling => ({ ...spelling, numeric: true });

function fromUnixTime(seconds: number): Spelling {
  const minutes = seconds / 60 - 1440 * Math.floor(seconds / 86_400);
  return { ...atTime(1000 * seconds), numeric: true, time: { minutes, isUtc: true } };
}

const FORMS = (
  [
    [`${YEAR}[-/. ] ?(\\d\\d?)[-/. ] ?(\\d\\d?)\\.?`, onDay],
    [`${YEAR}(\\d\\d)(\\d\\d)`, (y, m, d) => numeric(onDay(y, m, d))],
    [`${YEAR}(\\d\\d)`, (y, m) => numeric(period(y, m, 'monthly'))],
    [`${YEAR}[.,](0?[1-9]|1[0-2])`, (y, m) => numeric(period(y, m, 'monthly'))],
    [`${YEAR}(?:[.,]0+)?`, (year) => numeric({ year, month: 12, day: 1, precision: 'annual' })],
    [`(?:FY|CY) ?${YEAR}`, (year) => ({ year, month: 12, day: 1, precision: 'annual' })],
    [`${YEAR} ?[年년]`, (year) => ({ year, month: 12, day: 1, precision: 'annual' })],
    [`${YEAR} ?[年년] ?(\\d\\d?) ?[月월] ?(\\d\\d?) ?[日일]`, onDay],
    [`${YEAR}(?:[-/:]|[- ]?M| ?[年년] ?)(\\d\\d?)[月월]?`, (y, m) => period(y, m, 'monthly')],
    [`(\\d\\d?)[-/]${YEAR}`, (m, y) => period(y, m, 'monthly')],
    [`(\\d\\d?)\\.${YEAR}`, (m, y) => numeric(period(y, m, 'monthly'))],
    [`${YEAR}[-/:. ]?[QKT]([1-4])`, (y, q) => period(y, q, 'quarterly')],
    [`[QKT]([1-4])[-/ ']{0,2}(\\d\\d|\\d{4})`, (q, y) => period(y, q, 'quarterly')],
    [`([1-4])[QT][- ]?(\\d\\d|\\d{4})`, (q, y) => period(y, q, 'quarterly')],
    [`${YEAR}[-/ ]?[HS]([12])`, (y, h) => period(y, h, 'semiannual')],
    [`[HS]([12])[-/ ]?${YEAR}`, (h, y) => period(y, h, 'semiannual')],
    [`${YEAR}[- ]?W(\\d\\d)`, inWeek],
    ['([1-7]\\d{4}(?:\\.\\d+)?)(?:,\\d+)?', fromSerial],
    // Unix time, in seconds or their thousandths, millionths or billionths.
    ['(-?\\d{9,10})(?:\\d{3}){0,3}(?:\\.\\d+)?', fromUnixTime],
  ] satisfies [string, (...parts: number[]) => Spelling][]
).map(([pattern, build]) => ({
  pattern: new RegExp(`^${pattern}$`, 'i'),
  build: build as (...parts: number[]) => Spelling,
}));

const YEAR_LAST = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d\d|\d{4})\.?$/;
const TIME_OF_DAY = /(?:T|,? +)\d\d?[:.]\d\d[:.]\d\d.*$|(?:T|,? +)\d\d?:\d\d.*$/;
const UTC_OR_NO_ZONE = /[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s?([AP]M)? ?(Z|UTC|GMT|\+00(?::?00)?)?$/;
const FILLER =
  /^(?:de|of|st|nd|rd|th|er|г|r|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?)$/i;

function withMonthName(text: string): Spelling | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const words = (text.match(/\p{L}+/gu) ?? []).filter((word) => !FILLER.test(word));
  const isYear = (digits: string): boolean => digits.length === 2 || digits.length === 4;
  if (words.length !== 1 || !numbers.some(isYear) || /[^\p{L}\d\s.,'’/-]/u.test(text)) return undefined;
  const month = monthNumber(words[0]);
  const [first, second] = numbers.map(Number);
  if (!month || numbers.length > 2) return undefined;
  if (numbers.length === 1) return period(first, month, 'monthly');
  return first > 31 ? onDay(first, month, second) : onDay(second, month, first);
}

function spell(text: string): Spelling | undefined {
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) {
    const [, day, mark, month, year] = yearLast;
    return { year: +year, month: +month, day: +day, precision: 'daily', unordered: mark };
  }
  for (const { pattern, build } of FORMS) {
    const match = pattern.exec(text);
    if (match) return build(Number(match[1]), Number(match[2]), Number(match[3]));
  }
  return withMonthName(text);
}

/** The date that a cell spells, in any of the common ways. */
export function spellingOf(cell: SheetCell | undefined): Spelling | undefined {
  const text = textOf(cell);
  if (text.length < 4 || text.length > LONGEST_DATE) return undefined;
  const isPlain = /^[\d/-]+$/.test(text);
  const bare = isPlain
    ? text
    : text
        .normalize('NFKC')
        .replace(/^'|[*†]+$/g, '')
        .replace(TIME_OF_DAY, '');
  const spelling = spell(bare);
  const clock =
    spelling && !isPlain && !/[+-]\d\d:\d\d$/.test(text.replace(/\+00:00$/, '')) && UTC_OR_NO_ZONE.exec(text);
  if (clock) {
    const [, hour, minute, second = 0, half, zone] = clock;
    const hours = half ? (Number(hour) % 12) + (half === 'PM' ? 12 : 0) : Number(hour);
    spelling.time = { minutes: 60 * hours + Number(minute) + Number(second) / 60, isUtc: zone !== undefined };
  }
  if (!spelling || spelling.unordered) return spelling;
  const { year, month, day } = spelling;
  const isPossible = month >= 1 && month <= 12 && day >= 1 && day <= 31;
  return isPossible && (year < 100 || year >= 1000) ? spelling : undefined;
}

const TWO_YEARS = /^\d{4}[-/–](?:\d\d){1,2}$/;

export type DateReader = (cell: SheetCell | undefined) => Spelling | undefined;

/** Reads a column in the light of a sample of its cells. */
export function dateReader(sample: (SheetCell | undefined)[]): DateReader {
  const texts = sample.map(textOf);
  const share = (pattern: RegExp): number => texts.filter((text) => pattern.test(text)).length / texts.length;
  // A spreadsheet's day numbers had four digits until 1927, and those are not years.
  if (share(/^[1-7]\d{4}$/) > 0.3) {
    return (cell) => (/^-?\d{1,5}$/.test(textOf(cell)) ? fromSerial(Number(cell)) : spellingOf(cell));
  }
  // Where January is 1871.01, a spreadsheet shortens October to 1871.1.
  if (share(/^\d{4}[.,]0\d$/) > 0) return (cell) => spellingOf(textOf(cell).replace(/^\d{4}[.,]1$/, '$&0'));
  // Financial years, such as 2009-10 and 2010/11, are dated by their end.
  const pairs = texts.filter((text) => TWO_YEARS.test(text));
  if (
    new Set(pairs).size > 1 &&
    pairs.every((text) => (parseInt(text) + 1) % 100 === Number(text.slice(-2)))
  ) {
    return (cell) => spellingOf(TWO_YEARS.test(textOf(cell)) ? `FY${parseInt(textOf(cell)) + 1}` : cell);
  }
  return spellingOf;
}
