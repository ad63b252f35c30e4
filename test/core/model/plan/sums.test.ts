// Fees, inflation and cash flows at several steps a year, against sums done by the year.
import { expect, test } from 'vitest';
import { createMarket } from '../../../../src/core/model/market/models.ts';
import { grown, planOf } from '../../../../src/core/model/plan/plan.ts';
import { replay } from '../../../../src/core/model/plan/replay.ts';
import { policyByAge } from '../../../../src/core/model/policy/policy.ts';
import { paymentSchedule } from '../../../../src/core/model/scenario/cash-flows.ts';
import { EQUITY, smallScenario } from '../../../support/solving.ts';

const quarterly = (cashFlows = []) =>
  smallScenario({ years: 3, stepsPerYear: 4, inflation: 0.03, cashFlows }, [{ ...EQUITY, fee: 0.01 }]);

test('a fixed sum loses a year’s inflation in a year, however many steps that is', () => {
  expect(paymentSchedule(quarterly([{ once: 103, atYear: 1, indexed: false }]))[4]).toBeCloseTo(100, 10);
});

test('a flow grows from its own start, and not from the plan’s', () => {
  const payments = paymentSchedule(quarterly([{ perYear: 400, fromYear: 1, growth: 0.1 }]));
  expect([payments[4], payments[5], payments[9]]).toEqual([0, 100, expect.closeTo(110, 10)]);
});

test('four quarters of the plan compound to the year’s real return after fees, and to its variance', () => {
  const { cashReturn, meanExcess, covariance } = planOf(quarterly());
  const growth = 1 + cashReturn + meanExcess[0];
  expect((1 + cashReturn) ** 4).toBeCloseTo(1.02 / 1.03, 12);
  expect(growth ** 4).toBeCloseTo((1.07 * 0.99) / 1.03, 12);
  expect((covariance[0][0] + growth ** 2) ** 4 - growth ** 8).toBeCloseTo(((0.16 * 0.99) / 1.03) ** 2, 12);
});

test.each([
  ['lognormal', EQUITY, 1.08],
  ['jumps', { name: 'Equity', drift: 0.07, volatility: 0.16 }, 1.08],
  ['euler', { name: 'Equity', drift: 0.07, volatility: 0.16 }, 1.02 ** 4],
])('in the %s market, a year of cash at 8%% is as the format says', (model, asset, year) => {
  const { market } = smallScenario({}, [asset], { model, cashRate: 0.08 });
  expect(createMarket(market, 4).cashGrowth ** 4).toBeCloseTo(year, 12);
});

test('a replay pays today’s flow at once, and charges fees and inflation by the year', () => {
  const [policy, returns] = [policyByAge(Array(12).fill([1])), Array(12).fill([0.02])];
  const path = replay(quarterly([{ once: 50, atYear: 0 }]), policy, returns);
  expect(path[12]).toBeCloseTo(150 * ((1.02 ** 4 * 0.99) / 1.03) ** 3, 9);
});

test('a debt grows as cash does, whatever the policy holds', () => {
  expect(grown(-100, 1.25, 0.5)).toBe(-125);
  expect(grown(100, 1.25, 0.5)).toBe(175);
});
