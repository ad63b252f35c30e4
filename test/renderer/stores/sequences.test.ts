import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { createPinia, setActivePinia } from 'pinia';
import { expect, test, vi } from 'vitest';
import { example } from '../../../src/core/model/scenario/examples.ts';
import { parseAnyResult } from '../../../src/core/studies/stored-result.ts';
import { newProjectBytes } from '../../../src/engine/project/create.ts';
import { useProjectStore } from '../../../src/renderer/stores/project.ts';
import { useSavingStore } from '../../../src/renderer/stores/saving.ts';
import { useScenariosStore } from '../../../src/renderer/stores/scenarios.ts';
import { scratchFolder } from '../../support/folders.ts';
import { service, startService } from '../../support/window-stores.ts';

vi.mock('../../../src/renderer/transport/service.ts', () => import('../../support/window-stores.ts'));

const PLANS = [example('late-career'), example('retiring-now')];
const result = parseAnyResult(JSON.parse(readFileSync('test/fixtures/format-1/result.json', 'utf8')));
const ACTIONS = ['create', 'edit', 'edit', 'aim', 'duplicate', 'delete', 'restore', 'select', 'run'];
const TRAVELS = ['undo', 'undo', 'undo', 'redo', 'redo', 'restart'];

async function start(folder: string) {
  const workspace = await startService(folder);
  setActivePinia(createPinia());
  const [project, scenarios, saving] = [useProjectStore(), useScenariosStore(), useSavingStore()];
  project.project = await service.currentProject();
  return { workspace, project, scenarios, saving };
}

/** What the planner believes: each scenario has its own versions, and deleting only hides it. */
interface Believed {
  id: string;
  versions: object[];
  at: number;
  isDeleted: boolean;
  runIds: number[];
  wording?: number;
}

test.each([1, 2, 3, 4])(
  'no sequence of changes loses work, or leaks it to another scenario (seed %i)',
  async (seed) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'Test.glidemap'), newProjectBytes([]));
    let app = await start(folder);
    const believed: Believed[] = [];
    const inputOf = ({ versions, at }: Believed) => versions[at];
    const steps = fc.sample(fc.tuple(fc.constantFrom(...ACTIONS, ...TRAVELS), fc.nat(999)), {
      seed,
      numRuns: 90,
    });

    for (const [action, number] of steps) {
      const { scenarios, project, workspace, saving } = app;
      const shown = believed.find(({ id }) => id === scenarios.currentId);
      const pick = (isDeleted: boolean) => {
        const some = believed.filter((other) => other.isDeleted === isDeleted);
        return some[number % some.length];
      };
      const noteAdded = (input: object, position: number) => {
        const versions = [{ ...input, name: scenarios.input.name }];
        believed.splice(position, 0, {
          id: scenarios.currentId,
          versions,
          at: 0,
          isDeleted: false,
          runIds: [],
        });
      };

      if (action === 'create') {
        await scenarios.create(PLANS[number % 2]);
        noteAdded(PLANS[number % 2], believed.length);
      } else if ((action === 'edit' || action === 'aim') && shown) {
        const change = action === 'edit' ? { initialWealth: number } : { aim: { chance: number / 1000 } };
        scenarios.replace({ ...scenarios.input, ...change });
        shown.versions = [...shown.versions.slice(0, shown.at + 1), { ...inputOf(shown), ...change }];
        shown.at++;
      } else if (action === 'duplicate' && shown) {
        await scenarios.duplicate(shown.id);
        noteAdded(inputOf(shown), believed.indexOf(shown) + 1);
      } else if (action === 'delete' || action === 'restore') {
        const target = pick(action === 'restore');
        if (!target) continue;
        await (action === 'delete' ? scenarios.remove : scenarios.restore)(target.id);
        target.isDeleted = action === 'delete';
      } else if (action === 'select') {
        scenarios.select(pick(false)?.id);
      } else if (action === 'run' && shown) {
        shown.runIds.unshift(
          (await workspace.file.runs.add(shown.id, { input: scenarios.input, result })).id,
        );
        project.saveSetting(`report:${shown.id}`, (shown.wording = number));
      } else if ((action === 'undo' && scenarios.canUndo) || (action === 'redo' && scenarios.canRedo)) {
        // One step either brings a scenario back, takes away the one on show, or moves that one by one version.
        const countBefore = scenarios.records.length;
        await scenarios[action]();
        const growth = scenarios.records.length - countBefore;
        if (growth > 0) believed.find(({ id }) => id === scenarios.currentId).isDeleted = false;
        else if (growth < 0) shown.isDeleted = true;
        else shown.at += action === 'undo' ? -1 : 1;
      } else if (action === 'restart') {
        await saving.flush();
        await workspace.close();
        app = await start(folder);
      }

      await app.saving.flush();
      const live = believed
        .filter(({ isDeleted }) => !isDeleted)
        .map((one) => ({ id: one.id, input: inputOf(one) }));
      const deletedIds = believed.filter(({ isDeleted }) => isDeleted).map(({ id }) => id);
      expect(app.scenarios.records).toEqual(live);
      expect(app.workspace.file.scenarios.list()).toEqual(live);
      expect(app.scenarios.deleted.map(({ id }) => id).sort()).toEqual(deletedIds.sort());
    }

    await app.workspace.close();
    const { scenarios, project, workspace } = await start(folder);
    for (const { id } of scenarios.deleted) await scenarios.restore(id);
    expect(believed.length).toBeGreaterThan(3);
    expect(
      scenarios.records.map(({ id, input }) => [
        input,
        workspace.runs.list(id).map((run) => run.id),
        project.setting(`report:${id}`),
      ]),
    ).toEqual(believed.map((one) => [inputOf(one), one.runIds, one.wording]));
    await workspace.close();
  },
);

test('a deletion is undone after an edit elsewhere, and a duplicate is undone and redone', async () => {
  const { scenarios, workspace } = await start(scratchFolder());
  const [{ id, input }] = scenarios.records;
  const names = () => scenarios.records.map((record) => record.input.name);
  await scenarios.duplicate(id);
  await scenarios.undo();
  expect(names()).toEqual([input.name]);
  await scenarios.redo();
  expect(names()).toEqual([input.name, `${input.name} (2)`]);

  // As by a double click.
  await Promise.all([scenarios.remove(id), scenarios.remove(id)]);
  scenarios.set(['name'], 'Edited');
  await scenarios.undo();
  await scenarios.undo();
  expect(names()).toEqual([input.name, `${input.name} (2)`]);
  expect(scenarios.deleted).toEqual([]);
  await workspace.close();
});
