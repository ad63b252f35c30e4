import type { IncomeResult } from '../../income/result/schema.ts';
import type { IncomeChoice } from '../../income/result/select.ts';
import { withMatchedPoint } from '../../wealth/result/matched.ts';
import type { Result, Comparison } from '../../wealth/result/schema.ts';
import type { Selection } from '../../wealth/result/select.ts';
import { isIncomeResult, type AnyResult } from '../kinds.ts';
import { chosenPolicy, type Choice } from './choice.ts';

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
  const { risk, point } = any.selection;
  const result = await withMatchedPoint(any.result, any.selection, () => match(any.result, { risk, point }));
  return { ...chosen, result };
}

/** The chosen policy's expected final wealth. None for an income plan. */
export function expectedWealthOf(chosen: Chosen | undefined): number | undefined {
  return chosen && !isIncome(chosen) ? chosenPolicy(chosen.result, chosen.selection).outcome.mean : undefined;
}
