// Edits of a household's accounts. Cash flows name an account, so they follow its name.
import {
  ACCOUNT_FIELDS,
  accountName,
  type Account,
  type AccountKind,
  type Person,
} from '../../../core/model/income/household.ts';
import { tidy } from '../../../core/model/scenario/ages.ts';
import type { ScenarioInput } from '../../../core/model/scenario/schema.ts';
import { taxSystemOf } from '../../../core/model/tax/systems.ts';
import { US } from '../../../core/model/tax/us.ts';
import { totalOf } from '../../../core/statistics/sum.ts';
import { without, withValue } from '../../plan/field-path.ts';
import { unusedName } from '../../plan/names.ts';
import { incomeOf } from './edits.ts';

export const ACCOUNT_CHOICES: { value: AccountKind; label: string; name: string; detail: string }[] = [
  {
    value: 'deferred',
    label: 'Taxed on draws',
    name: 'Pension',
    detail: 'A SIPP, 401(k) or IRA: draws are taxed',
  },
  {
    value: 'free',
    label: 'Free of tax',
    name: 'Tax-free savings',
    detail: 'An ISA or Roth: nothing is taxed',
  },
  {
    value: 'taxable',
    label: 'Taxed on returns',
    name: 'Investments',
    detail: 'A brokerage account: returns are taxed',
  },
];

/** A figure to type over: about the tax on dividends and gains at a basic rate. */
const USUAL_TAX_ON_RETURN = 0.15;
/** The first age in the Uniform Lifetime Table. */
const FIRST_DIVISOR_AGE = 72;

export function typedAccounts(input: ScenarioInput): Account[] {
  return input.income?.accounts ?? [];
}

export function totalBalance(input: ScenarioInput): number {
  const accounts = typedAccounts(input);
  return accounts.length > 0
    ? tidy(totalOf(accounts.map(({ balance }) => balance)))
    : (input.initialWealth ?? 0);
}

export function ageNowOf(input: ScenarioInput, owner: Person | undefined): number {
  return (owner === 'partner' ? input.income?.partner?.age : undefined) ?? input.startAge ?? 0;
}

/** The balance is their sum, and so is not stated beside them. */
function withAccounts(input: ScenarioInput, accounts: Account[]): ScenarioInput {
  return withValue(without(input, 'initialWealth'), ['income', 'accounts'], accounts);
}

function settingsFor(input: ScenarioInput, kind: AccountKind): Partial<Account> {
  if (kind === 'taxable') return { taxOnReturn: USUAL_TAX_ON_RETURN };
  const fromAge = kind === 'deferred' ? taxSystemOf(incomeOf(input).tax)?.accessAge : undefined;
  return fromAge === undefined ? {} : { fromAge };
}

/** Money that names no account would go to a tax-free one, so what was paid into the one pot now names it. */
function withSavingInto(input: ScenarioInput, account: string): ScenarioInput {
  const cashFlows = input.cashFlows?.map((flow) =>
    (flow.perYear ?? flow.once ?? 0) > 0 ? { ...flow, account } : flow,
  );
  return withValue(input, ['cashFlows'], cashFlows);
}

/** It has no balance yet. The one pot of a plan without accounts becomes its first, and is taxed as it was. */
export function withNewAccount(input: ScenarioInput, kind: AccountKind): ScenarioInput {
  const pot: Account = { name: ACCOUNT_CHOICES[0].name, kind: 'deferred', balance: totalBalance(input) };
  const accounts = typedAccounts(input).length > 0 ? typedAccounts(input) : [pot];
  const wanted = ACCOUNT_CHOICES.find(({ value }) => value === kind)?.name ?? kind;
  const name = unusedName(wanted, accounts.map(accountName));
  const plan = typedAccounts(input).length > 0 ? input : withSavingInto(input, ACCOUNT_CHOICES[0].name);
  return withAccounts(plan, [...accounts, { name, kind, balance: 0, ...settingsFor(input, kind) }]);
}

function withFlowsMoved(input: ScenarioInput, from: string, to: string | undefined): ScenarioInput {
  const cashFlows = input.cashFlows?.map((flow) =>
    flow.account?.trim() === from.trim() ? withValue(flow, ['account'], to) : flow,
  );
  return withValue(input, ['cashFlows'], cashFlows);
}

/** Unnamed accounts are known by their places, so each is given its name before any of them moves. */
function namedAccounts(input: ScenarioInput): (Account & { name: string })[] {
  return typedAccounts(input).map((account, index) => ({ ...account, name: accountName(account, index) }));
}

/** The last account leaves its balance behind, as the plan's one pot. */
export function withoutAccount(input: ScenarioInput, index: number): ScenarioInput {
  const accounts = namedAccounts(input);
  const plan = withFlowsMoved(input, accounts[index].name, undefined);
  if (accounts.length > 1) return withAccounts(plan, accounts.toSpliced(index, 1));
  return withValue({ ...plan, initialWealth: accounts[index].balance }, ['income', 'accounts'], undefined);
}

export function accountNameProblem(input: ScenarioInput, index: number, name: string): string | undefined {
  if (name.trim() === '') return 'An account needs a name.';
  const others = namedAccounts(input).toSpliced(index, 1);
  return others.some((other) => other.name.trim() === name.trim())
    ? `Another account is called “${name.trim()}”.`
    : undefined;
}

export function withAccountRenamed(input: ScenarioInput, index: number, name: string): ScenarioInput {
  const renamed = withValue(input, ['income', 'accounts', index, 'name'], name.trim());
  return withFlowsMoved(renamed, namedAccounts(input)[index].name, name.trim());
}

/** Without the settings of its old kind. */
export function accountOfKind(input: ScenarioInput, account: Account, kind: AccountKind): Account {
  return { ...without(account, ...ACCOUNT_FIELDS[account.kind]), kind, ...settingsFor(input, kind) };
}

function uniformDivisors(fromAge: number): number[] {
  const { divisors = [] } = US[2026].requiredDraws?.(Infinity) ?? {};
  return divisors.slice(Math.min(divisors.length - 1, Math.max(0, Math.floor(fromAge) - FIRST_DIVISOR_AGE)));
}

/** The divisors are those of the US table from that age, until the planner types others. */
export function withRequiredDraws(account: Account, fromAge: number | undefined): Account {
  if (fromAge === undefined) return without(account, 'requiredDraws');
  const before = account.requiredDraws;
  const isOwn = before && before.divisors.join() !== uniformDivisors(before.fromAge).join();
  return {
    ...account,
    requiredDraws: { fromAge, divisors: isOwn ? before.divisors : uniformDivisors(fromAge) },
  };
}
