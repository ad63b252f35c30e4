// One strategy's points for one risk and goal, whatever the measure and the solver. They are not yet valued.
import type { Goal } from '../../model/fields/goal.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Optimised } from '../search/effort.ts';
import type { Found } from '../search/found.ts';
import { utilityAversions } from '../utility/preference.ts';
import type { SolveContext } from './context.ts';
import type { Candidate } from './drafts.ts';
import { dynamicPoints } from './dynamic.ts';
import { aversionForMean, utilityPoints } from './utility-points.ts';

export interface PointOrder {
  strategy: Optimised;
  riskIndex: number;
  goal: Goal;
}

/** The range that a glide map must keep round the best glide path, if the plan has one. */
export function rangeRoundGlidePath({ limits }: Scenario): number | undefined {
  return limits.around === 'own' ? undefined : limits.range;
}

/** In no particular order. Under utility, an expected wealth must have been through `withAversion`. */
export async function* pointsFor(
  context: SolveContext,
  { strategy, riskIndex, goal }: PointOrder,
): AsyncGenerator<Candidate> {
  const risk = context.simulator.scenario.risks[riskIndex];
  if (risk.measure === 'utility')
    return yield* utilityPoints(context, strategy, risk, utilityAversions(goal));
  if (strategy === 'dynamic') return yield* dynamicPoints(context, riskIndex, goal);
  const optimiser = context.optimiser(strategy, riskIndex);
  for await (const optimum of optimiser.answer(goal)) {
    yield { ...context.found(optimiser, optimum), ...(!('frontierPoints' in goal) && { optimum }) };
  }
}

/** The point with the least mean, which for most goals is the only one. */
async function lowestPoint(points: AsyncGenerator<Candidate>): Promise<Candidate> {
  const all: Candidate[] = [];
  for await (const point of points) all.push(point);
  return all.reduce((lowest, point) => (point.mean < lowest.mean ? point : lowest));
}

/** The best glide map within a range round a glide path, at that path's own expected wealth or risk aversion. */
export async function pointInRange(
  context: SolveContext,
  { riskIndex, goal }: Omit<PointOrder, 'strategy'>,
  centre: Found,
  range: number,
): Promise<Candidate> {
  const { riskAversion } = centre;
  const atCentre = riskAversion === null ? { frontierPoints: 2 } : { riskAversion: [riskAversion] };
  const order: PointOrder = {
    strategy: 'dynamic',
    riskIndex,
    goal: 'expectedWealth' in goal ? goal : atCentre,
  };
  const ranged = await context.within(centre.policy, range, context.simulator.scenario.risks[riskIndex]);
  return { ...(await lowestPoint(pointsFor(ranged, order))), centre };
}

/** As pointsFor, for a goal of one point, and within any range round the best glide path. */
export async function onePoint(context: SolveContext, order: PointOrder): Promise<Candidate> {
  const range = rangeRoundGlidePath(context.simulator.scenario);
  if (order.strategy !== 'dynamic' || range === undefined) return lowestPoint(pointsFor(context, order));
  return pointInRange(context, order, await onePoint(context, { ...order, strategy: 'glide-path' }), range);
}

/** The order's goal; but for an expected wealth under utility, the risk aversion at which its strategy gives that. */
export async function withAversion(context: SolveContext, order: PointOrder): Promise<Goal> {
  const { goal, riskIndex } = order;
  if (!('expectedWealth' in goal) || context.simulator.scenario.risks[riskIndex].measure !== 'utility')
    return goal;
  const find = (aversion: number): Promise<Found> =>
    onePoint(context, { ...order, goal: { riskAversion: [aversion] } });
  return { riskAversion: [await aversionForMean(context, goal.expectedWealth / context.plan.unit, find)] };
}
