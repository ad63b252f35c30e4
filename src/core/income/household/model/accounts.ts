// A household's accounts: their rules in each step, and the cash flows that reach them.
import { accountName, type Account, type Alive, type Person } from '../../../model/income/household.ts';
import { accountsOf } from '../../../model/income/schema.ts';
import { paymentSchedule } from '../../../model/scenario/cash-flows.ts';
import { stepFromAge } from '../../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../../model/scenario/schema.ts';
import { STEP_TOLERANCE, stepCount } from '../../../model/scenario/timeline.ts';
import { taxSystemOf } from '../../../model/tax/systems.ts';
import { taxDateAt } from './incomes.ts';
import { ageOf, holderOf, saverAgeWhen } from './people.ts';

/** With its defaults filled in. */
export interface PlanAccount extends Account {
  name: string;
  owner: Person;
  freeShare: number;
  taxOnReturn: number;
  /** The first step in which it can be drawn on. An inherited account opens when it would have for its owner. */
  openStep: number;
}

export function planAccountsOf(scenario: IncomeScenario): PlanAccount[] {
  return accountsOf(scenario).map((account, index) => {
    const { owner = 'saver', fromAge = 0, kind, taxOnReturn = 0 } = account;
    return {
      ...account,
      name: accountName(account, index),
      owner,
      freeShare: kind === 'deferred' ? (account.freeShare ?? scenario.income.tax?.freeShare ?? 0) : 0,
      taxOnReturn,
      openStep: stepFromAge(scenario, saverAgeWhen(scenario, owner, fromAge)),
    };
  });
}

export function indicesWhere<Item>(items: Item[], test: (item: Item, index: number) => boolean): number[] {
  return [...items.keys()].filter((index) => test(items[index], index));
}

/** The least yearly draw for each unit of the balance. */
export function requiredRate(
  scenario: IncomeScenario,
  account: PlanAccount,
  step: number,
  state: Alive,
): number {
  if (account.kind !== 'deferred' || step < account.openStep) return 0;
  const holder = holderOf(account.owner, state);
  const rule =
    account.requiredDraws ?? taxSystemOf(scenario.income.tax)?.requiredDraws?.(ageOf(scenario, holder, 0));
  if (!rule) return 0;
  const years = Math.floor(
    ageOf(scenario, holder, step) - rule.fromAge + STEP_TOLERANCE / scenario.stepsPerYear,
  );
  return years < 0 ? 0 : 1 / rule.divisors[Math.min(years, rule.divisors.length - 1)];
}

/** [account]: the most that may be paid in a year. A person's free accounts share the tax system's limit. */
export function limitsOf(
  scenario: IncomeScenario,
  accounts: PlanAccount[],
  step: number,
  state: Alive,
): number[] {
  const limit = taxSystemOf(scenario.income.tax)?.freeAccountLimit?.(taxDateAt(scenario, step)) ?? Infinity;
  const sharing = (owner: Person): number =>
    accounts.filter(
      (other) =>
        other.kind === 'free' &&
        other.mostIn === undefined &&
        holderOf(other.owner, state) === holderOf(owner, state),
    ).length;
  return accounts.map(({ kind, mostIn, owner }) =>
    kind === 'free' ? (mostIn ?? limit / sharing(owner)) : 0,
  );
}

/** The taxable account that takes what is saved, or −1: the first of those that pay least tax. */
export function savingAccountOf(accounts: PlanAccount[]): number {
  const taxable = indicesWhere(accounts, ({ kind }) => kind === 'taxable');
  return taxable.sort((a, b) => accounts[a].taxOnReturn - accounts[b].taxOnReturn)[0] ?? -1;
}

/** The accounts that meet a cost, in order: taxable and then free ones, or deferred ones if there are no others. */
export function payersOf(accounts: PlanAccount[]): number[] {
  const liquid = (['taxable', 'free'] as const).flatMap((wanted) =>
    indicesWhere(accounts, ({ kind }) => kind === wanted),
  );
  return liquid.length > 0 ? liquid : [...accounts.keys()];
}

/** A cost that overdraws an account is met from the other payers in turn. What they cannot meet is a debt of the first. */
export function coverCosts(balances: number[], payers: number[]): void {
  let owed = payers.reduce((sum, payer) => sum - Math.min(balances[payer], 0), 0);
  if (owed === 0) return;
  for (const payer of payers) {
    const taken = Math.min(Math.max(balances[payer], 0), owed);
    balances[payer] = Math.max(balances[payer], 0) - taken;
    owed -= taken;
  }
  balances[payers[0]] -= owed;
}

export interface AccountFlows {
  /** [step boundary][account] */
  flows: number[][];
  /** Whether some money had nowhere to go but a free account without room for it. */
  isOverLimit: boolean;
}

/** Money in that names no account goes to free accounts while they have room, and then to a taxable one. */
export function accountFlowsOf(
  scenario: IncomeScenario,
  accounts: PlanAccount[],
  everybody: Alive,
): AccountFlows {
  const paidTo = (name?: string): Float64Array =>
    paymentSchedule(
      scenario,
      scenario.cashFlows.filter(({ account }) => account === name),
    );
  const [named, unnamed] = [accounts.map(({ name }) => paidTo(name)), paidTo(undefined)];
  const [saving, [firstPayer]] = [savingAccountOf(accounts), payersOf(accounts)];
  const onlyConverts = taxSystemOf(scenario.income.tax)?.onlyConverts;
  let isOverLimit = false;
  const flows = Array.from({ length: stepCount(scenario) + 1 }, (_, boundary) => {
    const row = named.map((payments) => payments[boundary]);
    let rest = unnamed[boundary];
    if (rest > 0 && !onlyConverts) {
      for (const [index, limit] of limitsOf(scenario, accounts, boundary, everybody).entries()) {
        const paid = Math.max(0, Math.min(rest, limit / scenario.stepsPerYear - Math.max(row[index], 0)));
        row[index] += paid;
        rest -= paid;
      }
    }
    isOverLimit ||= rest > 0 && accounts[firstPayer].kind === 'free';
    row[rest > 0 && saving >= 0 ? saving : firstPayer] += rest;
    return row;
  });
  return { flows, isOverLimit };
}
