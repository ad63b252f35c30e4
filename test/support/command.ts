import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CLI } from './browser-host.ts';

/** The built command, working in `folder` and with a home there. It takes words, or a line to split at spaces. */
export function glidemapIn(folder: string, entry = [CLI]) {
  return (words: string | string[], input = '') =>
    spawnSync(process.execPath, [...entry, ...(typeof words === 'string' ? words.split(' ') : words)], {
      cwd: folder,
      env: { ...process.env, BROWSER: 'none', GLIDEMAP_HOME: join(folder, 'home') },
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: 100_000,
    });
}
