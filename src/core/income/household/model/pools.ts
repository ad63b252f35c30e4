// The search sees accounts as four pools: two deferred, the free and the taxable. A survivor's deferred pools are one.
import { PEOPLE } from '../../../model/income/household.ts';
import { Pool } from '../../../simulation/household-layout.ts';
import { totalOf } from '../../../statistics/sum.ts';
import { indicesWhere, type PlanAccount } from './accounts.ts';
import type { HouseholdPlan } from './plan.ts';

/** The real yearly growth that is assumed where a balance must be guessed ahead. */
const GUESSED_GROWTH = 1.03;
/** A pension's draws over a retirement add up, in money, to about this many times its first balance. */
const LIFETIME_DRAWS = 2.2;

/** In falling order of how much each matters to the draws. */
const TRAITS: ((account: PlanAccount, first: number) => unknown)[] = [
  ({ owner }) => owner,
  ({ openStep }, first) => Math.max(openStep, first),
  ({ freeShare }) => freeShare,
  ({ requiredDraws }) => JSON.stringify(requiredDraws),
];

/** [account]. Deferred accounts are parted by the first trait in which they differ. */
export function poolsOf({ accounts, whole }: HouseholdPlan): Pool[] {
  const deferred = accounts.filter(({ kind }) => kind === 'deferred');
  const parting = TRAITS.find((trait) => new Set(deferred.map((one) => trait(one, whole.first))).size > 1);
  const leader =
    parting === TRAITS[0]
      ? deferred.find(({ owner }) => owner === 'saver')
      : deferred.toSorted((a, b) => a.openStep - b.openStep)[0];
  return accounts.map((account) => {
    if (account.kind !== 'deferred') return account.kind === 'free' ? Pool.Free : Pool.Taxable;
    const isApart = parting && leader && parting(account, whole.first) !== parting(leader, whole.first);
    return isApart ? Pool.SecondDeferred : Pool.FirstDeferred;
  });
}

/** The names of the unlike deferred accounts in each pool that has some. */
export function mergedAccounts({ accounts, whole }: HouseholdPlan, pools: Pool[]): string[][] {
  return [Pool.FirstDeferred, Pool.SecondDeferred]
    .map((pool) => accounts.filter((_, index) => pools[index] === pool))
    .filter((members) =>
      TRAITS.some((trait) => new Set(members.map((one) => trait(one, whole.first))).size > 1),
    )
    .map((members) => members.map(({ name }) => name));
}

export function poolsInState(pools: Pool[], state: number): Pool[] {
  return state === 0
    ? pools
    : pools.map((pool) => (pool === Pool.SecondDeferred ? Pool.FirstDeferred : pool));
}

/** [step][account]: a guess at the balance if nothing were drawn. */
export function undrawnBalances({ balances, flows, scenario }: HouseholdPlan): number[][] {
  const growth = GUESSED_GROWTH ** (1 / scenario.stepsPerYear);
  let held = balances;
  return flows.slice(1).map((row) => {
    const now = held.map((balance) => Math.max(balance, 0));
    held = now.map((balance, index) => balance * growth + row[index]);
    return now;
  });
}

/** A deferred pool in one stage, as if it were one account. */
export interface PoolTerms {
  taxedShare: number;
  required: number;
  /** A guess at the part of its balance that cannot be drawn on yet. */
  locked: number;
}

/** [account]. Where the cap on tax-free cash is likely to be reached, what it allows is spread over all the draws. */
function likelyFreeShares(
  { accounts, freeCashLeft, whole, scenario }: HouseholdPlan,
  balances: number[],
): number[] {
  const prices = (1 + scenario.inflation) ** (whole.first / scenario.stepsPerYear);
  const allowed = PEOPLE.map((person, index) => {
    const wanted = totalOf(
      accounts.map((one, at) => (one.owner === person ? one.freeShare * balances[at] : 0)),
    );
    return freeCashLeft[index] > 0
      ? Math.min(1, freeCashLeft[index] / (wanted * prices * LIFETIME_DRAWS))
      : 0;
  });
  return accounts.map(({ freeShare, owner }) => freeShare * allowed[PEOPLE.indexOf(owner)]);
}

/** [step][state][deferred pool]. Accounts count by their guessed balances. */
export function poolTermsOf(plan: HouseholdPlan, pools: Pool[]): PoolTerms[][][] {
  const { accounts, whole } = plan;
  const guesses = undrawnBalances(plan);
  const freeShares = likelyFreeShares(plan, guesses[whole.first]);
  const membersByState = plan.states.map((_, state) =>
    [Pool.FirstDeferred, Pool.SecondDeferred].map((pool) =>
      indicesWhere(poolsInState(pools, state), (one) => one === pool),
    ),
  );
  return plan.stages.map((stages, step) =>
    stages.map(({ required }, state) =>
      membersByState[state].map((members) => {
        const open = members.filter((index) => step >= accounts[index].openStep);
        const meanOver = (some: number[], values: number[]): number => {
          const weights = some.map((index) => guesses[step][index] + 1e-9 * whole.unit);
          return totalOf(some.map((index, at) => weights[at] * values[index])) / (totalOf(weights) || 1);
        };
        const locked = totalOf(members.map((index) => (open.includes(index) ? 0 : guesses[step][index])));
        return {
          taxedShare: 1 - meanOver(open, freeShares),
          required: meanOver(members, required),
          locked: open.length === 0 ? Infinity : locked,
        };
      }),
    ),
  );
}

/** Of the taxable pool. The best order keeps it all in the account that pays least. */
export function poolTaxOnReturn(plan: HouseholdPlan, isDrained: boolean): number {
  const { accounts, savingAccount } = plan;
  const taxable = accounts.filter(({ kind }) => kind === 'taxable');
  const total = totalOf(taxable.map(({ balance }) => balance));
  if (isDrained || total === 0) return accounts[savingAccount]?.taxOnReturn ?? 0;
  return totalOf(taxable.map(({ balance, taxOnReturn }) => balance * taxOnReturn)) / total;
}

export function isDrained({ accounts, savingAccount }: HouseholdPlan, index: number): boolean {
  return (
    accounts[index].kind === 'taxable' && accounts[index].taxOnReturn > accounts[savingAccount].taxOnReturn
  );
}
