// Each strategy's best chance that a plan ends at or above a target.
import { ownPolicy } from '../../model/policy/own-strategy.ts';
import type { Policy } from '../../model/policy/policy.ts';
import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import { planOf, hasFrictions } from '../../model/plan/plan.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { Strategy } from '../../wealth/result/strategies.ts';
import { evaluationPaths } from '../../wealth/search/effort.ts';
import { findPolicy } from '../../wealth/solve/one-policy.ts';
import { rangeRoundGlidePath } from '../../wealth/solve/points.ts';
import { methodsFor } from '../../wealth/solve/methods.ts';
import { fixedMixes, safestPolicy } from '../../wealth/solve/safest.ts';
import { freshOutcome, shareAtLeast } from '../final-wealth.ts';

export interface BestChance {
  chance: number;
  /** Of a balance below zero at any time, even if it recovers. */
  chanceOfRunningOut: number;
  /** For the best fixed mix: its share in each asset at the start. */
  mix?: number[];
}

/** The fixed mix is chosen among this many, on paths of its own. */
const MIX_CHOICE = { mixes: 25, paths: 16_384 };

/** The solve's own paths, so that solving again agrees, unless they are very few or very many. */
export function affordPaths(scenario: Scenario): number {
  return Math.min(262_144, Math.max(16_384, evaluationPaths(scenario)));
}

/** Scripts read the answers by their place, so the glide path's is the last. */
export function strategiesOf({ ownStrategy }: Scenario): Strategy[] {
  return ['dynamic', 'constant-mix', ...(ownStrategy ? (['own'] as const) : []), 'glide-path'];
}

async function safestMix(simulator: Simulator, target: number): Promise<Policy> {
  const mixes = fixedMixes(simulator.plan, MIX_CHOICE.mixes);
  const grids = mixes.map((mix) => toGridPolicy(mix, simulator.plan));
  const outcomes = await simulator.forward(grids, { stream: 'optimisation', count: MIX_CHOICE.paths });
  const chances = outcomes.map(({ wealth }) => shareAtLeast(wealth, target / simulator.plan.unit));
  return mixes[chances.indexOf(Math.max(...chances))];
}

/** The least-risk end of a frontier, for a scenario whose first risk is `miss`. */
async function safestOfSolve(simulator: Simulator, strategy: Exclude<Strategy, 'own'>): Promise<Policy> {
  return (await findPolicy(simulator, { strategy, riskIndex: 0, goal: { frontierPoints: 2 } })).policy;
}

async function policyOf(simulator: Simulator, strategy: Strategy, target: number): Promise<Policy> {
  const { scenario } = simulator;
  if (strategy === 'own' && scenario.ownStrategy) return ownPolicy(scenario, scenario.ownStrategy);
  if (strategy === 'constant-mix') return safestMix(simulator, target);
  // Induction alone knows nothing of a range round the glide path.
  if (strategy === 'glide-path' || (strategy === 'dynamic' && rangeRoundGlidePath(scenario) !== undefined))
    return safestOfSolve(simulator, strategy);
  return (await safestPolicy(simulator, target)).policy;
}

/** The policy is chosen without the paths on which its chance is then counted. */
async function chanceOf(simulator: Simulator, policy: Policy, target: number): Promise<BestChance> {
  const { wealth, chanceOfRunningOut } = await freshOutcome(
    simulator,
    policy,
    affordPaths(simulator.scenario),
  );
  return { chance: shareAtLeast(wealth, target / simulator.plan.unit), chanceOfRunningOut };
}

export async function bestChance(
  simulator: Simulator,
  strategy: Strategy,
  target: number,
): Promise<BestChance> {
  const policy = await policyOf(simulator, strategy, target);
  const best = await chanceOf(simulator, policy, target);
  return strategy === 'constant-mix' ? { ...best, mix: policy.weights[0][0] } : best;
}

/** Whether a solve's safest map is the adjoint search's: by request, or because that can use a market's memory or save on frictions. */
export function isSearchedFor(scenario: Scenario): boolean {
  const plan = planOf(scenario);
  const methods = methodsFor(scenario, plan);
  // With a range round the glide path, `bestChance` is a solve's already.
  if (rangeRoundGlidePath(scenario) !== undefined) return false;
  return (
    methods.includes('adjoint') &&
    (methods.length === 1 || !plan.market.independentSteps || hasFrictions(plan))
  );
}

/** Of the least-risk map of a whole solve, for a scenario whose first risk is `miss`. Far slower than bestChance. */
export async function solvedChance(simulator: Simulator, target: number): Promise<BestChance> {
  return chanceOf(simulator, await safestOfSolve(simulator, 'dynamic'), target);
}
