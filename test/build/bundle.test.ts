import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';

const builtIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.js'))
    .map((name) => ({ path: resolve(folder, name), text: readFileSync(`${folder}/${name}`, 'utf8') }));
const built = builtIn('out/engine');

test.each(['out/engine', 'out/cli'])(
  'the file in %s that starts the workbook thread exports what that thread calls',
  (folder) => {
    const starters = builtIn(folder).filter(({ text }) => text.includes('import(workerData.module)'));
    expect(starters).toHaveLength(1);
    const script = `import('${pathToFileURL(starters[0].path).href}')
    .then(({ replyTo }) => replyTo('not a workbook')).then((reply) => console.log(typeof reply))`;
    expect(execFileSync(process.execPath, ['--eval', script], { encoding: 'utf8' })).toBe('object\n');
  },
);

test('no built file uses its own path without defining it', () => {
  const undefinedIn = built.filter(
    ({ text }) => /(?<!typeof )\b__(?:file|dir)name\b/.test(text) && !/__(?:file|dir)name=/.test(text),
  );
  expect(undefinedIn.map(({ path }) => path)).toEqual([]);
});
