// What is asked of the members' reader, and what it answers.
import { InputError } from '../../input-error.ts';
import type { Encoding } from '../../text/decode.ts';
import type { DecimalMark } from '../reading/reading.ts';
import type { Members, RejectedRow } from './members.ts';

export const MEMBER_FIELDS = [
  'id',
  'age',
  'birthDate',
  'pot',
  'salary',
  'rate',
  'retirementAge',
  'status',
  'section',
] as const;
export type MemberField = (typeof MEMBER_FIELDS)[number];

export const FIELD_WORDS: Record<MemberField, string> = {
  id: 'identifier',
  age: 'age',
  birthDate: 'date of birth',
  pot: 'pot',
  salary: 'salary',
  rate: 'contribution rate',
  retirementAge: 'retirement age',
  status: 'status',
  section: 'section',
};

export const RATE_UNITS = ['percent', 'fraction'] as const;
export type RateUnit = (typeof RATE_UNITS)[number];
export const BIRTH_DATE_ORDERS = ['dmy', 'mdy'] as const;
export type BirthDateOrder = (typeof BIRTH_DATE_ORDERS)[number];

/** Whatever is left out is guessed. */
export interface MemberOptions {
  /** Headings, or numbers from 1. Only `rate` may have several, which add up. An empty list stands for no column. */
  columns?: Partial<Record<MemberField, (string | number)[]>>;
  /** A workbook's sheet, by name. */
  sheet?: string;
  dateOrder?: BirthDateOrder;
  /** What a rate without a % sign is. */
  rates?: RateUnit;
  decimal?: DecimalMark;
  encoding?: Encoding;
  /** The day to which dates of birth are counted, as year-month-day. By default, today. */
  asOf?: string;
}

/** Something that the file leaves open, and the option or the column that settles it. */
export interface MemberQuestion {
  about: 'dateOrder' | 'rates' | 'decimal' | MemberField;
  text: string;
}

/** How a file was read. It names no column that was not used, so it may be stored. */
export interface MemberLayout {
  sheet?: string;
  columns: Partial<Record<MemberField, string[]>>;
  notes: string[];
}

/** A look at a file, for choosing how to read it. It is never stored. */
export interface MemberPreview extends MemberLayout {
  sheets: string[];
  headings: string[];
  /** [column]: a few of its first cells. */
  examples: string[][];
  /** The places of `columns` among the headings, counted from 1. */
  numbers: Partial<Record<MemberField, number[]>>;
  /** As they were chosen or guessed, where the file gives them a meaning. */
  settled: Pick<MemberOptions, 'dateOrder' | 'rates' | 'decimal' | 'asOf'>;
  /** The file cannot be read until there are none. */
  questions: MemberQuestion[];
}

export interface MembersRead {
  members: Members;
  rejected: RejectedRow[];
  layout: MemberLayout;
}

/** Throws, with the first reasons, where no row has become a member. */
export function refuseNoMembers({ members, rejected }: MembersRead): void {
  if (members.id.length > 0) return;
  const first = rejected.slice(0, 3).map(({ row, reason }) => `\nRow ${row}: ${reason}`);
  throw new InputError(`There is no member whose row can be used.${first.join('')}`);
}
