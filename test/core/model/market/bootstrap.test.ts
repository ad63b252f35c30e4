import { describe, expect, test } from 'vitest';
import { BLOCK_PATHS } from '../../../../src/core/simulation/layout.ts';
import type { BlockSampler } from '../../../../src/core/model/market/sampler.ts';
import { createMarket, marketSchema } from '../../../../src/core/model/market/models.ts';
import { meanProduct } from '../../../../src/core/model/market/stationary-blocks.ts';
import { checkScenario } from '../../../../src/core/model/scenario/parse.ts';
import { correlation, mean, randomSource } from '../../../support/samples.ts';

const random = randomSource(5);
/** Returns that drift in spells, so that the order of the rows matters. */
const stocks = Array.from(
  { length: 120 },
  (_, row) => 0.006 + 0.04 * Math.sin(row / 4) + 0.03 * random.normal(),
);
const bonds = stocks.map((value) => 0.002 + 0.2 * value + 0.01 * random.normal());
const history = {
  frequency: 'monthly',
  start: '2001-01',
  series: [
    { name: 'Stocks', returns: stocks },
    { name: 'Bonds', returns: bonds },
  ],
};
const spec = (changes = {}) => ({
  model: 'bootstrap',
  cashRate: 0.02,
  assets: [{ name: 'Stocks' }, { name: 'Bonds' }],
  history,
  ...changes,
});
const marketOf = (stepsPerYear: number, changes = {}) =>
  createMarket(marketSchema.parse(spec(changes)), stepsPerYear);

/** Growth factors as [step][asset][path]. */
function draw(market: ReturnType<typeof marketOf>, steps: number, blocks: number) {
  const { uniform } = randomSource(9);
  const drawn = Array.from({ length: steps }, () => [[], []] as number[][]);
  for (let count = 0; count < blocks; count++) {
    const values = new Float32Array(steps * 2 * BLOCK_PATHS);
    const indexOf = (step: number, asset: number, path: number) => (step * 2 + asset) * BLOCK_PATHS + path;
    market.sample({ steps, paths: BLOCK_PATHS, values, indexOf, uniform } as BlockSampler);
    drawn.forEach((assets, step) =>
      assets.forEach((paths, asset) =>
        paths.push(...values.subarray(indexOf(step, asset, 0), indexOf(step, asset + 1, 0))),
      ),
    );
  }
  return drawn;
}

const expectWithinError = (sample: number[], expected: number) => {
  const deviation = Math.sqrt(mean(sample.map((value) => (value - expected) ** 2)));
  expect(Math.abs(mean(sample) - expected)).toBeLessThan((4 * deviation) / Math.sqrt(sample.length));
};

describe('the bootstrap', () => {
  test.each([1, 6, 60])(
    'keeps the means and the correlation of the history, with blocks of %i',
    (blockLength) => {
      const [first, second] = draw(marketOf(12, { blockLength }), 20, 100).at(-1)!;
      expectWithinError(first, 1 + mean(stocks));
      expectWithinError(second, 1 + mean(bonds));
      expect(Math.abs(correlation(first, second) - correlation(stocks, bonds))).toBeLessThan(0.015);
    },
  );

  test('draws whole rows, in blocks of the mean length', () => {
    const drawn = draw(marketOf(12, { blockLength: 8 }), 100, 2);
    const rows = drawn.map(([paths]) =>
      paths.map((growth) => stocks.findIndex((value) => Math.fround(1 + value) === growth)),
    );
    expect(drawn.map(([, paths]) => paths)).toEqual(
      rows.map((paths) => paths.map((row) => Math.fround(1 + bonds[row]))),
    );
    const breaks = rows
      .slice(1)
      .flatMap((paths, step) => paths.map((row, path) => Number(row !== (rows[step][path] + 1) % 120)));
    // A new block begins at the next row by chance once in 120 times.
    expectWithinError(breaks, (1 / 8) * (119 / 120));
  });

  test('the mean of a product is that of every sequence of rows, weighted by its chance', () => {
    const factors = [1.3, 0.7, 1.1];
    const chance = (from: number, to: number) => 0.25 / 3 + (to === (from + 1) % 3 ? 0.75 : 0);
    let expected = 0;
    for (const a of [0, 1, 2])
      for (const b of [0, 1, 2])
        for (const c of [0, 1, 2])
          expected += (factors[a] * factors[b] * factors[c] * chance(a, b) * chance(b, c)) / 3;
    expect(meanProduct(factors, 3, 4)).toBeCloseTo(expected, 14);
  });

  test.each([1, 4])('states the moments of a compounded step exactly, at %i a year', (stepsPerYear) => {
    const market = marketOf(stepsPerYear, { blockLength: 9 });
    const [first, second] = draw(market, 3, 200)[2];
    const [firstMean, secondMean] = market.meanGrowth;
    expectWithinError(first, firstMean);
    expectWithinError(
      first.map((value) => (value - firstMean) ** 2),
      market.covariance[0][0],
    );
    expectWithinError(
      first.map((value, path) => (value - firstMean) * (second[path] - secondMean)),
      market.covariance[0][1],
    );
  });

  test('is recentred on the mean of a whole year', () => {
    const drawn = draw(
      marketOf(4, {
        assets: [{ name: 'Shares', column: 'Stocks', expectedReturn: 0.03 }, { name: 'Bonds' }],
      }),
      4,
      200,
    );
    expectWithinError(
      drawn[0][0].map((_, path) => drawn.reduce((growth, [paths]) => growth * paths[path], 1)),
      1.03,
    );
  });

  test('has independent steps only with blocks of one row, and says where its paths come from', () => {
    expect([1, 2].map((blockLength) => marketOf(4, { blockLength }).independentSteps)).toEqual([true, false]);
    expect(marketOf(4).caveat).toMatch(
      /fresh ones included.*same history \(120 months, 2001-01 to 2010-12\)/,
    );
  });

  test('leaves out rows with a gap', () => {
    const series = [
      { name: 'Stocks', returns: [0.1, 0.9, 0.3] },
      { name: 'Bonds', returns: [0.01, null, 0.03] },
    ];
    expect(marketOf(1, { history: { frequency: 'annual', series } }).meanGrowth[0]).toBeCloseTo(1.2, 14);
  });

  test.each([
    [5, {}, /whole number of the history's months.*1, 2, 3, 4, 6 or 12/],
    [4, { assets: [{ name: 'Stock' }] }, /no series "Stock". Did you mean "Stocks"/],
    [4, { history: { ...history, start: '2001' } }, /such as "1996-01"/],
    [
      4,
      { history: { ...history, series: [history.series[0], { name: 'Bonds', returns: [0.1] }] } },
      /Write null for a gap/,
    ],
  ])('refuses what cannot be resampled (%#)', (stepsPerYear, changes, message) => {
    const { problems } = checkScenario({
      format: 1,
      years: 2,
      stepsPerYear,
      initialWealth: 1,
      market: spec(changes),
    });
    expect(problems?.[0].message).toMatch(message);
  });
});
