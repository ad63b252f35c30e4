import type { Encoding } from '../../text/decode.ts';
import type { Frequency } from '../../model/history/calendar.ts';
import type { History } from '../../model/history/history.ts';

export const SEPARATORS = ['tab', 'semicolon', 'comma', 'bar', 'spaces', 'none'] as const;
export type Separator = (typeof SEPARATORS)[number];
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];
/** Rates are for a year, whatever the period of a row: interest, or inflation over the past twelve months. */
export const SERIES_KINDS = ['prices', 'returns', 'rates'] as const;
export type Kind = (typeof SERIES_KINDS)[number];
/** A gain of 5% is written 5, 0.05 or 1.05. */
export const UNITS = ['percent', 'fraction', 'factor'] as const;
export type Unit = (typeof UNITS)[number];

/** A kind and a unit in one word. */
export const MEANINGS = ['prices', ...UNITS, 'rate', 'rate-fraction'] as const;
type MeaningWord = (typeof MEANINGS)[number];

export function meaningFrom(word: MeaningWord): { kind: Kind; unit?: Unit } {
  if (word === 'rate' || word === 'rate-fraction')
    return { kind: 'rates', unit: word === 'rate' ? 'percent' : 'fraction' };
  return word === 'prices' ? { kind: 'prices', unit: undefined } : { kind: 'returns', unit: word };
}

export function meaningWord({ kind, unit }: { kind: Kind; unit: Unit | null }): MeaningWord {
  if (kind === 'rates') return unit === 'percent' ? 'rate' : 'rate-fraction';
  return unit ?? 'prices';
}

/** Whether a time given in UTC is dated as it stands, or is midnight somewhere to the east. */
export const TIME_ZONES = ['utc', 'local'] as const;
export type TimeZone = (typeof TIME_ZONES)[number];

/** How a file is laid out. Tables, rows and columns count from 1, and 0 says that there is none. */
export interface Layout {
  encoding?: Encoding;
  separator?: Separator;
  decimal?: DecimalMark;
  table?: number;
  headerRow?: number;
  dateColumn?: number;
  dates?: DateOrder;
  timeZone?: TimeZone;
  frequency?: Frequency;
}

export interface ColumnOptions {
  name: string;
  kind?: Kind;
  unit?: Unit;
  /** The column of cash returns to add to this one, which holds returns in excess of cash. */
  plus?: string;
}

/** Whatever is left out is guessed. */
export interface ReadOptions extends Layout {
  kind?: Kind;
  unit?: Unit;
  columns?: ColumnOptions[];
  /** Rows that disagree about a date become a gap, and the caller refuses them once it knows the dates wanted. */
  deferConflicts?: boolean;
}

/** Rows that give one date different numbers. */
export interface Conflict {
  /** The first and last month that it bears on, counted from the start of year 0. */
  months: [number, number];
  text: string;
}

/** Something that the file cannot settle. The reading holds the first answer until the user gives one. */
export interface ReadingQuestion {
  option: 'decimal' | 'dates' | 'frequency' | 'kind' | 'unit';
  /** The series in doubt, for a kind or a unit. */
  column?: string;
  text: string;
  answers: { value: string; label: string }[];
}

export interface SeriesSummary {
  name: string;
  kind: Kind;
  /** Null for prices. */
  unit: Unit | null;
  plus?: string;
  frequency: Frequency;
  /** The number, mean and sample standard deviation of simple returns per period, as fractions. */
  count: number;
  mean: number;
  /** Null where there is only one return. */
  sd: number | null;
  /** The mean and standard deviation of one year's simple return, if periods are independent. */
  yearly: { mean: number; sd: number | null };
  /** The periods of the first and last return. */
  first: string;
  last: string;
  warnings: string[];
}

export interface Reading {
  /** As chosen or guessed. What does not apply to this file is left out. */
  layout: Layout & { table: number; headerRow: number; dateColumn: number; frequency: Frequency };
  /** Every table in the file, described. */
  tables: string[];
  /** The rows read, counted as a spreadsheet counts them. */
  rows: { first: number; last: number; count: number; newestFirst: boolean };
  /** The header and the first rows as the file has them. */
  excerpt: { header: string[]; rows: { number: number; cells: string[] }[] };
  questions: ReadingQuestion[];
  series: SeriesSummary[];
  /** Columns of numbers that are not series of prices or returns. */
  leftOut: { name: string; reason: string }[];
  conflicts: Conflict[];
  /** About the file as a whole. */
  warnings: string[];
  /** Days and weeks are compounded to whole calendar months here. */
  history: History;
}

/** Where the steps of reading leave what the user must see. */
export type Remarks = Pick<Reading, 'questions' | 'warnings' | 'leftOut'>;
