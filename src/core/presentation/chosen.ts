// The policy on show, for either kind of result.
import type { IncomeResult } from '../income/result/schema.ts';
import { incomeStrategyName } from '../income/result/select.ts';
import { chosenByOwnAim } from '../studies/choice/aim.ts';
import { strategyOf } from '../studies/choice/choice.ts';
import { isIncome, chosenIn, type Chosen } from '../studies/choice/chosen.ts';
import { isIncomeResult, type AnyResult } from '../studies/kinds.ts';
import type { Result } from '../wealth/result/schema.ts';
import { strategyName } from '../wealth/result/select.ts';
import { answerOf } from './advice/answer.ts';
import { counterpartIn, type Pairing } from './charts/compare.ts';
import { incomeAnswer } from './income/answer.ts';
import { incomeCounterpart } from './income/compare.ts';

/** The strategy's name, and its verdict. */
export function describeChosen(chosen: Chosen): string {
  const { scenario } = chosen.result;
  if (!isIncome(chosen))
    return `${strategyName(strategyOf(chosen.selection), scenario)}. ${answerOf(chosen.result, chosen.selection).headline}`;
  const { point, strategy = 'dynamic' } = chosen.selection;
  return `${incomeStrategyName(strategy, scenario)}. ${incomeAnswer(chosen.result, point, strategy).headline}`;
}

/** The policy of another scenario's result to set beside the chosen one. None where the two are of different kinds. */
export function counterpartOf<One extends Chosen>(
  chosen: One,
  other: AnyResult,
  pairing: Pairing,
): (One & { pairing: Pairing }) | undefined {
  const current: Chosen = chosen;
  const paired = (selection: Chosen['selection']): One & { pairing: Pairing } =>
    ({ ...chosenIn(other, selection), pairing }) as unknown as One & { pairing: Pairing };
  if (isIncome(current) !== isIncomeResult(other)) return undefined;
  if (pairing === 'aim') return paired(chosenByOwnAim(other).selection);
  if (isIncome(current)) return paired(incomeCounterpart(other as IncomeResult, current));
  return paired(counterpartIn(other as Result, current, pairing));
}
