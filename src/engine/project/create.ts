import { randomUUID } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { link, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { checkWritableFile, renameWithRetries, writeFileAtomically } from '../files/write.ts';
import { APPLICATION_ID, migrate } from './migrations.ts';
import { insertScenario } from './scenario-store.ts';
import { connect } from './sqlite.ts';

/** The bytes of a new project. It is made in memory, so that no half-made one is ever on disk. */
export function newProjectBytes(scenarios: ScenarioInput[]): Uint8Array {
  const database = connect(':memory:');
  try {
    // The file shrinks when a draft is replaced or a run deleted.
    database.pragma('auto_vacuum = FULL');
    database.pragma(`application_id = ${APPLICATION_ID}`);
    migrate(database);
    for (const input of scenarios) insertScenario(database, input);
    return database.serialize();
  } finally {
    database.close();
  }
}

/** SQLite would play the journal of an earlier file of this name into the new one. */
function removeJournal(path: string): Promise<void> {
  return rm(`${path}-journal`, { force: true });
}

export async function replaceProject(path: string, bytes: Uint8Array): Promise<void> {
  await writeFileAtomically(path, bytes);
  await removeJournal(path);
}

const TEMPORARY_NAME = /^\.glidemap-[\da-f-]{36}\.new$/;

/**
 * A process that is killed inside `placeProject` leaves its temporary name as a second link to the project. That
 * would keep the clients' data on the disk after the project is deleted.
 */
export function removeLeftoverLinks(path: string): void {
  try {
    const project = statSync(path, { bigint: true });
    if (project.nlink < 2) return;
    const folder = dirname(realpathSync(path));
    for (const name of readdirSync(folder).filter((entry) => TEMPORARY_NAME.test(entry))) {
      const other = lstatSync(join(folder, name), { bigint: true, throwIfNoEntry: false });
      if (other?.ino === project.ino) rmSync(join(folder, name), { force: true });
    }
  } catch {
    // A folder that cannot be listed or changed must not keep the project from opening.
  }
}

/** Returns false, and changes nothing, if there is a file already. Of two processes, only one succeeds. */
export async function placeProject(path: string, bytes: Uint8Array): Promise<boolean> {
  if (existsSync(path)) return false;
  await checkWritableFile(path);
  const temporary = join(dirname(path), `.glidemap-${randomUUID()}.new`);
  try {
    await writeFileAtomically(temporary, bytes);
    if (existsSync(path)) return false;
    await removeJournal(path);
    await link(temporary, path).catch((error: NodeJS.ErrnoException) =>
      // Some disks have no links.
      error.code === 'EEXIST' ? Promise.reject(error) : renameWithRetries(temporary, path),
    );
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw new Error((error as Error).message.replaceAll(temporary, path), { cause: error });
  } finally {
    await rm(temporary, { force: true });
  }
}
