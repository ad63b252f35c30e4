import type { IncomeResult } from '../../income/result/schema.ts';
import type { IncomeChoice } from '../../income/result/select.ts';
import { withMatchedPoint } from '../../wealth/result/matched.ts';
import type { Result, Comparison } from '../../wealth/result/schema.ts';
import type { Selection } from '../../wealth/result/select.ts';
import { isIncomeResult, type AnyResult } from '../kinds.ts';
import { chosenPolicy, matchedSelection, chosenIndex, strategyOf, type Choice } from './choice.ts';

/** A result with the strategy and point on show. Every view, study and export starts from one. */
export type Chosen = ChosenWealth | ChosenIncome;

export interface ChosenWealth {
  result: Result;
  selection: Choice;
}

export interface ChosenIncome {
  result: IncomeResult;
  selection: IncomeChoice;
}

export function isIncome<One extends Chosen>(chosen: One): chosen is Extract<One, ChosenIncome> {
  return isIncomeResult(chosen.result);
}

/** For a selection that has come apart from its result, as in a call between processes. */
export function chosenIn(result: AnyResult, selection: Chosen['selection']): Chosen {
  return { result, selection } as Chosen;
}

/** With the rivals of the chosen point solved for it. An income result holds all of its rivals already. */
export async function withRivals<One extends Chosen>(
  chosen: One,
  match: (result: Result, selection: Selection) => Promise<Comparison[]>,
): Promise<One> {
  const any: Chosen = chosen;
  if (isIncome(any)) return chosen;
  const matched = matchedSelection(any.result, any.selection);
  const result = await withMatchedPoint(any.result, matched, () => match(any.result, matched));
  return { ...chosen, result };
}

/** The chosen policy's expected final wealth. None for an income plan. */
export function expectedWealthOf(chosen: Chosen | undefined): number | undefined {
  return chosen && !isIncome(chosen) ? chosenPolicy(chosen.result, chosen.selection).outcome.mean : undefined;
}

/** The result, saying which of its policies is the chosen one. */
export function resultWithChoice(chosen: Chosen): AnyResult {
  if (isIncome(chosen)) {
    const { point, strategy = 'dynamic' } = chosen.selection;
    return { ...chosen.result, chosen: { risk: 0, strategy, point } };
  }
  const { result, selection } = chosen;
  const point = chosenIndex(result, selection);
  return { ...result, chosen: { risk: selection.risk, strategy: strategyOf(selection), point } };
}
