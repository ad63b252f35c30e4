import { expect, test } from 'vitest';
import { fitPowerLaw } from '../../../src/core/statistics/power-law.ts';

test('recovers a power law, and leaves out an error of zero', () => {
  const points = [2, 5, 30].map((x) => ({ x, y: 3 / x ** 2 }));
  const { scale, slope } = fitPowerLaw([...points, { x: 61, y: 0 }]);
  expect(scale).toBeCloseTo(3, 10);
  expect(slope).toBeCloseTo(-2, 10);
});

test('is the least-squares line through the logarithms', () => {
  // Through (0, 0), (1, 2) and (2, 1) that is 0.5 + 0.5x.
  const { scale, slope } = fitPowerLaw([0, 2, 1].map((y, x) => ({ x: Math.exp(x), y: Math.exp(y) })));
  expect([Math.log(scale), slope]).toEqual([expect.closeTo(0.5, 10), expect.closeTo(0.5, 10)]);
});
