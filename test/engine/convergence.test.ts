import { expect, test } from 'vitest';
import { conclusionOf } from '../../src/core/presentation/convergence/conclusion.ts';
import { selectedPoint } from '../../src/core/wealth/result/select.ts';
import { smallPlan } from '../core/presentation/charts/plans.ts';
import { solved, solver } from '../core/presentation/charts/solved.ts';
import { studyOf } from '../support/studies.ts';

const checkConvergence = studyOf('convergence');

const first = { risk: 0, point: 0 };
const onePoint = (settings) => smallPlan({ years: 6, goal: { riskAversion: [0.00002] }, solver: settings });
const answerOf = (convergence) => conclusionOf(convergence).answer;

test('a fine solve is found to be settled, with progress that never falls', async () => {
  const result = await solved(onePoint({ quality: 'standard', evaluationPaths: 4096 }));
  const fractions: number[] = [];
  const convergence = await checkConvergence(
    solver,
    result,
    first,
    {},
    {
      onProgress: ({ fraction }) => fractions.push(fraction),
    },
  );
  expect(answerOf(convergence)).toBe('close');
  expect(convergence.trials.map(({ change }) => change)).toEqual(['grid', 'solver']);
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
  expect(answerOf(convergence)).toBe('short');
  expect(moreNodes.gain.value).toBeGreaterThan(3 * Math.abs(morePaths.gain.value));

  const finer = await solved(plan({ ...coarse, ...moreNodes.settings }));
  const [before, after] = [result, finer].map((each) => selectedPoint(each, first).outcome.objective!);
  expect(Math.abs(after - before - moreNodes.gain.value)).toBeLessThan(moreNodes.gain.standardError);
});

test('a stored result without an estimate, far from the best on a retiree’s plan, is found out by induction', async () => {
  const cashFlows = [{ perYear: -9000 }];
  const plan = { years: 15, cashFlows, risks: [{ measure: 'cvar' }], goal: { riskAversion: [5] } };
  const result = await solved(smallPlan({ ...plan, solver: { quality: 'draft', paths: 256 } }));
  for (const field of ['method', 'forgone']) Reflect.deleteProperty(selectedPoint(result, first), field);
  // As after a solve that went on to a larger sample.
  result.paths.optimisation = 512;
  const convergence = await checkConvergence(solver, result, first);
  expect(convergence.trials.map(({ settings }) => settings.paths)).toEqual([2048, 512, 2048, undefined]);
  expect(conclusionOf(convergence).better?.settings.method).toBe('induction');
});

test('at the least-risk end the gain is risk saved', async () => {
  const result = await solved(smallPlan({ years: 4, goal: { frontierPoints: 2 } }));
  const convergence = await checkConvergence(solver, result, first);
  expect(convergence.basis).toBe('risk');
  expect(convergence.trials.map(({ gain }) => gain.value)).toEqual([0, 0]);
});

test('a check can be cancelled', async () => {
  const result = await solved(onePoint({ quality: 'draft', evaluationPaths: 1024 }));
  const controller = new AbortController();
  const check = checkConvergence(
    solver,
    result,
    first,
    {},
    {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    },
  );
  await expect(check).rejects.toMatchObject({ name: 'AbortError' });
});
