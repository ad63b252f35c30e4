import { wholeBlocks } from '../../simulation/simulator.ts';
import type { Rival } from '../result/strategies.ts';
import { planOf, type Plan } from '../../model/plan/plan.ts';
import { methodOf, type Quality, type Scenario } from '../../model/scenario/schema.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';

export type Optimised = 'dynamic' | Rival;

/** One round of the search, on one sample. */
export interface Stage {
  paths: number;
  nodes: number;
  knots: number;
  /** If false, the policy looks at age alone, and the nodes only carry the control variate. */
  byWealth: boolean;
  maxIterations: number;
  /** As a share of the objective's scale: the worth of the frontier's range of mean, plus the reducible risk. */
  tolerance: number;
  /** Of a risk's kinks, as a share of about final wealth's interquartile range. */
  smoothing: number;
}

export interface Effort {
  /** From a constant mix. */
  coldStages: Stage[];
  /** From a neighbouring optimum. */
  warmStages: Stage[];
  /** Follows the last stage if that loses more than `tolerableLoss` to sampling error. */
  reserve?: Stage;
  /** As a share of the objective's scale. */
  tolerableLoss: number;
  /** For one point, over all stages. */
  maxIterations: number;
  calibrationPaths: number;
  /** How many BFGS pairs are kept. */
  memorySize: number;
  /** Only the benchmark turns it off, to show what it saves. */
  scalesByCurvature: boolean;
}

interface Preset extends Pick<Stage, 'paths' | 'nodes' | 'knots' | 'tolerance'> {
  evaluationPaths: number;
}

/** Node counts are one short of a multiple of four, which is what the kernel's search has room for. */
const PRESETS: Record<Quality, Preset> = {
  draft: { nodes: 11, knots: 7, paths: 2048, tolerance: 2e-4, evaluationPaths: 16_384 },
  standard: { nodes: 19, knots: 11, paths: 8192, tolerance: 1.5e-5, evaluationPaths: 65_536 },
  thorough: { nodes: 31, knots: 19, paths: 65_536, tolerance: 4e-6, evaluationPaths: 1_048_576 },
};

const PAPER_NODES = 31;
const RIVAL_NODES = 11;
const FIRST_PATHS = 1024;
/**
 * A narrower kink leaves fewer paths within it, so its width goes as one over the root of their number. A chance has
 * a gradient on those paths alone. A rival gathers none at the target, so a wide step costs it little and steadies it.
 */
const SMOOTHING = { ofOnePath: 2.5, ofRivalChance: 0.2, most: 0.3 };

/** A target expected wealth gets more, so that the figure shown for it is as close as the promise. */
export function evaluationPaths({ solver, risks, goal }: Scenario): number {
  const hasTarget = risks.some((risk) => 'expectedWealth' in (risk.goal ?? goal));
  const { evaluationPaths: usual } = PRESETS[solver.quality];
  return wholeBlocks(solver.evaluationPaths ?? (hasTarget ? Math.min(16 * usual, 2 ** 20) : usual));
}

/** Without the control variate a sample is noisier, and a tail is only a small part of one. Utility leans on its tail. */
function needOf({ market }: Plan, risk: RiskSpec): number {
  if (risk.measure === 'utility') return 4;
  return (market.independentSteps ? 1 : 4) * (measureOf(risk).isTail ? 2 : 1);
}

/**
 * At standard quality a glide map under utility is to be within 0.02% of the best. Without induction's start, that takes
 * this many times the paths, and the reserve at as small a share of the usual loss.
 */
function strictnessOf({ solver }: Scenario, strategy: Optimised, { measure }: RiskSpec): number {
  const isAlone = methodOf(solver) === 'adjoint' && solver.quality === 'standard';
  return isAlone && measure === 'utility' && strategy === 'dynamic' ? 4 : 1;
}

/** The solver settings that a scenario's dynamic policy for one of its risks is found with, before any reserve of paths. */
export function settingsOf(
  scenario: Scenario,
  riskIndex = 0,
): { paths: number; wealthNodes: number; timeKnots: number } {
  const { paths, nodes, knots } = finalStage(
    scenario,
    planOf(scenario),
    'dynamic',
    scenario.risks[riskIndex],
  );
  return { paths, wealthNodes: nodes, timeKnots: knots };
}

