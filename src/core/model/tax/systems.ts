import * as z from 'zod';
import { InputError, type Problem } from '../../input-error.ts';
import { formatList } from '../../text/format.ts';
import { list, money } from '../fields/fields.ts';
import { parseShape } from '../fields/shape-problems.ts';
import type { TaxSystem } from './system.ts';
import { SCOTLAND, UK } from './uk.ts';
import { US } from './us.ts';

export const TAX_SYSTEM_NAMES = ['uk', 'scotland', 'us'] as const;
export type TaxSystemName = (typeof TAX_SYSTEM_NAMES)[number];

const SYSTEMS: Record<TaxSystemName, Record<number, TaxSystem>> = { uk: UK, scotland: SCOTLAND, us: US };

export interface NamedTax {
  system?: TaxSystemName;
  year?: number;
}

/** Rising. */
export function taxYearsOf(system: TaxSystemName): number[] {
  return Object.keys(SYSTEMS[system]).map(Number);
}

/** Undefined for the planner's own bands, and for a year that is not known. */
export function taxSystemOf({ system, year }: NamedTax = {}): TaxSystem | undefined {
  return system && year !== undefined ? SYSTEMS[system][year] : undefined;
}

/** Of the field `year`. */
export function taxYearProblem({ system, year }: NamedTax): string | undefined {
  if (!system) return year === undefined ? undefined : 'applies only to a named "system". Leave it out.';
  if (taxSystemOf({ system, year })) return undefined;
  const known = `The years known for "${system}" are ${formatList(taxYearsOf(system).map(String))}.`;
  return year === undefined ? `is missing. ${known}` : `the rules of ${year} are not known. ${known}`;
}

const personSchema = z.strictObject({
  age: z.number().min(0).max(220),
  /** All ordinary income but Social Security: pensions, and the taxed part of draws. */
  pensions: money.min(0).default(0),
  socialSecurity: money.min(0).default(0),
});
const questionSchema = z.object({
  tax: z.object({ system: z.enum(TAX_SYSTEM_NAMES), year: z.int().optional() }),
  people: list(personSchema, 2, 1),
});

export type Taxpayer = z.input<typeof personSchema>;

/** The income tax of one person or a couple in a named system's year. Throws an InputError. */
export function incomeTax(tax: { system: string; year: number }, people: Taxpayer[]): number {
  const { value, problems } = parseShape(questionSchema, { tax, people });
  if (problems) throw new InputError(problems);
  const system = taxSystemOf(value.tax);
  if (!system) {
    const problem: Problem = { path: ['tax', 'year'], message: taxYearProblem(value.tax) ?? '' };
    throw new InputError([problem]);
  }
  const returns = system.isPerPerson ? value.people.map((person) => [person]) : [value.people];
  return returns.reduce((owed, filers) => {
    const income = filers.reduce((sum, { pensions }) => sum + pensions, 0);
    return owed + system.curve(filers, { yearsOn: 0, inflation: 0 }).owed(income);
  }, 0);
}
