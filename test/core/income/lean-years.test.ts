import { expect, test } from 'vitest';
import { incomePlanOf } from '../../../src/core/income/plan.ts';
import { mapPoint, mapPoints, rivalsAt } from '../../../src/core/income/result/select.ts';
import { example } from '../../../src/core/model/scenario/examples.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { rivalsInWords } from '../../../src/core/presentation/income/rivals.ts';
import { totalOf } from '../../../src/core/statistics/sum.ts';
import { incomeCase } from '../../reference/income-optima.ts';
import { leanPlans, leanYearCount } from '../../reference/lean-plans.ts';
import { EQUITY, sharedSolver } from '../../support/solving.ts';
import { incomeScenario } from './plans.ts';

const solver = sharedSolver();
const still = { inflation: 0, market: { model: 'lognormal', cashRate: 0, assets: [EQUITY] } };
const bridge = (fields, income = {}) => {
  const { scenario } = incomeCase('bridge', 'draft');
  const solving = { ...scenario.solver, evaluationPaths: 4096 };
  return {
    ...scenario,
    goal: { riskAversion: [12] },
    solver: solving,
    ...fields,
    income: { ...scenario.income, ...income },
  };
};

test.each([
  ['a pot alone', 200_000, {}, [], undefined, 10_000],
  [
    'a pension that the pot can bridge',
    200_000,
    { guaranteed: [{ perYear: 4000, fromAge: 75 }] },
    [],
    undefined,
    13_000,
  ],
  [
    'a late pension',
    10_000,
    { guaranteed: [{ perYear: 20_000, fromAge: 75 }] },
    [],
    { income: 2000, end: 5 },
    2000,
  ],
  ['a late lump sum', 12_000, {}, [{ once: 188_000, atYear: 4 }], { income: 3000, end: 4 }, 3000],
  ['no money until then', 0, {}, [{ once: 200_000, atYear: 4 }], { income: 0, end: 1 }, 400],
])('the lean years of %s', (_, initialWealth, income, cashFlows, lean, unit) => {
  const plan = incomePlanOf(incomeScenario(income, { ...still, initialWealth, cashFlows }));
  expect([plan.lean, plan.unit]).toEqual([lean, expect.closeTo(unit)]);
});

test('no plan with a late pension or lump sum is told to spend next to nothing', async () => {
  for (const scenario of [...leanPlans(4), bridge({ initialWealth: 600, goal: { riskAversion: [1.5] } })]) {
    const result = await solver.solveAny(scenario, { rivals: false });
    const even = Math.min(scenario.initialWealth / leanYearCount(scenario), result.allCashIncome);
    for (const { outcome } of mapPoints(result))
      expect(outcome.firstIncome, JSON.stringify(scenario)).toBeGreaterThan(0.5 * even);
  }
});

test('tuned rules bridge the years to a pension, and beat a typed one of their kind', async () => {
  const ownRule = { rule: 'level', perYear: 3000 };
  const result = await solver.solveAny(bridge({ ownStrategy: { mix: {} } }, { ownRule }));
  const [level, guardrails, amortised, own] = rivalsAt(result, 0);
  expect(level.outcome.worth).toBeGreaterThan(own.outcome.worth);
  for (const { outcome } of [level, guardrails, amortised]) {
    expect(Math.abs(outcome.firstIncome / 3050 - 1)).toBeLessThan(0.03);
    expect(outcome.worth).toBeGreaterThan(0.96 * mapPoint(result, 0).outcome.worth);
  }
  expect(result.warningDetails.map(({ code }) => code)).toEqual(['lean-years']);
  expect(result.warnings[0]).toMatch(/Until age 65 .* about 3,030 a year/);
});

test("a saver's rules are tuned by draw rate too, and none is mostly cash", async () => {
  const scenario = incomeScenario(
    { fromAge: 70 },
    { startAge: 50, years: 40, solver: { quality: 'standard', evaluationPaths: 16_384 } },
  );
  const rivals = rivalsAt(await solver.solveAny(scenario), 0);
  for (const { mixes } of rivals) expect(totalOf(mixes[0])).toBeGreaterThan(0.499);
  const guardrails = rivals[1];
  const typed = [0.05, 0.055, 0.06, 0.065].map((drawRate) => ({
    riskAversion: 4,
    rule: { ...guardrails.rule, perYear: undefined, drawRate },
    mixes: guardrails.mixes,
  }));
  const [valued] = await solver.evaluateIncome(scenario, [typed]);
  expect(guardrails.outcome.worth).toBeGreaterThan(
    0.995 * Math.max(...valued.map(({ outcome }) => outcome.worth)),
  );
});

test('the words say where a rule that trails the map is held to the cap on cash', async () => {
  const words = async (riskAversion) => {
    const result = await solver.solveAny(bridge({ goal: { riskAversion: [riskAversion] } }));
    return rivalsInWords(result, 0).join(' ');
  };
  expect(await words(8)).toMatch(/guardrails.* held to at most 50% in cash/i);
  expect(await words(1.5)).not.toContain('held to');
});

test('very cautious guardrails are not tuned to the edge of ruin', async () => {
  const solving = { quality: 'draft', seed: 8, evaluationPaths: 32_768 };
  const scenario = parseScenario({
    ...example('couple-saving'),
    goal: { riskAversion: [8] },
    solver: solving,
  });
  const { rule, mixes, outcome } = rivalsAt(await solver.solveAny(scenario), 0)[1];
  const typed = {
    riskAversion: 8,
    rule: { ...rule, perYear: undefined, drawRate: 0.061, cutsUntilAge: 92 },
    mixes: mixes.map(() => [0.25, 0.5]),
  };
  const [[valued]] = await solver.evaluateIncome(scenario, [[typed]]);
  expect(outcome.worth).toBeGreaterThan(0.99 * valued.outcome.worth);
});
