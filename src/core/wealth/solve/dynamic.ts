// The dynamic policy's points, by whichever solvers the scenario calls for.
import type { Goal } from '../../model/fields/goal.ts';
import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import type { Found } from '../search/found.ts';
import type { Optimum } from '../search/search.ts';
import type { Candidate } from './drafts.ts';
import { checksIndependently, methodsFor } from './methods.ts';
import type { SolveContext } from './context.ts';

/** An adjoint search's point, with what the induction says that it forgoes. */
export async function withForgone(context: SolveContext, riskIndex: number, found: Found): Promise<Found> {
  const [forgone] = await context.induction(riskIndex).forgoneBy([found]);
  return { ...found, method: 'adjoint', forgone };
}

/**
 * The search's answer to the same question as each point. At thorough quality it works on its own, down the frontier,
 * so that the two methods check each other. Otherwise it starts from the induction's policy.
 */
async function* challenged(
  context: SolveContext,
  riskIndex: number,
  goal: Goal,
  points: Found[],
): AsyncGenerator<Candidate> {
  const { scenario, plan } = context.simulator;
  const optimiser = context.optimiser('dynamic', riskIndex);
  const isIndependent = checksIndependently(scenario, plan);
  let last: Optimum | undefined;
  for (const point of points.toSorted((a, b) => b.mean - a.mean)) {
    if (point.price === 0 || point.price === Infinity) {
      yield point;
      continue;
    }
    const policy = toGridPolicy(point.policy, plan);
    const { mean } = 'expectedWealth' in goal ? point : await optimiser.locate(policy);
    const near = isIndependent ? last : { ...point, policy, mean };
    const tolerance =
      'frontierPoints' in goal ? (0.05 * context.extremes.range) / goal.frontierPoints : undefined;
    const byPrice = 'riskAversion' in goal || point.riskAversion === null;
    last = await (byPrice ? optimiser.atPrice(point.price, near) : optimiser.atMean(mean, near, tolerance));
    const found = context.found(optimiser, last);
    const challenger = {
      ...found,
      method: 'adjoint' as const,
      ...((byPrice || found.price === 0) && { riskAversion: point.riskAversion }),
    };
    yield { ...point, challenger };
  }
}

export async function* dynamicPoints(
  context: SolveContext,
  riskIndex: number,
  goal: Goal,
): AsyncGenerator<Candidate> {
  const { scenario, plan } = context.simulator;
  const [first, second] = methodsFor(scenario, plan);
  if (first === 'adjoint') {
    const optimiser = context.optimiser('dynamic', riskIndex);
    for await (const optimum of optimiser.answer(goal))
      yield withForgone(context, riskIndex, context.found(optimiser, optimum));
    return;
  }
  const answers = context.induction(riskIndex).answer(goal);
  if (!second) return yield* answers;
  const points: Found[] = [];
  for await (const point of answers) points.push(point);
  yield* challenged(context, riskIndex, goal, points);
}

/** One more point of a strategy's frontier, with about this mean. */
export async function pointBetween(
  context: SolveContext,
  { strategy, riskIndex }: { strategy: 'dynamic' | 'glide-path' | 'constant-mix'; riskIndex: number },
  above: Found,
  mean: number,
  slack: number,
): Promise<Found> {
  const { scenario, plan } = context.simulator;
  const isDynamic = strategy === 'dynamic';
  if (isDynamic && methodsFor(scenario, plan)[0] === 'induction')
    return context.induction(riskIndex).between(mean, slack);
  const optimiser = context.optimiser(strategy, riskIndex);
  const near = { ...above, policy: toGridPolicy(above.policy, plan), isWarm: !isDynamic };
  const found = context.found(optimiser, await optimiser.interior(mean, near, slack));
  return isDynamic ? withForgone(context, riskIndex, found) : found;
}
