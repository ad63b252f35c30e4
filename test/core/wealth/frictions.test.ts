import { describe, expect, test } from 'vitest';
import { toGridPolicy } from '../../../src/core/model/plan/grid-policy.ts';
import { replay } from '../../../src/core/model/plan/replay.ts';
import { policyByAge } from '../../../src/core/model/policy/policy.ts';
import { STREAMS } from '../../../src/core/simulation/simulator.ts';
import { basisOf } from '../../../src/core/solvers/adjoint/basis.ts';
import { marginalValuesOf } from '../../../src/core/solvers/adjoint/marginal-value.ts';
import { estimateMean } from '../../../src/core/statistics/estimate.ts';
import { attempt } from '../../../src/core/wealth/search/objective.ts';
import { pairedDifference } from '../../../src/core/wealth/valuation/valuation.ts';
import { simulateSimply } from '../../reference/simple-simulation.ts';
import { BONDS, drawnPaths, EQUITY, sharedSolver, smallScenario } from '../../support/solving.ts';

const solver = sharedSolver();
const fixed = (mix, steps = 10) => policyByAge(Array(steps).fill(mix));
const valued = async (scenario, policy) => (await solver.evaluate(scenario, [policy]))[0];
const errorsApart = ({ value, standardError }, expected) => Math.abs(value - expected) / standardError;

/** Borrows when poor, and often runs into debt. */
function charged(marketFields = {}) {
  const fields = {
    years: 4,
    stepsPerYear: 2,
    inflation: 0.02,
    limits: { maxTotal: 2 },
    cashFlows: [{ perYear: -30 }],
  };
  const assets = [
    { ...EQUITY, volatility: 0.25, fee: 0.004, tradingCost: 0.03 },
    { ...BONDS, tradingCost: 0.01 },
  ];
  return smallScenario(fields, assets, { borrowingSpread: 0.06, ...marketFields });
}
const SLOPED = {
  wealth: Array(8).fill([10, 50, 90, 140]),
  weights: Array(8).fill([
    [1.1, 0.5],
    [0.9, 0.4],
    [0.4, 0.35],
    [0.5, 0.1],
  ]),
};

describe('closed forms', () => {
  test('a spread is paid on the borrowed half of 150% equity', async () => {
    const scenario = smallScenario({ limits: { maxTotal: 2 } }, [EQUITY], { borrowingSpread: 0.02 });
    const { mean } = await valued(scenario, fixed([1.5]));
    expect(errorsApart(mean, 100 * (1.5 * 1.07 - 0.5 * 1.04) ** 10)).toBeLessThan(3);
  });

  test('a debt grows at the cash rate and the spread', async () => {
    const scenario = smallScenario({ cashFlows: [{ once: -202, atYear: 1 }] }, [EQUITY], {
      borrowingSpread: 0.03,
    });
    expect((await valued(scenario, fixed([0]))).mean.value).toBeCloseTo(-100 * 1.05 ** 9, 6);
  });

  test('each contribution pays for its purchase once, and the first mix is free', async () => {
    const steady = { name: 'Steady', expectedReturn: 0.05, volatility: 0, tradingCost: 0.02 };
    const scenario = smallScenario({ cashFlows: [{ perYear: 10 }] }, [steady]);
    const { mean } = await valued(scenario, fixed([1]));
    expect(mean.value).toBeCloseTo(100 * 1.05 ** 10 + (9.8 * (1.05 ** 10 - 1.05)) / 0.05 + 10, 6);
  });

  test('a pot left in one asset trades nothing', async () => {
    const { mean, profile } = await valued(smallScenario({}, [{ ...EQUITY, tradingCost: 0.05 }]), fixed([1]));
    expect(profile.turnover!.value).toBeLessThan(1e-6);
    expect(errorsApart(mean, 100 * 1.07 ** 10)).toBeLessThan(3);
  });

  test('uncertain means add the square of the years over the evidence to the variance of log wealth', async () => {
    const scenario = smallScenario({ stepsPerYear: 2 }, [EQUITY], { yearsOfEvidence: 5 });
    const yearly = Math.log1p((0.16 / 1.07) ** 2);
    const logMean = Math.log(100) + 10 * (Math.log(1.07) - yearly / 2);
    const deviation = Math.sqrt(yearly * (10 + 100 / 5));
    const { percentiles } = (await valued(scenario, fixed([1], 20))).profile;
    for (const [level, score] of [
      [0.1, -1.28155],
      [0.5, 0],
      [0.9, 1.28155],
    ]) {
      const percentile = percentiles.find((one) => one.level === level)!;
      expect(errorsApart(percentile, Math.exp(logMean + score * deviation))).toBeLessThan(3.5);
    }
  });
});

