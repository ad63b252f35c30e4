import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { listFolder } from '../../../src/engine/service/folders.ts';
import { Workspace } from '../../../src/engine/service/workspace.ts';
import { scratchFolder } from '../../support/folders.ts';
import { QUICK_PLAN } from '../../support/service-client.ts';

async function start(folder: string, project?: string) {
  const workspace = await Workspace.start({ userFolder: join(folder, 'home'), project });
  onTestFinished(() => workspace.close());
  return workspace;
}

test('the first launch opens a sample, and later ones the last project', async () => {
  const folder = scratchFolder();
  const first = await start(folder);
  expect(first.file.describe()).toMatchObject({
    name: 'Sample',
    scenarios: [{ input: { format: 1 } }, { input: { income: {} } }],
  });
  await first.create({ folder, name: ' Müller & Söhne ' });
  await first.user.savePreference('theme', 'dark');
  await first.close();

  const second = await start(folder);
  expect(second.file.path).toBe(join(folder, 'Müller & Söhne.glidemap'));
  expect(second.recent().map(({ name }) => name)).toEqual(['Sample']);
  expect(second.user.read().preferences).toEqual({ theme: 'dark' });
  expect(second.takeNotice()).toBeUndefined();
});

test('it starts even when the last project has gone and its own files are damaged', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'Gone.glidemap');
  await (await start(folder, path)).close();
  rmSync(path);
  writeFileSync(join(folder, 'home', 'Sample.glidemap'), 'damaged');
  const workspace = await start(folder);
  expect(workspace.takeNotice()).toMatch(/Gone.glidemap: there is no such file/);
  expect(workspace.file.describe().name).toBe('Sample 2');
  expect(workspace.recent()).toEqual([]);
  writeFileSync(join(folder, 'home', 'preferences.json'), '{"recent": [');
  expect(workspace.user.read()).toEqual({ recent: [], preferences: {} });
});

test('a home that cannot be made is named, and does not keep a project from opening', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'home'), '');
  await expect(start(folder)).rejects.toThrow(/Cannot write .*home: a file stands where a folder should be/);
  expect((await start(folder, join(folder, 'Own.glidemap'))).file.describe().name).toBe('Own');
});

test('a copy holds the project as it stands, and never replaces a file unasked', async () => {
  const folder = scratchFolder();
  const workspace = await start(folder, join(folder, 'First.glidemap'));
  workspace.file.scenarios.create(QUICK_PLAN);
  const { scenarios, path } = workspace.file.describe();
  const copy = join(folder, 'Copy.glidemap');
  writeFileSync(copy, 'Precious');
  for (const destination of [
    { folder, name: 'Copy' },
    { path: copy },
    { path: join(folder, 'Copy'), replace: true },
  ]) {
    await expect(workspace.saveCopy(destination)).rejects.toThrow(/exists already/);
  }
  await expect(workspace.open(copy)).rejects.toThrow(/not a Glidemap project/);
  await expect(workspace.create({ path, replace: true })).rejects.toThrow(/the project that is open/);
  await expect(workspace.create({ folder, name: '../Outside' })).rejects.toThrow(/A name cannot/);
  await expect(workspace.create({ folder: join(folder, 'none'), name: 'A' })).rejects.toThrow(
    /folder does not exist/,
  );
  expect(readFileSync(copy, 'utf8')).toBe('Precious');
  expect(workspace.file.describe().scenarios).toEqual(scenarios);

  await workspace.open(await workspace.saveCopy({ path: copy, replace: true }));
  expect(workspace.file.describe()).toMatchObject({ name: 'Copy', scenarios });
  expect(readdirSync(folder).sort()).toEqual(['Copy.glidemap', 'First.glidemap', 'home']);
});

test('a folder lists its folders, then its projects', async () => {
  const folder = scratchFolder();
  for (const name of ['Plan 10.glidemap', 'Plan 9.GLIDEMAP', 'notes.txt', '.hidden.glidemap'])
    writeFileSync(join(folder, name), '');
  mkdirSync(join(folder, 'Zurich'));
  expect((await listFolder(folder)).entries.map(({ name }) => name)).toEqual([
    'Zurich',
    'Plan 9.GLIDEMAP',
    'Plan 10.glidemap',
  ]);
  await expect(listFolder(join(folder, 'none'))).rejects.toThrow(/no such folder/);
});
