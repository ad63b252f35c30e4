// The fields that make an income plan a household's: people, needs and accounts.
import * as z from 'zod';
import { fraction, label, list, money } from '../fields/fields.ts';

export const HOUSEHOLD_LIMITS = { accounts: 6, options: 12, needs: 50, divisors: 60 } as const;

export const PEOPLE = ['saver', 'partner'] as const;
export type Person = (typeof PEOPLE)[number];
/** Who is alive. A plan without a partner has only `saver`. */
export const ALIVE = ['both', ...PEOPLE] as const;
export type Alive = (typeof ALIVE)[number];

export const ACCOUNT_KINDS = ['deferred', 'free', 'taxable'] as const;
export type AccountKind = (typeof ACCOUNT_KINDS)[number];

const age = z.number().min(0).max(220);
const amount = money.min(0);

/** Each optional field below `owner` belongs to one kind: see ACCOUNT_FIELDS. Ages are the owner's. */
export const accountSchema = z.strictObject({
  name: label.optional(),
  kind: z.enum(ACCOUNT_KINDS),
  balance: amount,
  /** The default is the saver. The survivor inherits every account. */
  owner: z.enum(PEOPLE).optional(),
  /** The share of each draw that is not taxed. The default is `tax.freeShare`. */
  freeShare: fraction(0, 1).optional(),
  /** Tax-free cash that has been taken already, which counts towards a named system's cap. */
  freeCashTaken: amount.optional(),
  /** Nothing is drawn before it. */
  fromAge: age.optional(),
  /** At least the balance over the divisor for the age is drawn. The default is the tax system's rule, if it has one. */
  requiredDraws: z
    .strictObject({ fromAge: age, divisors: list(z.number().min(1).max(1000), HOUSEHOLD_LIMITS.divisors, 1) })
    .optional(),
  /** The most that is paid in each year. The default is the tax system's limit, or none. */
  mostIn: amount.optional(),
  /** The share of each year's nominal return that is paid in tax, or refunded on a loss. */
  taxOnReturn: fraction(0, 0.95).optional(),
});

export type Account = z.output<typeof accountSchema>;

export const ACCOUNT_FIELDS = {
  deferred: ['freeShare', 'freeCashTaken', 'fromAge', 'requiredDraws'],
  free: ['mostIn'],
  taxable: ['taxOnReturn'],
} as const satisfies Record<AccountKind, (keyof Account)[]>;

export function accountName({ name }: Pick<Account, 'name'>, index: number): string {
  return name || `Account ${index + 1}`;
}

/** What is needed, as a share of the full income. The floor and the ceiling scale with it. */
export const needsSchema = z.strictObject({
  /** Once one of a couple has died. The default is 1. */
  survivor: fraction(0.1, 2).optional(),
  /** By the saver's age: linear between the entries, and level outside them. */
  byAge: list(z.strictObject({ age, share: fraction(0.1, 5) }), HOUSEHOLD_LIMITS.needs).optional(),
});

export type Needs = z.output<typeof needsSchema>;

export function needsAt({ byAge = [] }: Needs, saverAge: number): number {
  const above = byAge.findIndex((entry) => entry.age > saverAge);
  if (above <= 0) return byAge.at(above)?.share ?? 1;
  const [low, high] = [byAge[above - 1], byAge[above]];
  return low.share + ((high.share - low.share) * (saverAge - low.age)) / (high.age - low.age);
}
