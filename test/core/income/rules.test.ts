// Each rule on a short path, against figures worked by hand. There is no inflation, and cash earns nothing.
import { expect, test } from 'vitest';
import { incomeReplayer } from '../../../src/core/income/follow.ts';
import { EQUITY } from '../../support/solving.ts';
import { incomeScenario } from './plans.ts';

function follow(rule, returns, income = {}) {
  const market = { model: 'lognormal', cashRate: 0, assets: [EQUITY] };
  const scenario = incomeScenario(income, {
    years: returns.length,
    initialWealth: 1000,
    inflation: 0,
    market,
  });
  const { wealth, spending } = incomeReplayer(scenario)(
    { rule, mixes: returns.map(() => [1]) },
    returns.map((one) => [one]),
  );
  const cents = (amount) => Math.round(100 * amount) / 100;
  return { wealth: wealth.map(cents), incomes: spending.map((step) => cents(step.income)) };
}

const GUARDRAILS = { rule: 'guardrails', perYear: 100, band: 0.2, change: 0.1 };

test('a level income is paid after tax while the balance lasts', () => {
  const income = { guaranteed: [{ perYear: 100, fromAge: 71 }], tax: { bands: [{ above: 100, rate: 0.5 }] } };
  // 300 after tax takes 500 before it: a draw of 500, and of 400 once the pension is paid.
  expect(follow({ rule: 'level', perYear: 300 }, [0.1, 0, 0, 0], income)).toEqual({
    wealth: [1000, 550, 150, 0, 0],
    incomes: [300, 300, 175, 100],
  });
  expect(follow({ rule: 'level', drawRate: 0.04 }, [-0.5, 0]).incomes).toEqual([40, 40]);
});

test('guardrails cut after a fall, and raise after a rise', () => {
  // The draw's share of the balance is 10%, then 100/720 = 13.9%, 90/945 = 9.5% and 90/1282.5 = 7.0%.
  const returns = [-0.2, 0.5, 0.5, 0];
  expect(follow(GUARDRAILS, returns)).toEqual({
    wealth: [1000, 720, 945, 1282.5, 1183.5],
    incomes: [100, 90, 90, 99],
  });
  expect(follow(GUARDRAILS, returns, { least: 95 }).incomes).toEqual([100, 95, 95, 104.5]);
  expect(follow({ ...GUARDRAILS, cutsUntilAge: 71 }, returns).incomes).toEqual([100, 100, 100, 100]);
});

test('guardrails do not take the start of a pension for good markets', () => {
  // Apart from the bridge of 60 a year, the shares are 40/880, 40/840 and 40/800.
  const income = { guaranteed: [{ perYear: 60, fromAge: 72 }] };
  expect(follow(GUARDRAILS, [0, 0, 0], income)).toEqual({
    wealth: [1000, 900, 800, 760],
    incomes: [100, 100, 100],
  });
});

test('amortisation spreads the balance and the pension to come, and then draws everything', () => {
  // At 100% a year: (1000 + 200/2 + 200/4) / (1 + 1/2 + 1/4), and then (342.86 + 200 + 200/2) / (1 + 1/2).
  const income = { guaranteed: [{ perYear: 200, fromAge: 71 }] };
  expect(follow({ rule: 'amortised', toAge: 73, realReturn: 1 }, [0, 0, 0, 0], income)).toEqual({
    wealth: [1000, 342.86, 114.29, 0, 0],
    incomes: [657.14, 428.57, 314.29, 200],
  });
});

test('a fixed draw is taxed with the pension, and gives way to the floor only while it must', () => {
  const income = { guaranteed: [{ perYear: 100, fromAge: 71 }], tax: { bands: [{ above: 100, rate: 0.5 }] } };
  const rule = { rule: 'fixed-draw', drawRate: 0.04 };
  expect(follow(rule, [1, 0, 0], income)).toEqual({
    wealth: [1000, 1920, 1880, 1840],
    incomes: [40, 120, 120],
  });
  expect(follow(rule, [0, 0], { ...income, least: 60 }).incomes).toEqual([60, 120]);
});
