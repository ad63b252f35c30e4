import { allocationAt, type Policy } from '../../model/policy/policy.ts';
import type { Profile, Result, ValuedPolicy } from '../../wealth/result/schema.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepAt } from '../../model/scenario/timeline.ts';
import { holdingName } from './holdings.ts';
import { portfolioName } from './portfolios.ts';
import { quantity, type Table } from '../../text/table.ts';
import { moneyFormatOf, shareCells } from './units.ts';

/** What a policy says at an age and balance. Where it says nothing that was optimised, there are no shares. */
export type Advice =
  | { reach: 'any' | 'usual' | 'rare'; weights: number[]; cash: number }
  | { reach: 'uncovered' }
  | { reach: 'run-out' };

export const REACH_NOTES: Record<Advice['reach'], string> = {
  any: 'This policy holds the same shares at every balance.',
  usual: 'This balance is within the range that nine futures in ten reach.',
  rare: 'Few futures come here.',
  uncovered: 'The policy was not optimised for this balance at this time, so it gives no advice.',
  'run-out': 'The money has run out: there is nothing to invest.',
};

export function ignoresBalance({ wealth }: Policy): boolean {
  return wealth.every(({ length }) => length === 1);
}

/** The balances that a step was optimised for. A policy by age alone covers them all. */
export function coveredBalances(policy: Policy, step: number): [low: number, high: number] {
  const nodes = policy.wealth[step];
  if (nodes.length === 1 && ignoresBalance(policy)) return [0, Infinity];
  return [Math.max(0, nodes[0]), Math.max(0, nodes[nodes.length - 1])];
}

export type BalanceBands = Pick<Profile['bands'], 'years' | 'levels' | 'wealth'>;

/** What a map needs of a policy, in any kind of result. */
export interface MappedPolicy {
  policy: Policy;
  profile: { bands: BalanceBands };
}

/** The wealth percentiles `year` years into the plan, from the lowest up. */
export function wealthBandAt({ years, wealth }: BalanceBands, year: number): number[] {
  const after = years.findIndex((time) => time > year);
  if (after <= 0) return wealth[after === 0 ? 0 : wealth.length - 1];
  const along = (year - years[after - 1]) / (years[after] - years[after - 1]);
  return wealth[after - 1].map((before, level) => before + along * (wealth[after][level] - before));
}

/** The highest balance worth showing. A long upper tail would squeeze the rest into a strip. */
export function balanceCeiling({ wealth }: BalanceBands): number {
  const [upperQuartile, highest] = [3, 4].map((level) => Math.max(0, ...wealth.map((band) => band[level])));
  return Math.min(1.15 * highest, 1.8 * upperQuartile || Infinity);
}

export function medianBalanceAt({ profile: { bands } }: ValuedPolicy, year: number): number {
  return wealthBandAt(bands, year)[bands.levels.indexOf(0.5)];
}

/** Percentiles are rounded to 32 bits, and a balance that is typed in is rounded to its digits. */
const ROUNDING = 1e-3;

export function adviceAt(
  scenario: Scenario,
  { policy, profile }: ValuedPolicy,
  year: number,
  balance: number,
): Advice {
  if (balance < 0) return { reach: 'run-out' };
  const within = (low: number, high: number): boolean =>
    balance >= low * (1 - ROUNDING) && balance <= high * (1 + ROUNDING);
  const step = stepAt(scenario, year);
  if (!within(...coveredBalances(policy, step))) return { reach: 'uncovered' };
  const band = wealthBandAt(profile.bands, step / scenario.stepsPerYear);
  const { weights, cash } = allocationAt(policy, step, balance);
  if (ignoresBalance(policy)) return { reach: 'any', weights, cash };
  return { reach: within(band[0], band[band.length - 1]) ? 'usual' : 'rare', weights, cash };
}

/** A share this small is rounding error. */
const NOTHING = 1e-5;

/** An allocation in shares and in money, without the assets that it holds none of. */
export function adviceTable(
  result: Result,
  { weights, cash }: { weights: number[]; cash: number },
  balance: number,
): Table {
  const { scenario } = result;
  const money = moneyFormatOf(result);
  const shares = shareCells([...weights, cash]);
  const row = (name: string, place: number): Table['rows'][number] => [
    name,
    shares[place],
    quantity(shares[place].value * balance, money),
  ];
  return {
    title: portfolioName(scenario, weights) ?? 'Allocation',
    columns: [{ heading: 'Asset' }, { heading: 'Share' }, { heading: 'Amount' }],
    rows: [
      ...weights.flatMap((share, asset) =>
        Math.abs(share) < NOTHING ? [] : [row(holdingName(scenario, asset), asset)],
      ),
      row(cash < -NOTHING ? 'Cash (borrowed)' : 'Cash', weights.length),
    ],
  };
}
