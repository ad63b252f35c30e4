import { expect, test } from 'vitest';
import { isWithin, limitsByStep } from '../../../../src/core/model/scenario/age-limits.ts';
import { BONDS, EQUITY, smallScenario } from '../../../support/solving.ts';

const byAge = [
  { age: 61, max: { Equity: 0.9, Bonds: 0.7 }, maxTotal: 0.8 },
  { age: 62.2, max: { Equity: 0.3 }, min: { Equity: 0, Bonds: 0.2 }, minTotal: 0.5 },
];
const steps = limitsByStep(
  smallScenario({ startAge: 60, years: 3, stepsPerYear: 2, limits: { byAge } }, [
    { ...EQUITY, min: 0.1, max: 0.6 },
    BONDS,
  ]),
);

test('an entry holds from the first step at or after its age until the next, and only tightens', () => {
  const own = { min: [0.1, 0], max: [0.6, 1], minTotal: -Infinity, maxTotal: 1 };
  const first = { ...own, max: [0.6, 0.7], maxTotal: 0.8 };
  expect(steps).toEqual([
    own,
    own,
    first,
    first,
    first,
    { min: [0.1, 0.2], max: [0.3, 1], minTotal: 0.5, maxTotal: 1 },
  ]);
});

test.each([
  [[0.3, 0.7], true],
  [[0.31, 0.5], false],
  [[0.09, 0.5], false],
  [[0.2, 0.29], false],
  [[0.2, 0.81], false],
])('%j is within the last limits: %s', (mix, fits) => {
  expect(isWithin(mix, steps[5])).toBe(fits);
});
