import { expect, test } from 'vitest';
import { measureOf, riskInMoney } from '../../../../src/core/model/risk/measures.ts';

const WEALTH = Float64Array.of(0.5, 1, 1.25, 2);
const risk = { measure: 'miss', target: 1000 };
const measured = (smoothing) => measureOf(risk).measure(risk, WEALTH, { mean: 1, unit: 1000, smoothing });

test('ending exactly at the target is no miss, in any unit of money', () => {
  expect(measured(0).valueOn(WEALTH)).toBe(0.25);
});

test('the smoothed chance falls from 1 to 0 across the target, and its slope is its derivative', () => {
  const { valueOn, slope } = measured(0.25);
  const lossAt = (wealth) => valueOn(Float64Array.of(wealth));
  expect([lossAt(0.2), lossAt(1.8)]).toEqual([1, 0]);
  for (let wealth = 0.51; wealth < 1.6; wealth += 0.07) {
    expect(Math.abs(slope(wealth) - (lossAt(wealth + 1e-6) - lossAt(wealth - 1e-6)) / 2e-6)).toBeLessThan(
      1e-4,
    );
  }
});

test('an error is carried into the units that planners read', () => {
  const estimate = { value: 16, standardError: 9 };
  expect(riskInMoney({ measure: 'variance' }, estimate)).toEqual({ value: 4, standardError: 1 });
  expect(riskInMoney({ measure: 'cvar', level: 0.05 }, estimate)).toEqual({ value: -16, standardError: 9 });
  expect(riskInMoney(risk, { value: 0.25, standardError: 0.125 })).toEqual({
    value: 0.25,
    standardError: 0.125,
  });
});
