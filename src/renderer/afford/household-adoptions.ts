import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { HouseholdAffordability } from '../../core/studies/afford/household.ts';
import { plainAim } from '../../core/studies/choice/aim.ts';
import { formatGivenAmount } from '../../core/text/amounts.ts';
import { formatDecimal } from '../../core/text/format.ts';
import { withRetirementAge } from '../plan/ages.ts';
import { withValue } from '../plan/field-path.ts';

export interface HouseholdAdoption {
  label: string;
  plan: ScenarioInput;
  /** What the new plan means for the chance that was asked for. */
  notice: string;
}

/** The ways to put a household's answer into its plan: with spending fixed, as the chance was found, or free to rise. */
export function householdAdoptions(input: ScenarioInput, found: HouseholdAffordability): HouseholdAdoption[] {
  const { sought, answer, flow } = found;
  if (!answer) return [];
  const money = (amount: number): string => `${formatGivenAmount(amount, input.currency)} a year`;
  const { value } = answer;
  const [action, plan]: [string, ScenarioInput] = flow
    ? [`Save ${money(value)}`, withValue(input, ['cashFlows', flow.index, 'perYear'], value)]
    : sought === 'retirement'
      ? [`Retire at ${formatDecimal(value)}`, withRetirementAge(input, value)]
      : [`Spend ${money(value)}`, input];
  if (!plan.income) return [];
  const losesAnnuity = (plan.income.annuity?.atAge ?? Infinity) < plan.income.fromAge;
  const income = losesAnnuity ? { ...plan.income, annuity: undefined } : plan.income;
  const lost = losesAnnuity ? ' The annuity is left out, as it would come before retirement.' : '';
  const least = found.income ?? value;
  const most = income.most !== undefined && income.most > least ? income.most : undefined;
  const dropped = income.legacyYears || income.impatience ? ', with no weight on heirs or earlier years' : '';
  return [
    {
      label: `${action}, with a level income`,
      plan: {
        ...plan,
        income: { ...income, least, most: least, legacyYears: undefined, impatience: undefined },
        aim: plan.aim && plainAim({ ...plan.aim, strategy: undefined }),
      },
      notice: `The plan now spends a level ${money(least)}${dropped}. Its chance of lasting varies a little with the attitude to risk.${lost}`,
    },
    {
      label: `${action}, and spend more in good times`,
      plan: { ...plan, income: { ...income, least, most } },
      notice: `The plan may spend more than its floor of ${money(least)}, so the floor may be less sure than a level income.${lost}`,
    },
  ];
}
