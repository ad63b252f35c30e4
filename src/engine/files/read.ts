import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { InputError } from '../../core/input-error.ts';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { parseJsonFile } from '../../core/text/json.ts';
import { SQLITE_MAGIC } from './project-names.ts';
import { readFailure } from './read-failure.ts';

const nameOf = (path: string): string => (path === '-' ? 'Standard input' : path);

/** A file's bytes, or standard input's for "-". A file past the limit is refused before it is read. */
export async function readBytes(
  path: string,
  limitBytes: number = SIZE_LIMITS.inputBytes,
): Promise<Uint8Array> {
  const tooLarge = (): InputError =>
    new InputError(`${nameOf(path)} is larger than the limit of ${limitBytes / 2 ** 20} MB.`);
  try {
    const stated = path === '-' ? 0 : (await stat(path)).size;
    if (stated > limitBytes) throw tooLarge();
    if (stated > 0) return await readFile(path);
    // A pipe has no size, so it is counted as it comes.
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > limitBytes) throw tooLarge();
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`Cannot read ${path}: ${readFailure(error)}.`);
  }
}

/** A doubt about the file's encoding becomes a warning of the process. */
export async function readJson(path: string, limitBytes?: number): Promise<unknown> {
  const bytes = await readBytes(path, limitBytes);
  if (String.fromCharCode(...bytes.subarray(0, SQLITE_MAGIC.length)) === SQLITE_MAGIC) {
    throw new InputError(
      `${nameOf(path)} looks like a project, and JSON is needed here. "glidemap app FILE" opens a project, ` +
        'and "glidemap project FILE --run ID" prints one of its results.',
    );
  }
  // Only a result may hold any number of values.
  const mostValues = limitBytes === SIZE_LIMITS.resultBytes ? Infinity : SIZE_LIMITS.scenarioValues;
  const { value, doubt } = parseJsonFile(bytes, mostValues);
  if (doubt) process.emitWarning(path === '-' ? doubt : `${path}: ${doubt}`);
  return value;
}

export async function readScenario(path: string): Promise<Scenario> {
  return parseScenario(await readJson(path));
}
