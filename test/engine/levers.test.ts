import { expect, test } from 'vitest';
import { leversChart, leversSentences } from '../../src/core/presentation/levers/levers.ts';
import { PALETTES } from '../../src/core/presentation/charts/palette.ts';
import { changedPlans } from '../../src/core/studies/levers/changes.ts';
import { pullLevers } from '../../src/core/studies/levers/levers.ts';
import { pointsOf } from '../../src/core/wealth/result/select.ts';
import { EQUITY, sharedSolver, smallScenario } from '../support/solving.ts';
import { studyOf } from '../support/studies.ts';

const findLevers = studyOf('levers');

const solver = sharedSolver();
const first = { risk: 0, point: 0 };

/** Each lever is typed in by hand, as a planner would. */
const BY_HAND = {
  'save-more': { saving: 11 },
  'retire-later': { retirement: 5 },
  'spend-less': { spending: 27 },
  'lower-fees': { fee: 0.005 },
  'lower-returns': { expectedReturn: 0.06 },
};
const drawdown = ({ saving = 10, retirement = 4, spending = 30, fee = 0.01, expectedReturn = 0.07 } = {}) =>
  smallScenario(
    {
      startAge: 61,
      years: 12,
      cashFlows: [
        { perYear: saving, toYear: retirement },
        { name: 'Pension', perYear: 8, fromYear: 6 },
        { perYear: -spending, fromYear: retirement },
      ],
      risks: [{ measure: 'miss', target: 0 }],
      goal: { riskAversion: [500] },
      solver: { quality: 'draft', evaluationPaths: 65_536 },
    },
    [{ ...EQUITY, fee, expectedReturn }],
  );

test('each lever’s chance is within half a point of solving the changed plan', async () => {
  const solve = (plan) => solver.solve(plan, { strategies: ['dynamic'] });
  const levers = await findLevers(solver, await solve(drawdown()), first);
  expect(levers.levers.map(({ lever }) => lever).sort()).toEqual(Object.keys(BY_HAND).sort());
  for (const { lever, value, change } of levers.levers) {
    const [{ profile }] = pointsOf(await solve(drawdown(BY_HAND[lever])), 'dynamic', 0);
    expect(Math.abs(value - (1 - profile.chanceOfRunningOut.value)), lever).toBeLessThan(0.005);
    expect(Math.sign(change.value), lever).toBe(lever === 'lower-returns' ? -1 : 1);
  }
  expect(leversSentences(levers, drawdown())[0]).toMatch(
    /^Retiring a year later would help most, raising the chance of lasting to 73 from \d+% to/,
  );
});

test('a strategy of the planner’s own is kept, and its likely pot is the lognormal’s median', async () => {
  const plan = smallScenario({ ownStrategy: { mix: { Equity: 1 } }, goal: { frontierPoints: 2 } }, [
    { ...EQUITY, fee: 0.01 },
  ]);
  const median = ({ years = 10, growth = 1.07, fee = 0.01 }) =>
    100 * (((1 - fee) * growth) / Math.hypot(1, 0.16 / growth)) ** years;
  const exact = {
    'retire-later': { years: 11 },
    'lower-fees': { fee: 0.005 },
    'lower-returns': { growth: 1.06 },
  };
  const result = await solver.solve(plan, { strategies: ['dynamic', 'own'] });
  const { levers, isSolvedAgain } = await findLevers(solver, result, { ...first, strategy: 'own' });
  expect([isSolvedAgain, levers.length]).toEqual([false, 3]);
  for (const { lever, change } of levers) {
    // The second term allows for the error of the median itself, which scales the change.
    const allowed = 3 * change.standardError + 0.007 * Math.abs(change.value);
    expect(Math.abs(change.value - (median(exact[lever]) - median({}))), lever).toBeLessThan(allowed);
    expect(change.standardError, lever).toBeLessThan(0.05 * Math.abs(change.value));
  }
});

test('someone who has retired can neither save more nor retire later', () => {
  const retired = smallScenario({ cashFlows: [{ perYear: 4 }, { perYear: -12 }] });
  expect(changedPlans(retired).map(({ lever }) => lever)).toEqual(['spend-less', 'lower-returns']);
});

test('changes are ranked by size whatever their sign, and one lost in its error is not claimed', async () => {
  const plan = drawdown();
  const figures = [
    [100, 100],
    [101, 101],
    [103, 103],
    [130, 74],
    [100, 100],
    [90, 90],
  ];
  const measure = async () => {
    const batches = figures.shift()!;
    return { value: (batches[0] + batches[1]) / 2, batches };
  };
  const levers = await pullLevers({
    scenario: plan,
    figure: { kind: 'worth' },
    baseline: 200,
    isSolvedAgain: true,
    measure,
  });
  expect(levers.levers.map(({ value }) => value)).toEqual([190, 203, 202, 201, 200]);
  const { series } = leversChart(levers, plan).option({
    palette: PALETTES.light,
    width: 600,
    height: 200,
    fontFamily: '',
  });
  expect(series[0].data.map(({ label }) => label.formatter())).toEqual([
    '−10',
    '+3',
    'no clear change',
    '+1',
    'no clear change',
  ]);
});

test('an income plan’s levers are within 0.01% of solving each changed plan', async () => {
  const plan = ({ saving = 10, retirement = 4, fee = 0.01, expectedReturn = 0.07 } = {}) =>
    smallScenario(
      {
        startAge: 61,
        years: 20,
        cashFlows: [{ perYear: saving, toYear: retirement }],
        income: { fromAge: 61 + retirement, guaranteed: [{ perYear: 8, fromAge: 67 }] },
        goal: { riskAversion: [4] },
        solver: { quality: 'draft', evaluationPaths: 65_536 },
      },
      [{ ...EQUITY, fee, expectedReturn }],
    );
  const solve = (changes) => solver.solveAny(plan(changes), { rivals: false });
  const { figure, levers } = await findLevers(solver, await solve({}), first);
  expect([figure.kind, levers.length]).toEqual(['worth', 4]);
  for (const { lever, value } of levers) {
    const [{ outcome }] = (await solve(BY_HAND[lever])).frontiers[0].points;
    expect(Math.abs(value / outcome.worth - 1), lever).toBeLessThan(0.0001);
  }
});
