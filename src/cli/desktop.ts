import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { builtFile } from '../engine/built-files.ts';

const DOWNLOAD_LIMIT_MS = 10 * 60_000;
/** An Electron that fails sooner than this has failed to start. */
const STARTING_MS = 10_000;

function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Electron's program, if it has been downloaded. Importing the package would try to download it. */
export function electronBinary(): string | undefined {
  const folder = electronPackage();
  if (folder === undefined || !existsSync(join(folder, 'path.txt'))) return undefined;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim());
  return existsSync(binary) ? binary : undefined;
}

export function hasDisplay({ platform, env } = process): boolean {
  return platform === 'win32' || platform === 'darwin' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** Electron's program, downloaded now if need be, or why there is none. */
export function findDesktop(onDownload: () => void): { binary: string } | { obstacle: string } {
  if (!hasDisplay()) return { obstacle: 'There is no display' };
  const folder = electronPackage();
  if (folder === undefined) return { obstacle: 'Electron is not installed' };
  if (electronBinary() === undefined) {
    onDownload();
    spawnSync(process.execPath, [join(folder, 'install.js')], {
      stdio: 'ignore',
      timeout: DOWNLOAD_LIMIT_MS,
    });
  }
  const binary = electronBinary();
  return binary === undefined ? { obstacle: 'Electron could not be downloaded' } : { binary };
}

/** The terminal of an editor that is itself built on Electron may have told it to act as plain Node. */
export function electronEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
}

/** Runs the desktop application to its end. Returns its exit status, or nothing if it could not start. */
export function runDesktop(binary: string, options: string[]): Promise<number | undefined> {
  const env = electronEnvironment();
  const startedAt = performance.now();
  const electron = spawn(binary, [builtFile('..'), ...options], { stdio: 'inherit', env });
  let stopped = false;
  const stop = (): void => void (stopped = electron.kill());
  process.on('SIGINT', stop).on('SIGTERM', stop);
  return new Promise<number | undefined>((resolve) => {
    electron.on('error', () => resolve(undefined));
    electron.on('exit', (status) => {
      if (stopped || status === 0) resolve(0);
      else resolve(performance.now() - startedAt < STARTING_MS ? undefined : (status ?? 1));
    });
  }).finally(() => process.off('SIGINT', stop).off('SIGTERM', stop));
}
