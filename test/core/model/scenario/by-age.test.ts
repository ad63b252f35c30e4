import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { byAge } from '../../../../src/core/model/scenario/by-age.ts';
import { paymentSchedule } from '../../../../src/core/model/scenario/cash-flows.ts';
import { incomeSchedule } from '../../../../src/core/model/scenario/income-schedule.ts';
import { checkScenario, parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { remarksOn } from '../../../../src/core/model/scenario/remarks.ts';
import { possibleRetirementYears, retiringIn } from '../../../../src/core/model/scenario/retirement.ts';
import { clientOf61, plansByAge, plansInYears, twinInYears } from '../../../support/plans-by-age.ts';

const paymentsOf = (input) => [...paymentSchedule(parseScenario(input))];
const short = (changes) => ({ ...clientOf61, endAge: 65, inflation: 0, cashFlows: [], ...changes });
const near = (amounts) => amounts.map((amount) => expect.closeTo(amount, 4));

describe('payments', () => {
  test.each([
    [{ perYear: 100, fromAge: 62.25, toAge: 63.5 }, [0, 0, 75, 50, 0]],
    [{ perYear: 100, fromAge: 61.25, toAge: 61.75 }, [0, 50, 0, 0, 0]],
    [{ perYear: 100, fromAge: 50, toAge: 99 }, [0, 100, 100, 100, 100]],
    [{ perYear: 100, fromAge: 50, growth: 0.1 }, [0, 100, 110, 121, 133.1]],
    [{ perYear: 100, fromAge: 62.5, growth: 0.21 }, [0, 0, 50, 110, 133.1]],
    [{ perYear: 100, toAge: 'retirement' }, [0, 100, 100, 100, 0]],
    [{ perYear: 100, toAge: 61 }, [0, 0, 0, 0, 0]],
    [{ perYear: 100, fromAge: 65 }, [0, 0, 0, 0, 0]],
    [{ perYear: 100, fromAge: 'retirement', toAge: 63 }, [0, 0, 0, 0, 0]],
    [{ once: 7, atAge: 61 }, [7, 0, 0, 0, 0]],
    [{ once: 7, atAge: 62.1 }, [0, 0, 7, 0, 0]],
    [{ once: 7, atAge: 65 }, [0, 0, 0, 0, 7]],
    [{ once: 7, atAge: 60.9 }, [0, 0, 0, 0, 0]],
    [{ once: 7, atAge: 65.1 }, [0, 0, 0, 0, 0]],
    [{ perYear: 100, fromYear: 1.25, toYear: 2.5 }, [0, 0, 0, 100, 0]],
  ])('from 61 to 65, %j pays %j', (flow, payments) => {
    expect(paymentsOf(short({ cashFlows: [flow] }))).toEqual(near(payments));
  });

  test.each([{}, { toAge: 65 }, { toAge: 99 }])(
    'a flow with %j stops at the end age, within the last step',
    (end) => {
      const plan = short({ startAge: 62.75, cashFlows: [{ perYear: 100, ...end }] });
      expect(paymentsOf(plan)).toEqual(near([0, 100, 100, 25]));
      expect(parseScenario(plan).cashFlows[0].toYear).toBe(3);
    },
  );

  test('a guaranteed income is paid for the part of a step that it covers', () => {
    const guaranteed = [{ perYear: 12_000, fromAge: 62.17, toAge: 64.5 }];
    const scenario = parseScenario(short({ income: { fromAge: 61, guaranteed } }));
    expect(incomeSchedule(scenario).guaranteed).toEqual(near([0, 9960, 12_000, 6000]));
  });

  test('a lump sum taken on retiring is not paid again later', () => {
    const later = short({
      startAge: 63,
      cashFlows: [{ once: 5, atAge: 'retirement' }],
      income: { fromAge: 62 },
    });
    expect(paymentsOf(later)).toEqual([0, 0, 0]);
    expect(paymentsOf(parseScenario(later))).toEqual([0, 0, 0]);
    expect(byAge(parseScenario(later)).income.fromAge).toBe(62);
  });
});

describe('for random plans of both kinds', () => {
  const check = (plans, holds) => fc.assert(fc.property(plans, holds), { seed: 1, numRuns: 150 });

  test('a plan by age equals its twin in years', () => {
    check(plansByAge(true), (plan) => {
      const [scenario, twin] = [plan, twinInYears(plan)].map(parseScenario);
      expect(paymentSchedule(scenario)).toEqual(paymentSchedule(twin));
      if (plan.income) expect(incomeSchedule(scenario)).toEqual(incomeSchedule(twin));
    });
  });

  test('a stored result’s scenario keeps the facts as typed, and parses to itself', () => {
    check(plansByAge(false), (plan) => {
      const stored = JSON.parse(JSON.stringify(parseScenario(plan)));
      expect(stored).toMatchObject({ endAge: plan.endAge, cashFlows: plan.cashFlows });
      expect(parseScenario(stored)).toEqual(stored);
      expect(paymentsOf(byAge(stored))).toEqual(paymentsOf(plan));
    });
  });

  test('an older plan is converted to the same steps', () => {
    check(plansInYears, (plan) => {
      const converted = byAge(plan);
      expect(JSON.stringify(converted)).not.toMatch(/"years"|(from|to|at)Year/);
      expect(paymentsOf(converted)).toEqual(paymentsOf(plan).map((paid) => expect.closeTo(paid, 1)));
      expect(byAge(converted)).toEqual(converted);
    });
  });

  test('a study that moves retirement gets the plan that typing that age gives', () => {
    check(plansByAge(true), (plan) => {
      const scenario = parseScenario(plan);
      for (const year of possibleRetirementYears(scenario).filter((_, index) => index % 9 === 1)) {
        const age = plan.startAge + year;
        const typed = plan.income
          ? { ...plan, income: { ...plan.income, fromAge: age } }
          : { ...plan, retirementAge: age };
        expect(paymentsOf(retiringIn(scenario, year))).toEqual(paymentsOf(typed));
      }
    });
  });
});

test.each([
  [{ startAge: undefined }, 'startAge', 'needs the saver'],
  [{ retirementAge: undefined }, 'retirementAge', 'starts or ends at "retirement"'],
  [{ endAge: 61 }, 'endAge', 'later than the age now, 61'],
  [{ endAge: 200 }, 'endAge', 'at most 161'],
  [{ endAge: undefined, risks: undefined }, 'years', 'or "endAge"'],
  [{ years: 30 }, 'years', 'is 30, but "endAge" makes it 33'],
  [{ cashFlows: [{ perYear: 1, toAge: 70, toYear: 3 }] }, 'cashFlows.0.toYear', '"toAge" makes it 9'],
  [{ cashFlows: [{ perYear: 1, fromAge: 70, toAge: 69 }] }, 'cashFlows.0.toAge', 'after 70'],
  [{ cashFlows: [{ perYear: 1, fromAge: 'retired' }] }, 'cashFlows.0.fromAge', 'or "retirement"'],
  [{ cashFlows: [{ perYear: 1, atAge: 70 }] }, 'cashFlows.0.atAge', 'does not apply'],
  [{ cashFlows: [{ once: 1 }] }, 'cashFlows.0.atAge', 'is missing'],
  [{ asOf: '2026-02-30' }, 'asOf', 'year-month-day'],
  [{ initialWealth: undefined }, 'initialWealth', 'is missing'],
])('%j is refused once, at its field', (changes, path, words) => {
  const problems = checkScenario({ ...clientOf61, ...changes }).problems;
  expect(problems.map((problem) => [problem.path.join('.'), problem.message])).toEqual([
    [path, expect.stringContaining(words)],
  ]);
});

test('a risk without a target of its own takes the plan’s', () => {
  const risks = [{ measure: 'miss' }, { measure: 'shortfall', target: 3 }];
  const targetsOf = (targetWealth) =>
    parseScenario({ ...clientOf61, risks, targetWealth }).risks.map(({ target }) => target);
  expect([targetsOf(9), targetsOf(undefined)]).toEqual([
    [9, 3],
    [0, 3],
  ]);
});

test.each([
  [{}, undefined],
  [{ startAge: 75 }, undefined],
  [{ endAge: 93.5 }, 'moves in whole years from 61, so its last step ends at 94. Cash flows stop at 93.5.'],
  [{ endAge: 69 }, '“Roof” is not counted: it comes after the plan ends, at 69.'],
  [{ cashFlows: [{ once: 1, atAge: 70.1 }], stepsPerYear: 4 }, 'is paid at 70.25, not 70.1'],
  [{ cashFlows: [{ perYear: 1, fromYear: 2.5 }] }, 'starts at 64, not 63.5'],
  [{ cashFlows: [{ perYear: 1, fromAge: 66, toAge: 'retirement' }] }, 'would start at 66 and end at 64'],
  [{ cashFlows: [], income: { fromAge: 64.5 } }, 'Income starts at 65, not 64.5'],
  [
    { portfolios: [0.5, 1.1].map((Equity, index) => ({ name: 'AB'[index], mix: { Equity } })) },
    '“B” is never held: it adds up to 110%, and the limit is 100%.',
  ],
])('with %j, the planner is told %s', (changes, words) => {
  const messages = remarksOn(parseScenario({ ...clientOf61, ...changes })).map(({ message }) => message);
  expect(messages).toEqual(words ? [expect.stringContaining(words)] : []);
});
