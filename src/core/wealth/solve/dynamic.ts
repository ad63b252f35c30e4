// The dynamic policy's points, by whichever solvers the scenario calls for.
import type { Goal } from '../../model/fields/goal.ts';
import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import type { Found } from '../search/found.ts';
import type { Optimum } from '../search/search.ts';
import type { Candidate } from './drafts.ts';
import { methodsFor } from './methods.ts';
import type { Workbench } from './workbench.ts';

/** An adjoint search's point, with what the induction says that it forgoes. */
export async function withYardstick(workbench: Workbench, riskIndex: number, found: Found): Promise<Found> {
  const [forgone] = await workbench.induction(riskIndex).forgoneBy([found]);
  return { ...found, method: 'adjoint', forgone };
}

/**
 * The search's answer to the same question as each point. At thorough quality it works on its own, down the frontier,
 * so that the two methods check each other. Otherwise it starts from the induction's policy.
 */
async function* challenged(
  workbench: Workbench,
  riskIndex: number,
  goal: Goal,
  points: Found[],
): AsyncGenerator<Candidate> {
  const { scenario, plan } = workbench.simulator;
  const seeker = workbench.seeker('dynamic', riskIndex);
  const isIndependent = scenario.solver.quality === 'thorough' && plan.market.independentSteps;
  let last: Optimum | undefined;
  for (const point of points.toSorted((a, b) => b.mean - a.mean)) {
    if (point.price === 0 || point.price === Infinity) {
      yield point;
      continue;
    }
    const policy = toGridPolicy(point.policy, plan);
    const { mean } = 'expectedWealth' in goal ? point : await seeker.locate(policy);
    const near = isIndependent ? last : { ...point, policy, mean };
    const tolerance =
      'frontierPoints' in goal ? (0.05 * workbench.landmarks.range) / goal.frontierPoints : undefined;
    const byPrice = 'riskAversion' in goal || point.riskAversion === null;
    last = await (byPrice ? seeker.atPrice(point.price, near) : seeker.atMean(mean, near, tolerance));
    const found = workbench.found(seeker, last);
    const challenger = {
      ...found,
      method: 'adjoint' as const,
      ...((byPrice || found.price === 0) && { riskAversion: point.riskAversion }),
    };
    yield { ...point, challenger };
  }
}

export async function* dynamicPoints(
  workbench: Workbench,
  riskIndex: number,
  goal: Goal,
): AsyncGenerator<Candidate> {
  const { scenario, plan } = workbench.simulator;
  const [first, second] = methodsFor(scenario, plan);
  if (first === 'adjoint') {
    const seeker = workbench.seeker('dynamic', riskIndex);
    for await (const optimum of seeker.answer(goal))
      yield withYardstick(workbench, riskIndex, workbench.found(seeker, optimum));
    return;
  }
  const answers = workbench.induction(riskIndex).answer(goal);
  if (!second) return yield* answers;
  const points: Found[] = [];
  for await (const point of answers) points.push(point);
  yield* challenged(workbench, riskIndex, goal, points);
}

/** One more point of a strategy's frontier, with about this mean. */
export async function pointBetween(
  workbench: Workbench,
  { strategy, riskIndex }: { strategy: 'dynamic' | 'glide-path' | 'constant-mix'; riskIndex: number },
  above: Found,
  mean: number,
  slack: number,
): Promise<Found> {
  const { scenario, plan } = workbench.simulator;
  const isDynamic = strategy === 'dynamic';
  if (isDynamic && methodsFor(scenario, plan)[0] === 'induction')
    return workbench.induction(riskIndex).between(mean, slack);
  const seeker = workbench.seeker(strategy, riskIndex);
  const near = { ...above, policy: toGridPolicy(above.policy, plan), isWarm: !isDynamic };
  const found = workbench.found(seeker, await seeker.interior(mean, near, slack));
  return isDynamic ? withYardstick(workbench, riskIndex, found) : found;
}
