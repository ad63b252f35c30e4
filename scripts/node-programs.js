// How to call npm and Node.js by their files, where the programs on the PATH are not the ones wanted.
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

/** npm's own script, which any Node.js can run. */
export function findNpmScript({ npm_execpath = '', PATH = '' } = process.env) {
  const script = [npm_execpath]
    .concat(
      [...PATH.split(delimiter), dirname(process.execPath)].flatMap((folder) => [
        join(folder, 'npm'),
        join(folder, 'node_modules/npm/bin/npm-cli.js'),
        join(folder, '../lib/node_modules/npm/bin/npm-cli.js'),
      ]),
    )
    .filter(existsSync)
    .map((path) => realpathSync(path))
    .find((path) => path.endsWith('npm-cli.js'));
  if (!script) throw new Error('npm was not found. Install Node.js with npm, from https://nodejs.org.');
  return script;
}

/**
 * A batch file that runs a program, given by its path from that file. Where a batch file is called by its name in
 * quotes, %~dp0 is the current folder. Only in a subroutine is it always the file's own.
 */
export function windowsShim(program) {
  return [
    '@echo off',
    'setlocal',
    'call :locate',
    `"%folder%${program}" %*`,
    'exit /b %errorlevel%',
    ':locate',
    'set "folder=%~dp0"',
    'exit /b',
    '',
  ].join('\r\n');
}
