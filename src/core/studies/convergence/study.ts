import { InputError } from '../../input-error.ts';
import { isByUtility } from '../choice/choice.ts';
import { isIncome, type ChosenWealth } from '../choice/chosen.ts';
import { solveWealthOn, valueOn, type OnPaths } from '../on-paths.ts';
import { WITHOUT_SETTINGS, type Study } from '../study.ts';
import { refinementName, type Convergence } from './convergence.ts';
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
} from './trials.ts';
import { pairedDifference } from '../../wealth/valuation/valuation.ts';
import { partOf, type Watched } from '../../progress.ts';
import type { Point } from '../../wealth/result/schema.ts';
import { pointsOf, selectedPoint } from '../../wealth/result/select.ts';

/** Of the progress bar. */
const SOLVING_SHARE = 0.85;
/** Each solve values its own points, which are then valued again with the others. */
const UNUSED_PATHS = 16_384;

/** Solves one point again in several ways, and values every version of it on the same fresh paths. */
async function checkConvergence(
  onPaths: OnPaths,
  { result, selection }: ChosenWealth,
  options: Watched,
): Promise<Convergence> {
  const point = selectedPoint(result, selection);
  const scenario = pointScenario(result, selection);
  const settings = settingsUsed(result, selection);
  const refinements = refinementsOf(scenario, settings);

  const progressAfter = (count: number): number => (SOLVING_SHARE * count) / refinements.length;
  const finer: Point[] = [];
  for (const [i, refinement] of refinements.entries()) {
    const solved = await solveWealthOn(
      onPaths,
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
  const [original, ...valuations] = await valueOn(
    onPaths,
    { ...scenario, solver: { ...scenario.solver, evaluationPaths } },
    [point, ...finer].map(({ policy }) => policy),
    { ...partOf(options, SOLVING_SHARE, 1), riskAversion: point.riskAversion },
  );
  const [risk] = scenario.risks;
  return {
    ...standingOf(point),
    isByUtility: isByUtility(result, selection),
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

/** The glide map is checked, whichever strategy is on show beside it. */
export const convergenceStudy: Study<object, Convergence> = {
  ...WITHOUT_SETTINGS,
  appliesTo: ({ income }) => !income,
  isRoutineFor: () => false,
  run(onPaths, chosen, _, watch) {
    if (isIncome(chosen))
      throw new InputError('An income plan has one solver, and no second to check it with.');
    return checkConvergence(onPaths, chosen, watch);
  },
};
