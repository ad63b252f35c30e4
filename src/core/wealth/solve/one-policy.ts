import type { Simulator } from '../../simulation/simulator.ts';
import type { Found } from '../search/found.ts';
import { SolveContext } from './context.ts';
import { policiesIn, type Draft } from './drafts.ts';
import { valuePolicies } from './evaluate.ts';
import { onePoint, withAversion, type PointOrder } from './points.ts';
import { decideChallenges } from './settle.ts';

/**
 * One strategy's best policy at one risk aversion or expected wealth, within the scenario's limits and range. A goal of
 * `frontierPoints: 2` gives the frontier's safest end. The policy comes without its figures: `valuePolicies` has them.
 */
export async function findPolicy(
  simulator: Simulator,
  order: PointOrder,
): Promise<Pick<Found, 'policy' | 'riskAversion' | 'stop'>> {
  const context = await SolveContext.prepare(simulator);
  const goal = await withAversion(context, order);
  const point = await onePoint(context, { ...order, goal });
  const draft: Draft = { ...order, goal, askedGoal: order.goal, candidates: [point] };
  if (point.challenger) {
    const options = { riskAversion: point.riskAversion };
    decideChallenges(context, draft, await valuePolicies(simulator, policiesIn([draft]), options));
  }
  const [{ policy, riskAversion, stop }] = draft.candidates;
  return { policy, riskAversion, stop };
}
