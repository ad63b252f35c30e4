import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measureOf, riskInMoney } from '../../../../src/core/model/risk/measures.ts';
import { orderStatistics } from '../../../../src/core/statistics/quantiles.ts';
import { randomSource } from '../../../support/samples.ts';

const WEALTH = Float64Array.of(70, 100, 110, 120);

test.each([
  [{ measure: 'variance' }, 350, Math.sqrt(350)],
  [{ measure: 'semivariance' }, 225, 15],
  [{ measure: 'shortfall', target: 110 }, 425, Math.sqrt(425)],
  [{ measure: 'cvar', level: 0.5 }, -85, 85],
  [{ measure: 'cvar', level: 0.375 }, -80, 80],
])('%o of 70, 100, 110 and 120 is %d', (risk, value, money) => {
  const { valueOn } = measureOf(risk).measure(risk, WEALTH, { mean: 100, unit: 1, smoothing: 0 });
  expect(valueOn(WEALTH)).toBeCloseTo(value, 10);
  expect(riskInMoney(risk, { value, standardError: 0 }).value).toBeCloseTo(money, 10);
});

test('order statistics are those of the sorted sample, with ties and outliers too', () => {
  const shapes = [
    (x) => x,
    (x) => Math.exp(40 * x),
    (x) => Math.round(3 * x),
    (x) => Math.min(x, 0.2),
    () => 7,
  ];
  const property = fc.property(
    fc.integer({ min: 1, max: 3000 }),
    fc.constantFrom(...shapes),
    fc.nat(),
    (count, shape, seed) => {
      const { uniform } = randomSource(seed);
      const values = Float64Array.from({ length: count }, () => shape(2 * uniform() - 1) + 0);
      const sorted = values.toSorted();
      const ranks = [0, 0.01, 0.5, 0.5, 0.51, 0.999].map((level) => Math.floor(level * count));
      expect(orderStatistics(values, ranks)).toEqual(ranks.map((rank) => sorted[rank]));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});
