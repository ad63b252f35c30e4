import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import * as api from '../../src/engine/api.ts';
import { incomeInput } from '../core/income/plans.ts';
import { ROOT } from '../support/browser-host.ts';
import { QUICK_PLAN } from '../support/service-client.ts';

const { evaluate, InputError, parse, solve } = api;

test('the package exports what it promises, and no more', () => {
  expect(Object.keys(api).sort()).toEqual([
    'InputError',
    'afford',
    'analyseScheme',
    'earliestRetirement',
    'evaluate',
    'evaluateIncome',
    'householdAdvice',
    'incomeAdvice',
    'incomeTax',
    'isIncomeResult',
    'levers',
    'parse',
    'review',
    'solve',
    'solveAny',
  ]);
});

test('parse takes an object, text or bytes, and what it has returned before', () => {
  const text = JSON.stringify(QUICK_PLAN);
  const scenario = parse(QUICK_PLAN);
  expect(scenario.limits.maxTotal).toBe(1);
  for (const source of [text, Buffer.from(`\uFEFF${text}`, 'utf16le'), scenario])
    expect(parse(source)).toEqual(scenario);
  expect(() => parse({ ...QUICK_PLAN, years: -1 })).toThrow(InputError);
});

test('evaluate repeats what solve reported, and values a policy written by hand', async () => {
  const { policy, outcome } = (await solve(QUICK_PLAN, { threads: 1 })).frontiers[0].points[1];
  expect((await evaluate(QUICK_PLAN, policy)).mean.value).toBeCloseTo(outcome.mean, 6);

  const halfInEquity = { wealth: Array(4).fill([0]), weights: Array(4).fill([[0.5]]) };
  const { mean } = await evaluate(QUICK_PLAN, halfInEquity, { threads: 1 });
  expect(Math.abs(mean.value - 100 * 1.04 ** 4)).toBeLessThan(4 * mean.standardError + 1e-3);

  const pastTheLimit = { ...halfInEquity, weights: Array(4).fill([[1.5]]) };
  const { mean: borrowing } = await evaluate(QUICK_PLAN, pastTheLimit, { threads: 1 });
  expect(Math.abs(borrowing.value - 100 * 1.1 ** 4)).toBeLessThan(4 * borrowing.standardError);
});

test('bad input and cancelling reject', async () => {
  await expect(solve(QUICK_PLAN, { threads: 0 })).rejects.toThrow(/threads/);
  await expect(solve(QUICK_PLAN, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  });
  await expect(evaluate(QUICK_PLAN, { wealth: [[0]], weights: [[[0.5]]] })).rejects.toThrow(/4 steps/);
  await expect(evaluate(QUICK_PLAN, { wealth: [[0]], weights: [[[NaN]]] })).rejects.toThrow(
    /policy.weights\[0\]/,
  );
});

test('without rivals, the policies are the same and stand alone', async () => {
  const [whole, alone] = [await solve(QUICK_PLAN), await solve(QUICK_PLAN, { rivals: false })];
  const policiesOf = ({ points }) => points.map(({ policy }) => policy);
  expect(alone.frontiers.map(policiesOf)).toEqual([policiesOf(whole.frontiers[0])]);
});

test('an income plan is solved, read and valued again', async () => {
  const plan = incomeInput({ guaranteed: [{ perYear: 8000 }] });
  const result = await solve(plan, { threads: 1, rivals: false });
  const [point] = result.frontiers[0].points;
  expect([api.isIncomeResult(result), result.frontiers.length]).toEqual([true, 1]);
  expect(api.incomeAdvice(result, 0, 70, 300_000).income).toBeCloseTo(point.outcome.firstIncome, 1);
  expect((await api.evaluateIncome(plan, point, { threads: 1 })).outcome).toEqual(point.outcome);

  const inCash = { riskAversion: 4, rule: { rule: 'level', perYear: 20_000 }, mixes: Array(20).fill([0, 0]) };
  expect((await api.evaluateIncome(plan, inCash, { threads: 1 })).outcome.worth).toBeCloseTo(20_000, 1);
  await expect(api.evaluateIncome({ ...plan, years: 10 }, point)).rejects.toThrow(/10 steps/);
  await expect(evaluate(plan, point.policy)).rejects.toThrow(InputError);
  expect(() => api.incomeAdvice(result, 0, 95, 1)).toThrow(/^age/);
});

test('advice for a household with one account says when the balance is beyond its map', async () => {
  const plan = incomeInput({ accounts: [{ name: 'Pension', kind: 'deferred', balance: 300_000 }] });
  const result = await solve(plan, { threads: 1, rivals: false });
  const [usual, vast] = [300_000, 1e11].map((balance) => api.incomeAdvice(result, 0, 70, balance));
  expect([usual.extrapolated, vast.extrapolated]).toEqual([false, true]);
  expect(usual.draw).toBe(api.householdAdvice(result, 0, { age: 70, balances: [300_000] }).draws[0]);
});

test('a script imports the built package by name, and ends by itself', () => {
  const script = `import { solve } from 'glidemap';
    console.log((await solve(${JSON.stringify(QUICK_PLAN)}, { threads: 2 })).frontiers[0].points.length);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: ROOT,
    timeout: 60_000,
  });
  expect(Number(output)).toBe(3);
});
