import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { ROOT } from '../browser-host.ts';
import { standInForElectron } from './stand-in.ts';

export const PRELOAD = join(ROOT, 'out/preload/index.cjs');

/** Runs the built main against the stand-in, up to the point where Electron would become ready. */
export function loadMain(
  home: string,
  { argv = [] as string[], platform = 'linux', root = ROOT, ...options } = {},
) {
  const entry = join(root, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).main);
  const standIn = standInForElectron(options);
  const printed: string[] = [];
  // CommonJS has no top-level await, so this also refuses the await that would hang Electron.
  const { code } = transformSync(readFileSync(entry, 'utf8'), {
    format: 'cjs',
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(entry).href) },
  });
  const require = (name: string) => (name === 'electron' ? standIn.electron : createRequire(entry)(name));
  const ownProcess = { argv: ['electron', ...argv], env: { GLIDEMAP_HOME: home }, platform, versions: {} };
  const ownConsole = { log: (line: string) => printed.push(line), error: console.error };
  new Function('require', 'module', 'process', 'console', code)(require, {}, ownProcess, ownConsole);

  const running = (name: string) =>
    standIn.seen.processes.filter((child) => child.running && child.serviceName === `Glidemap ${name}`);

  return {
    ...standIn,
    printed,
    running,
    /** An item of the native menu, by its label or role. */
    menuItem(name: string) {
      const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);
      return flatten(standIn.seen.menu).find(({ label, role }) => (label ?? role) === name);
    },
    /** Ends every process, and keeps main from starting them again. Fails if a dialog was left open. */
    async dispose() {
      const children = standIn.seen.processes.filter((child) => child.running);
      for (const child of children) child.removeAllListeners().kill('SIGKILL');
      await Promise.all(children.map((child) => new Promise((resolve) => child.once('exit', resolve))));
      const { unanswered } = standIn.seen;
      if (unanswered.length > 0) throw new Error(`Nobody answered ${unanswered.join(', ')}.`);
    },
  };
}
