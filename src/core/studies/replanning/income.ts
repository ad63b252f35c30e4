import type { GuaranteedIncome, Income } from '../../model/income/schema.ts';
import { guaranteedIncomes, stepFromAge } from '../../model/scenario/income-schedule.ts';
import type { IncomeScenario, ScenarioInput } from '../../model/scenario/schema.ts';
import { stepAt } from '../../model/scenario/timeline.ts';
import { planFrom, toTenDigits, type Restart } from './replan.ts';

/** An annuity that was bought goes on as a guaranteed income. Its quote was for the first plan's age, and lapses. */
function remainingIncome(scenario: IncomeScenario, step: number, age: number): Income {
  const { income, inflation, stepsPerYear } = scenario;
  const { annuity, partner, ownRule, ...rest } = income;
  const elapsed = step / stepsPerYear;
  const guaranteed = guaranteedIncomes(scenario)
    .filter(({ toAge = Infinity }) => stepFromAge(scenario, toAge) > step)
    .map(({ fromAge, ...paid }): GuaranteedIncome => ({
      ...paid,
      perYear: toTenDigits(paid.indexed ? paid.perYear : paid.perYear / (1 + inflation) ** elapsed),
      ...(fromAge !== undefined && fromAge > age && { fromAge }),
    }));
  const isSpent = ownRule?.rule === 'amortised' && ownRule.toAge <= age;
  return {
    ...rest,
    fromAge: Math.max(income.fromAge, age),
    guaranteed,
    ...(annuity && step === 0 && { annuity: { ...annuity, share: 0 } }),
    ...(partner && { partner: { ...partner, age: toTenDigits(partner.age + elapsed) } }),
    ...(ownRule && { ownRule: isSpent ? { ...ownRule, toAge: age + 1 } : ownRule }),
  };
}

/**
 * The rest of an income plan, from the start of the step that holds `age`, with `balance` before that step's draw and
 * both of a couple alive. Amounts stay in the money of the first plan's today. Risk aversion means the same at every
 * age, so the plan keeps its frontier, and each point its aim.
 */
export function incomePlanFrom(
  scenario: IncomeScenario,
  age: number,
  balance: number,
  restart?: Restart,
): ScenarioInput {
  const year = age - scenario.startAge;
  const rest = planFrom(scenario, year, balance, restart);
  const income = remainingIncome(scenario, stepAt(scenario, year), rest.startAge ?? age);
  // A plan by age keeps the age at which income started, which is what its flows mean by retirement.
  const fromAge = rest.endAge === undefined ? income.fromAge : (rest.income?.fromAge ?? income.fromAge);
  return { ...rest, income: { ...income, fromAge } };
}
