import { expect, test } from 'vitest';
import { efficient, extraWealthOver } from '../../../../src/core/wealth/valuation/extra-wealth.ts';

const valuation = (mean, risk) => ({
  mean: { value: mean },
  risks: [{ value: risk }],
  batches: { mean: [mean, mean], risks: [[risk, risk]] },
});

/** On the frontier risk = (mean − 100)², where λ is one over the slope. */
const rivals = [100, 110, 130].map((mean) => ({
  valuation: valuation(mean, (mean - 100) ** 2),
  riskAversion: mean > 100 ? 1 / (2 * (mean - 100)) : null,
}));

test.each([
  [108, 25, 3],
  [127, 400, 7],
  [109, 100, -1],
])('a mean of %f at a risk of %f is %f above a parabolic frontier', (mean, risk, extra) => {
  expect(extraWealthOver(valuation(mean, risk), rivals, 0)!.value).toBeCloseTo(extra, 10);
});

test('there is no figure where no rival is as safe', () => {
  expect(extraWealthOver(valuation(108, 25), rivals.slice(1), 0)).toBeNull();
});

test('a point is dropped if one that expects more is no riskier', () => {
  const points = [valuation(4, 9), valuation(1, 1), valuation(2, 5), valuation(3, 5), valuation(3.5, 10)];
  expect(efficient(points, (point) => point, 0).map(({ mean }) => mean.value)).toEqual([1, 3, 4]);
});
