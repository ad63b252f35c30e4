import { RIVALS, type Point, type Result, type Rival, type Strategy, type ValuedPolicy } from './schema.ts';
import { pointsOf, selectedPoint, strategyName, type Selection } from './select.ts';

/** A strategy beside the selected point. A rival has no policy until it has been matched, or if it cannot be. */
export interface Contender {
  strategy: Strategy;
  name: string;
  valued?: ValuedPolicy;
}

/** As closely as a target expected wealth is met. */
export const EQUAL_MEAN_TOLERANCE = 0.003;

/** Whether a point's rivals have yet to be matched. */
export function isInterpolated({ comparisons = [] }: Point): boolean {
  return comparisons.some(({ basis }) => basis === 'interpolated');
}

function rivalAtEqualMean(result: Result, selection: Selection, rival: Rival): ValuedPolicy | undefined {
  const { comparisons, outcome } = selectedPoint(result, selection);
  const matched = comparisons?.find(({ against }) => against === rival)?.atEqualMean;
  const tolerance = EQUAL_MEAN_TOLERANCE * Math.abs(outcome.mean);
  const miss = (point: ValuedPolicy): number => Math.abs(point.outcome.mean - outcome.mean);
  const close = pointsOf(result, rival, selection.risk).filter((point) => miss(point) <= tolerance);
  return matched ?? close.sort((a, b) => miss(a) - miss(b)).at(0);
}

/** The glide map, its rivals at the same expected wealth, and the planner's own strategy if there is one. */
export function contendersAt(result: Result, selection: Selection): Contender[] {
  const contender = (strategy: Strategy, valued?: ValuedPolicy): Contender => ({
    strategy,
    name: strategyName(strategy, result.scenario),
    valued,
  });
  return [
    contender('dynamic', selectedPoint(result, selection)),
    ...RIVALS.map((rival) => contender(rival, rivalAtEqualMean(result, selection, rival))),
    ...pointsOf(result, 'own', selection.risk).map((own) => contender('own', own)),
  ];
}

export function valuedContenders(result: Result, selection: Selection): Required<Contender>[] {
  return contendersAt(result, selection).flatMap(({ valued, ...named }) =>
    valued ? [{ ...named, valued }] : [],
  );
}
