import type { RiskSpec } from '../../model/risk/measures.ts';
import type { Quality } from '../../model/scenario/schema.ts';
import type { LadderSize } from '../../solvers/induction/ladder.ts';

export interface Resolution extends LadderSize {
  /** Cells of the grid in each doubling of the distance from the kink. */
  density: number;
}

export interface InductionEffort {
  /** Places the frontier's points. */
  search: Resolution;
  /** Finds their policies. */
  policy: Resolution;
  /** Measures what those forgo. */
  yardstick: Resolution;
  /** See Thinning. */
  thinning: number;
  mostNodes: number;
  /** A search ends when it has less than this share of the mean to gain. */
  tolerance: number;
}

const COARSE = { density: 4, rungs: 13, points: 8 };
const MEDIUM = { density: 8, rungs: 25, points: 16 };
const FINE = { density: 12, rungs: 41, points: 24 };
const FINEST = { density: 20, rungs: 65, points: 48 };

const EFFORTS: Record<Quality, InductionEffort> = {
  draft: {
    search: COARSE,
    policy: COARSE,
    yardstick: MEDIUM,
    thinning: 0.03,
    mostNodes: 31,
    tolerance: 1e-3,
  },
  standard: {
    search: COARSE,
    policy: MEDIUM,
    yardstick: FINE,
    thinning: 0.006,
    mostNodes: 63,
    tolerance: 1e-4,
  },
  thorough: {
    search: MEDIUM,
    policy: FINE,
    yardstick: FINEST,
    thinning: 0.005,
    mostNodes: 95,
    tolerance: 3e-5,
  },
};

/** A chance is a step in the payoff, and a policy would hide that step between too few points. */
export function inductionEffort(quality: Quality, { measure }: RiskSpec): InductionEffort {
  const effort = EFFORTS[quality];
  if (measure !== 'miss') return effort;
  const [search, policy, yardstick] = [effort.search, effort.policy, effort.yardstick].map((resolution) => ({
    ...resolution,
    points: 2 * resolution.points,
  }));
  return { ...effort, search, policy, yardstick };
}
