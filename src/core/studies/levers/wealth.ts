// The levers of a plan for final wealth.
import type { Policy } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import type { Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { quantiles } from '../../statistics/quantiles.ts';
import type { Result } from '../../wealth/result/schema.ts';
import type { Selection } from '../../wealth/result/select.ts';
import { solve } from '../../wealth/solve/solve.ts';
import { pointScenario } from '../convergence/trials.ts';
import { freshOutcome, shareAtLeast, type OnPaths } from '../final-wealth.ts';
import {
  isChance,
  LEVER_PATHS,
  pullLevers,
  type BatchedFigure,
  type LeverFigure,
  type Levers,
} from './levers.ts';

/** Few enough for each to have a good median of its own. */
const BATCHES = 64;
/** Each solve values its own points, which are then valued again here. */
const UNUSED_PATHS = 4096;

/** A policy of a result, and the figure that its answer leads with. */
export interface LeverSubject extends Pick<Levers, 'figure' | 'baseline'> {
  selection: Selection;
  /** Another strategy's policy, to take the place of the selected glide map. */
  held?: Policy;
}

async function figureOf(simulator: Simulator, policy: Policy, figure: LeverFigure): Promise<BatchedFigure> {
  const { unit } = simulator.plan;
  const { wealth, chanceOfRunningOut } = await freshOutcome(simulator, policy, LEVER_PATHS);
  const least = figure.kind === 'target' ? figure.target / unit : 0;
  const read = (paths: Float32Array): number =>
    isChance(figure) ? shareAtLeast(paths, least) : unit * quantiles(paths, [0.5])[0];
  const size = LEVER_PATHS / BATCHES;
  const batches = Array.from({ length: BATCHES }, (_, i) => read(wealth.subarray(i * size, (i + 1) * size)));
  // Running out is not counted by batch, so its error is taken from that of ending below zero.
  return { value: figure.kind === 'lasting' ? 1 - chanceOfRunningOut : read(wealth), batches };
}

/** A plan that has grown longer goes on holding its last mix. */
function heldThrough(policy: Policy, scenario: Scenario): Policy {
  const steps = Array.from({ length: stepCount(scenario) }, (_, step) =>
    Math.min(step, policy.wealth.length - 1),
  );
  return {
    wealth: steps.map((step) => policy.wealth[step]),
    weights: steps.map((step) => policy.weights[step]),
  };
}

/**
 * A glide map is solved again for each change, at the same price of risk: its balances are tuned to the plan's own
 * flows, so the old map would misjudge the new plan. A strategy that looks at age alone is kept.
 */
export function wealthLevers(
  onPaths: OnPaths,
  result: Result,
  { selection, held, ...headline }: LeverSubject,
  options: Watched = {},
): Promise<Levers> {
  const plan = held ? result.scenario : pointScenario(result, selection);
  const quality = plan.solver.quality === 'thorough' ? 'standard' : plan.solver.quality;
  const measure = (scenario: Scenario): Promise<BatchedFigure> =>
    onPaths(scenario, async (simulator) => {
      const policy = held
        ? heldThrough(held, scenario)
        : (await solve(simulator, { strategies: ['dynamic'] })).frontiers[0].points[0].policy;
      return figureOf(simulator, policy, headline.figure);
    });
  const solver = { ...plan.solver, quality, evaluationPaths: UNUSED_PATHS };
  return pullLevers({ ...plan, solver }, { ...headline, isSolvedAgain: !held, measure }, options);
}
