import { adviceAt, wealthBandAt } from '../charts/advice.ts';
import { roundStep } from '../charts/units.ts';
import type { ValuedPolicy } from '../result/schema.ts';
import type { Scenario } from '../scenario/schema.ts';
import { stepAt } from '../scenario/timeline.ts';

/** As many as fit across a page. */
const MOST_BALANCES = 8;
/** How much a miss counts where few paths go. */
const RARE_WEIGHT = 0.25;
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
function candidatesAt(scenario: Scenario, valued: ValuedPolicy, year: number): Candidate[] {
  const band = wealthBandAt(valued.profile.bands, year);
  const [lowest, lower, median, upper, highest] = band;
  const finest = roundStep(Math.max(upper - lower, (highest - lowest) / 20) / 25, [1, 5]);
  const roundings = (node: number): number[] => {
    const unit = Math.max(finest, roundStep(Math.abs(node - median) / 30 || finest, [1, 5]));
    return [Math.floor(node / unit) * unit, Math.ceil(node / unit) * unit];
  };
  const isCertain = highest - lowest <= 1e-3 * Math.abs(median);
  const nodes = [...valued.policy.wealth[stepAt(scenario, year)], ...band].map((node) => Math.max(0, node));
  const balances = isCertain ? [median] : nodes.flatMap(roundings).map((at) => Number(at.toPrecision(12)));
  return [...new Set(balances)]
    .sort((a, b) => a - b)
    .flatMap((balance) => {
      const advice = adviceAt(scenario, valued, year, balance);
      if (!('weights' in advice)) return [];
      const weight = advice.reach === 'usual' ? 1 : RARE_WEIGHT;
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
