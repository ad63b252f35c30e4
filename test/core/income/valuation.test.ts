import { beforeAll, expect, test } from 'vitest';
import { incomeReplayer } from '../../../src/core/income/follow.ts';
import { chanceBelow, mapPoint, rivalsAt } from '../../../src/core/income/result/select.ts';
import { planOf } from '../../../src/core/model/plan/plan.ts';
import { STREAMS } from '../../../src/core/simulation/simulator.ts';
import { estimateMean, meanOf } from '../../../src/core/statistics/estimate.ts';
import { totalOf } from '../../../src/core/statistics/sum.ts';
import { parseAnyResult } from '../../../src/core/studies/stored-result.ts';
import { modelOf, readerOf } from '../../reference/income-model.ts';
import { drawnPaths, sharedSolver } from '../../support/solving.ts';
import { FULL_PLAN } from './plans.ts';

const [solver, threaded] = [sharedSolver(), sharedSolver(3)];
const model = modelOf(FULL_PLAN);
const plan = planOf(FULL_PLAN);
const lived = model.steps.slice(model.first);
const ofYears = model.alive.map((chance) => chance / totalOf(model.alive));
let result, returns, paths;

function followPlainly(excesses, readers) {
  const [wealth, incomes] = [[FULL_PLAN.initialWealth], []];
  for (const n of model.steps) {
    const draw = model.allowed(n, wealth[n], readers[n].drawAt(wealth[n]));
    const kept = wealth[n] - draw * model.dt;
    const excess = totalOf(readers[n].mixAt(wealth[n]).map((weight, asset) => weight * excesses[n][asset]));
    incomes.push(model.net(n, draw));
    wealth.push(kept * model.cash + Math.max(kept, 0) * excess + model.flows[n]);
  }
  return { wealth, incomes };
}

const utilityOf = ({ wealth, incomes }) =>
  totalOf(
    lived.map((n) => model.ofIncome[n] * model.utility(incomes[n], 4) + model.legacy(n, wealth[n + 1], 4)),
  ) / model.weightFrom(0);
const overYears = (figure) =>
  meanOf(paths.map((path) => totalOf(lived.map((n) => ofYears[n] * figure(path, n)))));
const overDeaths = (figure) =>
  meanOf(
    paths.map((path) => totalOf(lived.map((n) => (model.alive[n] - model.alive[n + 1]) * figure(path, n)))),
  );
const lowestTo = ({ incomes }, n) => Math.min(...incomes.slice(model.first, n + 1));
const expectNear = (value, expected, tolerance) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(tolerance);

beforeAll(async () => {
  result = await solver.solveAny(FULL_PLAN);
  returns = drawnPaths(plan, FULL_PLAN.solver.seed, STREAMS.evaluation, 4);
  const { policy } = mapPoint(result, 0);
  const readers = model.steps.map((n) => readerOf(policy, n));
  paths = returns.map((excesses) => followPlainly(excesses, readers));
});

test('the outcomes are those of a plain simulation of the exported policy', () => {
  const { outcome, standardError } = mapPoint(result, 0);
  expect(paths.some(({ wealth }) => wealth.some((balance) => balance < 0))).toBe(true);
  expectNear(result.allCashIncome, model.allCash, 1e-6);
  const utility = estimateMean(paths.map(utilityOf));
  expectNear(outcome.worth, model.sure(utility.value, 4), 0.5);
  const error = model.sure(utility.value + utility.standardError, 4) - outcome.worth;
  expectNear(standardError.worth, error, 0.3 * error);
  expectNear(
    outcome.meanIncome,
    overYears(({ incomes }, n) => incomes[n]),
    0.5,
  );
  expectNear(outcome.firstIncome, meanOf(paths.map(({ incomes }) => incomes[model.first])), 0.5);

  const years = paths
    .flatMap(({ incomes }) => lived.map((n) => [incomes[n], ofYears[n] / paths.length]))
    .sort(([a], [b]) => a - b);
  let room = 0.05;
  const worst = years.map(
    ([income, weight]) => income * Math.max(0, Math.min(weight, (room -= weight) + weight)),
  );
  expectNear(outcome.lowIncome, totalOf(worst) / 0.05, 1);
});

