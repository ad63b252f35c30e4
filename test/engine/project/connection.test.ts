import {
  chmodSync,
  copyFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { InputError } from '../../../src/core/input-error.ts';
import { newProjectBytes } from '../../../src/engine/project/create.ts';
import { ProjectFile } from '../../../src/engine/project/project-file.ts';
import { checkNodeVersion, connect } from '../../../src/engine/project/sqlite.ts';
import { fingerprintOf, scratchFolder } from '../../support/folders.ts';
import { QUICK_PLAN } from '../../support/service-client.ts';

function newProject() {
  const folder = scratchFolder();
  const path = join(folder, 'Test.glidemap');
  writeFileSync(path, newProjectBytes([QUICK_PLAN]));
  return { folder, path };
}

function open(path: string, options = {}) {
  const file = new ProjectFile(path, { lockWaitMs: 20, ...options });
  onTestFinished(() => file.close());
  return file;
}

const running = (sql: string) => (path: string) => connect(path).exec(sql).close();

function locking(mode: string) {
  return (path: string) => {
    const other = connect(path).exec(`BEGIN ${mode}`);
    onTestFinished(() => void other.close());
  };
}

test.each([
  ['empty', (path) => writeFileSync(path, ''), /is empty/],
  [
    'a scenario',
    (path) => writeFileSync(path, `\uFEFF${JSON.stringify(QUICK_PLAN)}`),
    /import it as a scenario/,
  ],
  ['text', (path) => writeFileSync(path, 'Dear trustees'), /not a Glidemap project/],
  ['foreign', running('PRAGMA application_id = 0; PRAGMA journal_mode = WAL'), /another program's database/],
  ['newer', running('PRAGMA user_version = 99'), /format 99, from a newer Glidemap/],
  ['cut within its header', (path) => truncateSync(path, 50), /is damaged/],
  ['short of its last byte', (path) => truncateSync(path, statSync(path).size - 1), /is damaged/],
  ['cut in half', (path) => truncateSync(path, 20_000), /is damaged/],
  [
    'overwritten inside',
    (path) => writeFileSync(path, readFileSync(path).fill(7, 8192, 16_384)),
    /is damaged/,
  ],
  ['without a table', running('DROP TABLE matches'), /is damaged/],
  ['holding broken JSON', running(`UPDATE scenarios SET input = '{"a'`), /is damaged/],
  ['locked by a writer', locking('IMMEDIATE'), /locked by another program/],
  ['locked altogether', locking('EXCLUSIVE'), /locked by another program/],
])('a file that is %s is refused, and left as it was', (_name, spoil, message) => {
  const { folder, path } = newProject();
  spoil(path);
  const before = fingerprintOf(folder);
  expect(() => open(path)).toThrow(message);
  expect(() => open(path)).toThrow(InputError);
  expect(fingerprintOf(folder)).toEqual(before);
});

test('with any bytes changed, a file opens or is refused in plain words', () => {
  const { folder, path } = newProject();
  const sound = readFileSync(path);
  const place = fc.oneof(fc.nat(120), fc.nat(4095), fc.nat(sound.length - 1));
  fc.assert(
    fc.property(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 }), (changes) => {
      const bytes = Buffer.from(sound);
      for (const [at, value] of changes) bytes[at] = value;
      writeFileSync(path, bytes);
      const before = fingerprintOf(folder);
      try {
        new ProjectFile(path).close();
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(fingerprintOf(folder)).toEqual(before);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('opening and closing writes nothing', () => {
  const { folder, path } = newProject();
  const before = fingerprintOf(folder);
  open(path).close();
  expect(fingerprintOf(folder)).toEqual(before);
});

test.each([
  ['before', 1],
  ['after', 4000],
])('a save cut short %s it reached the file is undone, and leaves one file', (_when, kilobytes) => {
  const [live, crashed] = [newProject(), newProject()];
  const writer = connect(live.path).exec('PRAGMA cache_size = 10; BEGIN');
  writer.prepare('UPDATE scenarios SET input = ?').run('x'.repeat(kilobytes * 1000));
  for (const suffix of ['', '-journal']) copyFileSync(live.path + suffix, crashed.path + suffix);
  writer.close();
  expect(open(crashed.path).scenarios.list()).toMatchObject([{ input: QUICK_PLAN }]);
  expect(readdirSync(crashed.folder)).toEqual(['Test.glidemap']);
});

test('a read-only file can be read and copied, and refuses every change', () => {
  const { folder, path } = newProject();
  chmodSync(path, 0o444);
  const before = fingerprintOf(folder);
  const file = open(path);
  expect(file.describe()).toMatchObject({ readOnly: true, scenarios: [{ input: QUICK_PLAN }] });
  expect(() => file.scenarios.create(QUICK_PLAN)).toThrow(/is read-only.*Save a copy/);
  file.settings.save('tab', 'map');
  expect(Buffer.compare(file.bytes(), readFileSync(path))).toBe(0);
  expect(fingerprintOf(folder)).toEqual(before);
});

test.skipIf(process.platform === 'win32')(
  'a file that allows writing, where no save can work, is read-only',
  () => {
    const { folder, path } = newProject();
    // No journal can be made beside it, because the journal's name would be too long.
    const longest = join(folder, 'x'.repeat(255));
    renameSync(path, longest);
    expect(open(longest).describe()).toMatchObject({ readOnly: true, scenarios: [{ input: QUICK_PLAN }] });
  },
);

test('a save waits for the drive itself', () => {
  const file = open(newProject().path);
  const setting = (name) => file.read((database) => database.pragma(name, { simple: true }));
  expect(['synchronous', 'fullfsync'].map(setting)).toEqual([3, 1]);
});

test('a file that is cut while it is open is neither written to nor copied', () => {
  const { folder, path } = newProject();
  const file = open(path);
  truncateSync(path, statSync(path).size - 100);
  const before = fingerprintOf(folder);
  expect(() => file.scenarios.create(QUICK_PLAN)).toThrow(/is damaged/);
  expect(() => file.bytes()).toThrow(/is damaged/);
  expect(fingerprintOf(folder)).toEqual(before);
});

test('a lock taken later refuses a save for as long as it lasts', () => {
  const { path } = newProject();
  const file = open(path);
  const other = connect(path).exec('BEGIN EXCLUSIVE; DELETE FROM scenarios');
  expect(() => file.scenarios.create(QUICK_PLAN)).toThrow(/locked by another program/);
  expect(file.changedElsewhere()).toBe(false);
  other.exec('COMMIT').close();
  expect([file.changedElsewhere(), file.changedElsewhere()]).toEqual([true, false]);
  file.scenarios.create(QUICK_PLAN);
  expect(file.changedElsewhere()).toBe(false);
});

test('a full disk is named, and the failed save leaves no trace', () => {
  const file = open(newProject().path);
  file.read((database) => database.pragma('max_page_count = 20'));
  expect(() => file.scenarios.create({ ...QUICK_PLAN, notes: 'x'.repeat(2 ** 20) })).toThrow(
    /the disk is full/,
  );
  expect(file.scenarios.list()).toMatchObject([{ input: QUICK_PLAN }]);
});

test.skipIf(process.platform === 'win32')(
  'a project moved while open says so, and can still be copied',
  () => {
    const { path } = newProject();
    const file = open(path);
    renameSync(path, `${path}.moved`);
    expect(() => file.scenarios.create(QUICK_PLAN)).toThrow(/moved or deleted. Save a copy/);
    expect(Buffer.compare(file.bytes(), readFileSync(`${path}.moved`))).toBe(0);
  },
);

test('a Node that the database would crash is told what to do', () => {
  expect(() => checkNodeVersion('20.20.2', '9')).toThrow(/need Node.js 22.14 or later, and this is 20.20.2/);
  expect(() => checkNodeVersion('22.1.0', '9')).toThrow(/nodejs.org/);
  expect(() => checkNodeVersion('22.14.0', '10')).not.toThrow();
});
