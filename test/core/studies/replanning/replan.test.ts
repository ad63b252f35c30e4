import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planForExpectedWealth, planFrom } from '../../../../src/core/studies/replanning/replan.ts';
import { limitsByStep } from '../../../../src/core/model/scenario/age-limits.ts';
import { paymentSchedule } from '../../../../src/core/model/scenario/cash-flows.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';

const scenarioWith = (changes) =>
  parseScenario({
    format: 1,
    name: 'Saver',
    startAge: 50,
    years: 20,
    stepsPerYear: 4,
    initialWealth: 1000,
    inflation: 0.03,
    market: {
      model: 'lognormal',
      cashRate: 0.02,
      assets: [
        { name: 'Equity', expectedReturn: 0.07, volatility: 0.16 },
        { name: 'Bonds', expectedReturn: 0.03, volatility: 0.05, max: 0.9 },
      ],
      correlation: [
        [1, 0],
        [0, 1],
      ],
    },
    ...changes,
  });

describe('planning again', () => {
  test('the new plan is valid and pays what the old one had left to pay', () => {
    const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((count) => count / 10);
    const amount = fc.integer({ min: -5000, max: 5000 });
    const recurring = fc
      .record({
        perYear: amount,
        fromYear: tenths(0, 10),
        length: tenths(1, 10),
        growth: fc.constantFrom(0, 0.04, -0.02),
        indexed: fc.boolean(),
      })
      .map(({ length, ...flow }) => ({ ...flow, toYear: flow.fromYear + length }));
    const once = fc.record({ once: amount, atYear: tenths(0, 20), indexed: fc.boolean() });
    const flows = fc.array(fc.oneof(recurring, once), { maxLength: 4 });

    fc.assert(
      fc.property(
        flows,
        fc.constantFrom(1, 2, 3, 7, 12),
        tenths(0, 19.9),
        (cashFlows, stepsPerYear, year) => {
          const scenario = scenarioWith({ cashFlows, stepsPerYear });
          const step = Math.floor(year * stepsPerYear + 1e-9);
          const rest = parseScenario(planFrom(scenario, year, 777, { oneOffsPaid: true }));
          const expected = [0, ...paymentSchedule(scenario).slice(step + 1)];
          expect([...paymentSchedule(rest)]).toEqual(expected.map((payment) => expect.closeTo(payment, 3)));
          expect(rest.initialWealth).toBe(777);
          expect(rest.startAge).toBeCloseTo(50 + step / stepsPerYear, 6);
        },
      ),
      { seed: 1, numRuns: 400 },
    );
  });

  test('an own glide path goes on from the mix it had reached', () => {
    const glidePath = [
      { age: 52, mix: { Equity: 1 } },
      { year: 12, mix: { Equity: 0.2, Bonds: 0.8 } },
    ];
    const scenario = scenarioWith({ ownStrategy: { glidePath } });
    expect(parseScenario(planFrom(scenario, 7, 1)).ownStrategy?.glidePath).toEqual([
      { age: 57, mix: { Equity: 0.6, Bonds: 0.4 } },
      { age: 62, mix: { Equity: 0.2, Bonds: 0.8 } },
    ]);
    expect(parseScenario(planFrom(scenario, 15, 1)).ownStrategy?.glidePath).toEqual([
      { age: 65, mix: { Equity: 0.2, Bonds: 0.8 } },
    ]);
  });

  test('a plan without ages counts its years from the new start', () => {
    const ownStrategy = { glidePath: [{ year: 10, mix: { Equity: 0.5 } }] };
    const rest = parseScenario(planFrom(scenarioWith({ startAge: undefined, ownStrategy }), 4, 2500));
    expect(rest).toMatchObject({ name: 'Saver, from year 4 with 2,500', years: 16 });
    expect(rest.startAge).toBeUndefined();
    expect(rest.ownStrategy?.glidePath).toEqual([{ year: 6, mix: { Equity: 0.5 } }]);
  });

  test('a target that may be out of reach gives way to a frontier', () => {
    const goal = { expectedWealth: 1500 };
    const rest = planFrom(scenarioWith({ goal, risks: [{ measure: 'variance', goal }] }), 10, 5);
    expect(rest.goal).toEqual({ frontierPoints: 11 });
    expect(rest.risks).toEqual([{ measure: 'variance' }]);
  });

  test('a flow that ran to the end still does when the new plan is lengthened', () => {
    const cashFlows = [{ perYear: -40 }, { perYear: 10, toYear: 15 }];
    const rest = planFrom(scenarioWith({ cashFlows }), 8, 500);
    expect(parseScenario({ ...rest, years: 17 }).cashFlows).toMatchObject([{ toYear: 17 }, { toYear: 7 }]);
  });

  test('each step keeps its limits, whether they were given by age or by year', () => {
    const byAge = [
      { year: 2, max: { Equity: 0.9 } },
      { age: 55.1, max: { Equity: 0.6 } },
      { year: 9, maxTotal: 0.5 },
    ];
    const scenario = scenarioWith({ limits: { byAge } });
    for (const step of [0, 8, 20, 21, 36, 79]) {
      const rest = parseScenario(planFrom(scenario, step / 4, 1));
      expect(limitsByStep(rest)).toEqual(limitsByStep(scenario).slice(step));
    }
  });

  test('retirement stays at its age, and saving keeps its share of the salary until then', () => {
    const cashFlows = [{ perYear: 100, growth: 0.02, toYear: 15 }];
    const scenario = scenarioWith({ cashFlows, retirementAge: 65, salary: 1000, incomeRate: 0.04 });
    expect(planFrom(scenario, 2, 1)).toMatchObject({
      retirementAge: 65,
      incomeRate: 0.04,
      salary: 1040.4,
      cashFlows: [{ perYear: 104.04, toYear: 13 }],
    });
    expect(parseScenario(planFrom(scenario, 16, 1)).salary).toBeUndefined();
  });

  test('the price of a risk is kept only if the risk is measured from a fixed amount', () => {
    const goalOf = (risks, risk = 0) => {
      const rest = parseScenario(planFrom(scenarioWith({ risks }), 5, 1, { risk, riskAversion: 3 }));
      return rest.risks[risk].goal ?? rest.goal;
    };
    const miss = { measure: 'miss', target: 0 };
    expect(goalOf([miss])).toEqual({ riskAversion: [3] });
    expect(goalOf([{ measure: 'cvar' }, miss], 1)).toEqual({ riskAversion: [3] });
    expect(goalOf([{ measure: 'cvar' }, miss], 0)).toEqual({ frontierPoints: 11 });
  });

  test('only caps that the planner set are written into the new plan', () => {
    expect(planFrom(scenarioWith({}), 1, 1).market.assets.map(({ max }) => max)).toEqual([undefined, 0.9]);
  });
});

test('a copy for one expected wealth keeps only the chosen risk, without a goal of its own', () => {
  const risks = [{ measure: 'variance' }, { measure: 'cvar', level: 0.1, goal: { frontierPoints: 3 } }];
  const copy = parseScenario(planForExpectedWealth(scenarioWith({ risks }), 1, 1400));
  expect(copy.risks).toEqual([{ measure: 'cvar', level: 0.1 }]);
  expect(copy.goal).toEqual({ expectedWealth: 1400 });
});
