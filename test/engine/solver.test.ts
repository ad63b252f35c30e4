import { expect, test } from 'vitest';
import { pairedDifference } from '../../src/core/wealth/valuation/valuation.ts';
import { policyByAge } from '../../src/core/model/policy/policy.ts';
import { estimateMean } from '../../src/core/statistics/estimate.ts';
import { Solver } from '../../src/engine/solver.ts';
import { deviation } from '../support/samples.ts';
import { BONDS, EQUITY, sharedSolver, smallScenario } from '../support/solving.ts';

const solver = sharedSolver(1);
const four = sharedSolver(4);

const saver = (money, solverFields = {}) =>
  smallScenario(
    {
      initialWealth: money,
      cashFlows: [{ perYear: money / 10 }],
      risks: [
        { measure: 'semivariance' },
        { measure: 'shortfall', target: 2.5 * money },
        { measure: 'cvar' },
      ],
      solver: { quality: 'draft', ...solverFields },
    },
    [EQUITY, BONDS],
  );

test('a seed gives the same result on one thread and on four, and 0 is a seed like any other', async () => {
  const scenario = saver(100, { seed: 0, paths: 6000 });
  expect(await four.startedThreads()).toBe(4);
  const result = await solver.solve(scenario);
  expect(await four.solve(scenario)).toEqual(result);
  expect(await four.solve(JSON.parse(JSON.stringify(result)).scenario)).toEqual(result);
  expect((await solver.solve(saver(100, { seed: 1, paths: 6000 }))).frontiers).not.toEqual(result.frontiers);
});

test('threads that join in the middle of a long job leave its result as it is', async () => {
  const scenario = smallScenario({ stepsPerYear: 12, solver: { evaluationPaths: 262_144 } });
  const late = new Solver({ threads: 3 });
  expect(await late.solve(scenario).finally(() => late.close())).toEqual(await solver.solve(scenario));
});

test('every market is drawn alike on every thread', async () => {
  const jumps = { perYear: 1, upProbability: 0.3, meanUp: 0.05, meanDown: 0.1 };
  const history = {
    name: 'Made up',
    frequency: 'annual',
    series: [{ name: 'A', returns: [0.2, -0.1, 0.05, 0.12] }],
  };
  const solverFields = { solver: { evaluationPaths: 262_144 } };
  for (const scenario of [
    smallScenario(solverFields, [{ name: 'A', drift: 0.06, volatility: 0.1 }], { model: 'euler' }),
    smallScenario(solverFields, [{ name: 'A', drift: 0.06, volatility: 0.1, jumps }], { model: 'jumps' }),
    smallScenario(solverFields, [{ name: 'A' }], { model: 'bootstrap', history }),
  ]) {
    const policies = [policyByAge(Array(10).fill([0.7]))];
    expect(await four.evaluate(scenario, policies)).toEqual(await solver.evaluate(scenario, policies));
  }
});

test('the unit of money changes nothing else', async () => {
  const [small, large] = [await solver.solve(saver(1)), await solver.solve(saver(100_000))];
  const read = ({ frontiers }, unit) =>
    frontiers.flatMap(({ points }) =>
      points.map(({ outcome, policy }) => [outcome.mean / unit, policy.weights]),
    );
  expect(read(large, 100_000)).toEqual(
    read(small, 1).map(([mean, weights]) => [expect.closeTo(mean, 5), weights]),
  );
});

test('paths that are kept in memory are those that are drawn again', async () => {
  await four.withSimulator(saver(1), {}, async (simulator) => {
    const policy = { nodes: 1, wealth: new Float64Array(10), weights: new Float64Array(20).fill(0.4) };
    const finals = async () =>
      (await simulator.forward([policy], { stream: 'optimisation', count: 2048 }))[0].wealth.slice();
    const drawn = await finals();
    simulator.keep({ stream: 'optimisation', count: 700 });
    expect([await finals(), await finals()]).toEqual([drawn, drawn]);
  });
});

test('reported errors match the spread over seeds', async () => {
  const policies = [policyByAge(Array(10).fill([0.7, 0.3])), policyByAge(Array(10).fill([0.6, 0.3]))];
  const runs = [];
  for (let seed = 0; seed < 200; seed++) {
    const [ours, theirs] = await solver.evaluate(saver(1, { seed, evaluationPaths: 8192 }), policies);
    const { percentiles, worstFivePercent, chanceOfTarget } = ours.profile;
    const paired = pairedDifference(ours, theirs, { mean: 1, risk: -2 });
    runs.push([
      ours.mean,
      ours.variance,
      ...ours.risks,
      percentiles[1],
      percentiles[4],
      worstFivePercent,
      chanceOfTarget,
      paired,
    ]);
  }
  const ratios = runs[0].map(
    (_, figure) =>
      estimateMean(runs.map((run) => run[figure].standardError)).value /
      deviation(runs.map((run) => run[figure].value)),
  );
  // The spread of 200 seeds is itself known only to 5%.
  expect(ratios.filter((ratio) => !(Math.abs(ratio - 1) < 0.16))).toEqual([]);
});

test('progress rises to 1, and brings every point as it is found', async () => {
  const reports = [];
  await solver.solve(saver(1), { onProgress: (progress) => reports.push(progress) });
  const fractions = reports.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  expect(reports.filter(({ point }) => point)).toHaveLength(3 * 3 * 4);
});

test('a job that would take hours can be cancelled, and the next is unharmed', async () => {
  const expected = await four.solve(saver(1));
  const huge = smallScenario({ years: 100, stepsPerYear: 12, solver: { paths: 10_000_000 } });
  const [cancelled, next] = [four.solve(huge, { signal: AbortSignal.timeout(200) }), four.solve(saver(1))];
  await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
  expect(await next).toEqual(expected);
});

test('closing cancels what is queued', async () => {
  const closing = new Solver({ threads: 2 });
  const job = expect(closing.solve(saver(1))).rejects.toMatchObject({ name: 'AbortError' });
  await closing.close();
  await job;
});
