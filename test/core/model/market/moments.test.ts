import { expect, test } from 'vitest';
import { planOf } from '../../../../src/core/model/plan/plan.ts';
import { estimateMean } from '../../../../src/core/statistics/estimate.ts';
import { correlation } from '../../../support/samples.ts';
import { drawnPaths, smallScenario } from '../../../support/solving.ts';

/** A year's growth of each asset on 100,000 paths, as [asset][path]. */
function yearlyGrowth(model, assets, stepsPerYear, rho = 0) {
  const scenario = smallScenario({ years: 1, stepsPerYear }, assets, {
    model,
    cashRate: 0,
    correlation: [
      [1, rho],
      [rho, 1],
    ],
  });
  const paths = drawnPaths(planOf(scenario), 5, 0, 400);
  return assets.map((_, asset) =>
    paths.map((steps) => steps.reduce((growth, excess) => growth * (1 + excess[asset]), 1)),
  );
}

function expectMean(values, exact) {
  const { value, standardError } = estimateMean(values);
  expect(Math.abs(value - exact)).toBeLessThan(3.5 * standardError);
}

test("euler is the paper's normal step, tails included", () => {
  const [first, second] = yearlyGrowth(
    'euler',
    [
      { name: 'A', drift: 0.08, volatility: 0.15 },
      { name: 'B', drift: 0.02, volatility: 0.3 },
    ],
    1,
    -0.6,
  );
  const scores = first.map((growth) => (growth - 1.08) / 0.15);
  for (const [power, moment] of [
    [1, 0],
    [2, 1],
    [3, 0],
    [4, 3],
  ])
    expectMean(
      scores.map((z) => z ** power),
      moment,
    );
  expectMean(
    scores.map((z) => Number(z < -3)),
    0.00135,
  );
  expectMean(
    second.map((growth) => (growth - 1.02) ** 2),
    0.09,
  );
  expect(correlation(first, second)).toBeCloseTo(-0.6, 2);
  // Paths 128 apart come from one pair of random numbers.
  expect(
    Math.abs(correlation(scores.slice(128).map(Math.abs), scores.slice(0, -128).map(Math.abs))),
  ).toBeLessThan(0.01);
});

test.each([1, 4])(
  "lognormal has the stated moments of a year's simple return, at %i steps a year",
  (steps) => {
    const assets = [
      { name: 'A', expectedReturn: 0.07, volatility: 0.3 },
      { name: 'B', expectedReturn: 0.03, volatility: 0.1, fee: 0.02 },
    ];
    const [first, second] = yearlyGrowth('lognormal', assets, steps, 0.7);
    expectMean(first, 1.07);
    expectMean(
      first.map((growth) => (growth - 1.07) ** 2),
      0.09,
    );
    expectMean(second, 1.03 * 0.98);
    expectMean(
      first.map((growth, path) => (growth - 1.07) * (second[path] / 0.98 - 1.03)),
      0.7 * 0.3 * 0.1,
    );
  },
);

test("jumps are compensated, and have Kou's cumulants", () => {
  const jumps = { perYear: 2, upProbability: 0.3, meanUp: 0.05, meanDown: 0.12 };
  const [jumpy, smooth] = yearlyGrowth(
    'jumps',
    [
      { name: 'A', drift: 0.06, volatility: 0.1, jumps },
      { name: 'B', drift: 0.04, volatility: 0.2 },
    ],
    4,
  );
  expectMean(jumpy, Math.exp(0.06));
  expectMean(smooth, Math.exp(0.04));
  const logs = jumpy.map(Math.log);
  const { value: centre } = estimateMean(logs);
  expectMean(
    logs.map((x) => (x - centre) ** 2),
    0.01 + 2 * 2 * (0.3 * 0.05 ** 2 + 0.7 * 0.12 ** 2),
  );
  expectMean(
    logs.map((x) => (x - centre) ** 3),
    2 * 6 * (0.3 * 0.05 ** 3 - 0.7 * 0.12 ** 3),
  );
});
