import { renameSync, statSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { ProjectFile } from '../../../src/engine/project/project-file.ts';
import { scratchFolder } from '../../support/folders.ts';
import { runKillTrials } from '../../support/kill-trials.ts';
import { childrenOf, usageOf } from '../../support/processes.ts';
import { runApp } from '../../support/running-app.ts';
import { QUICK_PLAN, startSlowSolve } from '../../support/service-client.ts';

const onWindows = process.platform === 'win32';

test.skipIf(onWindows)('every acknowledged save survives a kill', async () => {
  const moments = [0.13, 0.82, 0.47, 0.29];
  const { saves, runs } = await runKillTrials(scratchFolder(), 3, () => moments.pop()!);
  expect(saves).toBeGreaterThanOrEqual(3);
  expect(runs).toBeGreaterThanOrEqual(3);
});

test.skipIf(onWindows)('a write that the disk refuses is reported, and harms nothing', async () => {
  // The system refuses to let any file grow past 512 blocks.
  const launcher = ['sh', '-c', 'ulimit -f 512; exec "$@"', 'sh', process.execPath];
  const { service, host, id, path, folder } = await runApp({ launcher });
  await service.saveScenario({ id, input: QUICK_PLAN });
  const tooLarge = { ...QUICK_PLAN, notes: 'x'.repeat(2 ** 20) };
  await expect(service.saveScenario({ id, input: tooLarge })).rejects.toThrow(
    /disk (may be|is) full.*saved before is safe/,
  );
  expect((await service.currentProject()).scenarios).toEqual([{ id, input: QUICK_PLAN }]);

  await service.createScenario({ input: QUICK_PLAN });
  await host.stop();
  const again = await runApp({ folder });
  expect((await again.service.currentProject()).scenarios).toHaveLength(2);
  expect(statSync(path).size).toBeLessThan(2 ** 18);
});

test.skipIf(onWindows)('a project that takes no more writes can still be exported', async () => {
  const { service, id, path } = await runApp();
  const { id: runId } = await service.solve({ scenarioId: id, input: QUICK_PLAN });
  renameSync(path, `${path}.moved`);
  await expect(service.saveScenario({ id, input: QUICK_PLAN })).rejects.toThrow(/moved or deleted/);
  const selection = { risk: 0, point: 1 };
  const { bytes } = await service.exportRun({ format: 'json', runId, selection, name: 'Rescued' });
  const { frontiers } = JSON.parse(Buffer.from(bytes).toString());
  expect(frontiers[0].points[1].comparisons).toMatchObject([{ basis: 'matched' }, { basis: 'matched' }]);
});

test.skipIf(onWindows)('a run that the project refuses is returned, exported and copied', async () => {
  const { service, id: scenarioId, path, folder } = await runApp();
  await service.solve({ scenarioId, input: QUICK_PLAN, automatic: true });
  renameSync(path, `${path}.moved`);
  const run = await service.solve({ scenarioId, input: { ...QUICK_PLAN, initialWealth: 7 } });
  expect(run.unsaved).toMatch(/moved or deleted/);
  expect(await service.listRuns({ scenarioId })).toMatchObject([{ id: run.id, unsaved: run.unsaved }]);
  expect(await service.storeUnsavedRuns()).toBe(false);

  const request = { format: 'json', runId: run.id, selection: { risk: 0, point: 1 }, name: QUICK_PLAN.name };
  const exported = JSON.parse(Buffer.from((await service.exportRun(request)).bytes).toString());
  expect(exported.scenario.initialWealth).toBe(7);
  await service.attach({ runId: run.id, key: 'note', value: 'Kept' });

  await service.openProject({ path: await service.saveCopy({ folder, name: 'Rescued' }) });
  const [copied, ...others] = await service.listRuns({ scenarioId });
  expect(others).toEqual([]);
  const loaded = await service.loadRun({ runId: copied.id });
  expect(loaded).toEqual({
    ...run,
    id: 2,
    number: 1,
    unsaved: undefined,
    result: exported,
    attachments: { note: 'Kept' },
  });
});

test.skipIf(onWindows)(
  'refused runs are stored, once and in order, when the project takes them again',
  async () => {
    const { service, id: scenarioId, path } = await runApp();
    const solve = (seed, automatic) =>
      service.solve({
        scenarioId,
        input: { ...QUICK_PLAN, solver: { ...QUICK_PLAN.solver, seed } },
        automatic,
      });
    renameSync(path, `${path}.moved`);
    await solve(1, true);
    // A draft is not worth a warning.
    expect(await service.storeUnsavedRuns()).toBe(true);
    const [first] = [await solve(2, false), await solve(3, false)];
    renameSync(`${path}.moved`, path);
    expect(await Promise.all([service.storeUnsavedRuns(), service.storeUnsavedRuns()])).toEqual([true, true]);
    const runs = await service.listRuns({ scenarioId });
    expect(runs.map(({ id, seed }) => `${id}: ${seed}`)).toEqual(['2: 3', '1: 2']);
    expect(await service.loadRun({ runId: first.id })).toEqual({
      ...first,
      id: 1,
      number: 1,
      unsaved: undefined,
    });
  },
);

test('two processes can write to one project, and each hears of the other', async () => {
  const folder = scratchFolder();
  const apps = await Promise.all([runApp({ folder }), runApp({ folder })]);
  expect(apps[0].id).toBe(apps[1].id);
  const created = await Promise.all(
    apps.flatMap(({ service }, app) =>
      Array.from({ length: 15 }, (_, i) =>
        service.createScenario({ input: { ...QUICK_PLAN, name: `${app}.${i}` } }),
      ),
    ),
  );
  for (const { service, events } of apps) {
    const { scenarios } = await service.currentProject();
    expect(scenarios).toHaveLength(31);
    expect(scenarios).toEqual(expect.arrayContaining(created));
    await vi.waitFor(() => expect(events).toContainEqual({ kind: 'project-changed' }), { timeout: 60_000 });
  }
});

test.runIf(process.platform === 'linux')('a hundred edits and cancels leave nothing behind', async () => {
  const { service, host, id, path } = await runApp();
  const usage = () => [host.pid, ...childrenOf(host.pid)].map(usageOf);
  async function editAndCancel(times: number) {
    for (let edit = 0; edit < times; edit++) {
      const input = { ...QUICK_PLAN, initialWealth: 100 + edit, years: 10, goal: { frontierPoints: 21 } };
      const controller = new AbortController();
      await service.saveScenario({ id, input });
      const options = { signal: controller.signal, onProgress: () => controller.abort() };
      await expect(service.solve({ scenarioId: id, input, automatic: true }, options)).rejects.toThrow(
        'Cancelled.',
      );
    }
    await service.solve({ scenarioId: id, input: QUICK_PLAN, automatic: true });
    return { processes: usage(), bytes: statSync(path).size };
  }

  const before = await editAndCancel(20);
  const after = await editAndCancel(100);
  expect(after.bytes).toBe(before.bytes);
  expect(after.processes).toHaveLength(2);
  after.processes.forEach(({ threads, files, megabytes }, i) => {
    expect(threads).toBe(before.processes[i].threads);
    expect(files).toBe(before.processes[i].files);
    // The collector decides when memory goes back, so only growth with every edit can be told from chance.
    expect(megabytes).toBeLessThan(before.processes[i].megabytes + 100);
  });
});

test.skipIf(onWindows)('Ctrl-C during a solve ends cleanly, and stores no part of it', async () => {
  const { service, host, id, path } = await runApp();
  await startSlowSolve(service, id);
  process.kill(childrenOf(host.pid)[0], 'SIGINT');
  expect(await host.stop('SIGINT')).toBe(0);
  expect(host.output()).not.toMatch(/error|unexpectedly/i);
  const file = new ProjectFile(path);
  expect(file.runs.list(id)).toEqual([]);
  file.close();
});
