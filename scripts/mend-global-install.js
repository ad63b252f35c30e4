// "npm install --global git+URL" prepares its temporary clone with a second npm, which inherits --global. That one
// replaces the folder being installed with a link to the clone, and the clone is then deleted. This puts the folder
// back, with the dependencies that it held, before the first npm unpacks into it. In any other case it does nothing.
import { cpSync, existsSync, lstatSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global_prefix: prefix = '', _PACOTE_NO_PREPARE_: inSecondNpm } = process.env;
const here = realpathSync('.');
const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'glidemap');
const linkedHere =
  existsSync(installed) && lstatSync(installed).isSymbolicLink() && realpathSync(installed) === here;

if (linkedHere && basename(here).startsWith('git-clone') && !inSecondNpm) {
  unlinkSync(installed);
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  for (const [path, { dev }] of Object.entries(packages)) {
    if (path !== '' && !dev && existsSync(path)) cpSync(path, join(installed, path), { recursive: true });
  }
}
