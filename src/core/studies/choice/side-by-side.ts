import { EQUAL_MEAN_TOLERANCE } from '../../wealth/result/matched.ts';
import type { Result, ValuedPolicy } from '../../wealth/result/schema.ts';
import { RIVALS, type Rival, type Strategy } from '../../wealth/result/strategies.ts';
import { pointsOf, selectedPoint, strategyName, type Selection } from '../../wealth/result/select.ts';
import {
  strategyOf,
  chosenPolicy,
  matchedSelection,
  isByUtility,
  counterpartIndex,
  type Choice,
} from './choice.ts';

/** A strategy beside the selected point. A rival has no policy until it has been matched, or if it cannot be. */
export interface NamedPolicy {
  strategy: Strategy;
  name: string;
  valued?: ValuedPolicy;
}

function rivalBeside(result: Result, selection: Selection, rival: Rival): ValuedPolicy | undefined {
  const point = selectedPoint(result, selection);
  const { comparisons, outcome } = point;
  if (isByUtility(result, selection))
    return pointsOf(result, rival, selection.risk)[counterpartIndex(result, selection.risk, rival, point)];
  const matched = comparisons?.find(({ against }) => against === rival)?.atEqualMean;
  const tolerance = EQUAL_MEAN_TOLERANCE * Math.abs(outcome.mean);
  const miss = (other: ValuedPolicy): number => Math.abs(other.outcome.mean - outcome.mean);
  const close = pointsOf(result, rival, selection.risk).filter((other) => miss(other) <= tolerance);
  return matched ?? close.sort((a, b) => miss(a) - miss(b)).at(0);
}

/** The glide map, its rivals at the same expected wealth or risk aversion, and the planner's own strategy if there is one. */
export function policiesAt(result: Result, selection: Choice): NamedPolicy[] {
  const named = (strategy: Strategy, valued?: ValuedPolicy): NamedPolicy => ({
    strategy,
    name: strategyName(strategy, result.scenario),
    valued,
  });
  return [
    named('dynamic', selectedPoint(result, selection)),
    ...RIVALS.map((rival) => named(rival, rivalBeside(result, matchedSelection(result, selection), rival))),
    ...pointsOf(result, 'own', selection.risk).map((own) => named('own', own)),
  ];
}

/** The strategies to show side by side, with the chosen policy standing for its own. */
export function policiesBeside(result: Result, choice: Choice): NamedPolicy[] {
  return policiesAt(result, choice).map((named) =>
    named.strategy === strategyOf(choice) ? { ...named, valued: chosenPolicy(result, choice) } : named,
  );
}

/** Those that have a policy. */
export function valuedPoliciesBeside(result: Result, choice: Choice): Required<NamedPolicy>[] {
  return policiesBeside(result, choice).flatMap(({ valued, ...named }) =>
    valued ? [{ ...named, valued }] : [],
  );
}

/** Whether these rivals, where they have a policy, expect what they were matched to, to within sampling error. */
export function meansAgree(result: Result, choice: Choice, rivals: readonly Strategy[]): boolean {
  const { outcome, standardError } = selectedPoint(result, matchedSelection(result, choice));
  const slack = 0.01 * Math.abs(outcome.mean) + 3 * standardError.mean;
  return valuedPoliciesBeside(result, choice).every(
    ({ strategy, valued }) =>
      !rivals.includes(strategy) || Math.abs(valued.outcome.mean - outcome.mean) <= slack,
  );
}
