import type { MembersRead } from '../../core/import/members/reading.ts';
import { partOf } from '../../core/progress.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { analyseMembers } from '../../core/scheme/analyse.ts';
import type { SchemeAnalysis } from '../../core/scheme/result.ts';
import type { Scheme } from '../../core/scheme/scenario.ts';
import type { Solver } from '../solver.ts';
import type { MembersFile } from './read-members.ts';

/** Reading so many rows takes about as long as the analysis does. */
const ROWS_AS_SLOW = 1_000_000;

export function analyseOn(
  solver: Solver,
  scheme: Scheme,
  read: MembersRead,
  options: CallOptions,
): Promise<SchemeAnalysis> {
  return analyseMembers(
    (scenario, job) => solver.withSimulator(scenario, options, job),
    scheme,
    read,
    options,
  );
}

/** Reads a members file and answers the scheme's questions, with one measure of progress for both. */
export async function analyseFile(
  solver: Solver,
  scheme: Scheme,
  file: MembersFile,
  options: CallOptions,
): Promise<SchemeAnalysis> {
  const share = (0.7 * file.lines) / (file.lines + ROWS_AS_SLOW);
  return analyseOn(solver, scheme, await file.read(partOf(options, 0, share)), partOf(options, share, 1));
}
