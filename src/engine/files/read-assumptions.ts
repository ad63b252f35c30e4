import { basename, extname } from 'node:path';
import { parseAssumptions, type Assumptions } from '../../core/model/assumptions/assumptions.ts';
import { readJson } from './read.ts';

/** A file of assumptions, or a scenario's file for the assumptions in it. */
export async function readAssumptions(path: string): Promise<Assumptions> {
  return parseAssumptions(await readJson(path), path === '-' ? 'Assumptions' : basename(path, extname(path)));
}
