// The levers of a plan for final wealth.
import type { Policy } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { quantiles } from '../../statistics/quantiles.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { chosenPolicy, strategyOf, type Choice } from '../choice/choice.ts';
import type { ChosenWealth } from '../choice/chosen.ts';
import { questionOf, finalWealthAt, CASE_LEVELS } from '../choice/question.ts';
import { pointScenario } from '../convergence/trials.ts';
import { freshOutcome, shareAtLeast } from '../final-wealth.ts';
import type { OnPaths } from '../on-paths.ts';
import {
  isChance,
  LEVER_PATHS,
  type BatchedFigure,
  type LeverFigure,
  type Levers,
  type LeverGauge,
} from './levers.ts';
import { solveWealth } from '../../wealth/solve/solve.ts';

/** Few enough for each to have a good median of its own. */
const BATCHES = 64;
/** Each solve values its own points, which are then valued again here. */
const UNUSED_PATHS = 4096;

/** The figure that the answer leads with. A policy that aims at a target is judged by its chance of that. */
function headlineOf(result: Result, choice: Choice): Pick<Levers, 'figure' | 'baseline'> {
  const { scenario } = result;
  const point = chosenPolicy(result, choice);
  const risk = scenario.risks[choice.risk];
  if (questionOf(scenario) === 'last') {
    return { figure: { kind: 'lasting' }, baseline: 1 - point.profile.chanceOfRunningOut.value };
  }
  return risk.measure === 'miss'
    ? { figure: { kind: 'target', target: risk.target }, baseline: 1 - point.outcome.risk }
    : { figure: { kind: 'median' }, baseline: finalWealthAt(point, CASE_LEVELS.likely) };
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
export function wealthGauge(onPaths: OnPaths, { result, selection }: ChosenWealth): LeverGauge {
  const headline = headlineOf(result, selection);
  const held = strategyOf(selection) === 'dynamic' ? undefined : chosenPolicy(result, selection).policy;
  const plan = held ? result.scenario : pointScenario(result, selection);
  const quality = plan.solver.quality === 'thorough' ? 'standard' : plan.solver.quality;
  const measure = (scenario: Scenario): Promise<BatchedFigure> =>
    onPaths(scenario, async (simulator) => {
      const policy = held
        ? heldThrough(held, scenario)
        : (await solveWealth(simulator, { strategies: ['dynamic'] })).frontiers[0].points[0].policy;
      return figureOf(simulator, policy, headline.figure);
    });
  const solver = { ...plan.solver, quality, evaluationPaths: UNUSED_PATHS };
  return { scenario: { ...plan, solver }, ...headline, isSolvedAgain: !held, measure };
}
