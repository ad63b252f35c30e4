import * as fs from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { InputError } from '../../../src/core/input-error.ts';
import {
  checkWritableFile,
  checkWritableFolder,
  writeFileAtomically,
  writeFolder,
} from '../../../src/engine/files/write.ts';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename) };
});

let folder;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'glidemap-write-'));
});
afterEach(() => {
  vi.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

const read = (name) => fs.readFileSync(join(folder, name), 'utf8');
const put = (name, text, mode?) => fs.writeFileSync(join(folder, name), text, { mode });

/** Lets `successes` writes through; the next one gets half of its bytes out before the disk is full. */
async function fillDiskAfter(successes) {
  const handle = await open(import.meta.filename);
  const prototype = Object.getPrototypeOf(handle);
  await handle.close();
  const { writeFile } = prototype;
  let calls = 0;
  vi.spyOn(prototype, 'writeFile').mockImplementation(async function (content) {
    if (calls++ < successes) return writeFile.call(this, content);
    await writeFile.call(this, content.slice(0, content.length / 2));
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  });
}

test('a full disk leaves the older file whole and nothing beside it', async () => {
  put('report.pdf', 'older');
  await fillDiskAfter(0);
  await expect(writeFileAtomically(join(folder, 'report.pdf'), 'newer report')).rejects.toThrow(
    /report\.pdf: the disk is full/,
  );
  expect(fs.readdirSync(folder)).toEqual(['report.pdf']);
  expect(read('report.pdf')).toBe('older');
});

test('a folder never ends up with half of a new export beside half of an old one', async () => {
  put('a.csv', 'old a');
  put('b.csv', 'old b');
  await fillDiskAfter(1);
  const files = ['a.csv', 'b.csv'].map((name) => ({ name, content: 'new text' }));
  await expect(writeFolder(folder, files)).rejects.toThrow(/b\.csv: the disk is full/);
  expect(fs.readdirSync(folder).map(read)).toEqual(['old a', 'old b']);
});

test('missing folders are made for a set of files', async () => {
  await writeFolder(join(folder, 'new'), [{ name: 'charts/fan.svg', content: '<svg/>' }]);
  expect(read('new/charts/fan.svg')).toBe('<svg/>');
});

test.skipIf(process.platform === 'win32')('a link stays a link, and a private file private', async () => {
  put('real.csv', 'older', 0o600);
  fs.symlinkSync('real.csv', join(folder, 'link.csv'));
  await writeFileAtomically(join(folder, 'link.csv'), 'newer');
  expect(read('real.csv')).toBe('newer');
  expect(fs.statSync(join(folder, 'real.csv')).mode & 0o777).toBe(0o600);
});

test.skipIf(process.platform === 'win32')('a shared file stays shared', async () => {
  put('shared.csv', 'older');
  fs.chmodSync(join(folder, 'shared.csv'), 0o666);
  await writeFileAtomically(join(folder, 'shared.csv'), 'newer');
  expect(fs.statSync(join(folder, 'shared.csv')).mode & 0o777).toBe(0o666);
});

test.each([
  ['missing/report.pdf', /its folder does not exist/],
  ['folder.pdf', /it is a folder/],
  ['protected.pdf', /it is read-only/],
])('%s is refused with the cause, by the check and by the write', async (name, cause) => {
  fs.mkdirSync(join(folder, 'folder.pdf'));
  put('protected.pdf', 'older', 0o444);
  const path = join(folder, name);
  await expect(checkWritableFile(path)).rejects.toThrow(cause);
  await expect(writeFileAtomically(path, 'newer')).rejects.toThrow(InputError);
  expect(fs.readdirSync(folder)).toEqual(['folder.pdf', 'protected.pdf']);
  expect(read('protected.pdf')).toBe('older');
});

test('checking a folder makes nothing, and notices a file in the way', async () => {
  await checkWritableFolder(join(folder, 'a/b'));
  expect(fs.readdirSync(folder)).toEqual([]);
  put('a', 'text');
  await expect(checkWritableFolder(join(folder, 'a'))).rejects.toThrow(/a file stands where/);
  await expect(checkWritableFolder(join(folder, 'a/b'))).rejects.toThrow(/a file stands where/);
});

test('a file that a virus scanner holds for a moment is still replaced', async () => {
  put('a.txt', 'old');
  const held = Object.assign(new Error('Held'), { code: 'EPERM' });
  vi.mocked(rename).mockRejectedValueOnce(held).mockRejectedValueOnce(held);
  await writeFileAtomically(join(folder, 'a.txt'), 'new');
  expect([fs.readdirSync(folder), read('a.txt')]).toEqual([['a.txt'], 'new']);
});
