import type { Member } from '../import/members/members.ts';
import type { ScenarioInput } from '../model/scenario/schema.ts';
import { formatGivenAmount } from '../text/amounts.ts';
import { stepsToGo, targetIncome } from './savers.ts';
import { currentGlidePath, type Scheme } from './scenario.ts';

const tidy = (value: number): number => Number(value.toFixed(4));

/** Why a member's plan shows a lower income and target than the scheme does. */
function pensionNote({ scheme, currency }: Scheme): string {
  const pension = formatGivenAmount(scheme.statePension, currency);
  return `The scheme’s incomes include the state pension of ${pension} a year. Here it is the cushion, so the income and the target are for the pot alone.`;
}

/**
 * One member as a plan of their own, with the scheme's market, limits, default and view of risk. Their age is moved
 * to a whole number of steps before retirement, as it is in the scheme. Undefined where they have no step to go.
 */
export function memberPlan(scheme: Scheme, member: Member): ScenarioInput | undefined {
  const { stepsPerYear, incomeRate, currency, asOf, inflation, market, limits, ownStrategy } = scheme;
  const { statePension, salaryGrowth, riskAversion } = scheme.scheme;
  const { id, age, pot, salary, rate, retirementAge = scheme.retirementAge } = member;
  const years = stepsToGo(scheme, age, retirementAge) / stepsPerYear;
  if (years <= 0) return undefined;
  const targetWealth =
    (targetIncome(scheme, salary * (1 + salaryGrowth) ** years) - statePension) / incomeRate;
  const later = retirementAge - scheme.retirementAge;
  const byAge = limits.byAge?.map((entry) => ({ ...entry, age: (entry.age ?? 0) + later }));
  const glidePath = currentGlidePath(scheme).map(({ yearsToGo, mix }) => ({
    age: tidy(retirementAge - yearsToGo),
    mix,
  }));
  const saving = {
    name: 'Contributions',
    perYear: tidy(rate * salary),
    growth: salaryGrowth,
    toAge: 'retirement',
  } as const;
  return {
    format: 1,
    name: `Member ${id}`,
    notes: `From ${scheme.name}.${statePension > 0 ? ` ${pensionNote(scheme)}` : ''}`,
    ...(currency && { currency }),
    ...(asOf && { asOf }),
    startAge: tidy(retirementAge - years),
    retirementAge,
    endAge: retirementAge,
    stepsPerYear,
    initialWealth: pot,
    ...(salary > 0 && { salary }),
    incomeRate,
    inflation,
    ...(targetWealth > 0 && { targetWealth: Math.round(targetWealth) }),
    cashFlows: saving.perYear > 0 ? [saving] : [],
    market,
    limits: { ...limits, ...(byAge && { byAge }) },
    risks: [{ measure: 'utility', cushion: tidy(statePension / incomeRate) }],
    goal: { riskAversion: [riskAversion] },
    ownStrategy: ownStrategy.mix
      ? { name: ownStrategy.name, mix: ownStrategy.mix }
      : { name: ownStrategy.name, glidePath },
  };
}
