// What can be said of a mix of assets over one step.
import { totalOf } from '../../statistics/sum.ts';
import { isFeasible, type Limits } from '../scenario/age-limits.ts';
import { MixSolver } from './mix-solver.ts';
import type { Plan } from './plan.ts';

/** The expected return over cash, after the spread on what the mix borrows. */
export function meanExcessOf({ meanExcess, borrowingSpread }: Plan, mix: number[]): number {
  let sum = 0;
  for (let i = 0; i < mix.length; i++) sum += mix[i] * meanExcess[i];
  return borrowingSpread > 0 ? sum - borrowingSpread * Math.max(0, totalOf(mix) - 1) : sum;
}

/** Limits within which a mix's mean is linear in its shares, and that mean's slope in each share. */
export interface Regime {
  limits: Limits;
  slopes: number[];
}

/** A borrowing spread parts the mixes into those that borrow and those that do not. */
export function regimesOf({ meanExcess, borrowingSpread }: Plan, limits: Limits): Regime[] {
  if (borrowingSpread === 0 || limits.maxTotal <= 1) return [{ limits, slopes: meanExcess }];
  return [
    { limits: { ...limits, maxTotal: 1 }, slopes: meanExcess },
    {
      limits: { ...limits, minTotal: Math.max(1, limits.minTotal) },
      slopes: meanExcess.map((mean) => mean - borrowingSpread),
    },
  ].filter((regime) => isFeasible(regime.limits));
}

export function covarianceOf({ covariance }: Plan, first: number[], second: number[]): number {
  let sum = 0;
  for (let i = 0; i < first.length; i++) {
    for (let j = 0; j < second.length; j++) sum += first[i] * covariance[i][j] * second[j];
  }
  return sum;
}

/** The mix with the greatest Σ weight·score: from the minimums, fill the best assets first. */
function greediestMix(plan: Plan, { min, max, minTotal, maxTotal }: Limits, scores: number[]): number[] {
  const mix = [...min];
  const order = scores
    .map((_, i) => i)
    .sort((i, j) => scores[j] - scores[i] || plan.covariance[i][i] - plan.covariance[j][j]);
  for (const i of order) {
    const others = totalOf(mix) - mix[i];
    const neutral = Math.min(Math.max(0, minTotal - others), maxTotal - others);
    const wanted = Math.abs(scores[i]) < 1e-14 ? neutral : (scores[i] > 0 ? maxTotal : minTotal) - others;
    mix[i] = Math.min(max[i], Math.max(min[i], wanted));
  }
  return mix;
}

/** The best mix of cash and assets that do not move, if the limits allow one. */
export function risklessMix(plan: Plan, limits: Limits): number[] | undefined {
  const { covariance, meanExcess } = plan;
  const isRisky = covariance.map((row, i) => row[i] > 0);
  if (isRisky.some((risky, i) => risky && (limits.min[i] > 0 || limits.max[i] < 0))) return undefined;
  const [min, max] = [limits.min, limits.max].map((bounds) =>
    bounds.map((bound, i) => (isRisky[i] ? 0 : bound)),
  );
  if (totalOf(min) > limits.maxTotal + 1e-9 || totalOf(max) < limits.minTotal - 1e-9) return undefined;
  return greediestMix(plan, { ...limits, min, max }, meanExcess);
}

function leastVarianceMix({ covariance }: Plan, limits: Limits, start: number[]): number[] {
  const push = Float64Array.from(covariance, (row) => -totalOf(row.map((entry, j) => entry * start[j])));
  const mix = new Float64Array(start.length);
  new MixSolver(covariance, limits).solve(Float64Array.from(start), push, mix, 0);
  return [...mix];
}

/** The mix with the greatest expected return. */
export function boldestMix(plan: Plan, limits: Limits): number[] {
  return regimesOf(plan, limits)
    .map((regime) => greediestMix(plan, regime.limits, regime.slopes))
    .reduce((best, mix) => (meanExcessOf(plan, mix) > meanExcessOf(plan, best) ? mix : best));
}

/** The mix with the least expected return. */
export function poorestMix(plan: Plan, limits: Limits): number[] {
  return greediestMix(
    plan,
    limits,
    plan.meanExcess.map((excess) => -excess),
  );
}

/** The mix that moves least. */
export function calmestMix(plan: Plan, limits: Limits): number[] {
  return risklessMix(plan, limits) ?? leastVarianceMix(plan, limits, boldestMix(plan, limits));
}
