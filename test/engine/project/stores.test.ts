import { randomUUID } from 'node:crypto';
import { linkSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { parseResult } from '../../../src/core/wealth/result/parse.ts';
import { ProjectFile } from '../../../src/engine/project/project-file.ts';
import { scratchFolder } from '../../support/folders.ts';
import { QUICK_PLAN } from '../../support/service-client.ts';

const result = parseResult(JSON.parse(readFileSync('test/fixtures/format-1/result.json', 'utf8')));
const solved = { input: QUICK_PLAN, result };

async function newProject() {
  const file = await ProjectFile.openOrCreate(join(scratchFolder(), 'Test.glidemap'));
  onTestFinished(() => file.close());
  return file;
}

test('scenarios keep the order in which a list would have them', async () => {
  const { scenarios } = await newProject();
  const step = fc.tuple(
    fc.constantFrom('create', 'delete', 'delete and restore'),
    fc.nat(6),
    fc.string({ unit: 'grapheme' }),
  );
  const expected = [];
  for (const [action, place, name] of fc.sample(step, { seed: 2, numRuns: 60 })) {
    if (action === 'create' || place >= expected.length) {
      expected.splice(
        place + 1,
        0,
        scenarios.create({ ...QUICK_PLAN, name }, { afterId: expected[place]?.id }),
      );
    } else {
      scenarios.delete(expected[place].id);
      if (action === 'delete') expected.splice(place, 1);
      else scenarios.restore(expected[place].id);
    }
    expect(scenarios.list()).toEqual(expected);
  }
});

test('a deleted scenario comes back with all that it had, and an erased one leaves no trace in the file', async () => {
  const file = await newProject();
  const { id } = file.scenarios.create({ ...QUICK_PLAN, name: "Confidential'); DROP TABLE runs; --" });
  const { id: runId } = await file.runs.add(id, solved);
  await file.runs.attach(runId, 'stress', [1, 2]);
  await file.runs.keepMatch(runId, { risk: 0, point: 1 }, []);
  file.settings.save(`report:${id}`, { client: 'Confidential' });
  file.settings.save('report:another', {});
  const [before, settings] = [await file.runs.load(runId), file.settings.all()];

  // Only a deleted scenario can be erased.
  file.scenarios.erase([id]);
  for (let time = 0; time < 2; time++) {
    expect(file.scenarios.delete(id)).toMatchObject({ id, runCount: 1 });
    expect(file.scenarios.list()).toEqual([]);
    await expect(file.runs.add(id, solved)).rejects.toThrow(/no longer in the project/);
    const reopened = new ProjectFile(file.path);
    expect(reopened.scenarios.listDeleted()).toMatchObject([
      { id, name: expect.stringMatching(/^Confidential/) },
    ]);
    reopened.scenarios.restore(id);
    reopened.close();
    expect(await file.runs.load(runId)).toEqual(before);
    expect(file.settings.all()).toEqual(settings);
  }
  expect(before.attachments).toEqual({ stress: [1, 2] });

  file.scenarios.delete(id);
  file.scenarios.erase([id]);
  expect(readFileSync(file.path, 'latin1')).not.toContain('Confidential');
  expect(file.settings.all()).toEqual({ 'report:another': {} });
  await expect(file.runs.load(runId)).rejects.toThrow(/has no run 1/);
  expect(() => file.scenarios.save({ id, input: QUICK_PLAN })).toThrow(/no longer in the project/);
  expect(() => file.scenarios.restore(id)).toThrow(/no longer be restored/);
});

test("opening removes the link that a killed creation left, and nobody else's", async () => {
  const { path } = await newProject();
  const beside = (name: string) => join(dirname(path), name);
  const [leftover, unfinished] = [0, 1].map(() => `.glidemap-${randomUUID()}.new`);
  linkSync(path, beside(leftover));
  linkSync(path, beside('Backup.glidemap'));
  writeFileSync(beside(unfinished), 'Another process is writing this.');
  new ProjectFile(path, { readOnly: true }).close();
  expect(readdirSync(dirname(path)).sort()).toEqual([unfinished, 'Backup.glidemap', 'Test.glidemap']);
});

test('automatic drafts replace one another, and deleting a run gives its space back', async () => {
  const file = await newProject();
  const { id } = file.scenarios.create(QUICK_PLAN);
  const size = () => statSync(file.path).size;
  const kept = await file.runs.add(id, solved);
  const sizeWithOne = size();
  await file.runs.add(id, { ...solved, automatic: true });
  const sizeWithTwo = size();
  const draftWith = (initialWealth) =>
    file.runs.add(id, { result, input: { ...QUICK_PLAN, initialWealth }, automatic: true });
  for (let edit = 1; edit <= 20; edit++) await draftWith(100 + edit);
  // The same draft, from a second window.
  expect((await draftWith(120)).id).toBe(22);
  expect(file.runs.list(id).map((run) => run.id)).toEqual([22, kept.id]);
  expect(size()).toBe(sizeWithTwo);
  file.runs.delete(22);
  expect(size()).toBeLessThan(sizeWithTwo);
  expect(size()).toBeLessThanOrEqual(sizeWithOne + 4096);
});

test('one changed bit in a stored result is noticed', async () => {
  const file = await newProject();
  const { id } = await file.runs.add(file.scenarios.create(QUICK_PLAN).id, solved);
  const packed = file.runs.packedResult(id);
  packed[packed.length >> 1] ^= 1;
  file.write((database) => database.prepare('UPDATE runs SET result = ?').run(packed));
  await expect(file.runs.load(id)).rejects.toThrow(/is damaged/);
});

test('a history is stored once, and settings keep zero and false', async () => {
  const { histories, settings } = await newProject();
  const history = { name: 'Made up', frequency: 'annual', series: [{ name: 'A', returns: [0.1, null, 0] }] };
  const record = histories.add(history);
  expect(histories.add(history)).toEqual(record);
  expect(histories.list()).toEqual([{ id: record.id, history }]);
  expect(() => histories.add({ ...history, series: [] })).toThrow(/series/);
  histories.remove(record.id);
  expect(histories.list()).toEqual([]);

  for (const [key, value] of [
    ['zero', 0],
    ['no', false],
    ['gone', 1],
    ['gone', undefined],
  ])
    settings.save(key, value);
  expect(settings.all()).toEqual({ zero: 0, no: false });
});

test("a scenario's runs are numbered from 1, past drafts, deletions and other scenarios", async () => {
  const file = await newProject();
  const [mine, other] = [file.scenarios.create(QUICK_PLAN).id, file.scenarios.create(QUICK_PLAN).id];
  const add = (scenarioId, automatic = false) => file.runs.add(scenarioId, { ...solved, automatic });
  expect((await add(mine, true)).number).toBe(0);
  await add(other);
  const runs = [await add(mine), await add(mine), await add(mine)];
  expect(runs.map(({ number }) => number)).toEqual([1, 2, 3]);
  for (const { id } of [runs[2], runs[0]]) file.runs.delete(id);
  await add(mine);
  expect(file.runs.list(mine).map(({ number }) => number)).toEqual([4, 2]);
  expect(file.runs.list(other)).toMatchObject([{ number: 1 }]);
});
