import { weightsAt } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { ValuedPolicy } from '../../wealth/result/schema.ts';
import { wealthBandAt } from '../charts/advice.ts';

/** The round amounts within each power of ten. */
const ROUND = [
  1, 1.05, 1.1, 1.15, 1.2, 1.25, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2, 2.1, 2.2, 2.3, 2.4, 2.5, 2.6, 2.8, 3,
  3.2, 3.4, 3.6, 3.8, 4, 4.25, 4.5, 4.75, 5, 5.5, 6, 6.5, 7, 7.5, 8, 8.5, 9,
];
/** The lowest balance listed is at least this share of the highest. */
const WIDEST_SPAN = 1 / 300;
/** A miss counts by the chance of meeting it, and by this share more so that rare balances count too. */
const RARE_WEIGHT = 0.2;

/** Round amounts from at or below `least` to at or above `most`. */
function roundAmounts(least: number, most: number): number[] {
  const [first, last] = [least, most].map((amount) => Math.floor(Math.log10(amount)));
  const amounts = Array.from({ length: last - first + 2 }, (_, i) =>
    ROUND.map((multiple) => Number((multiple * 10 ** (first + i)).toPrecision(4))),
  ).flat();
  const from = amounts.findLastIndex((amount) => amount <= least);
  return amounts.slice(Math.max(0, from), amounts.findIndex((amount) => amount >= most) + 1);
}

/** The chance of a lower balance, on straight lines between the percentiles. It is level outside them. */
function chanceBelow(balance: number, band: number[], levels: number[]): number {
  const above = band.findIndex((percentile) => percentile > balance);
  if (above <= 0) return levels[above === 0 ? 0 : levels.length - 1];
  const along = (balance - band[above - 1]) / (band[above] - band[above - 1]);
  return levels[above - 1] + along * (levels[above] - levels[above - 1]);
}

/** One step's policy at every candidate balance, with how much each matters. */
interface Reading {
  shares: number[][];
  importance: number[];
}

function readingAt(valued: ValuedPolicy, step: number, band: number[], balances: number[]): Reading {
  const chances = balances.map((balance) => chanceBelow(balance, band, valued.profile.bands.levels));
  const nearby = (i: number): number =>
    (chances[Math.min(i + 1, chances.length - 1)] - chances[Math.max(i - 1, 0)]) / 2;
  return {
    shares: balances.map((balance) => weightsAt(valued.policy, step, balance)),
    importance: balances.map((_, i) => nearby(i) + RARE_WEIGHT / balances.length),
  };
}

/** What a reader would get wrong, over all steps, by going straight from one candidate to another. */
function missBetween(readings: Reading[], balances: number[], from: number, to: number): number {
  // Where the policy is straight, this spreads the balances evenly.
  let miss = 1e-7 * (to - from) ** 2;
  for (let at = from + 1; at < to; at++) {
    const along = (balances[at] - balances[from]) / (balances[to] - balances[from]);
    for (const { shares, importance } of readings) {
      const errors = shares[at].map(
        (share, asset) =>
          (shares[from][asset] + along * (shares[to][asset] - shares[from][asset]) - share) ** 2,
      );
      miss += importance[at] * totalOf(errors);
    }
  }
  return miss;
}

/**
 * Up to `count` round balances between which straight lines come closest to the policy at the given steps. They span what
 * nine futures in ten reach. None where there is never anything to invest.
 */
export function lookupBalances(
  scenario: Scenario,
  valued: ValuedPolicy,
  steps: number[],
  count: number,
): number[] {
  const bands = steps.map((step) => wealthBandAt(valued.profile.bands, step / scenario.stepsPerYear));
  const [least, most] = [Math.min(...bands.flat()), Math.max(...bands.flat())];
  if (!(most > 0)) return [];
  const balances = roundAmounts(Math.max(0.8 * least, WIDEST_SPAN * most), most);
  if (balances.length <= count) return balances;
  const readings = steps.map((step, row) => readingAt(valued, step, bands[row], balances));
  const misses = balances.map((_, to) =>
    Array.from({ length: to }, (_, from) => missBetween(readings, balances, from, to)),
  );
  // The best choice that ends at each candidate, with one more balance in each round.
  let best = balances.map((_, index) => ({ miss: index === 0 ? 0 : Infinity, chosen: [0] }));
  for (let size = 1; size < count; size++) {
    const shorter = best;
    best = misses.map((row, to) => {
      const totals = row.map((miss, from) => shorter[from].miss + miss);
      const miss = Math.min(...totals);
      return { miss, chosen: [...(shorter[totals.indexOf(miss)]?.chosen ?? []), to] };
    });
  }
  return best[best.length - 1].chosen.map((index) => balances[index]);
}
