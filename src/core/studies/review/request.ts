import * as z from 'zod';
import { InputError } from '../../input-error.ts';
import { label, list, money, yearlyRate } from '../../model/fields/fields.ts';
import { parseShape, suggestion } from '../../model/fields/shape-problems.ts';
import { accountName, PEOPLE } from '../../model/income/household.ts';
import type { ScenarioInput } from '../../model/scenario/schema.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { formatList } from '../../text/format.ts';

const day = z.iso.date('must be a date written as year-month-day, such as 2027-12-24.');
const amount = money.min(0);
const amountsByName = z.array(z.strictObject({ name: label, amount })).max(100);
const names = list(label, SIZE_LIMITS.cashFlows + 100);

const requestSchema = z.strictObject({
  /** The day of the review. */
  on: day,
  /** In that day's money. A plan with several accounts needs `balances` instead. */
  balance: amount.optional(),
  balances: amountsByName.optional(),
  /** The yearly rate at which prices have risen since the plan's day. The default is the plan's own. */
  inflation: yearlyRate.optional(),
  /** The plan's day, for a plan that has no `asOf`. */
  since: day.optional(),
  died: z.enum(PEOPLE).optional(),
  /** Answers to the review's questions, by their names. */
  paid: names.optional(),
  unpaid: names.optional(),
  /** What is held now, by asset. The rest of the balance is cash. */
  holdings: amountsByName.optional(),
});

/** What the planner says at a review. */
export type ReviewRequest = z.output<typeof requestSchema>;
export type NamedAmount = NonNullable<ReviewRequest['balances']>[number];

export function parseReviewRequest(input: unknown): ReviewRequest {
  const { value, problems } = parseShape(requestSchema, input);
  if (problems) throw new InputError(problems);
  return value;
}

/** An InputError at one field of the request. */
export function requestError(field: keyof ReviewRequest, message: string): InputError {
  return new InputError([{ path: [field], message }]);
}

/** The amounts in the order of `known`. Throws at a name that is not among those, or that comes twice. */
export function amountsInOrder(
  field: 'balances' | 'holdings',
  given: NamedAmount[],
  known: string[],
): (number | undefined)[] {
  const what = field === 'balances' ? 'account' : 'asset';
  for (const [index, { name }] of given.entries()) {
    if (given.findIndex((other) => other.name === name) < index)
      throw requestError(field, `"${name}" is given twice.`);
    if (known.includes(name)) continue;
    const all =
      known.length > 0
        ? ` It has ${formatList(known.map((one) => `"${one}"`))}.`
        : ' Give one balance, without a name.';
    throw requestError(field, `the plan has no ${what} "${name}".${suggestion(name, known) || all}`);
  }
  return known.map((name) => given.find((one) => one.name === name)?.amount);
}

export const accountNamesOf = ({ income }: ScenarioInput): string[] =>
  (income?.accounts ?? []).map((account, index) => accountName({ name: account.name?.trim() }, index));

/** One for each of the plan's accounts, or one alone for a plan that has none. */
export function balancesFor(plan: ScenarioInput, { balance, balances = [] }: ReviewRequest): number[] {
  const accounts = accountNamesOf(plan);
  const amounts = amountsInOrder('balances', balances, accounts);
  if (balance !== undefined && balances.length > 0)
    throw requestError('balance', 'give either one balance or one for each account, and not both.');
  if (balance !== undefined && accounts.length <= 1) return [balance];
  if (accounts.length === 0) throw requestError('balance', 'is missing.');
  const missing = accounts.filter((_, index) => amounts[index] === undefined).map((name) => `"${name}"`);
  if (missing.length > 0)
    throw requestError(
      'balances',
      `each account needs its own balance, but none is given for ${formatList(missing)}.`,
    );
  return amounts.map((one) => one ?? 0);
}
