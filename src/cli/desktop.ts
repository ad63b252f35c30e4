import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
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

/** Why the desktop application cannot run. */
export interface DesktopObstacle {
  obstacle: string;
  /** What the user can do about it. */
  cure?: string;
}

/** Runs the installer in Electron's package. Returns why it failed, if it did. */
export function downloadElectron(folder: string, env = process.env): DesktopObstacle | undefined {
  // The installer ignores the usual proxy settings unless it is told to use them.
  const hasProxy = env.HTTPS_PROXY || env.https_proxy || env.HTTP_PROXY || env.http_proxy;
  const { status, error, stderr } = spawnSync(process.execPath, [join(folder, 'install.js')], {
    env: hasProxy ? { ELECTRON_GET_USE_PROXY: 'true', ...env } : env,
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  if (status === 0) return undefined;
  const cause = error?.message ?? /^\w*Error\b.*/m.exec(stderr)?.[0] ?? `exit status ${status}`;
  return {
    obstacle: `Electron could not be downloaded (${cause})`,
    cure:
      'It comes from GitHub. Behind a proxy, set HTTPS_PROXY; or set ELECTRON_MIRROR to a copy that you trust. ' +
      '"glidemap app --browser" does not try to download it.',
  };
}

/** Electron's program, downloaded now if need be, or why there is none. */
export function findDesktop(onDownload: () => void): { binary: string } | DesktopObstacle {
  if (!hasDisplay()) return { obstacle: 'There is no display' };
  const folder = electronPackage();
  if (folder === undefined) return { obstacle: 'Electron is not installed' };
  if (electronBinary() === undefined) {
    onDownload();
    const failure = downloadElectron(folder);
    if (failure) return failure;
  }
  const binary = electronBinary();
  return binary === undefined ? { obstacle: 'Electron could not be downloaded' } : { binary };
}

/** Where Linux restricts user namespaces, Chromium's sandbox needs its helper to run as root. */
export function explainFailedStart(binary: string): DesktopObstacle {
  const obstacle = 'Electron could not start';
  const helper = join(dirname(binary), 'chrome-sandbox');
  const stats = statSync(helper, { throwIfNoEntry: false });
  if (!stats || (stats.uid === 0 && (stats.mode & 0o7777) === 0o4755)) return { obstacle };
  const quoted = `'${helper.replaceAll("'", "'\\''")}'`;
  return {
    obstacle,
    cure:
      'If it spoke of the "SUID sandbox helper", as it does on Ubuntu 24.04 and later, run this once:\n' +
      `  sudo chown root ${quoted} && sudo chmod 4755 ${quoted}`,
  };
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
