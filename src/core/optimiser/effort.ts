import { wholeBlocks } from '../kernel/simulator.ts';
import type { Rival } from '../result/schema.ts';
import { planOf, type Plan } from '../scenario/plan.ts';
import type { Quality, Scenario } from '../scenario/schema.ts';
import type { RiskSpec } from '../risk/measures.ts';

export type Optimised = 'dynamic' | Rival;

/** One round of the search, on one sample. */
export interface Stage {
  paths: number;
  maxIterations: number;
  /** As a share of what is at stake on the frontier. */
  tolerance: number;
  /** Of a risk's kinks, as a share of final wealth's interquartile range. */
  smoothing: number;
}

export interface Effort {
  nodes: number;
  knots: number;
  stages: Stage[];
  /** For one point, over all stages. */
  maxIterations: number;
  calibrationPaths: number;
  /** How many BFGS pairs are kept. */
  memorySize: number;
  /** Only the benchmark turns it off, to show what it saves. */
  scalesByCurvature: boolean;
}

/** Node counts are one short of a multiple of four, which is what the kernel's search has room for. */
const PRESETS: Record<
  Quality,
  {
    nodes: number;
    knots: number;
    paths: number;
    tolerance: number;
    smoothing: number;
    evaluationPaths: number;
  }
> = {
  draft: { nodes: 11, knots: 7, paths: 2048, tolerance: 2e-4, smoothing: 0.1, evaluationPaths: 32_768 },
  standard: {
    nodes: 19,
    knots: 11,
    paths: 16_384,
    tolerance: 2e-5,
    smoothing: 0.04,
    evaluationPaths: 262_144,
  },
  thorough: {
    nodes: 31,
    knots: 19,
    paths: 131_072,
    tolerance: 4e-6,
    smoothing: 0.02,
    evaluationPaths: 1_048_576,
  },
};

const PAPER_NODES = 31;
const FIRST_PATHS = 1024;

export function evaluationPaths({ solver }: Scenario): number {
  return wholeBlocks(solver.evaluationPaths ?? PRESETS[solver.quality].evaluationPaths);
}

function finalPaths({ solver }: Scenario, plan: Plan, strategy: Optimised, risk: RiskSpec): number {
  // Without the control variate a sample is noisier, and a tail is only a small part of one.
  const need = (plan.market.independentSteps ? 1 : 4) * (risk.measure === 'cvar' ? 2 : 1);
  return wholeBlocks(
    solver.paths ??
      Math.max(FIRST_PATHS, (PRESETS[solver.quality].paths * need) / (strategy === 'dynamic' ? 1 : 4)),
  );
}

/** Most iterations go on small samples, and each stage ends with the nodes laid again. */
function stagesUpTo(
  paths: number,
  { tolerance, smoothing }: (typeof PRESETS)[Quality],
  strategy: Optimised,
): Stage[] {
  const sizes = [paths];
  while (sizes[0] > 2 * FIRST_PATHS) sizes.unshift(Math.max(FIRST_PATHS, wholeBlocks(sizes[0] / 4)));
  if (strategy === 'dynamic' || sizes.length === 1) sizes.unshift(Math.min(sizes[0], FIRST_PATHS));
  return sizes.map((size, index) => {
    const ahead = sizes.length - 1 - index;
    return {
      paths: size,
      maxIterations: ahead > 0 ? 8 : 100,
      tolerance: Math.min(1e-3, tolerance * 3 ** ahead),
      smoothing: Math.min(0.3, smoothing * 1.8 ** ahead),
    };
  });
}

export function effortFor(scenario: Scenario, plan: Plan, strategy: Optimised, risk: RiskSpec): Effort {
  const { solver } = scenario;
  const preset = PRESETS[solver.quality];
  const dynamicNodes = solver.wealthNodes ?? (solver.wealthMax === undefined ? preset.nodes : PAPER_NODES);
  return {
    // A rival's nodes only carry its control variate.
    nodes: strategy === 'dynamic' ? dynamicNodes : 11,
    knots: solver.timeKnots ?? preset.knots,
    stages: stagesUpTo(finalPaths(scenario, plan, strategy, risk), preset, strategy),
    maxIterations: solver.maxIterations ?? Infinity,
    calibrationPaths: 8 * preset.evaluationPaths,
    memorySize: 5,
    scalesByCurvature: true,
  };
}

/** The solver settings that a scenario's dynamic policy for one of its risks is really found with. */
export function settingsOf(
  scenario: Scenario,
  riskIndex = 0,
): { paths: number; wealthNodes: number; timeKnots: number } {
  const { stages, nodes, knots } = effortFor(
    scenario,
    planOf(scenario),
    'dynamic',
    scenario.risks[riskIndex],
  );
  return { paths: stages[stages.length - 1].paths, wealthNodes: nodes, timeKnots: knots };
}
