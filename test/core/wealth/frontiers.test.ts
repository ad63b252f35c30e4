import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { weightsAt } from '../../../src/core/model/policy/policy.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { pointsOf } from '../../../src/core/wealth/result/select.ts';
import { advisedFaultsOf, faultsOf, randomAdvisedPlans, randomPlans } from '../../reference/random-plans.ts';
import { sharedSolver } from '../../support/solving.ts';

const solver = sharedSolver();
const input = (name) => JSON.parse(readFileSync(new URL(`inputs/${name}.json`, import.meta.url), 'utf8'));

test.each(randomPlans(12, 1).map((scenario, index) => [index, scenario.risks[0].measure, scenario]))(
  'random plan %i, under %s: limits hold, and no point is dropped, unconverged or beaten',
  async (_, __, scenario) => {
    expect(faultsOf(await solver.solve(scenario))).toEqual([]);
  },
);

test.each(['underfunded-variance', 'cvar-least-risk', 'seventy-monthly-cvar'])(
  '%s has five sound points in every frontier',
  async (name) => {
    const result = await solver.solve(parseScenario(input(name)));
    expect(faultsOf(result)).toEqual([]);
    expect(pointsOf(result, 'dynamic', 0)).toHaveLength(5);
  },
);

test('the least-risk end under CVaR is at least as safe as cash', async () => {
  const [{ outcome }] = pointsOf(await solver.solve(parseScenario(input('cvar-least-risk'))), 'dynamic', 0);
  const growth = 1.025 / 1.02;
  const inCash = 100_000 * growth ** 25 + (10_000 * (growth ** 25 - 1)) / (growth - 1);
  expect(-outcome.risk).toBeGreaterThanOrEqual(inCash - 0.01);
});

test('amounts too small to compute with are refused by name', async () => {
  await expect(solver.solve(parseScenario(input('tiny')))).rejects.toThrow(/initialWealth: .* too little/);
});

test("a client's map turns at most once as the balance rises, at every age", async () => {
  const client = parseScenario({
    format: 1,
    startAge: 58,
    years: 37,
    stepsPerYear: 1,
    initialWealth: 400_000,
    inflation: 0.02,
    cashFlows: [
      { perYear: 12_000, toYear: 7 },
      { perYear: 11_500, fromYear: 9 },
      { perYear: -30_000, fromYear: 7 },
    ],
    market: {
      model: 'lognormal',
      cashRate: 0.025,
      assets: [
        { name: 'Equity', expectedReturn: 0.07, volatility: 0.16, fee: 0.005 },
        { name: 'Bonds', expectedReturn: 0.04, volatility: 0.06, fee: 0.004 },
      ],
    },
    risks: [{ measure: 'semivariance' }],
    goal: { frontierPoints: 5 },
    solver: { evaluationPaths: 8192 },
  });
  const { policy } = (await solver.solve(client, { strategies: ['dynamic'] })).frontiers[0].points[2];
  // The optimum takes more risk both far behind and far ahead, so equity falls and then rises.
  for (const step of policy.wealth.keys().drop(1)) {
    const equity = Array.from({ length: 300 }, (_, at) => weightsAt(policy, step, 100_000 + 5000 * at)[0]);
    const travelled = equity.slice(1).reduce((sum, share, at) => sum + Math.abs(share - equity[at]), 0);
    const oneTurn = equity[0] + equity.at(-1) - 2 * Math.min(...equity);
    expect(travelled - oneTurn).toBeLessThan(0.03);
  }
});

test.each([...randomAdvisedPlans(6, 3).entries()])(
  'random plan %i keeps its range and leads its rivals',
  async (_, scenario) => {
    expect(advisedFaultsOf(await solver.solve(scenario))).toEqual([]);
  },
);
