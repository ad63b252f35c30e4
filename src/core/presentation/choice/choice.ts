import { InputError } from '../../input-error.ts';
import { contendersAt, type Contender } from '../../wealth/result/contenders.ts';
import type { Point, Result, Strategy } from '../../wealth/result/schema.ts';
import { nearestPoint, pointsOf, selectedPoint, type Selection } from '../../wealth/result/select.ts';

/** The policy that is on show: a glide map, or another strategy with that glide map beside it for comparison. */
export interface Choice extends Selection {
  /** Left out, the glide map. */
  strategy?: Strategy;
  /** A point of that strategy's own frontier, from 0. Left out, the one with the glide map's expected wealth. */
  strategyPoint?: number;
}

/** What each strategy is called inside a sentence. */
export const STRATEGY_NOUNS: Record<Strategy, string> = {
  dynamic: 'glide map',
  'glide-path': 'glide path',
  'constant-mix': 'fixed mix',
  own: 'strategy',
};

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

/** The strategies to show side by side, with the chosen policy standing for its own. */
export function contendersFor(result: Result, choice: Choice): Contender[] {
  return contendersAt(result, choice).map((contender) =>
    contender.strategy === strategyOf(choice)
      ? { ...contender, valued: chosenPolicy(result, choice) }
      : contender,
  );
}

/** Those that have a policy. */
export function valuedContendersFor(result: Result, choice: Choice): Required<Contender>[] {
  return contendersFor(result, choice).flatMap(({ valued, ...named }) =>
    valued ? [{ ...named, valued }] : [],
  );
}

/** Whether these rivals, where they have a policy, expect what the glide map does to within sampling error. */
export function meansAgree(result: Result, choice: Choice, rivals: readonly Strategy[]): boolean {
  const { outcome, standardError } = selectedPoint(result, choice);
  const slack = 0.01 * Math.abs(outcome.mean) + 3 * standardError.mean;
  return valuedContendersFor(result, choice).every(
    ({ strategy, valued }) =>
      !rivals.includes(strategy) || Math.abs(valued.outcome.mean - outcome.mean) <= slack,
  );
}
