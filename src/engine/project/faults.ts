import { InputError } from '../../core/input-error.ts';

export const DAMAGED = 'is damaged, and has been left as it is. Use a backup or an earlier copy.';
export const READ_ONLY = 'is read-only, so nothing can be saved in it. Save a copy and work in that.';

/** By the start of SQLite's code. The first that fits counts. */
const REFUSALS: [code: string, cause: string][] = [
  ['SQLITE_BUSY', 'is locked by another program. Close it there, then try again.'],
  ['SQLITE_READONLY_DBMOVED', 'has been moved or deleted. Save a copy to keep your work.'],
  ['SQLITE_READONLY', READ_ONLY],
  ['SQLITE_CORRUPT', DAMAGED],
  ['SQLITE_NOTADB', DAMAGED],
  // Our statements are fixed, so one fails only where a table is not as it should be.
  ['SQLITE_ERROR', DAMAGED],
  ['Z_', DAMAGED],
  [
    'SQLITE_CANTOPEN',
    'cannot be opened. Check that it is still there, and that you may write in its folder.',
  ],
];

const FAILURES: [code: string, cause: string][] = [
  ['SQLITE_FULL', 'could not be saved: the disk is full.'],
  ['SQLITE_IOERR', 'could not be written or read: the disk may be full, or disconnected.'],
];

/** SQLite reports a quota or a limit on the file's size as an error of writing. */
export function isDiskFull(error: unknown): boolean {
  return /^SQLITE_(FULL|IOERR)/.test((error as { code?: string }).code ?? '');
}

/** An error from reading or writing a project, in plain words where its cause is known. */
export function explainFault(path: string, error: unknown): unknown {
  if (error instanceof SyntaxError) return new InputError(`${path} ${DAMAGED}`);
  const { code } = error as { code?: unknown };
  const fits = ([start]: [string, string]): boolean => typeof code === 'string' && code.startsWith(start);
  const refusal = REFUSALS.find(fits);
  if (refusal) return new InputError(`${path} ${refusal[1]}`);
  const failure = FAILURES.find(fits);
  return failure
    ? new Error(`${path} ${failure[1]} What was saved before is safe.`, { cause: error })
    : error;
}
