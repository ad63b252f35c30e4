// Parts of the income model that whole solves hardly feel, against figures worked by hand. There is no inflation.
import { expect, test } from 'vitest';
import { incomePlanOf } from '../../../src/core/income/plan.ts';
import { mapPoints } from '../../../src/core/income/result/select.ts';
import { amortisationOf } from '../../../src/core/income/rules/amortisation.ts';
import { bridgeOf } from '../../../src/core/income/rules/bridge.ts';
import { subsistenceOf } from '../../../src/core/income/subsistence.ts';
import { worthAbove, worthOf } from '../../../src/core/income/valuation/worth.ts';
import { EQUITY, sharedSolver } from '../../support/solving.ts';
import { GOMPERTZ, incomeScenario } from './plans.ts';

const solver = sharedSolver();
const scenarioOf = (income, fields, cashRate = 0) =>
  incomeScenario(income, {
    years: 4,
    initialWealth: 1000,
    inflation: 0,
    market: { model: 'lognormal', cashRate, assets: [EQUITY] },
    solver: { quality: 'draft', evaluationPaths: 256 },
    ...fields,
  });
const planOf = (...args) => incomePlanOf(scenarioOf(...args));

async function inCash(scenario, rule) {
  const mixes = Array(scenario.years).fill([0]);
  const [[valued]] = await solver.evaluateIncome(scenario, [[{ riskAversion: 2, rule, mixes }]]);
  return valued.profile;
}

test("a bridge's reserve counts half a year's draw for each half-year", () => {
  const plan = planOf({ guaranteed: [{ perYear: 60, fromAge: 71 }] }, { stepsPerYear: 2 });
  expect(
    bridgeOf(plan)
      .slice(0, 3)
      .map(({ reserve }) => reserve),
  ).toEqual([60, 30, 0]);
});

test('amortisation discounts a cash flow to come, and counts a part year in part', () => {
  const plan = planOf({}, { cashFlows: [{ once: 500, atYear: 1 }] });
  // At 100% to 71.5, a level income of 1 costs 1 + 0.5/2, and the flow is worth 250.
  const [first] = amortisationOf(plan, { rule: 'amortised', toAge: 71.5, realReturn: 1 });
  expect(first).toEqual({ drawPerBalance: 0.8, baseDraw: 200 });
});

test("a payment in lean years earns interest from its step's end", () => {
  const cashFlows = [
    { once: 110, atYear: 1 },
    { once: 9000, atYear: 2 },
  ];
  const { lean } = planOf({}, { cashFlows }, 0.1);
  expect(lean).toEqual({ income: expect.closeTo((1000 + 100) / (1 + 1 / 1.1)), end: 2 });
});

test.each([
  ['a lump sum', {}, [{ once: 1e6, atYear: 2 }], [1 / 2, 1, 1 / 2, 1]],
  ['a pension', { guaranteed: [{ perYear: 1e6, fromAge: 73 }] }, [], [1 / 3, 1 / 2, 1, 0]],
])('a tiny pot is spread until %s', (_, income, cashFlows, rates) => {
  expect(subsistenceOf(planOf(income, { cashFlows })).map(({ rate }) => rate)).toEqual(rates);
});

test('a pot that is refilled later still counts as having been empty', async () => {
  const scenario = scenarioOf({}, { cashFlows: [{ once: 9000, atYear: 3 }] });
  const { chanceOfEverEmpty, chanceOfEmpty, left } = await inCash(scenario, { rule: 'level', perYear: 600 });
  expect([chanceOfEverEmpty.value, chanceOfEmpty, left.percentiles[2]]).toEqual([1, [0, 0, 1, 0], 8400]);
});

test('guardrails make their last cut in the year before the age at which cuts stop', async () => {
  const rule = { rule: 'guardrails', perYear: 250, band: 0.2, change: 0.1, cutsUntilAge: 72 };
  const { bands } = await inCash(scenarioOf({}), rule);
  expect(bands.income.map((levels) => levels[2])).toEqual([250, 225, 225, 225]);
});

test('the difference of two worths that move together has no error', () => {
  const [first, second] = [0, 0.1].map((less) => worthOf(Float64Array.of(0.3 - less, -0.3 - less), 1, 1));
  // Each has an error of 0.3 times itself.
  expect(worthAbove(first, second).standardError).toBeCloseTo(0.3 * (1 - Math.exp(-0.1)), 5);
});

test("an annuity's gain is over no annuity at the same risk aversion", async () => {
  const scenario = scenarioOf(
    { life: GOMPERTZ, annuity: { rate: 0.25 } },
    { goal: { riskAversion: [8, 2] } },
  );
  for (const { annuity } of mapPoints(await solver.solveAny(scenario))) {
    const [none, some] = annuity.shares;
    expect([none.gain.value, some.gain.value]).toEqual([0, some.worth.value - none.worth.value]);
  }
});

test.each([
  [0.1, ['outlives-table']],
  [0.9, []],
])('a life table that stops early, with death rates of %f, warns of %j', async (rate, codes) => {
  const life = { model: 'table', fromAge: 70, deathRates: [rate, rate, rate] };
  const result = await solver.solveAny(scenarioOf({ life }, { years: 6 }), { rivals: false });
  expect(result.warningDetails.map(({ code }) => code).filter((code) => code.startsWith('outlives'))).toEqual(
    codes,
  );
});