export function finalStage(scenario: Scenario, plan: Plan, strategy: Optimised, risk: RiskSpec): Stage {
  const { solver } = scenario;
  const { paths, nodes, knots, tolerance } = PRESETS[solver.quality];
  const need = needOf(plan, risk) * strictnessOf(scenario, strategy, risk);
  const { isTail, degree } = measureOf(risk);
  const smoothing = SMOOTHING.ofOnePath * Math.sqrt(need / (solver.paths ?? paths * need));
  const byWealth = strategy === 'dynamic';
  // A tail's gradient rests on few paths, and a glide path with more knots would zigzag after their noise.
  const tailKnots = Math.ceil(knots / 2);
  const rivalShare = degree === 0 ? 1 / 2 : 1 / 4;
  return {
    paths: wholeBlocks(solver.paths ?? Math.max(FIRST_PATHS, paths * need * (byWealth ? 1 : rivalShare))),
    nodes: byWealth
      ? (solver.wealthNodes ?? (solver.wealthMax === undefined ? nodes : PAPER_NODES))
      : RIVAL_NODES,
    knots: strategy === 'constant-mix' ? 1 : (solver.timeKnots ?? (isTail && !byWealth ? tailKnots : knots)),
    byWealth,
    maxIterations: 20,
    tolerance: isTail ? 8 * tolerance : tolerance,
    smoothing: Math.min(
      SMOOTHING.most,
      degree === 0 && !byWealth ? Math.max(SMOOTHING.ofRivalChance, smoothing) : smoothing,
    ),
  };
}

function withFewerPaths(stage: Stage): Stage {
  return {
    ...stage,
    paths: Math.min(stage.paths, Math.max(FIRST_PATHS, wholeBlocks(stage.paths / 4))),
    maxIterations: 6,
    tolerance: Math.max(stage.tolerance, Math.min(1e-3, 3 * stage.tolerance)),
    smoothing: Math.min(SMOOTHING.most, 2 * stage.smoothing),
  };
}

/** Far from the optimum, a policy with many parameters would fit the noise of a small sample. */
function coarser(stage: Stage): Stage {
  const most = Math.ceil(2.5 * stage.paths ** 0.25);
  const fewer = (count: number, least: number): number =>
    Math.min(count, most, Math.max(least, Math.round(0.65 * count)));
  return {
    ...stage,
    nodes: stage.byWealth ? fewer(stage.nodes, 7) : stage.nodes,
    knots: fewer(stage.knots, 4),
  };
}

/** Smoothing a tail's kink costs about as much wealth as it is wide, so the last stages narrow it. */
function sharpenings(stage: Stage, risk: RiskSpec): Stage[] {
  const shares = stage.byWealth && measureOf(risk).isTail ? [1 / 2, 1 / 4] : [];
  return shares.map((share) => ({ ...stage, smoothing: share * stage.smoothing }));
}

/** Most iterations go on small samples. From cold, a dynamic policy starts as the best glide path. */
export function effortFor(scenario: Scenario, plan: Plan, strategy: Optimised, risk: RiskSpec): Effort {
  const { solver } = scenario;
  const last = finalStage(scenario, plan, strategy, risk);
  // A rival has so few parameters that its last sample is small already.
  const warmStages = last.byWealth || last.paths > 2 * FIRST_PATHS ? [withFewerPaths(last), last] : [last];
  if (last.paths > 32 * FIRST_PATHS) warmStages.unshift(coarser(withFewerPaths(warmStages[0])));
  warmStages.push(...sharpenings(last, risk));
  const coldStages = [...warmStages];
  while (coldStages[0].paths > FIRST_PATHS) coldStages.unshift(coarser(withFewerPaths(coldStages[0])));
  if (coldStages.length === 1) coldStages.unshift(withFewerPaths(last));
  if (last.byWealth) {
    const first = coarser(withFewerPaths(coldStages[0]));
    coldStages.unshift({ ...first, byWealth: false }, first);
  }
  const mayGrow = solver.paths === undefined && solver.quality !== 'draft' && plan.market.independentSteps;
  return {
    coldStages,
    warmStages,
    reserve: mayGrow ? { ...warmStages[warmStages.length - 1], paths: 4 * last.paths } : undefined,
    tolerableLoss: (13 * last.tolerance) / strictnessOf(scenario, strategy, risk),
    maxIterations: solver.maxIterations ?? Infinity,
    // Only an expected wealth that was asked for is promised to be met closely.
    calibrationPaths:
      'expectedWealth' in (risk.goal ?? scenario.goal) ? 2 ** 21 : PRESETS[solver.quality].evaluationPaths,
    memorySize: 5,
    scalesByCurvature: true,
  };
}
