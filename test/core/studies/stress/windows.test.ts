import { expect, test } from 'vitest';
import type { History } from '../../../../src/core/model/history/history.ts';
import { policyByAge } from '../../../../src/core/model/policy/policy.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import type { Replay } from '../../../../src/core/studies/stress/result.ts';
import { replayWindows } from '../../../../src/core/studies/stress/windows.ts';

const market = {
  model: 'lognormal',
  cashRate: 0,
  assets: [{ name: 'A', expectedReturn: 0.05, volatility: 0.1 }],
};
const plan = (stepsPerYear: number, changes = {}) =>
  parseScenario({ format: 1, years: 2, stepsPerYear, initialWealth: 100, market, ...changes });
const history = (frequency: History['frequency'], start: string, returns: (number | null)[]): History => ({
  name: 'Past',
  frequency,
  start,
  series: [{ name: 'A', returns }],
});
const replayed = (scenario: ReturnType<typeof plan>, shares: number[], past: History) =>
  replayWindows(scenario, [policyByAge(shares.map((share) => [share]))], past, ['A']) as Replay;
const finals = ({ windows }: Replay) =>
  Object.fromEntries(windows.map(({ start, finalWealth }) => [start, Number(finalWealth[0].toFixed(9))]));

test('every unbroken window is replayed, and none across a gap', () => {
  const past = history('annual', '2000', [0.1, -0.2, 0.5, null, 0.3, 0.1]);
  expect(finals(replayed(plan(1), [1, 0.5], past))).toEqual({ 2000: 99, 2001: 100, 2004: 136.5 });
});

test('short periods are compounded to a step, and each begins a window', () => {
  const past = history('semiannual', '2000-H1', [0.1, 0.1, 0, 0, -0.5]);
  expect(finals(replayed(plan(1), [0.5, 1], past))).toEqual({ '2000-H1': 110.5, '2000-H2': 52.5 });
});

test('a history of years drives a half-yearly plan by its yearly decisions', () => {
  const replay = replayed(plan(2), [1, 0, 0.5, 0], history('annual', '2000', [0.1, -0.2]));
  expect(finals(replay)).toEqual({ 2000: 99 });
  expect(replay.description).toMatch(/rebalances once a year/);
});

test('running out is noticed even where later savings repay it', () => {
  const cashFlows = [
    { once: -60, atYear: 1 },
    { once: 50, atYear: 2 },
  ];
  const { windows } = replayed(plan(1, { cashFlows }), [1, 1], history('annual', '2000', [-0.5, 0, 0]));
  expect(windows.map(({ ranOut, finalWealth }) => [ranOut[0], finalWealth[0]])).toEqual([
    [true, 40],
    [false, 90],
  ]);
});

test('a history shorter than the plan has no window', () => {
  expect(replayed(plan(1), [1, 1], history('annual', '2000', [0.1]))).toMatch(/needs 2 years in a row/);
});

test('fees are taken off in each step', () => {
  const charged = { market: { ...market, assets: [{ ...market.assets[0], fee: 0.1 }] } };
  expect(finals(replayed(plan(1, charged), [1, 1], history('annual', '2000', [0, 0])))).toEqual({ 2000: 81 });
});

test('returns of 10% in years of 10% inflation bring no growth, and a level pension shrinks as it then did', () => {
  const past = { ...history('annual', '1973', [0.1, 0.1]), inflation: [0.1, 0.1] };
  expect(finals(replayed(plan(1, { inflation: 0.02 }), [1, 1], past))).toEqual({ 1973: 100 });
  const cashFlows = [{ perYear: 121, indexed: false }, { perYear: -10 }];
  expect(finals(replayed(plan(1, { inflation: 0.02, cashFlows }), [1, 1], past))).toEqual({
    1973: 100 + 110 + 100 - 20,
  });
});

test('cash earns what it did, or else the plan’s real rate', () => {
  const past = { ...history('annual', '1973', [0, 0, 0]), inflation: [0.25, 0.25, null] };
  const scenario = plan(1, { market: { ...market, cashRate: 0.1 } });
  expect(finals(replayed(scenario, [0, 0], past))).toEqual({ 1973: 121 });
  expect(finals(replayed(scenario, [0, 0], { ...past, cash: [0, 0.25, 0] }))).toEqual({ 1973: 80 });
});

test('a replay pays for its trades and for what it borrows', () => {
  const assets = [{ ...market.assets[0], tradingCost: 0.01, max: 2 }];
  const scenario = plan(1, { market: { ...market, assets, borrowingSpread: 0.04 }, limits: { maxTotal: 2 } });
  // 150 in A grows to 165, less a loan of 52: 113. Selling 108.5 costs 1.085, and half of the rest then gains 20%.
  expect(finals(replayed(scenario, [1.5, 0.5], history('annual', '2000', [0.1, 0.2])))).toEqual({
    2000: 123.1065,
  });
});
