import { expect, test } from 'vitest';
import { PALETTES } from '../../src/core/presentation/charts/palette.ts';
import { affordChart } from '../../src/core/presentation/afford/charts.ts';
import { affordSentences, safelyRounded } from '../../src/core/presentation/afford/sentences.ts';
import { retiringIn } from '../../src/core/model/scenario/retirement.ts';
import { affordableAmount, earliestRetirement, isOutOfReach } from '../../src/core/studies/afford/afford.ts';
import { affordTarget, findFlow } from '../../src/core/studies/afford/question.ts';
import { pointsOf } from '../../src/core/wealth/result/select.ts';
import { BONDS, EQUITY, sharedSolver, smallScenario } from '../support/solving.ts';

const solver = sharedSolver();
const onPaths = solver.onPaths();
const CASH_ONLY = [{ ...EQUITY, max: 0 }];
const retiree = (fields = {}) =>
  smallScenario(
    {
      currency: 'GBP',
      startAge: 62,
      years: 12,
      initialWealth: 200_000,
      inflation: 0.02,
      cashFlows: [
        { name: 'Saving', perYear: 10_000, toYear: 3 },
        { name: 'Spending', perYear: -30_000, fromYear: 3 },
      ],
      risks: [{ measure: 'miss', target: 0 }],
      goal: { frontierPoints: 2 },
      ownStrategy: { name: 'All equity', mix: { Equity: 1 } },
      solver: {},
      ...fields,
    },
    [EQUITY, BONDS],
  );
const withFlow = (scenario, index, perYear) => ({
  ...scenario,
  cashFlows: scenario.cashFlows.with(index, { ...scenario.cashFlows[index], perYear }),
});

async function chanceOnSolving(scenario, strategy) {
  const result = await solver.solve(scenario, { strategies: [strategy] });
  return 1 - pointsOf(result, strategy, 0)[0].outcome.risk;
}

test('over one year, the most to spend is the lognormal’s tenth percentile less the target', async () => {
  const ownStrategy = { mix: { Equity: 1 } };
  const plan = smallScenario({ years: 1, targetWealth: 20, cashFlows: [{ perYear: -50 }], ownStrategy });
  const logVariance = Math.log1p((0.16 / 1.07) ** 2);
  const tenth = 107 * Math.exp(-logVariance / 2 - 1.28155 * Math.sqrt(logVariance));
  const [, fixed, own] = (await affordableAmount(onPaths, plan, { chance: 0.9 })).strategies;
  // Three standard errors of that percentile.
  expect(Math.abs(-own.perYear! - (tenth - 20))).toBeLessThan(0.27);
  // As planned, 70 is needed: the lognormal's chance of that is Φ(2.778), within three standard errors.
  expect(Math.abs(own.plannedChance - 0.99727)).toBeLessThan(0.0013);
  // Cash is then the safest mix.
  expect(Math.abs(-fixed.perYear! - 82)).toBeLessThan(0.02);
});

test('in cash, the least to save is the sinking fund’s payment, and nothing once the pot suffices', async () => {
  const plan = (targetWealth) =>
    smallScenario({ targetWealth, cashFlows: [{ perYear: 0, toYear: 10 }] }, CASH_ONLY);
  const payment = ((300 - 100 * 1.02 ** 10) * 0.02) / (1.02 ** 10 - 1);
  for (const { perYear, chance } of (await affordableAmount(onPaths, plan(300), { chance: 0.9 }))
    .strategies) {
    expect(Math.abs(perYear! / payment - 1)).toBeLessThan(0.0003);
    expect(chance).toBe(1);
  }
  const enough = await affordableAmount(onPaths, plan(110), { chance: 0.9 });
  expect(enough.strategies.map(({ perYear }) => perYear)).toEqual([0, 0, 0]);
  expect(affordSentences(enough, plan(110))[0]).toContain('nothing need be saved');
});

test('saving is given as a share of salary, a pension is not called saving, and equal answers are said once', () => {
  const cashFlows = [
    { name: 'Saving', perYear: 10_000, toYear: 3 },
    { name: 'Pension', perYear: 9000, fromYear: 5 },
    { name: 'Spending', perYear: -30_000, fromYear: 3 },
  ];
  const plan = retiree({ salary: 40_000, cashFlows });
  const strategies = Object.entries({ dynamic: 7520, 'constant-mix': 9000, own: 9000 }).map(
    ([strategy, perYear]) => ({
      strategy,
      perYear,
      chance: 0.9,
      plannedChance: 0.95,
      chanceOfRunningOut: 0.1,
    }),
  );
  const sentencesFor = (name) =>
    affordSentences({ flow: findFlow(plan, name), wantedChance: 0.9, target: 0, paths: 1, strategies }, plan);
  expect(sentencesFor('Saving')[0]).toContain('save at least £7,520 a year (18.8% of salary)');
  expect(sentencesFor('Saving')[1]).toBe('With the best fixed mix or “All equity” it is £9,000.');
  expect(sentencesFor('Pension')[0]).toContain('receive at least £7,520 a year as “Pension” from 67');
});

