import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where the preferences, the list of recent projects and the sample project are kept. */
export function userFolder({ env, platform } = process): string {
  if (env.GLIDEMAP_HOME) return resolve(env.GLIDEMAP_HOME);
  if (platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Glidemap');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Glidemap');
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'glidemap');
}
