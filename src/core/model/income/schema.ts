import * as z from 'zod';
import { fraction, label, list, money } from '../fields/fields.ts';
import { lifeSchema } from '../life/life.ts';
import { hasFallingRates } from '../tax/bands.ts';
import { TAX_SYSTEM_NAMES } from '../tax/systems.ts';
import { accountSchema, HOUSEHOLD_LIMITS, needsSchema, PEOPLE, type Account } from './household.ts';
import { ruleSchema } from './rules.ts';

export const INCOME_LIMITS = {
  guaranteed: 50,
  taxBands: 20,
  leastRiskAversion: 0.1,
  mostRiskAversion: 40,
} as const;

const age = z.number().min(0).max(220);
const amount = money.min(0);

const guaranteedFields = z.strictObject({
  name: label.optional(),
  perYear: amount,
  /** The default is the income's own. */
  fromAge: age.optional(),
  /** Not included. The default is for life. */
  toAge: age.optional(),
  indexed: z.boolean().default(true),
  /** Its ages are then this person's, and it stops at their death. Without one it is the saver's, and runs on. */
  owner: z.enum(PEOPLE).optional(),
  /** What the other receives of it after the owner's death. */
  survivorShare: fraction(0, 1).optional(),
  /** The `us` system taxes only part of it, and a survivor keeps the larger of a couple's two. */
  kind: z.literal('social-security').optional(),
  /** The ways to claim it. The solve takes the best of these and of its own `fromAge` and `perYear`. */
  options: list(z.strictObject({ fromAge: age, perYear: amount }), HOUSEHOLD_LIMITS.options).optional(),
  /** It is claimed at its own `fromAge` and `perYear`, and the options are only compared with that. */
  pinned: z.boolean().optional(),
});

/** An income that gives only its options has the first as its own terms. */
function withOwnTerms(input: unknown): unknown {
  const { perYear, fromAge, options } = Object(input) as Record<string, unknown>;
  if (perYear !== undefined || !Array.isArray(options)) return input;
  const terms = Object(options.find((option) => option?.fromAge === fromAge) ?? options[0]);
  return { ...(input as object), fromAge: terms.fromAge, perYear: terms.perYear };
}

const guaranteedSchema = z.preprocess(withOwnTerms, guaranteedFields) as z.ZodType<
  z.output<typeof guaranteedFields>,
  z.input<typeof guaranteedFields>
>;

const bandsSchema = list(z.strictObject({ above: amount, rate: fraction(0, 0.95) }), INCOME_LIMITS.taxBands);

/** Either the planner's own bands, or a named system. */
const taxSchema = z.strictObject({
  /** Each rate applies from its amount up to the next band's, in today's money. */
  bands: bandsSchema.default([]),
  /** The share of each draw that is not taxed. */
  freeShare: fraction(0, 1).default(0),
  /** A return for each person, and not one for the household. */
  perPerson: z.boolean().optional(),
  /** The bands of the household's one return while both of a couple live. */
  jointBands: bandsSchema.optional(),
  system: z.enum(TAX_SYSTEM_NAMES).optional(),
  /** The tax year in which the plan starts. */
  year: z.int().optional(),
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
  /** Their age today. Income runs to the second death. */
  partner: z.strictObject({ age: z.number().min(0).max(120), life: lifeSchema }).optional(),
  needs: needsSchema.optional(),
  /** Without them, the initial wealth is one deferred account. */
  accounts: list(accountSchema, HOUSEHOLD_LIMITS.accounts).optional(),
  tax: taxSchema.optional(),
  /** The aim is to leave about this many years of income. */
  legacyYears: z.number().min(0).max(100).default(0),
  /** The share of deferred accounts that heirs lose. */
  legacyTax: fraction(0, 1).optional(),
  /** A yearly rate. More brings spending forward. */
  impatience: fraction(-0.1, 0.5).default(0),
  /** Bought today with `share` of the initial wealth. It pays `rate` times its price each year. */
  annuity: z
    .strictObject({
      rate: fraction(0.001, 0.5),
      indexed: z.boolean().default(true),
      share: fraction(0, 1).default(0),
      /** The saver's age at a later purchase, whose size the solve chooses by the balance then. */
      atAge: age.optional(),
      /** A later purchase takes `share` of the balance, whatever would be best. The default is true if it has a share. */
      pinned: z.boolean().optional(),
      /** What the partner receives of it after the saver's death. The default is all. */
      survivorShare: fraction(0, 1).optional(),
    })
    .overwrite((annuity) =>
      annuity.atAge !== undefined && annuity.share > 0 ? { pinned: true, ...annuity } : annuity,
    )
    .optional(),
  /** The planner's own rule, which is followed with `ownStrategy`'s mix. */
  ownRule: ruleSchema.optional(),
});

export type IncomeInput = z.input<typeof incomeSchema>;
export type Income = z.output<typeof incomeSchema>;
export type GuaranteedIncome = z.output<typeof guaranteedSchema>;
export type Tax = z.output<typeof taxSchema>;

/** Whether a plan needs the household solver: whether it says anything that one pot and one tax return cannot. */
export function isHousehold({ income }: { income?: IncomeInput }): boolean {
  if (!income) return false;
  const { accounts = [], guaranteed = [], needs = {}, tax = {}, legacyTax, annuity } = income;
  return (
    accounts.length > 0 ||
    guaranteed.some(
      ({ owner, survivorShare, kind, options = [] }) =>
        owner || kind || survivorShare !== undefined || options.length > 0,
    ) ||
    Boolean(needs.byAge?.length || (needs.survivor ?? 1) !== 1 || legacyTax) ||
    Boolean(tax.system || tax.perPerson || tax.jointBands?.length || hasFallingRates(tax.bands ?? [])) ||
    annuity?.atAge !== undefined ||
    annuity?.survivorShare !== undefined
  );
}

/** A plan without accounts has one, which is deferred. */
export function accountsOf({ initialWealth, income }: { initialWealth: number; income: Income }): Account[] {
  return income.accounts?.length
    ? income.accounts
    : [{ name: 'Pot', kind: 'deferred', balance: initialWealth }];
}

/** The indices of the accounts that pay for an annuity: the saver's deferred ones, or else all that are not deferred. */
export function annuityAccounts(accounts: Account[]): number[] {
  const where = (test: (account: Account) => boolean): number[] =>
    [...accounts.keys()].filter((index) => test(accounts[index]));
  const pensions = where(({ kind, owner }) => kind === 'deferred' && owner !== 'partner');
  return pensions.length > 0 ? pensions : where(({ kind }) => kind !== 'deferred');
}
