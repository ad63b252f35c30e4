// The few points that a planner is waiting for, found ahead of the rest of a solve.
import { pointCount } from '../../model/fields/goal.ts';
import type { Strategy } from '../result/strategies.ts';
import { utilityAversions } from '../utility/preference.ts';
import type { SolveContext } from './context.ts';
import { draftsOf, type Candidate, type Draft } from './drafts.ts';
import { methodsFor } from './methods.ts';
import { onePoint, rangeRoundGlidePath, withAversion } from './points.ts';

export interface PreviewOrder {
  /** Which of the scenario's risks. */
  risk: number;
  strategy: Strategy;
  /** Places on the strategy's frontier, from 0 at its safest to 1 at its boldest. */
  positions: number[];
  /** Of the last answer. It places the point on a frontier whose ends would take long to find. */
  riskAversion?: number | null;
}

/** Of the order's points, on a frontier of `count`. */
export function indicesOf({ positions }: PreviewOrder, count: number): number[] {
  return [...new Set(positions.map((at) => Math.round(Math.min(1, Math.max(0, at)) * (count - 1))))];
}

/** A draft of some of another's points. */
export function partOfDraft(draft: Draft, candidates: Candidate[]): Draft {
  const riskAversion = candidates.flatMap((point) => point.riskAversion ?? []);
  return { ...draft, askedGoal: draft.goal, goal: { riskAversion }, candidates };
}

async function previewPoints(context: SolveContext, draft: Draft, order: PreviewOrder): Promise<Candidate[]> {
  const { scenario } = context.simulator;
  const { strategy, riskIndex } = draft;
  if (strategy === 'own') return draft.candidates;
  const goal = await withAversion(context, { ...draft, strategy });
  const count = pointCount(goal);
  const indices = indicesOf(order, count);
  if ('expectedWealth' in goal) return [await onePoint(context, { strategy, riskIndex, goal })];

  let aversions = [order.riskAversion ?? null];
  if ('riskAversion' in goal || scenario.risks[riskIndex].measure === 'utility') {
    aversions = indices.map((index) => utilityAversions(goal)[index]);
  } else if (
    strategy === 'dynamic' &&
    methodsFor(scenario, context.plan)[0] === 'induction' &&
    rangeRoundGlidePath(scenario) === undefined
  ) {
    return context.induction(riskIndex).frontierAt(indices, count);
  } else if (order.riskAversion === undefined) return [];

  const points: Candidate[] = [];
  for (const aversion of aversions) {
    const one = aversion === null ? { frontierPoints: 2 } : { riskAversion: [aversion] };
    points.push(await onePoint(context, { strategy, riskIndex, goal: one }));
  }
  return points;
}

/** Nothing if the scenario lacks that risk or strategy, or if the points cannot be placed without the whole frontier. */
export async function previewDraft(context: SolveContext, order: PreviewOrder): Promise<Draft | undefined> {
  const draft = draftsOf(context.simulator.scenario, [order.strategy]).find(
    ({ riskIndex }) => riskIndex === order.risk,
  );
  if (!draft) return undefined;
  const candidates = await previewPoints(context, draft, order);
  if (candidates.length === 0) return undefined;
  return order.strategy === 'own' ? draft : partOfDraft(draft, candidates);
}
