import type { Convergence } from '../../core/studies/convergence/convergence.ts';
import { refinementName } from '../../core/presentation/convergence/conclusion.ts';
import {
  basisOf,
  checkingPaths,
  gainOf,
  pointScenario,
  reallocatedShare,
  refinementsOf,
  settingsUsed,
  standingOf,
  withSettings,
} from '../../core/studies/convergence/trials.ts';
import { pairedDifference } from '../../core/wealth/valuation/valuation.ts';
import { partOf } from '../../core/progress.ts';
import type { Point, Result } from '../../core/wealth/result/schema.ts';
import { pointsOf, selectedPoint, type Selection } from '../../core/wealth/result/select.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import type { Solver } from '../solver.ts';

/** Of the progress bar. */
const SOLVING_SHARE = 0.85;
/** Each solve values its own points, which are then valued again with the others. */
const UNUSED_PATHS = 16_384;

/** Solves one point again in several ways, and values every version of it on the same fresh paths. */
export async function checkConvergence(
  solver: Solver,
  result: Result,
  selection: Selection,
  options: CallOptions = {},
): Promise<Convergence> {
  const point = selectedPoint(result, selection);
  const scenario = pointScenario(result, selection);
  const settings = settingsUsed(result, selection);
  const refinements = refinementsOf(scenario, settings);

  const progressAfter = (count: number): number => (SOLVING_SHARE * count) / refinements.length;
  const finer: Point[] = [];
  for (const [i, refinement] of refinements.entries()) {
    const solved = await solver.solve(
      {
        ...scenario,
        solver: { ...withSettings(scenario.solver, refinement.settings), evaluationPaths: UNUSED_PATHS },
      },
      {
        ...partOf(options, progressAfter(i), progressAfter(i + 1), refinementName(refinement)),
        strategies: ['dynamic'],
      },
    );
    finer.push(pointsOf(solved, 'dynamic', 0)[0]);
  }

  const evaluationPaths = checkingPaths(result);
  const [original, ...valuations] = await solver.evaluate(
    { ...scenario, solver: { ...scenario.solver, evaluationPaths } },
    [point, ...finer].map(({ policy }) => policy),
    partOf(options, SOLVING_SHARE, 1),
  );
  const [risk] = scenario.risks;
  return {
    ...standingOf(point),
    ...basisOf(point, risk),
    settings,
    evaluationPaths,
    trials: refinements.map((refinement, i) => ({
      ...refinement,
      gain: gainOf(valuations[i], original, risk, point.riskAversion),
      extraMean: pairedDifference(valuations[i], original, { mean: 1 }),
      reallocated: reallocatedShare(scenario, point, finer[i].policy),
      stop: finer[i].stop,
    })),
  };
}
