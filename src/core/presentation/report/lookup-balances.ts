import { adviceAt, wealthBandAt } from '../charts/advice.ts';
import { roundStep } from '../charts/units.ts';
import type { ValuedPolicy } from '../../wealth/result/schema.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepAt } from '../../model/scenario/timeline.ts';

/** As many as fit across a page. */
const MOST_BALANCES = 8;
/** A miss counts by the paths that meet it, 1 on average, and by this much more so that rare balances count too. */
const RARE_WEIGHT = 0.15;
/** Two balances closer than this ratio are listed only where that saves more than this miss. */
const CROWDED = { ratio: 1.04, miss: 0.01 };

/** What to hold at one balance: each asset's share, and then cash's. */
export interface Holdings {
  balance: number;
  shares: number[];
}

interface Candidate extends Holdings {
  weight: number;
}

/** The policy bends only at its nodes, so the round amounts on either side of each are all that is worth listing. */
function roundBalances(nodes: number[], band: number[]): number[] {
  const [lowest, lower, median, upper, highest] = band;
  if (highest - lowest <= 1e-3 * Math.abs(median)) return [median];
  const spread = Math.max(upper - lower, (highest - lowest) / 20);
  const roundings = (node: number): number[] => {
    // Nodes crowd where the policy bends sharply, and there a coarse rounding would step over the bend.
    const gap = Math.min(...nodes.map((other) => Math.abs(other - node) || Infinity));
    const wanted = Math.min(Math.max(spread / 25, Math.abs(node - median) / 30), gap / 10);
    const unit = roundStep(Math.max(wanted, spread / 500, node / 500), [1, 5]);
    return [Math.floor(node / unit) * unit, Math.ceil(node / unit) * unit];
  };
  const bends = nodes.length > 1 ? nodes : band;
  const balances = bends
    .flatMap((node) => roundings(Math.max(0, node)))
    .map((at) => Number(at.toPrecision(12)));
  return [...new Set(balances)].sort((a, b) => a - b);
}

/** The chance of a lower balance, on straight lines between the percentiles. It is level outside them. */
function chanceBelow(balance: number, band: number[], levels: number[]): number {
  const above = band.findIndex((percentile) => percentile > balance);
  if (above <= 0) return levels[above === 0 ? 0 : levels.length - 1];
  const along = (balance - band[above - 1]) / (band[above] - band[above - 1]);
  return levels[above - 1] + along * (levels[above] - levels[above - 1]);
}

function candidatesAt(scenario: Scenario, valued: ValuedPolicy, year: number): Candidate[] {
  const { bands } = valued.profile;
  const band = wealthBandAt(bands, year);
  const balances = roundBalances(valued.policy.wealth[stepAt(scenario, year)], band);
  const chances = balances.map((balance) => chanceBelow(balance, band, bands.levels));
  return balances.flatMap((balance, index) => {
    const advice = adviceAt(scenario, valued, year, balance);
    if (!('weights' in advice)) return [];
    const nearby = (chances[Math.min(index + 1, chances.length - 1)] - chances[Math.max(index - 1, 0)]) / 2;
    const weight = RARE_WEIGHT + nearby * balances.length;
    return { balance, shares: [...advice.weights, advice.cash], weight };
  });
}

/** What a reader would get wrong by interpolating across all the candidates between two. */
function missBetween(candidates: Candidate[], from: number, to: number): number {
  const [low, high] = [candidates[from], candidates[to]];
  let miss = high.balance < CROWDED.ratio * low.balance ? CROWDED.miss : 0;
  for (const { balance, shares, weight } of candidates.slice(from + 1, to)) {
    const along = (balance - low.balance) / (high.balance - low.balance);
    for (const [index, share] of shares.entries()) {
      miss += weight * (low.shares[index] + along * (high.shares[index] - low.shares[index]) - share) ** 2;
    }
  }
  // Where the policy is straight, this spreads the balances evenly.
  return miss + 1e-9 * (to - from) ** 2;
}

/**
 * The few round balances between which straight lines come closest to the policy at one time, from the least that
 * it covers to the greatest. None where every path has run out.
 */
export function lookupBalances(scenario: Scenario, valued: ValuedPolicy, year: number): Holdings[] {
  const candidates = candidatesAt(scenario, valued, year);
  if (candidates.length <= MOST_BALANCES) return candidates;
  const misses = candidates.map((_, to) =>
    Array.from({ length: to }, (_, from) => missBetween(candidates, from, to)),
  );
  // The best choice that ends at each candidate, with one more balance in each round.
  let best = candidates.map((_, index) => ({ miss: index === 0 ? 0 : Infinity, chosen: [0] }));
  for (let count = 1; count < MOST_BALANCES; count++) {
    const shorter = best;
    best = misses.map((row, to) => {
      const totals = row.map((miss, from) => shorter[from].miss + miss);
      const miss = Math.min(...totals);
      return { miss, chosen: [...(shorter[totals.indexOf(miss)]?.chosen ?? []), to] };
    });
  }
  return best[best.length - 1].chosen.map((index) => candidates[index]);
}
