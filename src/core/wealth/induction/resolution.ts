import type { RiskSpec } from '../../model/risk/measures.ts';
import type { Quality } from '../../model/scenario/schema.ts';
import type { LadderSize } from '../../solvers/induction/ladder.ts';

export interface Resolution extends LadderSize {
  /** Cells of the grid in each doubling of the distance from the kink. */
  density: number;
  /** The points of the last few steps, where they need more. */
  lastPoints?: number;
  /** How the policy is thinned: see Thinning. */
  thinning: number;
  mostNodes: number;
}

/** From the coarsest. What a policy forgoes is measured at the resolution after its own. */
const RESOLUTIONS: Resolution[] = [
  { density: 4, rungs: 13, points: 8, thinning: 0.025, mostNodes: 31 },
  { density: 8, rungs: 25, points: 16, thinning: 0.006, mostNodes: 63 },
  { density: 12, rungs: 41, points: 24, thinning: 0.003, mostNodes: 95 },
  { density: 18, rungs: 65, points: 40, thinning: 0.0015, mostNodes: 127 },
  { density: 28, rungs: 97, points: 64, thinning: 0.001, mostNodes: 127 },
];

export interface InductionEffort {
  /** Places in the list of resolutions: where points are placed, where policies are found, and how far that may rise. */
  search: number;
  policy: number;
  finest: number;
  /** A policy that forgoes more than this share of its mean is found again at the next resolution. */
  tolerableLoss: number;
  /** A frontier's point between two that forgo less than this share is given the greater of theirs. */
  negligibleLoss: number;
  /** A search ends when it has less than this share of the mean to gain. */
  tolerance: number;
}

const EFFORTS: Record<Quality, InductionEffort> = {
  draft: { search: 0, policy: 0, finest: 1, tolerableLoss: 0.012, negligibleLoss: 0.004, tolerance: 1e-3 },
  standard: {
    search: 0,
    policy: 1,
    finest: 3,
    tolerableLoss: 0.0012,
    negligibleLoss: 0.0005,
    tolerance: 1e-4,
  },
  thorough: { search: 1, policy: 2, finest: 3, tolerableLoss: 0.0004, negligibleLoss: 0, tolerance: 3e-5 },
};

export function inductionEffort(quality: Quality, { measure }: RiskSpec): InductionEffort {
  const effort = EFFORTS[quality];
  // Utility is smooth, so a policy that loses much has a grid too coarse for its plan.
  if (measure === 'utility') return { ...effort, tolerableLoss: effort.tolerableLoss / 10 };
  return measure === 'miss'
    ? { ...effort, tolerableLoss: Math.min(0.025, 5 * effort.tolerableLoss) }
    : effort;
}

/** A chance is a jump in the payoff, and a policy would hide that jump between too few points. */
export function resolutionAt(level: number, { measure }: RiskSpec): Resolution {
  const resolution = RESOLUTIONS[level];
  const { points } = resolution;
  return measure === 'miss' ? { ...resolution, points: 2 * points, lastPoints: 8 * points } : resolution;
}

/**
 * What a policy loses to the true optimum, for each unit that it loses to the best policy at the next resolution.
 * After a jump in the payoff the loss falls only as fast as the cells narrow, so the finer policy has much of it too.
 */
export function lossMultiple(level: number, { measure }: RiskSpec): number {
  return measure === 'miss' ? 1 / (1 - RESOLUTIONS[level].density / RESOLUTIONS[level + 1].density) : 1;
}
