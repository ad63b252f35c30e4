import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import type { GuaranteedIncome } from '../../model/income/schema.ts';
import type { ScenarioInput } from '../../model/scenario/schema.ts';
import { isIncome, type Chosen } from '../choice/chosen.ts';
import { guaranteedName } from './move-income.ts';
import { SAME_AGE } from './time-passed.ts';

/** Each guaranteed income, on the terms that the solve chose among its options. */
export function incomesAsClaimed(result: IncomeResult, point: number): GuaranteedIncome[] {
  const claimAges = mapPoint(result, point).householdPolicy?.claimAges ?? [];
  return result.scenario.income.guaranteed.map((paid, index) => ({
    ...paid,
    ...paid.options?.find(({ fromAge }) => fromAge === claimAges[index]),
  }));
}

/**
 * Where some way of claiming an income lapses within `months`, the way that the earlier solve chose becomes the
 * income's own terms, so that the review asks about that one.
 */
export function withAdvisedClaims(
  plan: ScenarioInput,
  earlier: Chosen | undefined,
  months: number,
): ScenarioInput {
  const { income, startAge = 0 } = plan;
  if (!earlier || !isIncome(earlier) || !income?.guaranteed) return plan;
  const claimAges = mapPoint(earlier.result, earlier.selection.point).householdPolicy?.claimAges ?? [];
  const names = earlier.result.scenario.income.guaranteed.map(guaranteedName);
  const guaranteed = income.guaranteed.map((paid, index) => {
    const { options = [], fromAge = 0, perYear } = paid;
    const age = (paid.owner === 'partner' ? (income.partner?.age ?? 0) : startAge) + months / 12;
    const ways =
      perYear === undefined || options.some((way) => way.fromAge === fromAge)
        ? options
        : [{ fromAge, perYear }, ...options];
    const advised = options.find(
      (way) => way.fromAge === claimAges[names.indexOf(guaranteedName(paid, index))],
    );
    const lapses = ways.some((way) => way.fromAge < age - SAME_AGE);
    return advised && lapses && !paid.pinned ? { ...paid, ...advised, options: ways } : paid;
  });
  return { ...plan, income: { ...income, guaranteed } };
}
