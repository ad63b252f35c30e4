import { InputError } from '../../input-error.ts';
import type { Point, Result, Strategy } from '../../wealth/result/schema.ts';
import {
  nearestPoint,
  pointsOf,
  selectedPoint,
  STRATEGY_NOUNS,
  OWN_POINT,
  type Selection,
} from '../../wealth/result/select.ts';

/** The policy that is on show: a glide map, or another strategy with that glide map beside it for comparison. */
export interface Choice extends Selection {
  /** Left out, the glide map. */
  strategy?: Strategy;
  /** A point of that strategy's own frontier, from 0. Left out, the one with the glide map's expected wealth. */
  strategyPoint?: number;
}

export function strategyOf({ strategy = 'dynamic' }: Choice): Strategy {
  return strategy;
}

/** Where the choice lies on its strategy's frontier, from 0. A rival solved between two points gives the nearer. */
export function chosenIndex(result: Result, choice: Choice): number {
  const strategy = strategyOf(choice);
  if (strategy === 'dynamic') return choice.point;
  const { mean } = selectedPoint(result, choice).outcome;
  return choice.strategyPoint ?? nearestPoint(pointsOf(result, strategy, choice.risk), mean);
}

export function chosenPolicy(result: Result, choice: Choice): Point {
  const strategy = strategyOf(choice);
  const glideMap = selectedPoint(result, choice);
  if (strategy === 'dynamic') return glideMap;
  const matched = glideMap.comparisons?.find(({ against }) => against === strategy)?.atEqualMean;
  if (matched && choice.strategyPoint === undefined) return matched;
  const point: Point | undefined = pointsOf(result, strategy, choice.risk)[chosenIndex(result, choice)];
  if (point) return point;
  throw new InputError(
    strategy === 'own'
      ? 'The plan has no strategy of its own.'
      : `The result has no such ${STRATEGY_NOUNS[strategy]}.`,
  );
}

/** Point `index` of any strategy's frontier, beside the glide map that is nearest in expected wealth. */
export function choiceAt(result: Result, risk: number, strategy: Strategy, index: number): Choice {
  if (strategy === 'dynamic') return { risk, point: index };
  const choice = { risk, point: 0, strategy, strategyPoint: index };
  const { mean } = chosenPolicy(result, choice).outcome;
  return { ...choice, point: nearestPoint(pointsOf(result, 'dynamic', risk), mean) };
}

/** The policy that the rivals on show are matched to: the planner's own where that is chosen, else the glide map. */
export function matchedSelection({ risk, point, strategy }: Choice): Selection {
  return { risk, point: strategy === 'own' ? OWN_POINT : point };
}
