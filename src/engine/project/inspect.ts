import { accessSync, closeSync, constants, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../core/input-error.ts';
import { readFailure } from '../files/read-failure.ts';
import { DAMAGED } from './faults.ts';
import { APPLICATION_ID } from './migrations.ts';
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

export function isReadOnly(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    // The journal goes beside the file.
    accessSync(dirname(realpathSync(path)), constants.W_OK);
    // The system lets an administrator write to a file that its owner has protected.
    return (statSync(path).mode & 0o222) === 0;
  } catch {
    return true;
  }
}