test('solving again at each amount gives its chance within half a point', async () => {
  const plan = retiree();
  const answer = await affordableAmount(onPaths, plan, { chance: 0.8, flow: 'Spending' });
  for (const { strategy, perYear, chance } of answer.strategies) {
    expect(Math.abs(chance - 0.8), strategy).toBeLessThan(0.001);
    expect(
      Math.abs((await chanceOnSolving(withFlow(plan, 1, perYear), strategy)) - 0.8),
      strategy,
    ).toBeLessThan(0.005);
  }
  const [map, fixed, own, path] = answer.strategies.map(({ perYear }) => -perYear!);
  expect(map).toBeGreaterThan(path);
  expect(path).toBeGreaterThanOrEqual(fixed);
  expect(fixed).toBeGreaterThan(own);

  const shown = (100 * Math.floor(map / 100)).toLocaleString('en-US');
  expect(affordSentences(answer, plan)[0]).toBe(
    `For a chance of 80% that the money lasts to 74, spend up to £${shown} a year from 65, with a glide map made for that aim.`,
  );
  const { series } = affordChart(answer, plan).option({
    palette: PALETTES.light,
    width: 600,
    height: 200,
    fontFamily: '',
  });
  expect(series[0].data.map(({ value }) => value)).toEqual(
    [map, fixed, own, path].map((amount) => 100 * Math.floor(amount / 100)),
  );
});

test('the earliest retirement has the chance on solving again, and a year sooner does not', async () => {
  const plan = retiree();
  for (const { strategy, year, age } of (await earliestRetirement(onPaths, plan, { chance: 0.7 }))
    .strategies) {
    expect(age).toBe(62 + year!);
    expect(await chanceOnSolving(retiringIn(plan, year!), strategy)).toBeGreaterThan(0.7);
    expect(await chanceOnSolving(retiringIn(plan, year! - 1), strategy)).toBeLessThan(0.7);
  }
});

test('a chance out of reach is told with the best that is possible', async () => {
  const plan = retiree({ risks: [{ measure: 'miss', target: 400_000 }] });
  const answer = await affordableAmount(onPaths, plan, { chance: 0.9 });
  expect(isOutOfReach(answer)).toBe(true);
  expect(answer.strategies.map(({ perYear }) => perYear)).toEqual([null, null, null, null]);
  expect(
    Math.abs(answer.strategies[0].chance - (await chanceOnSolving(withFlow(plan, 1, 0), 'dynamic'))),
  ).toBeLessThan(0.005);
  expect(affordSentences(answer, plan).join(' ')).toMatch(
    /out of reach.*nothing taken out as “Spending”, the best chance is \d\d/,
  );
});

test('a plan that ends well only by way of a debt says so', async () => {
  const cashFlows = [
    { perYear: -30, toYear: 5 },
    { once: 200, atYear: 10 },
  ];
  const plan = smallScenario({ cashFlows }, CASH_ONLY);
  const answer = await affordableAmount(onPaths, plan, { chance: 0.9 });
  expect(affordSentences(answer, plan).join(' ')).toContain('below zero in every simulated future');
});

test('the target is a risk’s before the plan’s, and otherwise nothing', () => {
  const risks = [
    { measure: 'variance' },
    { measure: 'shortfall', target: 7 },
    { measure: 'miss', target: 8 },
  ];
  expect(
    [{ risks, targetWealth: 9 }, { targetWealth: 9 }, {}].map((fields) =>
      affordTarget(smallScenario(fields)),
    ),
  ).toEqual([7, 9, 0]);
});

test('a flow is found by name or number, and a wrong one is answered with the right ones', () => {
  const plan = smallScenario({
    cashFlows: [
      { name: 'Pay', perYear: 50, toYear: 4 },
      { name: 'Car', once: -9, atYear: 2 },
      { name: 'Rent', perYear: -1, fromYear: 4 },
      { name: 'Rent', perYear: -2, fromYear: 4 },
    ],
  });
  expect([' pay', '3', 4, undefined].map((name) => findFlow(plan, name).index)).toEqual([0, 2, 3, 3]);
  expect(() => findFlow(plan, 'Rent')).toThrow('by its number: 3 or 4');
  expect(() => findFlow(plan, 'Car')).toThrow('is a one-off');
  expect(() => findFlow(plan, 'Food')).toThrow('no recurring flow "Food". Choose "Pay"');
});

test('amounts are rounded towards safety', () => {
  expect([-32_199, 7401, 7400, -0.12345, 0].map(safelyRounded)).toEqual([-32_100, 7410, 7400, -0.123, 0]);
});

test('within a range round the glide path, the map’s chances are those of solving that plan', async () => {
  const plan = { ...retiree(), limits: { maxTotal: 1, range: 0.1 } };
  const [map, , , path] = (await affordableAmount(onPaths, plan, { chance: 0.8, flow: 'Spending' }))
    .strategies;
  expect(map.plannedChance).toBeCloseTo(await chanceOnSolving(plan, 'dynamic'), 2);
  expect(await chanceOnSolving(withFlow(plan, 1, map.perYear), 'dynamic')).toBeCloseTo(0.8, 2);
  expect(map.perYear).toBeLessThan(path.perYear!);
});
