import type { Simulator } from '../../simulation/simulator.ts';
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import type { Limits } from '../../model/scenario/age-limits.ts';
import { totalOf } from '../../statistics/sum.ts';
import { steadyWealth, type Plan } from '../../model/plan/plan.ts';
import { MixSolver } from '../../model/plan/mix-solver.ts';
import { trueMean } from './true-mean.ts';

/** A constant mix, and the final wealth that it expects. */
export interface Landmark {
  mix: number[];
  mean: number;
}

/** What can be said of a plan without optimising. It gives the frontier's ends, and the search its scale. */
export interface Landmarks {
  greatest: Landmark;
  least: Landmark;
  /** The mix that moves least. */
  calmest: Landmark;
  isCalmestRiskless: boolean;
  /** About how far the frontier reaches in mean. Above zero. */
  range: number;
  /** False where no choice changes the mean. */
  hasTradeOff: boolean;
}

export function constantPolicy({ steps, assets }: Plan, mix: number[]): GridPolicy {
  return {
    nodes: 1,
    wealth: new Float64Array(steps),
    weights: Float64Array.from({ length: steps * assets }, (_, at) => mix[at % assets]),
  };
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
function risklessMix(plan: Plan): number[] | undefined {
  const { limits, covariance, meanExcess } = plan;
  const isRisky = covariance.map((row, i) => row[i] > 0);
  if (isRisky.some((risky, i) => risky && (limits.min[i] > 0 || limits.max[i] < 0))) return undefined;
  const [min, max] = [limits.min, limits.max].map((bounds) =>
    bounds.map((bound, i) => (isRisky[i] ? 0 : bound)),
  );
  if (totalOf(min) > limits.maxTotal + 1e-9 || totalOf(max) < limits.minTotal - 1e-9) return undefined;
  return greediestMix(plan, { ...limits, min, max }, meanExcess);
}

function leastVarianceMix({ covariance, limits }: Plan, start: number[]): number[] {
  const push = Float64Array.from(covariance, (row) => -totalOf(row.map((entry, j) => entry * start[j])));
  const mix = new Float64Array(start.length);
  new MixSolver(covariance, limits).solve(Float64Array.from(start), push, mix, 0);
  return [...mix];
}

async function landmark(simulator: Simulator, mix: number[], paths: number): Promise<Landmark> {
  const { plan } = simulator;
  const steady = steadyWealth(plan, totalOf(mix.map((weight, i) => weight * plan.meanExcess[i])))[plan.steps];
  // Means compound exactly while returns are independent and wealth cannot fall below zero.
  const staysSolvent =
    plan.flows.every((flow) => flow >= 0) && mix.every((weight) => weight >= 0) && totalOf(mix) <= 1 + 1e-9;
  if (staysSolvent && plan.market.independentSteps) return { mix, mean: steady };
  return { mix, mean: await trueMean(simulator, constantPolicy(plan, mix), 1e-3 * Math.abs(steady), paths) };
}

export async function landmarksOf(simulator: Simulator, paths: number): Promise<Landmarks> {
  const { plan } = simulator;
  const greatest = await landmark(simulator, greediestMix(plan, plan.limits, plan.meanExcess), paths);
  const least = await landmark(
    simulator,
    greediestMix(
      plan,
      plan.limits,
      plan.meanExcess.map((excess) => -excess),
    ),
    paths / 8,
  );
  const riskless = risklessMix(plan);
  const calmest = await landmark(simulator, riskless ?? leastVarianceMix(plan, greatest.mix), paths);
  const size = Math.max(Math.abs(greatest.mean), 0.01);
  const range = greatest.mean - calmest.mean;
  const hasTradeOff = range > 1e-5 * size;
  return {
    greatest,
    least,
    calmest,
    isCalmestRiskless: riskless !== undefined,
    range: hasTradeOff ? range : 0.01 * size,
    hasTradeOff,
  };
}
