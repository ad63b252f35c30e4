import { weightsAt } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { coveredBalances, wealthBandAt, type MappedPolicy } from '../charts/advice.ts';

/** Balances are listed up to this multiple of the 95th percentile, and down to this share of the median. */
const REACH = { above: 1.5, below: 0.05 };
const MOST_CANDIDATES = 60;
/** A miss counts by the chance of meeting it, and by this share more so that rare balances count too. */
const RARE_WEIGHT = 0.15;
/** One more balance is listed only if it saves this much: a miss of one point of share, everywhere. */
const BALANCE_COST = 0.01 ** 2;

/** What to hold at one balance. */
export interface Waypoint {
  balance: number;
  weights: number[];
}

interface Candidate extends Waypoint {
  importance: number;
}

/** The chance of a lower balance, on straight lines between the percentiles. It is level outside them. */
function chanceBelow(balance: number, band: number[], levels: number[]): number {
  const above = band.findIndex((percentile) => percentile > balance);
  if (above <= 0) return levels[above === 0 ? 0 : levels.length - 1];
  const along = (balance - band[above - 1]) / (band[above] - band[above - 1]);
  return levels[above - 1] + along * (levels[above] - levels[above - 1]);
}

/** The policy bends only at its nodes, so those and the percentiles, rounded as they are printed, are all there is to list. */
function candidatesAt(scenario: Scenario, { policy, profile }: MappedPolicy, step: number): Candidate[] {
  const band = wealthBandAt(profile.bands, step / scenario.stepsPerYear);
  const [lowest, , median, , highest] = band;
  if (!(highest > 0)) return [];
  const [low, high] = coveredBalances(policy, step);
  const least = Math.max(low, REACH.below * (median > 0 ? median : highest));
  const most = Math.max(least, Math.min(high, REACH.above * highest));
  const isKnown = highest - lowest <= 1e-3 * highest;
  const places = isKnown
    ? [median]
    : [least, most, ...band, ...policy.wealth[step]].filter((at) => at >= least && at <= most);
  const rounded = [...new Set(places.map((at) => Number(at.toPrecision(3))))].sort((a, b) => a - b);
  const stride = Math.ceil(rounded.length / MOST_CANDIDATES);
  const balances = rounded.filter((_, i) => i % stride === 0 || i === rounded.length - 1);
  const chances = balances.map((balance) => chanceBelow(balance, band, profile.bands.levels));
  return balances.map((balance, i) => ({
    balance,
    weights: weightsAt(policy, step, isKnown ? median : balance),
    importance:
      (chances[Math.min(i + 1, chances.length - 1)] - chances[Math.max(i - 1, 0)]) / 2 +
      RARE_WEIGHT / balances.length,
  }));
}

/** What a reader gets wrong at `skipped` by going straight from one waypoint to another, or level if they are the same. */
function missOver(skipped: Candidate[], low: Waypoint, high: Waypoint): number {
  let miss = 0;
  for (const { balance, weights, importance } of skipped) {
    const along = low === high ? 0 : (balance - low.balance) / (high.balance - low.balance);
    for (let asset = 0; asset < weights.length; asset++) {
      const read = low.weights[asset] + along * (high.weights[asset] - low.weights[asset]);
      miss += importance * (read - weights[asset]) ** 2;
    }
  }
  return miss;
}

/**
 * Up to `most` balances that describe one step of a policy best, read as straight between them and level outside.
 * None where every future has run out.
 */
export function lookupBalances(
  scenario: Scenario,
  valued: MappedPolicy,
  step: number,
  most: number,
): Waypoint[] {
  const all = candidatesAt(scenario, valued, step);
  if (all.length <= 1) return all;
  const misses = all.map((high, to) =>
    all.slice(0, to).map((low, from) => BALANCE_COST + missOver(all.slice(from + 1, to), low, high)),
  );
  // The best choice that ends at each candidate, allowing one more balance in each round.
  let best = all.map((first, index) => ({
    miss: missOver(all.slice(0, index), first, first),
    chosen: [index],
  }));
  for (let count = 1; count < most; count++) {
    const shorter = best;
    best = misses.map((row, to) => {
      const totals = row.map((miss, from) => shorter[from].miss + miss);
      const miss = Math.min(...totals);
      return miss < shorter[to].miss
        ? { miss, chosen: [...shorter[totals.indexOf(miss)].chosen, to] }
        : shorter[to];
    });
  }
  const totals = best.map(({ miss }, last) => miss + missOver(all.slice(last + 1), all[last], all[last]));
  const { chosen } = best[totals.indexOf(Math.min(...totals))];
  // A mix that suits every balance is listed at a usual one.
  const usual = all.reduce((a, b) => (b.importance > a.importance ? b : a));
  return chosen.length === 1 ? [usual] : chosen.map((index) => all[index]);
}
