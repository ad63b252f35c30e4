import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { glidemapIn } from '../support/command.ts';
import { smallScenario } from '../support/solving.ts';

const folder = mkdtempSync(join(tmpdir(), 'glidemap-bytecode-'));
afterAll(() => rmSync(folder, { recursive: true }));
cpSync('out/cli', join(folder, 'cli'), { recursive: true });
const store = join(
  folder,
  'cli',
  readdirSync('out/cli').find((name) => name.startsWith('bytecode-'))!,
);

/** Counts the files whose bytecode V8 took. */
writeFileSync(
  join(folder, 'count.cjs'),
  `const vm = require('node:vm');
  let taken = 0;
  vm.Script = class extends vm.Script {
    constructor(...args) { super(...args); if (this.cachedDataRejected === false) taken++; }
  };
  process.on('exit', () => require('node:fs').writeFileSync('taken', String(taken)));`,
);

function solve() {
  const glidemap = glidemapIn(folder, ['--require', './count.cjs', 'cli/glidemap.js']);
  const { status, stdout } = glidemap('solve - --json', JSON.stringify(smallScenario()));
  return { status, stdout, taken: Number(readFileSync(join(folder, 'taken'), 'utf8')) };
}

test('a solve runs from the build’s bytecode, and gives the same where that is damaged or for another Node.js', () => {
  const usual = solve();
  expect(usual).toMatchObject({ status: 0, stdout: expect.stringContaining('"frontiers"') });
  expect(usual.taken).toBeGreaterThan(3);
  for (const name of readdirSync(store)) truncateSync(join(store, name), 100);
  expect(solve()).toEqual({ ...usual, taken: 0 });
  rmSync(store, { recursive: true });
  expect(solve()).toEqual({ ...usual, taken: 0 });
});
