import type { Convergence } from '../../core/studies/convergence/convergence.ts';
import { REFINEMENT_NAMES } from '../../core/presentation/convergence/conclusion.ts';
import {
  checkingPaths,
  gainOf,
  pointScenario,
  reallocatedShare,
  refinementsOf,
  toleranceFor,
} from '../../core/studies/convergence/trials.ts';
import { InputError } from '../../core/input-error.ts';
import { settingsOf } from '../../core/wealth/search/effort.ts';
import { totalOf } from '../../core/statistics/sum.ts';
import { partOf } from '../../core/progress.ts';
import type { Point, Result } from '../../core/wealth/result/schema.ts';
import { pointsOf, selectedPoint, type Selection } from '../../core/wealth/result/select.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import type { Solver } from '../solver.ts';

/** Of the progress bar. */
const SOLVING_SHARE = 0.85;

/** Solves one point again more finely, and values every version of it on the same fresh paths. */
export async function checkConvergence(
  solver: Solver,
  result: Result,
  selection: Selection,
  options: CallOptions = {},
): Promise<Convergence> {
  const point = selectedPoint(result, selection);
  const scenario = pointScenario(result, selection);
  const settings = settingsOf(scenario);
  // A solve whose sample was noisy has gone on to a larger one.
  const fineness = { ...settings, paths: Math.max(settings.paths, result.paths.optimisation) };
  const refinements = refinementsOf(scenario, fineness);
  if (refinements.length === 0)
    throw new InputError('This plan already has the most paths and nodes allowed.');

  const work = refinements.map((refinement) => refinement.fineness.paths);
  const progressAfter = (count: number): number =>
    (SOLVING_SHARE * totalOf(work.slice(0, count))) / totalOf(work);
  const finer: Point[] = [];
  for (const [i, refinement] of refinements.entries()) {
    const activity = `Solving with ${REFINEMENT_NAMES[refinement.change].toLowerCase()}`;
    const solved = await solver.solve(
      { ...scenario, solver: { ...scenario.solver, ...refinement.fineness } },
      { ...partOf(options, progressAfter(i), progressAfter(i + 1), activity), strategies: ['dynamic'] },
    );
    finer.push(pointsOf(solved, 'dynamic', 0)[0]);
  }

  const evaluationPaths = checkingPaths(result);
  const [original, ...valuations] = await solver.evaluate(
    { ...scenario, solver: { ...scenario.solver, evaluationPaths } },
    [point, ...finer].map(({ policy }) => policy),
    partOf(options, SOLVING_SHARE, 1),
  );
  return {
    fineness,
    evaluationPaths,
    basis: point.riskAversion === null ? 'risk' : 'wealth',
    tolerance: toleranceFor(point),
    trials: refinements.map((refinement, i) => ({
      ...refinement,
      gain: gainOf(valuations[i], original, scenario.risks[0], point.riskAversion),
      reallocated: reallocatedShare(scenario, point, finer[i].policy),
      stop: finer[i].stop,
    })),
  };
}
