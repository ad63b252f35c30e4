import { describe, expect, test } from 'vitest';
import { expectedReturnsOf } from '../../../../src/core/import/history/to-market.ts';
import { createMarket } from '../../../../src/core/model/market/models.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import type { Scenario } from '../../../../src/core/model/scenario/schema.ts';
import {
  borrowedMarket,
  crashReturns,
  withHigherVolatility,
  withJumps,
  withLowerReturns,
} from '../../../../src/core/studies/stress/markets.ts';
import { randomSource } from '../../../support/samples.ts';

const { normal } = randomSource(3);
const returns = Array.from({ length: 60 }, () => 0.07 + 0.1 * normal());
const jumps = { perYear: 0.2, upProbability: 0.3, meanUp: 0.02, meanDown: 0.03 };
const plan = (market: object) =>
  parseScenario({
    format: 1,
    years: 10,
    stepsPerYear: 1,
    initialWealth: 1,
    market: { cashRate: 0.02, ...market },
  });

const PLANS = [
  plan({ model: 'euler', assets: [{ name: 'A', drift: 0.07, volatility: 0.1 }] }),
  plan({ model: 'lognormal', assets: [{ name: 'A', expectedReturn: 0.07, volatility: 0.1 }] }),
  plan({ model: 'jumps', assets: [{ name: 'A', drift: 0.07, volatility: 0.1, jumps }] }),
  plan({
    model: 'bootstrap',
    assets: [{ name: 'A' }],
    history: { frequency: 'annual', series: [{ name: 'A', returns }] },
  }),
];

describe.each(PLANS)('a stress of the $market.model market', (scenario) => {
  const momentsOf = (market: Scenario['market']) => {
    const { covariance, cashGrowth } = createMarket(market, 1);
    return {
      mean: expectedReturnsOf({ ...scenario, market })[0],
      deviation: Math.sqrt(covariance[0][0]),
      cashGrowth,
    };
  };
  const before = momentsOf(scenario.market);

  test('lowers returns by two points, and leaves cash alone', () => {
    expect(momentsOf(withLowerReturns(scenario, 0.02))).toMatchObject({
      mean: expect.closeTo(before.mean - 0.02, 2.4),
      cashGrowth: 1.02,
    });
  });

  test('raises volatility at the same mean', () => {
    const after = momentsOf(withHigherVolatility(scenario, 1.5));
    expect(after.mean).toBeCloseTo(before.mean, 12);
    expect(after.deviation / before.deviation).toBeCloseTo(1.5, 1);
  });

  test('adds jumps at the same mean', () => {
    const after = momentsOf(withJumps(scenario));
    expect(after).toMatchObject({
      mean: expect.closeTo(before.mean, 12),
      cashGrowth: expect.closeTo(1.02, 12),
    });
    expect(after.deviation).toBeGreaterThan(1.005 * before.deviation);
  });
});

const asset = (name: string, volatility: number) => ({ name, expectedReturn: 0.05, volatility });
const three = plan({
  model: 'lognormal',
  assets: [asset('Shares', 0.16), asset('Bonds', 0.05), asset('Gold', 0.3)],
  correlation: [
    [1, -0.3, 0],
    [-0.3, 1, 0.2],
    [0, 0.2, 1],
  ],
});

test('a crash is led by the main risk of the mix, and the rest follow by their correlations', () => {
  const [shares, bonds, gold] = crashReturns(three, [0.6, 0.35, 0.05], 0.4);
  expect([shares, gold]).toEqual([expect.closeTo(-0.4, 12), expect.closeTo(0, 9)]);
  expect(bonds).toBeCloseTo(0.6 ** ((-0.3 * 0.05) / 0.16) - 1, 2);
});

test('a borrowed market is matched by name, correlations and all', () => {
  const own = plan({
    model: 'euler',
    assets: ['gold', 'Bonds'].map((name) => ({ name, drift: 0, volatility: 0, max: 0.5 })),
  });
  expect(borrowedMarket(own, three.market, 'it')).toMatchObject({
    model: 'lognormal',
    assets: [
      { name: 'gold', volatility: 0.3, max: 0.5 },
      { name: 'Bonds', volatility: 0.05 },
    ],
    correlation: [
      [1, 0.2],
      [0.2, 1],
    ],
  });
  expect(() => borrowedMarket(three, own.market, 'it')).toThrow(/it lacks the plan's "Shares"/);
});
