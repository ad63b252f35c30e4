// Quick answers about one chance, for studies that ask many times. They draw no paths where steps are independent.
import { withFixedLimits, type Plan } from '../../model/plan/plan.ts';
import { policyByAge, type Policy } from '../../model/policy/policy.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { Inductor } from '../../solvers/induction/inductor.ts';
import { laddersOf } from '../../solvers/induction/ladder.ts';
import { InductionOptimiser } from '../induction/optimiser.ts';
import { extremesOf } from '../search/extremes.ts';
import { mostNodesFor } from './result-size.ts';

const MEAN_PATHS = 2048;

/**
 * The least-risk end of the frontier for the chance of ending below `target`. `chance` is the grid's own estimate of
 * ending at or above it, with steps taken as independent.
 */
export async function safestPolicy(
  simulator: Simulator,
  target: number,
): Promise<{ policy: Policy; chance: number }> {
  const { scenario, plan } = simulator;
  const inductor = new Inductor(simulator);
  const extremes = await extremesOf(simulator, inductor, plan, MEAN_PATHS);
  const problem = {
    simulator,
    inductor,
    extremes,
    mostNodes: mostNodesFor(scenario, plan),
    skipsForgone: true,
  };
  const { policy, risk } = await new InductionOptimiser({
    ...problem,
    risk: { measure: 'miss', target },
  }).leastRisk();
  return { policy, chance: Math.min(1, Math.max(0, 1 - risk)) };
}

/** Efficient fixed mixes from the calmest to the boldest, or else the model portfolios, that keep every age's limits. */
export function fixedMixes(plan: Plan, count: number): Policy[] {
  const ladders = laddersOf(withFixedLimits(plan), { rungs: count, points: 4 });
  const rungs = Math.max(...ladders.map(({ mixes }) => mixes.length));
  return Array.from({ length: rungs }, (_, rung) =>
    policyByAge(ladders.map(({ mixes }) => mixes[Math.min(rung, mixes.length - 1)])),
  );
}
