import { InputError } from '../../input-error.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import type { Point, Result } from '../../wealth/result/schema.ts';
import type { Strategy } from '../../wealth/result/strategies.ts';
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
  return (
    choice.strategyPoint ?? counterpartIndex(result, choice.risk, strategy, selectedPoint(result, choice))
  );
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

/** Point `index` of any strategy's frontier, beside the glide map that is nearest to it. */
export function choiceAt(result: Result, risk: number, strategy: Strategy, index: number): Choice {
  if (strategy === 'dynamic') return { risk, point: index };
  const choice = { risk, point: 0, strategy, strategyPoint: index };
  return { ...choice, point: counterpartIndex(result, risk, 'dynamic', chosenPolicy(result, choice)) };
}

/** The policy that the rivals on show are matched to: the planner's own where that is chosen, else the glide map. */
export function matchedSelection(result: Result, { risk, point, strategy }: Choice): Selection {
  return { risk, point: strategy === 'own' && !isByUtility(result, { risk }) ? OWN_POINT : point };
}

/** Nearest as a ratio. The least-risk end has no risk aversion, and counts as an infinite one. */
export function nearestInRiskAversion(points: { riskAversion: number | null }[], wanted: number): number {
  const logOf = (aversion: number | null): number =>
    Math.log(Math.min(1e300, (aversion ?? Infinity) || 1e-300));
  const misses = points.map(({ riskAversion }) => Math.abs(logOf(riskAversion) - logOf(wanted)));
  return misses.indexOf(Math.min(...misses));
}

/** Under utility, strategies are set side by side at one risk aversion, and not at one expected wealth. */
export function isByUtility({ scenario }: Pick<Result, 'scenario'>, { risk }: Pick<Choice, 'risk'>): boolean {
  return scenario.risks[risk].measure === 'utility';
}

/** The index of the point of a frontier that belongs beside a policy of another. */
export function counterpartIndex(
  result: Result,
  risk: number,
  strategy: Strategy,
  { riskAversion, outcome }: Point,
): number {
  const points = pointsOf(result, strategy, risk);
  return isByUtility(result, { risk }) && riskAversion !== null
    ? nearestInRiskAversion(points, riskAversion)
    : nearestPoint(points, outcome.mean);
}

/** Under utility: the sure amount that is as good as a policy, at the chosen risk aversion. */
export function certaintyEquivalentOf(result: Result, choice: Choice, valued: Point): Estimate | undefined {
  const { riskAversion } = selectedPoint(result, choice);
  if (valued.stop === 'given')
    return valued.certaintyEquivalents?.find((one) => one.riskAversion === riskAversion);
  const [value, standardError] = [valued.outcome.objective, valued.standardError.objective];
  return value === null ? undefined : { value, standardError: standardError ?? 0 };
}
