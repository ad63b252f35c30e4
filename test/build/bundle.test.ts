import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';

const built = readdirSync('out/engine')
  .filter((name) => name.endsWith('.js'))
  .map((name) => ({ path: resolve('out/engine', name), text: readFileSync(`out/engine/${name}`, 'utf8') }));

test('the built file that starts the workbook thread exports what that thread calls', async () => {
  const starters = built.filter(({ text }) => text.includes('import(workerData.module)'));
  expect(starters).toHaveLength(1);
  const { replyTo } = await import(/* @vite-ignore */ pathToFileURL(starters[0].path).href);
  expect(await replyTo('not a workbook')).toBeTypeOf('object');
});

test('no built file uses its own path without defining it', () => {
  const undefinedIn = built.filter(
    ({ text }) => /(?<!typeof )\b__(?:file|dir)name\b/.test(text) && !/__(?:file|dir)name=/.test(text),
  );
  expect(undefinedIn.map(({ path }) => path)).toEqual([]);
});