test('all three agree with a plain simulation, and so does turnover', async () => {
  const scenario = charged({ yearsOfEvidence: 4 });
  const trading = { traded: 0, balances: 0 };
  const finals = simulateSimply(scenario, SLOPED, 20_000, trading).map((path) => path[8]);
  const { mean, variance, profile } = await valued(scenario, SLOPED);
  const plain = estimateMean(finals);
  expect(Math.abs(mean.value - plain.value)).toBeLessThan(
    3.5 * Math.hypot(mean.standardError, plain.standardError),
  );
  expect(Math.abs(variance.value / (20_000 * plain.standardError ** 2) - 1)).toBeLessThan(0.08);
  expect(errorsApart(profile.turnover!, (2 * trading.traded) / trading.balances)).toBeLessThan(3.5);
});

test('the kernel charges each path what a replay of it does', async () => {
  const scenario = charged();
  await solver.withSimulator(scenario, {}, async (simulator) => {
    const { plan } = simulator;
    const expected = drawnPaths(plan, 1, STREAMS.optimisation, 1).map((path) => {
      const nominal = path.map((row) =>
        row.map((excess, i) => (excess + 1 + plan.cashReturn) / plan.drag[i] - 1),
      );
      return replay(scenario, SLOPED, nominal)[8] / plan.unit;
    });
    const [{ wealth }] = await simulator.forward([toGridPolicy(SLOPED, plan)], {
      stream: 'optimisation',
      count: 256,
    });
    expect(expected.filter((final) => final < -0.1).length).toBeGreaterThan(20);
    expect([...wealth]).toEqual(expected.map((final) => expect.closeTo(final, 5)));
  });
});

test.each([true, false])(
  'the gradient with charges matches finite differences (by wealth: %s)',
  async (byWealth) => {
    await solver.withSimulator(charged(), {}, async (simulator) => {
      const grid = toGridPolicy(SLOPED, simulator.plan);
      const objective = {
        simulator,
        paths: { stream: 'optimisation', count: 4096 },
        basis: basisOf(simulator, { assets: 2, knots: [0, 3, 7], nodes: 4, byWealth }),
        wealth: grid.wealth,
        marginalValues: marginalValuesOf(simulator, grid, (wealth) => wealth),
        risk: { measure: 'variance' },
        smoothing: 0,
        pricing: { price: 0.5, target: 0, stiffness: 0, floor: 0.5 },
        leastCurvature: 0.01,
        scalesByCurvature: true,
        isRival: !byWealth,
      };
      const start = byWealth ? Array(3).fill(SLOPED.weights[0]).flat(2) : [0.9, 0.5, 0.8, 0.4, 0.3, 0.3];
      for (const period of [2, 5]) {
        const direction = start.map((_, i) => 1 + Math.cos((2 * Math.PI * i) / period));
        const at = (length) =>
          attempt(
            objective,
            Float64Array.from(start, (share, i) => share + length * direction[i]),
          );
        const { gradient } = await (await at(0)).derivatives();
        const slope = gradient.reduce((sum, value, i) => sum + value * direction[i], 0);
        const difference = ((await at(0.001)).value - (await at(-0.001)).value) / 0.002;
        expect(Math.abs(slope / difference - 1)).toBeLessThan(0.003);
      }
    });
  },
);

test.each([
  ['trading costs', { tradingCost: 0.03 }, {}],
  ['a spread', {}, { borrowingSpread: 0.03 }],
  ['uncertain means', {}, { yearsOfEvidence: 5 }],
])('the policy that knows of %s beats the one that ignores them', async (_, ofAsset, ofMarket) => {
  const fields = {
    stepsPerYear: 2,
    limits: { maxTotal: 2 },
    risks: [{ measure: 'semivariance' }],
    goal: { riskAversion: [0.015] },
  };
  const scenario = smallScenario(fields, [{ ...EQUITY, ...ofAsset }], ofMarket);
  const points = [];
  for (const plan of [scenario, smallScenario(fields)])
    points.push((await solver.solve(plan, { strategies: ['dynamic'] })).frontiers[0].points[0]);
  const [knowing, ignoring] = await solver.evaluate(
    scenario,
    points.map(({ policy }) => policy),
  );
  const lead = pairedDifference(knowing, ignoring, { mean: 1, risk: -0.015 });
  expect(lead.value).toBeGreaterThan(2 * lead.standardError);
  expect(points[0].forgone).toBeNull();
});
