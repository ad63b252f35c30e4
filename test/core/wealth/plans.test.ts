import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { answerOf } from '../../../src/core/presentation/advice/answer.ts';
import { policyByAge, weightsAt } from '../../../src/core/model/policy/policy.ts';
import { totalOf } from '../../../src/core/statistics/sum.ts';
import { parseResult } from '../../../src/core/wealth/result/parse.ts';
import { pointsOf } from '../../../src/core/wealth/result/select.ts';
import { paymentSchedule } from '../../../src/core/model/scenario/cash-flows.ts';
import { BONDS, EQUITY, sharedSolver, smallScenario } from '../../support/solving.ts';

const solver = sharedSolver();
const firstPoint = (result) => result.frontiers[0].points[0];
const allPoints = (result) => result.frontiers.flatMap(({ points }) => points);

describe('sums that are known exactly', () => {
  test('100,000 in cash at 0% is 55,207 after 30 years of 2% inflation', async () => {
    const result = await solver.solve(
      smallScenario({ years: 30, initialWealth: 100_000, inflation: 0.02 }, [EQUITY], { cashRate: 0 }),
    );
    const { outcome, standardError, profile } = firstPoint(result);
    expect(outcome).toMatchObject({ mean: expect.closeTo(55_207.09, 2), variance: 0, risk: 0 });
    expect(standardError.mean).toBe(0);
    expect(profile.bands.wealth.at(-1)).toEqual(Array(5).fill(outcome.mean));
    expect(answerOf(result, { risk: 0, point: 0 }).headline).toContain('55,200');
  });

  test('1,000 a year for 10 years at 5%, from nothing, is 12,577.89', async () => {
    const scenario = smallScenario({ initialWealth: 0, cashFlows: [{ perYear: 1000 }] }, [EQUITY], {
      cashRate: 0.05,
    });
    expect(firstPoint(await solver.solve(scenario)).outcome.mean).toBeCloseTo(12_577.89, 2);
  });

  test('flows are paid when and as the format says', () => {
    const cashFlows = [
      { perYear: 1000, growth: 0.1, indexed: false, toYear: 2 },
      { once: 50, atYear: 0 },
      { once: -7, atYear: 2.2 },
    ];
    const payments = paymentSchedule(smallScenario({ years: 4, inflation: 0.02, cashFlows }));
    expect([...payments]).toEqual([50, expect.closeTo(980.39, 2), expect.closeTo(1057.29, 2), -7, 0]);
  });

  test('twice leveraged, a 60% loss leaves −20% of the start, and counts as run out', async () => {
    const scenario = smallScenario({ years: 3, limits: { maxTotal: 2 } }, [EQUITY], { cashRate: 0 });
    const [{ mean, profile }] = await solver.evaluate(scenario, [policyByAge([[2], [2], [2]])], {
      crash: { step: 0, returns: [-0.6] },
    });
    expect(mean.value).toBeCloseTo(-20, 3);
    expect(profile.chanceOfRunningOut.value).toBe(1);
  });

  test("the planner's own glide path is linear between its ages, and valued beside the others", async () => {
    const glidePath = [
      { age: 52, mix: { Equity: 1 } },
      { age: 56, mix: { Equity: 0.2, Bonds: 0.4 } },
    ];
    const result = await solver.solve(
      smallScenario({ startAge: 50, ownStrategy: { glidePath } }, [EQUITY, BONDS]),
    );
    const [{ policy, outcome, standardError }] = pointsOf(result, 'own', 0);
    expect([0, 2, 4, 9].map((step) => policy.weights[step][0])).toEqual([
      [1, 0],
      [1, 0],
      [expect.closeTo(0.6), 0.2],
      [0.2, 0.4],
    ]);
    const exact = policy.weights.reduce(
      (wealth, [[equity, bonds]]) => wealth * (1.02 + 0.05 * equity + 0.015 * bonds),
      100,
    );
    expect(Math.abs(outcome.mean - exact)).toBeLessThan(3.5 * standardError.mean);
  });
});