test('so are its bands, chances and cuts', () => {
  const { profile } = mapPoint(result, 0);
  const { steps, sources, alive } = result.timeline;
  for (const time of [1, 6, 17]) {
    const n = steps[time];
    expectNear(alive[time], model.alive[n], 1e-9);
    for (const [level, share] of profile.bands.levels.entries()) {
      const percentile = (values) => values.sort((a, b) => a - b)[Math.floor(share * values.length)];
      const [income, draw, tax, wealth] = ['income', 'draw', 'tax', 'wealth'].map(
        (band) => profile.bands[band][time][level],
      );
      expectNear(income, percentile(paths.map(({ incomes }) => incomes[n])), 100);
      expectNear(wealth, percentile(paths.map((path) => path.wealth[n])), 2000);
      expectNear(income, model.net(n, draw), 0.5);
      expectNear(totalOf(sources.map(({ perYear }) => perYear[time])) + draw - tax, income, 0.5);
    }
  }
  // The floor and the ceiling are incomes of many years, and are not below themselves.
  for (const amount of [26_000, 29_000, 34_000]) {
    const { shareOfYears, ever } = chanceBelow(profile, amount);
    expectNear(
      shareOfYears,
      overYears(({ incomes }, n) => Number(incomes[n] < amount - 0.5)),
      3e-4,
    );
    expectNear(
      ever,
      overDeaths((path, n) => Number(lowestTo(path, n) < amount - 0.5)),
      0.04,
    );
  }
  expect(profile.chanceBelowLeast.value).toBeCloseTo(chanceBelow(profile, 26_000).ever, 5);
  const laterYears = totalOf(ofYears.slice(model.first + 2));
  for (const [index, depth] of profile.cuts.depths.entries()) {
    const isCut = ({ incomes }, n) =>
      Number(n >= model.first + 2 && incomes[n - 2] > 0 && incomes[n] <= (1 - depth) * incomes[n - 2]);
    expectNear(profile.cuts.shareOfYears[index], overYears(isCut) / laterYears, 5e-4);
    const isDown = (path, n) => Number(lowestTo(path, n) <= (1 - depth) * path.incomes[model.first]);
    expectNear(profile.cuts.everBelowFirst[index], overDeaths(isDown), 0.04);
  }
  const { mean } = profile.left;
  expectNear(
    mean.value,
    overDeaths(({ wealth }, n) => Math.max(wealth[n + 1], 0)),
    3 * mean.standardError,
  );
});

test('the kernel follows the map and every rule as a replay of the same returns does', () => {
  const replay = incomeReplayer(FULL_PLAN);
  const nominal = returns.map((path) =>
    path.map((step) => step.map((excess, asset) => (excess + model.cash) / plan.drag[asset] - 1)),
  );
  const points = [mapPoint(result, 0), ...rivalsAt(result, 0)];
  expect(points).toHaveLength(5);
  for (const point of points) {
    const utilities = nominal.map((path) => {
      const { wealth, spending } = replay(point, path);
      return utilityOf({ wealth, incomes: spending.map(({ income }) => income) });
    });
    expectNear(point.outcome.worth, model.sure(meanOf(utilities), 4), 1);
  }
});

test('a result reads back whole, and is the same on any number of threads', async () => {
  const fractions = [];
  const again = await threaded.solveAny(FULL_PLAN, {
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  expect(parseAnyResult(JSON.parse(JSON.stringify(again)))).toEqual(result);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  again.frontiers[0].points[0].policy.draws[3].pop();
  expect(() => parseAnyResult(again)).toThrow(/frontiers\[0\].points\[0\]: does not fit/);
});

test('a solve stops when it is cancelled', async () => {
  const cancel = new AbortController();
  const onProgress = ({ activity }) => activity.startsWith('Tuning') && cancel.abort();
  await expect(solver.solveAny(FULL_PLAN, { signal: cancel.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  });
});

test('given strategies repeat their figures, and lose by a crash', async () => {
  const points = [mapPoint(result, 0), rivalsAt(result, 0)[2]];
  const [[map, rule]] = await solver.evaluateIncome(FULL_PLAN, [points]);
  expect([map.outcome, rule.behindFirst]).toEqual([points[0].outcome, points[1].extraWorth]);
  const [[crashed]] = await solver.evaluateIncome(FULL_PLAN, [[points[0]]], {
    crash: { step: 2, returns: [-0.4, -0.1] },
  });
  expect(crashed.outcome.firstIncome).toBe(map.outcome.firstIncome);
  expect(crashed.outcome.worth).toBeLessThan(0.95 * map.outcome.worth);
});
