import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../core/input-error.ts';
import { readFailure } from '../files/read-failure.ts';
import { DAMAGED, isDiskFull } from './faults.ts';
import { APPLICATION_ID, formatOf } from './migrations.ts';
import type { Database } from './sqlite.ts';
import { SQLITE_MAGIC } from '../files/project-names.ts';

/** https://www.sqlite.org/fileformat.html#the_database_header */
const HEADER = { bytes: 100, formatAt: 60, applicationAt: 68 };

function readHeader(path: string): Buffer {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  const header = Buffer.alloc(HEADER.bytes);
  const file = openSync(path, 'r');
  try {
    return header.subarray(0, readSync(file, header));
  } finally {
    closeSync(file);
  }
}

function objectionTo(header: Buffer, latestFormat: number): string | undefined {
  const text = header.toString('latin1');
  if (text === '') return 'is empty, so it is not a Glidemap project.';
  if (/^\W*\{/.test(text)) return 'is not a Glidemap project. It looks like JSON: import it as a scenario.';
  if (!text.startsWith(SQLITE_MAGIC)) return 'is not a Glidemap project, or its beginning is damaged.';
  if (header.length < HEADER.bytes) return DAMAGED;
  if (header.readUInt32BE(HEADER.applicationAt) !== APPLICATION_ID) {
    return "is not a Glidemap project: it is another program's database.";
  }
  const format = header.readUInt32BE(HEADER.formatAt);
  if (format <= latestFormat) return undefined;
  return `has project format ${format}, from a newer Glidemap. This one reads up to format ${latestFormat}: update it to open the file.`;
}

/** Refuses what is not a project that we can read, before SQLite sees it and perhaps writes to it. */
export function checkHeader(path: string, latestFormat: number): void {
  let header: Buffer;
  try {
    header = readHeader(path);
  } catch (error) {
    throw new InputError(`Cannot open ${path}: ${readFailure(error)}.`);
  }
  const objection = objectionTo(header, latestFormat);
  if (objection) throw new InputError(`${path} ${objection}`);
}

/** The length that the file should have. SQLite reads a last page that is cut short as if it ended in zeros. */
export function expectedBytes(database: Database): number {
  const read = (name: string): number => database.pragma(name, { simple: true }) as number;
  return read('page_count') * read('page_size');
}

/** Gzip ends with the length of what it holds, which is never 0 here. */
const endsInZeros = (column: string): string => `substr(${column}, -4) = zeroblob(4)`;
const isNotJson = (column: string): string => `NOT json_valid(${column})`;

const BROKEN_ROWS = {
  runs: `${isNotJson('input')} OR ${endsInZeros('result')}`,
  matches: endsInZeros('comparisons'),
  attachments: endsInZeros('value'),
  histories: isNotJson('history'),
  assumption_sets: isNotJson('assumptions'),
  reviews: `${isNotJson('summary')} OR ${endsInZeros('record')}`,
  figures: isNotJson('figure'),
};

/** An interrupted copy can have its full length, with zeros for its end. SQLite does not check inside values. */
export function hasBrokenValue(database: Database): boolean {
  // A file of an older format has only some of the tables.
  const present = database.prepare('SELECT name FROM sqlite_schema').pluck().all();
  return Object.entries(BROKEN_ROWS).some(
    ([table, broken]) =>
      present.includes(table) &&
      database.prepare(`SELECT 1 FROM ${table} WHERE ${broken}`).get() !== undefined,
  );
}

/** The system lets an administrator write to a file that its owner has protected. We do not. */
export function isProtected(path: string): boolean {
  return (statSync(path).mode & 0o222) === 0;
}

/**
 * Begins a change and rolls it back, since permission bits do not show Windows' access lists or a share's rules.
 * The file is not written to. Any journal left by a save that was killed early is removed with this one.
 */
export function acceptsWrites(database: Database): boolean {
  try {
    database.exec('BEGIN IMMEDIATE');
    database.pragma(`user_version = ${formatOf(database)}`);
    return true;
  } catch (error) {
    const { code = '' } = error as { code?: string };
    if (/^SQLITE_(READONLY|CANTOPEN|PERM)/.test(code)) return false;
    // Room may be made on a full disk while the project is open.
    if (isDiskFull(error)) return true;
    throw error;
  } finally {
    if (database.inTransaction) database.exec('ROLLBACK');
  }
}
