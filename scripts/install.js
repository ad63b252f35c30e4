// Installs the dependencies when they are missing or older than the lock file. Needs only Node and npm.
// With --if-missing it leaves alone an installation that npm itself is just finishing.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// The package "node" gets its program last, so an installation that was cut short lacks it.
const needed = process.argv.includes('--if-missing')
  ? !existsSync('node_modules/esbuild')
  : !existsSync('node_modules/node/bin') ||
    changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json');

if (needed) {
  // An outer "npm install --global" or "npm pack --dry-run" hands its settings down, and may own standard output.
  const here = '--global=false --location=project --prefix=. --dry-run=false --loglevel=error';
  const npm = (command) =>
    execSync(`npm ${command} ${here}`, { stdio: ['ignore', process.stderr, 'inherit'] });
  // Left to itself npm would call a C++ toolchain for SQLite, which comes ready built.
  npm('ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund');
  npm('rebuild esbuild node');
}
