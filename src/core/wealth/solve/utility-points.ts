// A strategy's points under the measure `utility`: one for each risk aversion, each the best at that aversion.
import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import type { UtilitySpec } from '../../model/risk/utility.ts';
import { together, type Inductive } from '../../solvers/induction/inductor.ts';
import type { Optimised } from '../search/effort.ts';
import type { Found } from '../search/found.ts';
import { targetTolerance } from '../search/goals.ts';
import { trueMean } from '../search/true-mean.ts';
import { bestGlideMap, utilityForgoneBy } from '../utility/glide-map.ts';
import { isGridExact, type UtilityProblem } from '../utility/grid.ts';
import { bestFixedMix, bestGlidePath } from '../utility/rivals.ts';
import { AVERSIONS, preferenceOf } from '../utility/preference.ts';
import type { SolveContext } from './context.ts';
import type { Candidate } from './drafts.ts';
import { checksIndependently, methodsFor } from './methods.ts';

/** Inductions run side by side to share the threads, and each holds its choices in memory. */
const MOST_AT_ONCE = 8;
/** A search starts from the optimum of an aversion up to this many times its own as if that were close. */
const NEAR_AVERSION = 1.4;
const MEAN_SEARCH = { trials: 16, paths: 2 ** 21 };

/**
 * From the steadiest aversion down, each search starting from `starts` or else from the one before. A start that is
 * too bold would rest its utility on a few paths, where the gradient is all noise.
 */
async function* searched(
  context: SolveContext,
  strategy: Optimised,
  problems: UtilityProblem[],
  starts?: Found[],
): AsyncGenerator<Found> {
  const { calmest } = context.extremesFor(strategy);
  let last = { policy: toGridPolicy(calmest.policy, context.plan), mean: calmest.mean, aversion: Infinity };
  for (const [index, { risk }] of problems.entries()) {
    const { riskAversion } = risk;
    const start = starts
      ? { policy: toGridPolicy(starts[index].policy, context.plan), mean: starts[index].mean, isWarm: true }
      : { ...last, isCold: last.aversion > NEAR_AVERSION * riskAversion };
    const optimiser = context.optimiserFor(strategy, risk);
    // The objective is the mean less the cost of risk, so its price is 1. Without any aversion it is the mean alone.
    const optimum = await optimiser.atAversion(riskAversion > 0 ? 1 : 0, start);
    last = { policy: optimum.policy, mean: optimum.mean, aversion: riskAversion };
    yield {
      ...context.found(optimiser, optimum),
      riskAversion,
      price: 1,
      ...(strategy === 'dynamic' && { method: 'adjoint' }),
    };
  }
}

function onGrid(context: SolveContext, strategy: Optimised, problem: UtilityProblem): Inductive<Found> {
  if (strategy === 'dynamic') return bestGlideMap(problem);
  return strategy === 'glide-path'
    ? bestGlidePath(problem)
    : bestFixedMix(problem, context.planFor(strategy));
}

/** `aversions` are from the steadiest. */
export async function* utilityPoints(
  context: SolveContext,
  strategy: Optimised,
  risk: UtilitySpec,
  aversions: number[],
): AsyncGenerator<Candidate> {
  const { simulator, inductor, plan } = context;
  const problems = aversions.map((aversion) => context.inductionProblem(preferenceOf(risk, plan, aversion)));
  const isDynamic = strategy === 'dynamic';
  const [first, second] = methodsFor(simulator.scenario, plan);
  const points: Found[] = [];
  if (first === 'adjoint') {
    for await (const found of searched(context, strategy, problems)) {
      const problem = problems[points.push(found) - 1];
      yield isDynamic
        ? { ...found, forgone: await inductor.run(utilityForgoneBy(problem, found.policy)) }
        : found;
    }
    return;
  }
  const isChallenged = isDynamic ? second !== undefined : !isGridExact(context);
  while (points.length < problems.length) {
    const batch = problems.slice(points.length, points.length + MOST_AT_ONCE);
    points.push(
      ...(await inductor.run(together(batch.map((problem) => onGrid(context, strategy, problem))))),
    );
    if (!isChallenged) yield* points.slice(-batch.length);
  }
  if (!isChallenged) return;
  const starts = checksIndependently(simulator.scenario, plan) ? undefined : points;
  let index = 0;
  for await (const challenger of searched(context, strategy, problems, starts))
    yield { ...points[index++], challenger };
}

/**
 * The risk aversion at which `find` gives a policy with this mean, in the plan's units; or the greatest aversion, if even
 * that expects more. The mean rises with the risk tolerance 1/γ, and is bracketed by false position.
 */
export async function aversionForMean(
  { simulator, extremes, plan }: SolveContext,
  mean: number,
  find: (aversion: number) => Promise<Found>,
): Promise<number> {
  const tolerance = targetTolerance(mean, extremes);
  if (mean >= extremes.greatest.mean - tolerance) return 0;
  const trialAt = async (aversion: number): Promise<{ aversion: number; miss: number }> => {
    const policy = toGridPolicy((await find(aversion)).policy, plan);
    return { aversion, miss: (await trueMean(simulator, policy, tolerance / 2, MEAN_SEARCH.paths)) - mean };
  };
  let low = await trialAt(AVERSIONS.most);
  if (low.miss >= -tolerance) return low.aversion;
  let high = { aversion: 0, miss: extremes.greatest.mean - mean };
  let wasLow: boolean | undefined;
  let [lowWeight, highWeight] = [1, 1];
  for (let trials = 0; trials < MEAN_SEARCH.trials; trials++) {
    const share = (lowWeight * low.miss) / (lowWeight * low.miss - highWeight * high.miss);
    const next =
      high.aversion === 0
        ? Math.min(AVERSIONS.usual, low.aversion / 2)
        : 1 / ((1 - share) / low.aversion + share / high.aversion);
    const trial = await trialAt(Number(next.toPrecision(5)));
    if (Math.abs(trial.miss) <= tolerance) return trial.aversion;
    const isLow = trial.miss < 0;
    // An end that stays twice counts for half, so that it too moves in (the Illinois rule).
    const stale = isLow === wasLow ? 0.5 : 1;
    [lowWeight, highWeight] = isLow ? [1, stale * highWeight] : [stale * lowWeight, 1];
    [low, high, wasLow] = isLow ? [trial, high, true] : [low, trial, false];
  }
  return high.aversion;
}
