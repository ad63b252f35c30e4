import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../core/input-error.ts';
import { compareNames } from '../../core/text/same-name.ts';
import { EXTENSION, isProjectName } from '../files/project-names.ts';
import type { Destination, Folder } from '../contract/projects.ts';

/** As someone would type or paste it: perhaps in quotes, or starting with ~. */
export function typedPath(text: string): string {
  return resolve(text.replace(/^"(.*)"$/, '$1').replace(/^~(?=$|[\\/])/, () => homedir()));
}

/** Where the preferences, the list of recent projects and the sample project are kept. */
export function userFolder({ env, platform } = process): string {
  if (env.GLIDEMAP_HOME) return resolve(env.GLIDEMAP_HOME);
  if (platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Glidemap');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Glidemap');
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'glidemap');
}

export function documentsFolder(): string {
  const documents = join(homedir(), 'Documents');
  return existsSync(documents) ? documents : homedir();
}

function withExtension(path: string): string {
  return isProjectName(path) ? path : path + EXTENSION;
}

export function resolveDestination(destination: Destination): { path: string; replace: boolean } {
  if ('path' in destination) {
    const path = typedPath(destination.path);
    // The user agreed to replace only the name that the dialog showed, not one with an extension added.
    return { path: withExtension(path), replace: destination.replace === true && isProjectName(path) };
  }
  const name = destination.name.trim();
  if (name === '' || name.startsWith('.') || /[\\/:*?"<>|\p{Cc}]/u.test(name)) {
    throw new InputError('A name cannot be empty, start with a dot, or contain any of \\ / : * ? " < > |');
  }
  return { path: withExtension(join(typedPath(destination.folder), name)), replace: false };
}

export async function listFolder(path: string): Promise<Folder> {
  const found = await readdir(path, { withFileTypes: true }).catch(({ code }: NodeJS.ErrnoException) => {
    const cause =
      code === 'ENOENT' || code === 'ENOTDIR' ? 'there is no such folder' : 'permission is denied';
    throw new InputError(`Cannot open ${path}: ${cause}.`);
  });
  const entries: Folder['entries'] = [];
  for (const entry of found.filter(({ name }) => !name.startsWith('.'))) {
    const place = { name: entry.name, path: join(path, entry.name) };
    const target = entry.isSymbolicLink() ? await stat(place.path).catch(() => entry) : entry;
    if (target.isDirectory()) entries.push({ ...place, kind: 'folder' });
    else if (target.isFile() && isProjectName(entry.name)) entries.push({ ...place, kind: 'project' });
  }
  entries.sort((a, b) => compareNames(a.kind, b.kind) || compareNames(a.name, b.name));
  return { path, parent: dirname(path) === path ? undefined : dirname(path), entries };
}
