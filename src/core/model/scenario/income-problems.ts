// What can be wrong between a scenario's `income` and its other fields.
import type { FieldPath, Problem } from '../../input-error.ts';
import { formatDecimal, formatMoney } from '../../text/format.ts';
import { householdProblems } from '../income/household-problems.ts';
import { INCOME_LIMITS, type Income } from '../income/schema.ts';
import { lastAgeOf, survival, type Life } from '../life/life.ts';
import { boundaryAt } from './cash-flows.ts';
import { incomeSchedule } from './income-schedule.ts';
import type { IncomeScenario, ShapedScenario } from './schema.ts';
import { STEP_TOLERANCE, stepCount } from './timeline.ts';

const at = (...path: FieldPath): FieldPath => ['income', ...path];

/** `age` is that of `whose` life when income starts. */
function* lifeProblems(life: Life, age: number, whose: string, path: FieldPath): Generator<Problem> {
  const when = `${whose} is ${formatDecimal(age)} when income starts`;
  if (life.model === 'table' && (age < life.fromAge - 1e-6 || age >= lastAgeOf(life))) {
    const ages = `${formatDecimal(life.fromAge)} to ${formatDecimal(lastAgeOf(life) - 1)}`;
    yield {
      path,
      message: `the table covers ages ${ages}, but ${when}. Use a table that includes that age.`,
    };
  } else if (life.model === 'gompertz' && survival(life, age, age + 1) < 0.01) {
    const message = `${when}, and under this law almost nobody of that age lives another year. Raise the modal age.`;
    yield { path, message };
  }
}

function* ageProblems(scenario: ShapedScenario, income: Income): Generator<Problem> {
  const { startAge, stepsPerYear } = scenario;
  if (startAge === undefined) {
    return yield { path: ['startAge'], message: "is missing. An income plan needs the saver's age today." };
  }
  const wait = income.fromAge - startAge;
  const first = boundaryAt(wait, stepsPerYear);
  if (wait * stepsPerYear < -STEP_TOLERANCE) {
    const message = `income cannot start before today: ${income.fromAge} is below the saver's age, ${startAge}. For someone already retired, write ${startAge}.`;
    return yield { path: at('fromAge'), message };
  }
  if (first >= stepCount(scenario)) {
    const message = `the plan ends at age ${formatDecimal(startAge + scenario.years)}, so it would pay no income from ${income.fromAge}. Make the plan reach the last age planned for, such as 105.`;
    return yield { path: at('fromAge'), message };
  }
  const { life, partner, annuity, ownRule } = income;
  const years = first / stepsPerYear;
  if (life) yield* lifeProblems(life, startAge + years, 'the saver', at('life'));
  if (partner) yield* lifeProblems(partner.life, partner.age + years, 'the partner', at('partner', 'life'));
  if (partner && !life) {
    const message =
      "is missing. With a partner, the plan needs the saver's life expectancy or life table too.";
    yield { path: at('life'), message };
  }
  if (annuity && annuity.atAge === undefined && first > 0) {
    const message = `an annuity is bought today, so income must start today, at ${startAge}, and not at ${income.fromAge}. To buy it later, give its "atAge".`;
    yield { path: at('annuity'), message };
  }
  if (ownRule?.rule === 'amortised' && ownRule.toAge <= income.fromAge) {
    const message = `must be after ${income.fromAge}, when income starts.`;
    yield { path: at('ownRule', 'toAge'), message };
  }
}

function* amountProblems({ fromAge, guaranteed, least, most }: Income, startAge = 0): Generator<Problem> {
  if (least !== undefined && most !== undefined && least > most) {
    const message = `the floor, ${formatMoney(least)}, is above the ceiling ("most"), ${formatMoney(most)}.`;
    yield { path: at('least'), message };
  }
  for (const [index, { fromAge: own, toAge = Infinity, owner }] of guaranteed.entries()) {
    const start = own ?? (owner === 'partner' ? 0 : fromAge);
    // One that ended before today is kept, and pays nothing.
    if (toAge > start || (own === undefined && toAge <= startAge)) continue;
    const message = `must be after ${start}, when this income starts, or it would never be paid.`;
    yield { path: at('guaranteed', index, 'toAge'), message };
  }
}

function* settingProblems({ goal, solver, ownStrategy }: ShapedScenario, income: Income): Generator<Problem> {
  if ('expectedWealth' in goal) {
    const message = 'does not apply to an income plan. Give frontierPoints or riskAversion.';
    yield { path: ['goal', 'expectedWealth'], message };
  }
  const { leastRiskAversion: least, mostRiskAversion: most } = INCOME_LIMITS;
  for (const [index, aversion] of ('riskAversion' in goal ? goal.riskAversion : []).entries()) {
    if (aversion >= least && aversion <= most) continue;
    const message = `in an income plan this is relative risk aversion, from ${least} to ${most}, but is ${aversion}. Most people are between 2 and 8.`;
    yield { path: ['goal', 'riskAversion', index], message };
  }
  if (solver.method === 'adjoint') {
    const message = 'an income plan is always solved by induction. Leave this out.';
    yield { path: ['solver', 'method'], message };
  }
  const { ownRule } = income;
  if (ownRule && !ownStrategy) {
    yield { path: at('ownRule'), message: 'needs "ownStrategy" too, to say what is held under this rule.' };
  }
  if (!ownRule || ownRule.rule === 'amortised') return;
  if ((ownRule.perYear === undefined) === (ownRule.drawRate === undefined)) {
    const message = `needs either "perYear" (${ownRule.rule === 'fixed-draw' ? 'a draw before' : 'an income after'} tax) or "drawRate" (a share of the balance), and not both.`;
    yield { path: at('ownRule'), message };
  }
}

export function incomeProblems(scenario: ShapedScenario): Problem[] {
  const { income } = scenario;
  if (!income) return [];
  return [
    ...ageProblems(scenario, income),
    ...amountProblems(income, scenario.startAge),
    ...householdProblems({ ...scenario, income }),
    ...settingProblems(scenario, income),
  ];
}

export const NOTHING_TO_LIVE_ON: Problem = {
  path: at(),
  message:
    'there is nothing to live on: the balance, savings and guaranteed income come to no more than the costs. Add to them, or lower the costs.',
};

/** For a scenario that has no other problem. */
export function meansProblems(scenario: IncomeScenario): Problem[] {
  return incomeSchedule(scenario).allCashIncome > 0 ? [] : [NOTHING_TO_LIVE_ON];
}
