import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { findNpmScript, windowsShim } from '../../scripts/node-programs.js';
import { scratchFolder } from '../support/folders.ts';

function npmUnder(folder, path) {
  const script = join(realpathSync(folder), path);
  mkdirSync(dirname(script), { recursive: true });
  writeFileSync(script, '');
  return script;
}

test.each([
  ['Windows', 'bin/node_modules/npm/bin/npm-cli.js'],
  ['a version manager', 'lib/node_modules/npm/bin/npm-cli.js'],
])("finds npm's script as %s lays it out, even when another package manager is running", (_, path) => {
  const folder = scratchFolder();
  const [script, yarn] = [npmUnder(folder, path), npmUnder(folder, 'yarn.js')];
  expect(findNpmScript({ npm_execpath: yarn, PATH: join(folder, 'bin') })).toBe(script);
});

test("finds npm's script behind a link, as Debian has it", () => {
  const folder = scratchFolder();
  const script = npmUnder(folder, 'share/nodejs/npm/bin/npm-cli.js');
  symlinkSync(script, join(folder, 'npm'));
  expect(findNpmScript({ PATH: folder })).toBe(script);
});

test('the Windows shim asks for its own folder only in a subroutine', () => {
  const [main, subroutine] = windowsShim('..\\node.exe').split('\r\n:locate\r\n');
  expect(main).toContain('call :locate\r\n"%folder%..\\node.exe" %*');
  expect(main).not.toContain('%~dp0');
  expect(subroutine).toContain('set "folder=%~dp0"');
});
