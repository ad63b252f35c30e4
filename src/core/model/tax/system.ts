import type { TaxCurve } from './bands.ts';

/** Someone on a tax return. */
export interface Filer {
  age: number;
  /** A year's benefit. */
  socialSecurity: number;
}

/** A time in a plan that starts in the tax system's year. */
export interface TaxDate {
  yearsOn: number;
  /** A yearly rate. It wears down every threshold that does not rise with prices. */
  inflation: number;
}

/** Each year from `fromAge`, at least the balance over that age's divisor is drawn. The last divisor repeats. */
export interface RequiredDraws {
  fromAge: number;
  divisors: number[];
}

/** One country's rules for one year. Every amount is in the money of that year. */
export interface TaxSystem {
  /** Such as "United Kingdom, 2026/27". */
  name: string;
  currency: string;
  /** Where the figures were read. */
  source: string;
  /** What is taken to happen in later years, as sentences. */
  assumptions: string[];
  /** What the rules here do not cover, as phrases for a list. */
  leftOut: string[];
  /** A return for each person, and not one for a couple. */
  isPerPerson: boolean;
  /** The usual earliest age for a draw on a deferred account. */
  accessAge: number;
  curve(filers: Filer[], date: TaxDate): TaxCurve;
  /** The most tax-free cash that one person may take in a lifetime. It does not rise with prices. */
  freeCashCap?: number;
  /** The most that one person may pay into free accounts in a year. */
  freeAccountLimit?(date: TaxDate): number;
  /** A free account takes only what is drawn from deferred ones beyond their required draws. */
  onlyConverts?: boolean;
  /** For someone of this age in the system's year. */
  requiredDraws?(age: number): RequiredDraws;
}
