import { expect, test } from 'vitest';
import { advantageOver, priceOfRiskAt } from '../../../../src/core/studies/stress/advantage.ts';

// An optimum of mean − λ·risk lies where the frontier is as steep as a line of equal objective. The slope of that line,
// in the risk as planners read it, is taken here by a finite difference.
test.each([
  [{ measure: 'variance' }, 400, (deviation) => deviation ** 2, 20],
  [{ measure: 'semivariance' }, 900, (deviation) => deviation ** 2, 30],
  [{ measure: 'miss', target: 0 }, 0.1, (chance) => chance, 0.1],
])('the price of %j is the slope of the frontier', (risk, value, riskAt, read) => {
  const [riskAversion, step] = [0.03, 1e-4];
  const slope = (riskAversion * (riskAt(read + step) - riskAt(read - step))) / (2 * step);
  expect(priceOfRiskAt({ riskAversion, outcome: { risk: value } }, risk)).toBeCloseTo(slope, 8);
  expect(priceOfRiskAt({ riskAversion: null, outcome: { risk: value } }, risk)).toBeNull();
});

/** Two batches, whose mean has the standard error `error`. */
const valued = (mean: number, risk: number, error = 0) => ({
  mean: { value: mean },
  risks: [{ value: risk }],
  batches: { mean: [mean - error, mean + error], risks: [[risk, risk]] },
});
const VARIANCE = { measure: 'variance' };
const MISS = { measure: 'miss', target: 0 };

test.each([
  [
    'a deviation of 20 against 30, less 6 of wealth at 2',
    VARIANCE,
    2,
    valued(994, 400),
    valued(1000, 900),
    7,
    'ahead',
  ],
  ['risk alone at the least-risk end', VARIANCE, null, valued(500, 400), valued(1000, 900), 10, 'ahead'],
  ['wealth alone where risk is free', VARIANCE, 0, valued(990, 400), valued(1000, 900), -10, 'behind'],
  ['a lead of under two errors', VARIANCE, 0, valued(1010, 400, 5.1), valued(1000, 400), 10, 'level'],
  ['a lead of over two errors', VARIANCE, 0, valued(1010, 400, 4.9), valued(1000, 400), 10, 'ahead'],
  ['a sure lead of 0.04% of wealth', VARIANCE, 0, valued(1000.4, 400), valued(1000, 400), 0.4, 'level'],
  [
    '5 points of chance, less 100 of wealth at 100 a point',
    MISS,
    10_000,
    valued(900, 0.1),
    valued(1000, 0.15),
    0.04,
    'ahead',
  ],
  ['a twentieth of a point of chance', MISS, null, valued(1000, 0.1), valued(1000, 0.1005), 0.0005, 'level'],
])('%s', (_, risk, priceOfRisk, policy, rival, value, verdict) => {
  expect(advantageOver('glide-path', policy, rival, { risk, riskIndex: 0, priceOfRisk })).toMatchObject({
    value: expect.closeTo(value, 9),
    verdict,
  });
});
