import type { Simulator } from '../../simulation/simulator.ts';
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import { totalOf } from '../../statistics/sum.ts';
import { steadyWealth, type Plan } from '../../model/plan/plan.ts';
import { boldestMix, calmestMix, poorestMix, risklessMix } from '../../model/plan/mixes.ts';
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
  const greatest = await landmark(simulator, boldestMix(plan, plan.limits), paths);
  const least = await landmark(simulator, poorestMix(plan, plan.limits), paths / 8);
  const riskless = risklessMix(plan, plan.limits);
  const calmest = await landmark(simulator, calmestMix(plan, plan.limits), paths);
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
