// One round of a search: see where the paths go, lay nodes there, and climb on one sample.
import type { Simulator } from '../../simulation/simulator.ts';
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import type { Plan } from '../../model/plan/plan.ts';
import {
  basisOf,
  mixesPerKnot,
  expand,
  reachOf,
  resample,
  smoothed,
  timeKnots,
} from '../../solvers/adjoint/basis.ts';
import type { Effort, Optimised, Stage } from './effort.ts';
import type { Extremes } from './extremes.ts';
import { marginalValuesOf } from '../../solvers/adjoint/marginal-value.ts';
import type { MixSolver } from '../../model/plan/mix-solver.ts';
import { fixedNodes, quantileNodes, stretchedNodes } from '../../solvers/adjoint/nodes.ts';
import { attempt, type Objective, type PolicyIterate, type Pricing } from './objective.ts';
import type { SecantPair } from '../../solvers/adjoint/proposal.ts';
import { maximise, type AscentResult } from '../../solvers/adjoint/quasi-newton.ts';

export interface SearchProblem {
  simulator: Simulator;
  /** The simulator's, with the limits that the strategy must keep. */
  plan: Plan;
  extremes: Extremes;
  strategy: Optimised;
  risk: RiskSpec;
  effort: Effort;
}

/** What a policy's paths look like. */
export interface PathSummary {
  mean: number;
  risk: number;
  riskSlope: (wealth: number) => number;
  /** The width over which the risk's kinks are rounded off. */
  smoothing: number;
  /** [step][node], at the quantiles of wealth. */
  nodes: Float64Array;
}

export interface Round {
  stage: Stage;
  start: GridPolicy;
  summary: PathSummary;
  pricing: Pricing;
  /** What the stage's tolerance is a share of. */
  objectiveScale: number;
  /** [step] */
  mixes: MixSolver[];
  memory: SecantPair[];
}

const SUMMARY_PATHS = 2048;
/** A policy that does not change with time still needs nodes that do. */
const FEWEST_NODE_KNOTS = 4;

const summaryPaths = ({ paths }: Stage): number => Math.min(paths, Math.max(SUMMARY_PATHS, paths / 4));

export async function summarisePaths(
  { simulator, risk, extremes }: SearchProblem,
  policy: GridPolicy,
  stage: Stage,
): Promise<PathSummary> {
  const { plan, workbench } = simulator;
  const count = summaryPaths(stage);
  const knots = timeKnots(plan, Math.max(stage.knots, FEWEST_NODE_KNOTS));
  const [{ wealth, history }] = await simulator.forward(
    [{ ...policy, marginalValues: [] }],
    { stream: 'optimisation', count },
    { steps: knots, count },
  );
  const mean = workbench.mean(wealth);
  const [lowest, lower, upper] = workbench.quantiles(wealth, [0.01, 0.25, 0.75], 'rough');
  const spread = Math.max(upper - lower, 0.3 * (mean - lower), 0.02 * extremes.range);
  // A bold policy's quartiles are far apart, though it still gathers its tail's paths close to the edge.
  const smoothing = stage.smoothing * Math.min(spread, 0.45 * extremes.range);
  const { valueOn, slope } = measureOf(risk).measure(risk, wealth, { mean, unit: plan.unit, smoothing });
  // Utility's slope soars below the paths, and a quadrature on a few nodes would smear that over them all.
  const least = risk.measure === 'utility' ? lowest : -Infinity;
  return {
    mean,
    smoothing,
    risk: valueOn(wealth),
    riskSlope: (final) => slope(Math.max(final, least)),
    nodes: quantileNodes(simulator, { knots, nodes: stage.nodes }, history),
  };
}

/** A policy's exact risk on the first of the optimisation's paths. */
export async function sampleRisk(
  { simulator, effort, risk }: SearchProblem,
  policy: GridPolicy,
): Promise<number> {
  const count = summaryPaths(effort.warmStages[effort.warmStages.length - 1]);
  const [{ wealth }] = await simulator.forward([{ ...policy, marginalValues: [] }], {
    stream: 'optimisation',
    count,
  });
  const context = { mean: simulator.workbench.mean(wealth), unit: simulator.plan.unit, smoothing: 0 };
  return measureOf(risk).measure(risk, wealth, context).valueOn(wealth);
}

export async function climb(
  problem: SearchProblem,
  { stage, start, summary, pricing, objectiveScale, mixes, memory }: Round,
): Promise<AscentResult<PolicyIterate>> {
  const { simulator, plan, effort, extremes, risk } = problem;
  const { scenario } = simulator;
  const { nodes, byWealth } = stage;
  const knots = timeKnots(plan, stage.knots);
  const basis = basisOf(simulator, { assets: plan.assets, knots, nodes, byWealth }, stage.knots === 1);
  const { wealthMax } = scenario.solver;
  const grid =
    wealthMax === undefined ? summary.nodes : fixedNodes(plan, nodes, Math.fround(wealthMax / plan.unit));
  const wealth = byWealth ? grid : stretchedNodes(summary.nodes, nodes);
  const parameters = smoothed(basis, wealth, resample(basis, wealth, start));
  const objective: Objective = {
    simulator,
    paths: { stream: 'optimisation', count: stage.paths },
    basis,
    wealth,
    marginalValues: marginalValuesOf(
      simulator,
      { nodes, wealth, weights: expand(basis, parameters) },
      summary.riskSlope,
    ),
    risk,
    smoothing: summary.smoothing,
    pricing,
    leastCurvature: (0.03 * pricing.price) / (Math.abs(summary.mean) + extremes.range),
    scalesByCurvature: effort.scalesByCurvature,
    isRival: problem.strategy !== 'dynamic',
  };
  if (memory[0]?.step.length !== parameters.length) memory.length = 0;
  return maximise({
    memory,
    attempt: (next) => attempt(objective, next),
    start: parameters,
    mixes: basis.knots.flatMap((step) => new Array<MixSolver>(mixesPerKnot(basis)).fill(mixes[step])),
    reach: reachOf(basis, wealth),
    memorySize: effort.memorySize,
    maxIterations: stage.maxIterations,
    tolerance: stage.tolerance * objectiveScale,
  });
}
