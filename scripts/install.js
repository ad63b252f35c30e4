// Installs the dependencies when they are missing or older than the lock file. Needs only Node.js 20 and npm.
// With --if-missing it leaves alone a whole installation that npm itself is just finishing.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { findNpmScript, windowsShim } from './node-programs.js';

/** It lies outside node_modules, because on Windows "npm ci" could not delete the program that is running it. */
const SPARE = 'scripts/spare-node';
const BIN = 'node_modules/.bin';
const ON_WINDOWS = process.platform === 'win32';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** npm writes the hidden lock file last, so an installation that was cut short lacks it. */
const isStale = (folder) =>
  changedAt(join(folder, 'node_modules/.package-lock.json')) < changedAt(join(folder, 'package-lock.json'));

/** npm leaves out optional packages that its own Node.js is too old for, so it runs on the one that will use them. */
function install(folder, node = process.execPath) {
  // An outer "npm install --global" or "npm pack --dry-run" hands its settings down, and may own standard output.
  const here = '--global=false --location=project --prefix=. --dry-run=false --loglevel=error';
  // With scripts, npm would call a C++ toolchain for SQLite, which comes ready built.
  const how = '--include=dev --include=optional --ignore-scripts --prefer-offline --no-audit --no-fund';
  execFileSync(node, [findNpmScript(), ...`ci ${how} ${here}`.split(' ')], {
    cwd: folder,
    stdio: ['ignore', process.stderr, 'inherit'],
  });
}

/** The tests run TypeScript as it is, and SQLite needs Node-API 10. Node.js 22.18 has both. */
const nodeWillDo = Boolean(process.features.typescript) && Number(process.versions.napi) >= 10;
const runsOnSpare = process.execPath.startsWith(resolve(SPARE));

function findSpareNode() {
  const packages = join(SPARE, 'node_modules');
  return (existsSync(packages) ? readdirSync(packages) : [])
    .map((name) => join(packages, name, 'bin', ON_WINDOWS ? 'node.exe' : 'node'))
    .find(existsSync);
}

/** An "npm install" under an old Node.js ends without an error, and without this. */
const hasBundlerBinding = () =>
  existsSync('node_modules/@rolldown') &&
  readdirSync('node_modules/@rolldown').some((name) => name.startsWith('binding-'));

/** npm puts this folder first on the PATH of every script. */
function linkSpareNode(program) {
  const target = relative(BIN, program);
  mkdirSync(BIN, { recursive: true });
  if (ON_WINDOWS) return writeFileSync(join(BIN, 'node.cmd'), windowsShim(target));
  rmSync(join(BIN, 'node'), { force: true });
  symlinkSync(target, join(BIN, 'node'));
}

if (!nodeWillDo && (isStale(SPARE) || !findSpareNode())) {
  console.error(
    `Node.js ${process.versions.node} is too old to build Glidemap. Fetching one for this folder.`,
  );
  try {
    install(SPARE);
  } catch {
    // npm has printed the cause.
  }
  if (!findSpareNode()) {
    console.error(
      'None could be fetched. Install Node.js 22.18 or later from https://nodejs.org, and try again.',
    );
    process.exit(1);
  }
}
const mayKeep = process.argv.includes('--if-missing') ? existsSync('node_modules/esbuild') : !isStale('.');
if (!mayKeep || !hasBundlerBinding()) install('.', nodeWillDo ? process.execPath : resolve(findSpareNode()));
if (!nodeWillDo || runsOnSpare) linkSpareNode(findSpareNode());
