import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paymentSchedule } from '../../../../src/core/model/scenario/cash-flows.ts';
import { incomeSchedule } from '../../../../src/core/model/scenario/income-schedule.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { incomePlanFrom } from '../../../../src/core/studies/replanning/income.ts';
import { planFrom } from '../../../../src/core/studies/replanning/replan.ts';
import { clientOf61, plansByAge } from '../../../support/plans-by-age.ts';

test('a plan by age keeps every flow, and pays what was left to pay', () => {
  const near = (amounts) => [...amounts].map((amount) => expect.closeTo(amount, 3));
  fc.assert(
    fc.property(plansByAge(false), fc.integer({ min: 0, max: 9 }), (plan, year) => {
      const scenario = parseScenario(plan);
      const step = year * plan.stepsPerYear;
      const again = plan.income
        ? incomePlanFrom(scenario, plan.startAge + year, 4e6)
        : planFrom(scenario, year, 4e6);
      const rest = parseScenario(again);
      const oneOffs = scenario.cashFlows.filter((flow) => 'once' in flow);
      const due = paymentSchedule(scenario, oneOffs)[step];
      expect([...paymentSchedule(rest)]).toEqual(near([due, ...paymentSchedule(scenario).slice(step + 1)]));
      expect([again.endAge, again.years, rest.cashFlows.length]).toEqual([
        plan.endAge,
        undefined,
        plan.cashFlows.length,
      ]);
      if (plan.income)
        expect(incomeSchedule(rest).guaranteed).toEqual(
          near(incomeSchedule(scenario).guaranteed.slice(step)),
        );
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('a roof due at 70 is still to be paid when planning from 70, unless the balance is after it', () => {
  const dueToday = (restart) =>
    paymentSchedule(parseScenario(planFrom(parseScenario(clientOf61), 9, 5e5, restart)))[0];
  expect([dueToday({}), dueToday({ oneOffsPaid: true })]).toEqual([-25_000, 0]);
});

test.each([
  { saver: 61, partner: 54, stepsPerYear: 1, from: 70, expected: [70, 63] },
  { saver: 61, partner: 68.5, stepsPerYear: 1, from: 62.9, expected: [62, 69.5] },
  { saver: 55, partner: 52, stepsPerYear: 4, from: 80.3, expected: [80.25, 77.25] },
  { saver: 64, partner: 60, stepsPerYear: 2, from: 64, expected: [64, 60] },
])('a couple of $saver and $partner, planned again at $from, are $expected', (household) => {
  const { saver, partner, stepsPerYear, from, expected } = household;
  const life = { model: 'gompertz', modalAge: 89, dispersion: 9 };
  const income = { fromAge: 64, life, partner: { age: partner, life } };
  const scenario = parseScenario({ ...clientOf61, startAge: saver, stepsPerYear, cashFlows: [], income });
  const rest = parseScenario(incomePlanFrom(scenario, from, 300_000));
  expect([rest.startAge, rest.income.partner.age]).toEqual(expected);
});

test('a plan that looks ahead says whose money it is in, once', () => {
  const first = parseScenario(planFrom(parseScenario({ ...clientOf61, notes: 'Met in May.' }), 4, 5e5));
  expect(planFrom(first, 4, 5e5).notes).toBe(
    'This plan looks ahead from age 61, and its amounts are in the money of that time.\n\nMet in May.',
  );
});
