import { randomUUID } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { InputError } from '../../core/input-error.ts';

export interface NamedFile {
  /** Inside its folder. It may lead through subfolders. */
  name: string;
  content: Uint8Array | string;
}

/** A file too large to hold in memory is given a piece at a time. */
export interface StreamedFile extends Pick<NamedFile, 'name'> {
  content: NamedFile['content'] | AsyncIterable<Uint8Array>;
}

/** Choosing another place mends these. */
const BAD_PLACES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'a file stands where a folder should be',
  EEXIST: 'a file stands where a folder should be',
  EISDIR: 'it is a folder',
  ELOOP: 'it is a link that leads in a circle',
  ENAMETOOLONG: 'the name is too long',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  // Windows gives either for a file that is open in Excel or a PDF reader.
  EPERM: 'permission is denied, or it is open in another program',
  EBUSY: 'it is open in another program',
};

const FAILURES: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
};

async function explaining<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (code in BAD_PLACES) throw new InputError(`Cannot write ${path}: ${BAD_PLACES[code]}.`);
    throw new Error(`Cannot write ${path}: ${FAILURES[code] ?? message}.`, { cause: error });
  }
}

async function statIfPresent(path: string): Promise<Stats | undefined> {
  try {
    return await stat(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Where a link leads, and the permissions of a file that is there already. */
async function destinationOf(path: string): Promise<{ target: string; mode?: number }> {
  const existing = await statIfPresent(path);
  if (!existing) {
    await access(dirname(path), constants.W_OK);
    return { target: path };
  }
  if (!existing.isFile()) {
    const cause = existing.isDirectory() ? BAD_PLACES.EISDIR : 'it is not an ordinary file';
    throw new InputError(`Cannot write ${path}: ${cause}.`);
  }
  // A rename would replace even a file that its owner has protected.
  if ((existing.mode & 0o222) === 0) throw new InputError(`Cannot write ${path}: it is read-only.`);
  const target = await realpath(path);
  for (const place of [target, dirname(target)]) await access(place, constants.W_OK);
  return { target, mode: existing.mode & 0o777 };
}

async function writeDurably(path: string, content: StreamedFile['content'], mode?: number): Promise<void> {
  const handle = await open(path, 'wx', mode);
  try {
    // The umask would shut colleagues out of a shared file. Some disks have no permissions to set.
    if (mode !== undefined) await handle.chmod(mode).catch(() => {});
    const isWhole = typeof content === 'string' || content instanceof Uint8Array;
    for await (const piece of isWhole ? [content] : content) await handle.writeFile(piece);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** On Windows a virus scanner may hold a new file open for a moment, and a rename then fails with one of these. */
const HELD_OPEN = new Set(['EPERM', 'EACCES', 'EBUSY']);
const RENAME_PAUSES_MS = [10, 30, 100, 300, 600];

export async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const pauseMs of RENAME_PAUSES_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!HELD_OPEN.has((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await delay(pauseMs);
    }
  }
  return rename(from, to);
}

/** Every file is complete on disk under a temporary name before the first one takes its place. */
async function replaceAll(files: { path: string; content: StreamedFile['content'] }[]): Promise<void> {
  const staged: { path: string; temporary: string; target: string }[] = [];
  try {
    for (const { path, content } of files) {
      await explaining(path, async () => {
        const { target, mode } = await destinationOf(path);
        const temporary = join(dirname(target), `.glidemap-${randomUUID()}.tmp`);
        staged.push({ path, temporary, target });
        await writeDurably(temporary, content, mode);
      });
    }
    for (const { path, temporary, target } of staged)
      await explaining(path, () => renameWithRetries(temporary, target));
  } catch (error) {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw error;
  }
}

/** Writes the whole file, or throws with the cause and leaves what was there. */
export function writeFileAtomically(path: string, content: NamedFile['content']): Promise<void> {
  return replaceAll([{ path, content }]);
}

export async function makeFolder(folder: string): Promise<void> {
  await explaining(folder, () => mkdir(folder, { recursive: true }));
}

/** As writeFileAtomically, for several files in a folder, which is made if need be. */
export async function writeFolder(folder: string, files: StreamedFile[]): Promise<void> {
  const placed = files.map(({ name, content }) => ({ path: join(folder, name), content }));
  for (const parent of new Set(placed.map(({ path }) => dirname(path)))) await makeFolder(parent);
  await replaceAll(placed);
}

/** Throws now what writing this file would throw after a long computation. Changes nothing. */
export async function checkWritableFile(path: string): Promise<void> {
  await explaining(path, () => destinationOf(path));
}

/** As checkWritableFile, for a folder that need not exist yet. */
export function checkWritableFolder(folder: string): Promise<void> {
  return explaining(folder, async () => {
    let nearest = resolve(folder);
    while (!(await statIfPresent(nearest)) && nearest !== dirname(nearest)) nearest = dirname(nearest);
    if (!(await stat(nearest)).isDirectory()) {
      throw new InputError(`Cannot write ${folder}: ${BAD_PLACES.ENOTDIR}.`);
    }
    await access(nearest, constants.W_OK);
  });
}
