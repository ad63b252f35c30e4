// The spending rules that planners use, each with its settings.
import * as z from 'zod';
import { fraction, money } from '../fields/fields.ts';

const age = z.number().min(0).max(220);

/** A rule's first income: an amount after tax, or whatever a share of the balance then gives. */
const firstIncomeFields = { perYear: money.min(0).optional(), drawRate: fraction(0, 0.99).optional() };

/** Keeps income after tax level, so the draw falls when a pension starts. */
const levelSchema = z.strictObject({ rule: z.literal('level'), ...firstIncomeFields });

/** The "4% rule": keeps the draw level, so income rises when a pension starts. Its `perYear` is the draw, before tax. */
const fixedDrawSchema = z.strictObject({ rule: z.literal('fixed-draw'), ...firstIncomeFields });

const guardrailsSchema = z.strictObject({
  rule: z.literal('guardrails'),
  ...firstIncomeFields,
  /** How far the draw's share of the balance may stray from its first, as a share of that. */
  band: fraction(0.01, 0.99).default(0.2),
  /** The cut or the rise in income when it strays further. */
  change: fraction(0.01, 0.5).default(0.1),
  /** From this age on there are raises, but no cuts. */
  cutsUntilAge: age.optional(),
});

/** Spreads what there is to an assumed age at an assumed return, anew at each step. */
const amortisedSchema = z.strictObject({
  rule: z.literal('amortised'),
  toAge: age,
  realReturn: fraction(-0.2, 0.3),
});

export const ruleSchema = z.discriminatedUnion('rule', [
  levelSchema,
  fixedDrawSchema,
  guardrailsSchema,
  amortisedSchema,
]);

export type GuardrailsRule = z.output<typeof guardrailsSchema>;
export type AmortisedRule = z.output<typeof amortisedSchema>;
export type SpendingRule = z.output<typeof ruleSchema>;
