import { expect, test } from 'vitest';
import { numberFormat } from '../../src/core/text/table.ts';
import { conclusionOf } from '../../src/core/presentation/convergence/conclusion.ts';
import { reallocatedShare, refinementsOf } from '../../src/core/studies/convergence/trials.ts';
import { settingsOf } from '../../src/core/wealth/search/effort.ts';
import { policyByAge } from '../../src/core/model/policy/policy.ts';
import { selectedPoint } from '../../src/core/wealth/result/select.ts';
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import { checkConvergence } from '../../src/engine/convergence/check.ts';
import { smallPlan } from '../core/presentation/charts/plans.ts';
import { solved, solver } from '../core/presentation/charts/solved.ts';
import { SAVERS, saverScenario } from '../reference/savers.ts';

const first = { risk: 0, point: 0 };
const onePoint = (settings) => smallPlan({ years: 6, goal: { riskAversion: [0.00002] }, solver: settings });
const answerOf = (convergence) => conclusionOf(convergence, numberFormat(0)).answer;

test('a fine solve is found to be settled, with progress that never falls', async () => {
  const result = await solved(onePoint({ quality: 'standard', evaluationPaths: 4096 }));
  const fractions: number[] = [];
  const convergence = await checkConvergence(solver, result, first, {
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  expect(answerOf(convergence)).toBe('no');
  expect(convergence.trials.map(({ fineness }) => fineness.paths / convergence.fineness.paths)).toEqual([
    4, 1, 4,
  ]);
  expect(
    fractions.every((fraction, i) => fraction >= (fractions[i - 1] ?? 0) - 1e-12 && fraction <= 1 + 1e-12),
  ).toBe(true);
});

test('too few nodes are found out, and the gain is what a separate solve shows', async () => {
  const coarse = { quality: 'draft', paths: 4096, wealthNodes: 2, timeKnots: 1, evaluationPaths: 262_144 };
  const plan = (settings) => ({ ...onePoint(settings), years: 15 });
  const result = await solved(plan(coarse));
  const convergence = await checkConvergence(solver, result, first);
  const [morePaths, moreNodes] = convergence.trials;
  expect(answerOf(convergence)).toBe('yes');
  expect(moreNodes.gain.value).toBeGreaterThan(3 * Math.abs(morePaths.gain.value));

  const finer = await solved(plan({ ...coarse, ...moreNodes.fineness }));
  const [before, after] = [result, finer].map((each) => selectedPoint(each, first).outcome.objective!);
  expect(Math.abs(after - before - moreNodes.gain.value)).toBeLessThan(moreNodes.gain.standardError);
});

test('a solve that went on to a larger sample is checked with more paths than that', async () => {
  const result = await solved(saverScenario(SAVERS.find(({ risk }) => risk.target === 100_000)));
  expect(result.paths.optimisation).toBeGreaterThan(settingsOf(result.scenario).paths);
  const { trials } = await checkConvergence(solver, result, first);
  expect(trials.map(({ fineness }) => fineness.paths / result.paths.optimisation)).toEqual([4, 1, 4]);
});

test('at the least-risk end the gain is risk saved', async () => {
  const result = await solved(smallPlan({ years: 4, goal: { frontierPoints: 2 } }));
  const convergence = await checkConvergence(solver, result, first);
  expect(convergence.basis).toBe('risk');
  expect(convergence.trials.map(({ gain }) => gain.value)).toEqual([0, 0, 0]);
});

test('a check can be cancelled', async () => {
  const result = await solved(onePoint({ quality: 'draft', evaluationPaths: 1024 }));
  const controller = new AbortController();
  const check = checkConvergence(solver, result, first, {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  await expect(check).rejects.toMatchObject({ name: 'AbortError' });
});

test('no refinement passes a limit of size', () => {
  const scenario = parseScenario(smallPlan());
  expect(refinementsOf(scenario, { paths: 1e7, wealthNodes: 100, timeKnots: 10 })).toEqual([
    { change: 'nodes', fineness: { paths: 1e7, wealthNodes: 128, timeKnots: 10 } },
  ]);
  expect(refinementsOf(scenario, { paths: 1e7, wealthNodes: 128, timeKnots: 10 })).toEqual([]);
});

test('moving 30% out of one asset, 10% into another and the rest to cash reallocates 30%', () => {
  const [ours, theirs] = [
    [0.6, 0.4],
    [0.3, 0.5],
  ].map((mix) => policyByAge([mix]));
  const point = { policy: ours, profile: { bands: { years: [0, 1], wealth: [[-5, 100], [200]] } } };
  expect(reallocatedShare(parseScenario(smallPlan({ years: 1 })), point, theirs)).toBeCloseTo(0.3, 12);
});
