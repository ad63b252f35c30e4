// Each strategy's best chance that a plan ends at or above a target.
import { ownPolicy } from '../../model/policy/own-strategy.ts';
import type { Policy } from '../../model/policy/policy.ts';
import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { evaluationPaths } from '../../wealth/search/effort.ts';
import { fixedMixes, safestPolicy } from '../../wealth/solve/safest.ts';
import { freshOutcome, shareAtLeast } from '../final-wealth.ts';

export type AffordStrategy = 'dynamic' | 'constant-mix' | 'own';

export interface BestChance {
  chance: number;
  /** Of a balance below zero at any time, even if it recovers. */
  chanceOfRunningOut: number;
  /** For the best fixed mix: its share in each asset at the start. */
  mix?: number[];
}

/** The fixed mix is chosen among this many, on paths of its own. */
const MIX_CHOICE = { mixes: 25, paths: 16_384 };

/** Enough to measure any chance within 0.2 of a point, as one standard error. They start with the solve's own. */
export function affordPaths(scenario: Scenario): number {
  return Math.min(262_144, Math.max(65_536, evaluationPaths(scenario)));
}

export function strategiesOf({ ownStrategy }: Scenario): AffordStrategy[] {
  return ownStrategy ? ['dynamic', 'constant-mix', 'own'] : ['dynamic', 'constant-mix'];
}

async function safestMix(simulator: Simulator, target: number): Promise<Policy> {
  const mixes = fixedMixes(simulator.plan, MIX_CHOICE.mixes);
  const grids = mixes.map((mix) => toGridPolicy(mix, simulator.plan));
  const outcomes = await simulator.forward(grids, { stream: 'optimisation', count: MIX_CHOICE.paths });
  const chances = outcomes.map(({ wealth }) => shareAtLeast(wealth, target / simulator.plan.unit));
  return mixes[chances.indexOf(Math.max(...chances))];
}

async function policyOf(simulator: Simulator, strategy: AffordStrategy, target: number): Promise<Policy> {
  const { scenario } = simulator;
  if (strategy === 'own' && scenario.ownStrategy) return ownPolicy(scenario, scenario.ownStrategy);
  if (strategy === 'constant-mix') return safestMix(simulator, target);
  return (await safestPolicy(simulator, target)).policy;
}

/** The policy is chosen without the paths on which its chance is then counted. */
export async function bestChance(
  simulator: Simulator,
  strategy: AffordStrategy,
  target: number,
): Promise<BestChance> {
  const policy = await policyOf(simulator, strategy, target);
  const { wealth, chanceOfRunningOut } = await freshOutcome(
    simulator,
    policy,
    affordPaths(simulator.scenario),
  );
  return {
    chance: shareAtLeast(wealth, target / simulator.plan.unit),
    chanceOfRunningOut,
    ...(strategy === 'constant-mix' && { mix: policy.weights[0][0] }),
  };
}