describe('awkward plans', () => {
  test.each([
    [
      'identical assets',
      smallScenario({}, [EQUITY, { ...EQUITY, name: 'Twin' }], {
        correlation: [
          [1, 1],
          [1, 1],
        ],
      }),
    ],
    ['an asset that does not move', smallScenario({}, [EQUITY, { ...BONDS, volatility: 0 }])],
    ['only such an asset', smallScenario({}, [{ ...BONDS, volatility: 0 }])],
    ['assets worse than cash', smallScenario({}, [EQUITY], { cashRate: 0.1 })],
    ['no money at all', smallScenario({ initialWealth: 0 })],
    ['a single step', smallScenario({ years: 1, risks: [{ measure: 'cvar' }] })],
    ['no freedom', smallScenario({ limits: { minTotal: 1 } })],
    ['a shortfall that cannot happen', smallScenario({ risks: [{ measure: 'shortfall', target: -5 }] })],
    ['a shortfall that cannot be avoided', smallScenario({ risks: [{ measure: 'shortfall', target: 1e6 }] })],
    ['λ from nothing to enormous', smallScenario({ goal: { riskAversion: [1e9, 0, 1e-30, 0.01] } })],
    ['a start in debt', smallScenario({ cashFlows: [{ once: -150, atYear: 0 }, { perYear: 20 }] })],
  ])('%s solves, stops by itself, and gives only numbers', async (_, scenario) => {
    const result = await solver.solve(scenario);
    expect(allPoints(result).map(({ stop }) => stop)).toEqual(allPoints(result).map(() => 'converged'));
    expect(parseResult(JSON.parse(JSON.stringify(result))).frontiers).toHaveLength(3);
  });

  test('with a riskless asset that beats cash, the least risk is to hold it', async () => {
    const result = await solver.solve(smallScenario({}, [EQUITY, { ...BONDS, volatility: 0 }]));
    expect(firstPoint(result).outcome).toMatchObject({
      mean: expect.closeTo(100 * 1.035 ** 10, 8),
      variance: 0,
    });
  });

  test('a plan that always runs out solves, and says so', async () => {
    const result = await solver.solve(smallScenario({ cashFlows: [{ perYear: -90 }] }));
    expect(result.warnings[0]).toMatch(/always runs out/);
    expect(answerOf(result, { risk: 0, point: 1 }).headline).toMatch(/runs out in every simulated future/);
  });

  test('a fixed mix keeps the limits of every age at all ages, or says that it cannot', async () => {
    const boldestFixed = async (byAge) => {
      const result = await solver.solve(smallScenario({ limits: { byAge } }));
      return [pointsOf(result, 'constant-mix', 0).at(-1).policy.weights.flat(2), result.warnings];
    };
    const cap = { year: 6, max: { Equity: 0.3 } };
    expect(await boldestFixed([cap])).toEqual([Array(10).fill(0.3), []]);
    expect(await boldestFixed([{ year: 0, min: { Equity: 0.5 } }, cap])).toEqual([
      [...Array(6).fill(1), ...Array(4).fill(0.3)],
      [expect.stringMatching(/No one mix keeps the limits/)],
    ]);
  });

  test('100 in cash at 0%, spent at 30 a year, runs out in its fourth year', async () => {
    const scenario = smallScenario({ stepsPerYear: 2, cashFlows: [{ perYear: -30 }] }, [EQUITY], {
      cashRate: 0,
    });
    const holding = (share) => policyByAge(Array(20).fill([share]));
    for (const { profile } of await solver.evaluate(scenario, [holding(0), holding(0.001)])) {
      expect(profile.runningOut).toMatchObject({ atEnd: { value: 1 }, medianYear: 3.5 });
      expect(profile.runningOut.by.indexOf(1)).toBe(7);
    }
  });

  test('running out of iterations is never called success', async () => {
    const result = await solver.solve(
      smallScenario({ goal: { riskAversion: [0.02] }, solver: { maxIterations: 1 } }),
    );
    expect(firstPoint(result)).toMatchObject({ stop: 'iteration-limit', iterations: 1 });
    expect(result.warnings[0]).toMatch(/did not converge/);
  });

  test('a target out of reach is refused with the reachable range', async () => {
    const solving = solver.solve(smallScenario({ goal: { expectedWealth: 300 } }));
    await expect(solving).rejects.toThrow(
      /goal\.expectedWealth: 300\.0 is out of reach.* from 121\.9 to 196\.7/,
    );
  });

  test('a result past the size limit is refused before any work', async () => {
    const scenario = smallScenario({
      years: 100,
      stepsPerYear: 12,
      goal: { frontierPoints: 101 },
      solver: { wealthNodes: 128 },
    });
    await expect(solver.solve(scenario)).rejects.toThrow(/policy values, and the limit is 10,000,000/);
  });
});

test('every limit holds, at the nodes, between them and far beyond', async () => {
  const tenths = (min, max) => fc.integer({ min, max }).map((value) => value / 10);
  const bounds = fc.record({ min: tenths(-4, 2), max: tenths(4, 15) });
  const totals = fc.constantFrom({}, { minTotal: 1 }, { maxTotal: 1.5 }, { minTotal: 0.3, maxTotal: 0.7 });
  const risks = fc.constantFrom(
    { measure: 'variance' },
    { measure: 'semivariance' },
    { measure: 'cvar' },
    { measure: 'shortfall', target: 150 },
  );
  const property = fc.asyncProperty(
    fc.tuple(bounds, bounds, bounds),
    totals,
    risks,
    tenths(-150, 150),
    async (ranges, limits, risk, perYear) => {
      const assets = [EQUITY, BONDS, { name: 'Gold', expectedReturn: 0.01, volatility: 0.2 }].map(
        (asset, i) => ({ ...asset, ...ranges[i] }),
      );
      const scenario = smallScenario(
        {
          limits,
          risks: [risk],
          cashFlows: [{ perYear }],
          solver: { quality: 'draft', evaluationPaths: 2048 },
        },
        assets,
      );
      const { minTotal = -Infinity, maxTotal } = scenario.limits;
      const breaks = (mix, slack) =>
        !(totalOf(mix) <= maxTotal + slack && totalOf(mix) >= minTotal - slack) ||
        mix.some((weight, i) => weight < ranges[i].min - slack || weight > ranges[i].max + slack);
      for (const { policy } of allPoints(await solver.solve(scenario))) {
        expect(policy.weights.flat().filter((mix) => breaks(mix, 0))).toEqual([]);
        const read = policy.wealth.flatMap((nodes, step) =>
          [...nodes.map((node) => 1.01 * node), 10 * nodes.at(-1)].map((wealth) =>
            weightsAt(policy, step, wealth),
          ),
        );
        expect(read.filter((mix) => breaks(mix, 1e-12))).toEqual([]);
      }
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 25 });
});
