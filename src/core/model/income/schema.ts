import * as z from 'zod';
import { fraction, label, list, money } from '../fields/fields.ts';
import { lifeSchema } from '../life/life.ts';
import { ruleSchema } from './rules.ts';

export const INCOME_LIMITS = {
  guaranteed: 50,
  taxBands: 20,
  leastRiskAversion: 0.1,
  mostRiskAversion: 40,
} as const;

const age = z.number().min(0).max(220);
const amount = money.min(0);

const guaranteedSchema = z.strictObject({
  name: label.optional(),
  perYear: amount,
  /** The default is the income's own. */
  fromAge: age.optional(),
  /** Not included. The default is for life. */
  toAge: age.optional(),
  indexed: z.boolean().default(true),
});

const taxSchema = z.strictObject({
  /** Each rate applies from its amount up to the next band's, in today's money. */
  bands: list(z.strictObject({ above: amount, rate: fraction(0, 0.95) }), INCOME_LIMITS.taxBands).default([]),
  /** The share of each draw that is not taxed. */
  freeShare: fraction(0, 1).default(0),
});

/** The shape of a scenario's `income`. What it demands of other fields is in scenario/income-problems.ts. */
export const incomeSchema = z.strictObject({
  fromAge: age,
  guaranteed: list(guaranteedSchema, INCOME_LIMITS.guaranteed).default([]),
  /** After tax: drawn while the balance lasts. */
  least: amount.optional(),
  /** After tax: nothing is drawn beyond it. */
  most: money.positive().optional(),
  /** Without it, the saver lives to the plan's end. */
  life: lifeSchema.optional(),
  /** Their age today. Income runs, unchanged, to the second death. */
  partner: z.strictObject({ age: z.number().min(0).max(120), life: lifeSchema }).optional(),
  tax: taxSchema.optional(),
  /** The aim is to leave about this many years of income. */
  legacyYears: z.number().min(0).max(100).default(0),
  /** A yearly rate. More brings spending forward. */
  impatience: fraction(-0.1, 0.5).default(0),
  /** Bought today with `share` of the initial wealth. It pays `rate` times its price each year. */
  annuity: z
    .strictObject({
      rate: fraction(0.001, 0.5),
      indexed: z.boolean().default(true),
      share: fraction(0, 1).default(0),
    })
    .optional(),
  /** The planner's own rule, which is followed with `ownStrategy`'s mix. */
  ownRule: ruleSchema.optional(),
});

export type IncomeInput = z.input<typeof incomeSchema>;
export type Income = z.output<typeof incomeSchema>;
export type GuaranteedIncome = z.output<typeof guaranteedSchema>;
export type Tax = z.output<typeof taxSchema>;
export { ruleSchema, type SpendingRule } from './rules.ts';
