// The dynamic policy with the greatest expected utility, by backward induction.
import type { Policy } from '../../model/policy/policy.ts';
import { together, type Inductive } from '../../solvers/induction/inductor.ts';
import { policyFromChoices } from '../../solvers/induction/policy-from-choices.ts';
import { inductionEffort, resolutionAt } from '../induction/resolution.ts';
import type { Found } from '../search/found.ts';
import {
  foundOnGrid,
  isGridExact,
  leadAt,
  sizeOfSure,
  utilityPass,
  type UtilityProblem,
  type UtilitySolution,
} from './grid.ts';

/**
 * In multiples of the boldest mean and the cushion. The value goes on straight above the grid, which makes the choices
 * near its top too bold, so the policy ends well below.
 */
const POLICY_REACH = 5;

function* lossAt(
  problem: UtilityProblem,
  level: number,
  policy: Policy,
): Inductive<{ best: UtilitySolution; loss: number }> {
  const resolution = resolutionAt(level, problem.risk);
  const [best, ours] = yield* together([
    utilityPass(problem, resolution),
    utilityPass(problem, resolution, { policy }),
  ]);
  return { best, loss: Math.max(0, best.certaintyEquivalent - ours.certaintyEquivalent) };
}

/** In money: the certainty equivalent that a policy found in another way gives up. */
export function* utilityForgoneBy(problem: UtilityProblem, policy: Policy): Inductive<number | null> {
  if (!isGridExact(problem) || problem.skipsForgone) return null;
  const effort = inductionEffort(problem.simulator.scenario.solver.quality, problem.risk);
  return (yield* lossAt(problem, effort.policy + 1, policy)).loss * problem.inductor.plan.unit;
}

/** A policy that forgoes too much on the next finer grid gives way to that grid's. */
export function* bestGlideMap(problem: UtilityProblem): Inductive<Found> {
  const { simulator, inductor, risk } = problem;
  const effort = inductionEffort(simulator.scenario.solver.quality, risk);
  let solution = yield* utilityPass(problem, resolutionAt(effort.policy, risk));
  for (let level = effort.policy; ; level++) {
    const { thinning: tolerance, mostNodes } = resolutionAt(level, risk);
    const policy = policyFromChoices(inductor, solution.pass, solution.choices, {
      tolerance,
      mostNodes: Math.min(mostNodes, problem.mostNodes),
      despikes: false,
      mostLead: leadAt(problem, POLICY_REACH),
    });
    const found: Found = { ...foundOnGrid(problem, solution, policy), method: 'induction', forgone: null };
    if (problem.skipsForgone) return found;
    const { best, loss } = yield* lossAt(problem, level + 1, policy);
    if (level >= effort.finest || loss <= effort.tolerableLoss * sizeOfSure(problem, solution))
      return isGridExact(problem) ? { ...found, forgone: loss * inductor.plan.unit } : found;
    solution = best;
  }
}
