import { expect, test } from 'vitest';
import { incomeAdviceAt } from '../../../src/core/income/follow.ts';
import { incomePlanOf } from '../../../src/core/income/plan.ts';
import { mapPoint, mapPoints, rivalsAt } from '../../../src/core/income/result/select.ts';
import { isWithin, limitsByStep } from '../../../src/core/model/scenario/age-limits.ts';
import { example, INCOME_EXAMPLE_NAMES } from '../../../src/core/model/scenario/examples.ts';
import { checkScenario, parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { parseAnyResult } from '../../../src/core/studies/stored-result.ts';
import { incomePlanFrom } from '../../../src/core/studies/replanning/income.ts';
import { exactWorth } from '../../reference/income-model.ts';
import { EQUITY, sharedSolver } from '../../support/solving.ts';
import { GOMPERTZ, incomeInput, incomeScenario } from './plans.ts';

const solver = sharedSolver();
const quickly = async (scenario) => mapPoint(await solver.solveAny(scenario, { rivals: false }), 0);

/** It reads back, so every figure is finite; every mix keeps the limits; and no tuned rule beats the map. */
function expectSound(result) {
  const about = JSON.stringify(result.scenario);
  expect(() => parseAnyResult(JSON.parse(JSON.stringify(result))), about).not.toThrow();
  const limits = limitsByStep(result.scenario);
  for (const [index, { policy }] of mapPoints(result).entries()) {
    const rivals = rivalsAt(result, index).filter(({ strategy }) => strategy !== 'own');
    const held = policy.weights.map((mixes, step) => [...mixes, ...rivals.map((rival) => rival.mixes[step])]);
    expect(
      held.every((mixes, step) => mixes.every((mix) => isWithin(mix, limits[step]))),
      about,
    ).toBe(true);
    for (const { extraWorth, strategy } of rivals) {
      const slack = 4 * extraWorth.standardError + 0.003 * result.allCashIncome;
      expect(extraWorth.value, `${strategy} in ${about}`).toBeGreaterThan(-slack);
    }
  }
}

test('an annuity gives what the same plan gives when it is typed in by hand', async () => {
  const annuity = { rate: 0.08, indexed: false, share: 0.25 };
  const bought = mapPoint(await solver.solveAny(incomeScenario({ life: GOMPERTZ, annuity })), 0);
  for (const share of [0, 0.25, 0.6]) {
    const guaranteed = [{ perYear: 0.08 * share * 300_000, indexed: false }];
    const byHand = await quickly(
      incomeScenario({ life: GOMPERTZ, guaranteed }, { initialWealth: (1 - share) * 300_000 }),
    );
    const { worth, perYear } = bought.annuity.shares.find((one) => one.share === share);
    expect([worth.value, perYear]).toEqual([
      expect.closeTo(byHand.outcome.worth, 1),
      expect.closeTo(guaranteed[0].perYear),
    ]);
    if (share === annuity.share) expect(bought.policy).toEqual(byHand.policy);
  }
});

test.each([
  [0.02, 0],
  [0.3, 1],
])('at a rate of %f, the best share for an annuity is %f', async (rate, share) => {
  const scenario = incomeScenario(
    { annuity: { rate } },
    { years: 12, solver: { quality: 'draft', evaluationPaths: 512 } },
  );
  expect(mapPoint(await solver.solveAny(scenario), 0).annuity.bestShare).toBe(share);
});

test('with model portfolios, every strategy holds one that is open, and the map switches at one balance', async () => {
  const portfolios = [0.2, 0.5, 0.9].map((equity) => ({
    name: `${equity}`,
    mix: { Equity: equity, Bonds: 1 - equity },
  }));
  const limits = { byAge: [{ age: 80, max: { Equity: 0.6 } }] };
  const income = { guaranteed: [{ perYear: 15_000 }] };
  const scenario = incomeScenario(income, { portfolios, limits, goal: { riskAversion: [6] } });
  const result = await solver.solveAny(scenario);
  expectSound(result);
  const { policy } = mapPoint(result, 0);
  const equities = (mixes) => [...new Set(mixes.map(([equity]) => equity))];
  expect(equities(policy.weights[5]).slice(0, 2)).toEqual([0.9, 0.5]);
  expect(equities(policy.weights[12])[0]).toBe(0.5);
  for (const { mixes } of rivalsAt(result, 0))
    expect([0.2, 0.5, 0.9]).toEqual(expect.arrayContaining(equities(mixes)));
  const last = policy.weights[5].findLastIndex(([equity]) => equity === 0.9);
  expect(policy.wealth[5][last + 1] / policy.wealth[5][last]).toBeLessThan(1.001);

  const moved = (times) => ({
    ...policy,
    weights: policy.wealth.map((nodes, step) =>
      nodes.map((node) => {
        const above = policy.wealth[step].findIndex((other) => other >= times * node);
        return policy.weights[step].at(above);
      }),
    ),
  });
  for (const times of [0.6, 1.6])
    expect(exactWorth(scenario, policy, 6)).toBeGreaterThan(exactWorth(scenario, moved(times), 6));
});

test('a block bootstrap says how it was solved', async () => {
  const returns = Array.from({ length: 60 }, (_, year) => 0.06 + 0.2 * Math.sin(year * year));
  const history = { frequency: 'annual', series: [{ name: 'Equity', returns }] };
  const market = {
    model: 'bootstrap',
    cashRate: 0.02,
    assets: [{ name: 'Equity' }],
    blockLength: 5,
    history,
  };
  const result = await solver.solveAny(incomeScenario({}, { market }), { rivals: false });
  expect(result.warnings.join(' ')).toMatch(/as if each step were drawn from the history independently/);
});

test('planning again gives the advice that the map had for that age and balance', async () => {
  const scenario = incomeScenario({
    life: GOMPERTZ,
    guaranteed: [
      { perYear: 6000, indexed: false },
      { perYear: 4000, toAge: 74 },
      { perYear: 5000, fromAge: 80 },
    ],
    annuity: { rate: 0.06, share: 0.2 },
  });
  const later = parseScenario(incomePlanFrom(scenario, 76, 150_000));
  expect(later.income.guaranteed.map(({ perYear }) => perYear)).toEqual([
    expect.closeTo(6000 / 1.02 ** 6),
    5000,
    3600,
  ]);
  const before = incomeAdviceAt(incomePlanOf(scenario), (await quickly(scenario)).policy, 6, 150_000);
  const again = incomeAdviceAt(incomePlanOf(later), (await quickly(later)).policy, 0, 150_000);
  expect(Math.abs(again.income / before.income - 1)).toBeLessThan(0.003);
  expect(Math.abs(again.weights[0] - before.weights[0])).toBeLessThan(0.02);
});

test.each(INCOME_EXAMPLE_NAMES)(
  '%s has seven points from steadier to higher income, and no warning',
  async (name) => {
    const scenario = parseScenario({ ...example(name), solver: { quality: 'draft', evaluationPaths: 2048 } });
    const result = await solver.solveAny(scenario, { rivals: false });
    const means = mapPoints(result).map(({ outcome }) => outcome.meanIncome);
    expect([means.length, means, result.warnings]).toEqual([7, means.toSorted((a, b) => a - b), []]);
  },
);

test('random plans give sound results, or are refused', async () => {
  let seed = Number(process.env.GLIDEMAP_SEED ?? 1);
  const pick = (...options) => options[(seed = (seed * 48_271) % 2_147_483_647) % options.length];
  let solved = 0;
  for (let plan = 0; plan < Number(process.env.GLIDEMAP_PLANS ?? 25); plan++) {
    const [unit, years] = [pick(1e-3, 1, 1e6), pick(1, 3, 12, 30)];
    const amount = (...options) => (pick(...options) ?? NaN) * unit || undefined;
    const jumps = { perYear: 0.3, upProbability: 0.2, meanUp: 0.05, meanDown: 0.2 };
    const income = {
      fromAge: 70 + pick(0, 0, Math.floor(years / 2)),
      guaranteed: pick(
        [],
        [{ perYear: 10 * unit, fromAge: 72 }],
        [{ perYear: 500 * unit, indexed: false, toAge: 95 }],
      ),
      least: amount(undefined, undefined, 10, 40),
      most: amount(undefined, undefined, 40, 60),
      life: pick(undefined, GOMPERTZ, {
        model: 'table',
        fromAge: 70,
        deathRates: [...Array(17).fill(0.05), 1],
      }),
      tax: pick(undefined, {
        bands: [
          { above: 0, rate: 0.1 },
          { above: 20 * unit, rate: 0.6 },
        ],
        freeShare: pick(0, 1, 0.3),
      }),
      legacyYears: pick(0, 0, 3),
      impatience: pick(0, 0.05),
    };
    const { value: scenario } = checkScenario(
      incomeInput(income, {
        years,
        stepsPerYear: years > 3 ? 1 : pick(1, 12),
        initialWealth: pick(0, 20, 300, 300) * unit,
        cashFlows: pick([], [{ perYear: 5 * unit, toYear: 1 }], [{ once: -80 * unit, atYear: 1 }]),
        limits: pick(
          {},
          { maxTotal: 2 },
          { minTotal: 1 },
          { maxTotal: 0 },
          { byAge: [{ age: 71, maxTotal: 0.3 }] },
        ),
        market: pick(
          incomeInput().market,
          { model: 'lognormal', cashRate: 0.08, assets: [EQUITY] },
          { model: 'euler', cashRate: 0, assets: [{ name: 'Stock', drift: 0.06, volatility: 0.3 }] },
          {
            model: 'jumps',
            cashRate: 0.02,
            assets: [{ name: 'Stock', drift: 0.06, volatility: 0.12, jumps }],
          },
        ),
        goal: { riskAversion: [pick(0.5, 1, 3, 10, 40)] },
        solver: { quality: 'draft', evaluationPaths: 2048 },
      }),
    );
    if (!scenario) continue;
    expectSound(await solver.solveAny(scenario));
    solved++;
  }
  expect(solved).toBeGreaterThan(15);
});

test('a worth that rests on outcomes too rare for the paths is said to be too high', async () => {
  const scenario = incomeScenario(
    {},
    { years: 30, limits: { minTotal: 1 }, goal: { riskAversion: [30, 2] } },
  );
  const result = await solver.solveAny(scenario, { rivals: false });
  const { policy, outcome } = mapPoint(result, 0);
  const [, amount] = /At point 1, .* too rare .* about ([\d,]+) a year too high/.exec(
    result.warnings.join('\n'),
  );
  const excess = outcome.worth - exactWorth(scenario, policy, 30);
  expect(Math.abs(Number(amount.replace(',', '')) / excess - 1)).toBeLessThan(0.15);
});

test('guardrails are tuned both with cuts and without', async () => {
  // Before a large inheritance, any cut is a mistake, and the raises after it are worth having.
  const scenario = incomeScenario(
    { guaranteed: [{ perYear: 11_000 }] },
    { initialWealth: 40_000, cashFlows: [{ once: 400_000, atYear: 10 }] },
  );
  const result = await solver.solveAny(scenario);
  const [, guardrails] = rivalsAt(result, 0);
  const tried = [13_000, 13_500, 14_000, 14_500, 15_000].flatMap((perYear) =>
    [0.2, 0.5].map((equity) => ({
      riskAversion: 4,
      rule: { ...guardrails.rule, perYear, cutsUntilAge: 70 },
      mixes: Array(20).fill([equity, 0.5]),
    })),
  );
  const [valued] = await solver.evaluateIncome(scenario, [tried]);
  expect(guardrails.outcome.worth).toBeGreaterThan(
    0.998 * Math.max(...valued.map(({ outcome }) => outcome.worth)),
  );
});
