import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import { boldestMix, calmestMix, covarianceOf, meanExcessOf, poorestMix } from '../../model/plan/mixes.ts';
import { hasCharges, steadyWealth, type Plan } from '../../model/plan/plan.ts';
import { roundWithinLimits } from '../../model/policy/limits.ts';
import { policyByAge, type Policy } from '../../model/policy/policy.ts';
import { isWithin, type Limits } from '../../model/scenario/age-limits.ts';
import { methodOf } from '../../model/scenario/schema.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { stateGrid } from '../../solvers/induction/grid.ts';
import type { Inductive, Inductor } from '../../solvers/induction/inductor.ts';
import { totalOf } from '../../statistics/sum.ts';
import { trueMean } from './true-mean.ts';

/** A mix for each step, which changes only where the limits do, and the final wealth that it expects. */
export interface ExtremePolicy {
  mixes: number[][];
  policy: Policy;
  mean: number;
  /** The mean if steps were independent, as induction takes them to be. */
  gridMean: number;
}

/** What can be said of a plan without optimising. It gives the frontier's ends, and a search its scale. */
export interface Extremes {
  greatest: ExtremePolicy;
  least: ExtremePolicy;
  /** The mixes that move least. */
  calmest: ExtremePolicy;
  isCalmestRiskless: boolean;
  /** About how far the frontier reaches in mean. Above zero. */
  range: number;
  /** False where no choice changes the mean. */
  hasTradeOff: boolean;
}

const MEAN_GRID = { scale: 0.2, density: 16, rungs: 5, points: 12 };

/** The mixes within some limits that have the greatest mean, the least mean and the least variance. */
function extremeMixes(plan: Plan, limits: Limits): number[][] {
  const open = plan.portfolios?.filter((mix) => isWithin(mix, limits));
  if (!open)
    return [boldestMix, poorestMix, calmestMix].map((find) => roundWithinLimits(find(plan, limits), limits));
  const mean = (mix: number[]): number => meanExcessOf(plan, mix);
  const variance = (mix: number[]): number => covarianceOf(plan, mix, mix);
  const byMean = open.toSorted((a, b) => mean(b) - mean(a) || variance(a) - variance(b));
  return [byMean[0], byMean[open.length - 1], byMean.toSorted((a, b) => variance(a) - variance(b))[0]];
}

function* meanOnGrid(inductor: Inductor, policy: Policy, about: number): Inductive<number> {
  const { start, floor } = inductor.frame;
  const grid = stateGrid(
    MEAN_GRID.scale,
    MEAN_GRID.density,
    -Math.min(start, ...floor),
    6 * Math.max(1, Math.abs(about)),
  );
  const ladders = inductor.laddersAt(MEAN_GRID);
  const [{ expectations }] = yield [
    { ladders, grid, kink: 0, payoffs: [(wealth) => wealth], isQuadratic: false, policy },
  ];
  return expectations[0];
}

/** Of `plan`, which is the simulator's own or has tighter limits. A mean is simulated on up to `paths` if need be. */
export async function extremesOf(
  simulator: Simulator,
  inductor: Inductor,
  plan: Plan,
  paths: number,
): Promise<Extremes> {
  const byLimits = new Map(
    [...new Set(plan.stepLimits)].map((limits) => [limits, extremeMixes(plan, limits)]),
  );
  // The paper's method on its own takes nothing from the grid.
  const isAdjointAlone = methodOf(simulator.scenario.solver) === 'adjoint';
  const extremes: ExtremePolicy[] = [];
  for (const index of [0, 1, 2]) {
    const mixes = plan.stepLimits.map((limits) => byLimits.get(limits)?.[index] ?? []);
    const policy = policyByAge(mixes);
    const steady = steadyWealth(plan, (step) => meanExcessOf(plan, mixes[step]))[plan.steps];
    // Means compound exactly where nothing moves, and while wealth cannot fall below zero.
    const isCertain = mixes.every((mix) => covarianceOf(plan, mix, mix) === 0);
    const staysSolvent =
      plan.flows.every((flow) => flow >= 0) &&
      mixes.every((mix) => mix.every((weight) => weight >= 0) && totalOf(mix) <= 1 + 1e-9);
    const gridMean =
      isCertain || staysSolvent ? steady : await inductor.run(meanOnGrid(inductor, policy, steady));
    const mean =
      !hasCharges(plan) && (isCertain || (plan.market.independentSteps && (staysSolvent || !isAdjointAlone)))
        ? gridMean
        : await trueMean(simulator, toGridPolicy(policy, plan), 1e-3 * Math.abs(steady), paths);
    extremes.push({ mixes, policy, mean, gridMean });
  }
  const [greatest, least, calmest] = extremes;
  const size = Math.max(Math.abs(greatest.mean), 0.01);
  const range = greatest.mean - calmest.mean;
  const hasTradeOff = range > 1e-5 * size;
  return {
    greatest,
    least,
    calmest,
    isCalmestRiskless: calmest.mixes.every((mix) => covarianceOf(plan, mix, mix) === 0),
    range: hasTradeOff ? range : 0.01 * size,
    hasTradeOff,
  };
}
