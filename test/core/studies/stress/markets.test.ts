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
    const { mean, cashGrowth } = momentsOf(withLowerReturns(scenario, 0.02));
    // The drift of the jumps model is a continuous rate.
    const lowered =
      scenario.market.model === 'jumps' ? (1 + before.mean) * Math.exp(-0.02) - 1 : before.mean - 0.02;
    expect([mean, cashGrowth]).toEqual([expect.closeTo(lowered, 12), 1.02]);
  });

  test('raises volatility at the same mean', () => {
    const after = momentsOf(withHigherVolatility(scenario, 1.5));
    expect(after.mean).toBeCloseTo(before.mean, 12);
    // Jumps are not scaled, and logarithms are scaled only nearly as returns are.
    expect(Math.abs(after.deviation / before.deviation / 1.5 - 1)).toBeLessThan(0.02);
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

test('an asset that jumps does so twice as often', () => {
  expect(withJumps(PLANS[2]).assets[0]).toMatchObject({ jumps: { ...jumps, perYear: 0.4 } });
});

test('jumps added to a monthly plan have the sizes that are described, and leave cash and volatility as they were', () => {
  const volatility = Math.sqrt(Math.log1p((0.1 / 1.07) ** 2));
  expect(withJumps({ ...PLANS[1], stepsPerYear: 12 }).assets[0]).toMatchObject({
    volatility: expect.closeTo(volatility, 9),
    jumps: {
      perYear: 0.25,
      upProbability: 0.25,
      meanDown: expect.closeTo(volatility, 9),
      meanUp: expect.closeTo(volatility / 2, 9),
    },
  });
  expect(createMarket(withJumps({ ...PLANS[0], stepsPerYear: 12 }), 12).cashGrowth).toBeCloseTo(
    1 + 0.02 / 12,
    12,
  );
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
  const beta = Math.log1p((-0.3 * 0.05 * 0.16) / 1.05 ** 2) / Math.log1p((0.16 / 1.05) ** 2);
  expect(bonds).toBeCloseTo(0.6 ** beta - 1, 9);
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
