import { expect, test, vi } from 'vitest';
import { InputError } from '../../../src/core/input-error.ts';
import { selectedPoint } from '../../../src/core/wealth/result/select.ts';
import { example } from '../../../src/core/model/scenario/examples.ts';
import { readCsv, readZip, rowOf } from '../../support/read-exports.ts';
import { runApp } from '../../support/running-app.ts';
import { clientAt, QUICK_PLAN, startSlowSolve } from '../../support/service-client.ts';

test('a run keeps its exact inputs, seed, version, matches and attachments', async () => {
  const { service, host, folder, id } = await runApp();
  const input = { ...QUICK_PLAN, solver: { ...QUICK_PLAN.solver, seed: 0 } };
  const fractions = [];
  const run = await service.solve(
    { scenarioId: id, input },
    { onProgress: ({ fraction }) => fractions.push(fraction) },
  );
  expect(run).toMatchObject({
    input,
    seed: 0,
    quality: 'draft',
    automatic: false,
    version: run.result.version,
  });
  expect(fractions.length).toBeGreaterThan(1);
  expect(await service.solveUnstored({ input })).toEqual(run.result);
  const draft = await service.solveUnstored({ input, quality: 'draft' });
  expect(draft.paths.evaluation).not.toBe(input.solver.evaluationPaths);

  const selection = { risk: 0, point: 1 };
  const comparisons = await service.match({ runId: run.id, selection });
  expect(comparisons.map(({ basis }) => basis)).toEqual(['matched', 'matched']);
  await service.attach({ runId: run.id, key: 'note', value: { seen: true } });
  await host.stop();

  selectedPoint(run.result, selection).comparisons = comparisons;
  const again = await runApp({ folder });
  expect(await again.service.loadRun({ runId: run.id })).toEqual({
    ...run,
    attachments: { note: { seen: true } },
  });
  expect(await again.service.listRuns({ scenarioId: id })).toHaveLength(1);
});

test('an income run is stored, read back, stressed and exported, and needs no matching', async () => {
  const { service, id } = await runApp();
  const input = { ...example('retiring-now'), goal: { riskAversion: [4] } };
  const run = await service.solve({ scenarioId: id, input, automatic: true });
  expect(run.result.kind).toBe('income');
  expect(await service.loadAnyRun({ runId: run.id })).toEqual(run);
  await expect(service.match({ runId: run.id, selection: { risk: 0, point: 0 } })).rejects.toThrow(
    InputError,
  );

  const selection = { point: 0 };
  const stress = await service.runStudy({
    study: 'stress',
    runId: run.id,
    selection,
    request: { lowerReturns: 0.01 },
  });
  const { bytes } = await service.exportRun({
    format: 'tables',
    runId: run.id,
    name: 'Ann',
    selection,
    answers: { stress },
  });
  const row = rowOf(readCsv(readZip(bytes)['stress.csv']), 'Returns 1 point lower');
  expect(row).toContain(stress.cases[1].outcomes[0].worth.value);
});

test('saving and matching do not wait for a solve, and closing the project cancels it', async () => {
  const { service, folder, id } = await runApp();
  const run = await service.solve({ scenarioId: id, input: QUICK_PLAN });
  const { ending } = await startSlowSolve(service, id);
  await service.saveScenario({ id, input: QUICK_PLAN });
  expect(await service.match({ runId: run.id, selection: { risk: 0, point: 1 } })).toHaveLength(2);
  await service.newProject({ folder, name: 'Another' });
  expect((await ending).name).toBe('AbortError');
});

test('a half-made scenario is saved as it is, and refused only when solved', async () => {
  const { service, id } = await runApp();
  const input = { ...QUICK_PLAN, years: null, initialWealth: 0, unknown: 'kept' };
  await service.saveScenario({ id, input });
  expect((await service.currentProject()).scenarios).toEqual([{ id, input }]);
  const error = await service.solve({ scenarioId: id, input }).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems.map(({ path }) => path)).toContainEqual(['years']);
});

test('other windows hear of a change, and the one that made it does not', async () => {
  const { service, events, host, id } = await runApp();
  const other = await clientAt(host.url);
  await other.service.currentProject();
  await service.saveScenario({ id, input: QUICK_PLAN });
  await vi.waitFor(() => expect(other.events).toEqual([{ kind: 'project-changed' }]), { timeout: 60_000 });
  expect(events).toEqual([]);
});
