import type { Valuation } from '../../core/wealth/valuation/valuation.ts';
import { partOf } from '../../core/progress.ts';
import type { Point } from '../../core/wealth/result/schema.ts';
import { pointsOf } from '../../core/wealth/result/select.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import { meanOf } from '../../core/statistics/estimate.ts';
import { fitPowerLaw, type PowerLaw } from '../../core/statistics/power-law.ts';
import type { Solver } from '../solver.ts';
import type { PaperEffort, SolverSettings } from './effort.ts';
import { paperPlan } from './plans.ts';

/** From a cautious policy to a bold one. */
const RISK_AVERSIONS = [0.5, 0.25, 0.1];

/** How the error of the objective falls as a count grows, at one risk aversion. */
export interface ErrorCurve extends PowerLaw {
  riskAversion: number;
  errors: number[];
}

export interface GridStudy {
  counts: number[];
  reference: number;
  curves: ErrorCurve[];
}

type Design = PaperEffort['study'];

function planWith(design: Design, changes: SolverSettings): Scenario {
  return paperPlan('one-risky', {
    risks: [{ measure: 'variance' }],
    goal: { riskAversion: RISK_AVERSIONS },
    solver: { ...design.settings, ...changes },
  });
}

/** In the order of RISK_AVERSIONS. */
async function optimise(solver: Solver, plan: Scenario, options: CallOptions): Promise<Point[]> {
  const result = await solver.solve(plan, { ...options, strategies: ['dynamic'] });
  return pointsOf(result, 'dynamic', 0).toSorted((a, b) => (b.riskAversion ?? 0) - (a.riskAversion ?? 0));
}

function objectivesOf(valuations: Pick<Valuation, 'mean' | 'variance'>[]): number[] {
  return valuations.map(({ mean, variance }, index) => mean.value - RISK_AVERSIONS[index] * variance.value);
}

async function optimalObjectives(solver: Solver, plan: Scenario, options: CallOptions): Promise<number[]> {
  const points = await optimise(solver, plan, options);
  return points.map(({ outcome }, index) => outcome.mean - RISK_AVERSIONS[index] * outcome.variance);
}

/** `errors` is [count][risk aversion]. */
function studyOf(counts: number[], reference: number, errors: number[][]): GridStudy {
  const curves = RISK_AVERSIONS.map((riskAversion, index) => {
    const own = errors.map((row) => row[index]);
    return { riskAversion, errors: own, ...fitPowerLaw(counts.map((x, i) => ({ x, y: own[i] }))) };
  });
  return { counts, reference, curves };
}

/** Every grid is optimised on the same paths and valued on the same fresh ones, so most sampling error cancels. */
export async function studyNodes(solver: Solver, design: Design, options: CallOptions): Promise<GridStudy> {
  const counts = [...design.nodeCounts, design.referenceNodes];
  const objectives: number[][] = [];
  for (const [index, wealthNodes] of counts.entries()) {
    const part = partOf(options, index / counts.length, (index + 1) / counts.length);
    objectives.push(await optimalObjectives(solver, planWith(design, { wealthNodes }), part));
  }
  const [reference] = objectives.splice(-1);
  const errors = objectives.map((row) => row.map((objective, i) => Math.abs(objective - reference[i])));
  return studyOf(design.nodeCounts, design.referenceNodes, errors);
}

/** The policy from K paths is valued on many other sets of K paths, and the sizes of the errors are averaged. */
export async function studyPaths(solver: Solver, design: Design, options: CallOptions): Promise<GridStudy> {
  const { pathCounts, referencePaths, evaluations } = design;
  const sized = (paths: number, seed?: number): Scenario =>
    planWith(design, { paths, evaluationPaths: paths, seed });
  const reference = await optimalObjectives(solver, sized(referencePaths), partOf(options, 0, 0.5));
  const total = evaluations * pathCounts.reduce((sum, paths) => sum + paths);
  let done = 0;
  const errors: number[][] = [];
  for (const [index, paths] of pathCounts.entries()) {
    const policies = (await optimise(solver, sized(paths), { signal: options.signal })).map(
      ({ policy }) => policy,
    );
    const draws: number[][] = [];
    for (let draw = 0; draw < evaluations; draw++) {
      const plan = sized(paths, 1000 * (index + 1) + draw);
      const part = partOf(options, 0.5 + done / total / 2, 0.5 + (done += paths) / total / 2);
      draws.push(objectivesOf(await solver.evaluate(plan, policies, part)));
    }
    errors.push(
      reference.map((exact, i) => meanOf(draws.map((objectives) => Math.abs(objectives[i] - exact)))),
    );
  }
  return studyOf(pathCounts, referencePaths, errors);
}
