import type { Member } from '../../core/import/members/members.ts';
import type { MemberOptions } from '../../core/import/members/reading.ts';
import { partOf } from '../../core/progress.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { analyseMembers } from '../../core/scheme/analyse.ts';
import { resultOf, type SchemeAnalysis, type SchemeResult } from '../../core/scheme/result.ts';
import { parseScheme, type Scheme } from '../../core/scheme/scenario.ts';
import type { Solver } from '../solver.ts';
import { listedMembers, openMembers, type MembersFile } from './read-members.ts';

/** Reading so many rows takes about as long as the analysis does. */
const ROWS_AS_SLOW = 1_000_000;

/** Reads a members file and answers the scheme's questions, with one measure of progress for both. */
export async function analyseFile(
  solver: Solver,
  scheme: Scheme,
  file: MembersFile,
  options: CallOptions,
): Promise<SchemeAnalysis> {
  const share = (0.7 * file.lines) / (file.lines + ROWS_AS_SLOW);
  const read = await file.read(partOf(options, 0, share));
  return analyseMembers(solver.onPaths(options), scheme, read, partOf(options, share, 1));
}

/** The whole result as plain data, for scripts. */
export async function schemeResult(
  solver: Solver,
  input: unknown,
  members: Uint8Array | string | Member[],
  options: CallOptions & MemberOptions,
): Promise<SchemeResult> {
  const written = parseScheme(input);
  const scheme = options.asOf === undefined ? written : parseScheme({ ...written, asOf: options.asOf });
  const file = Array.isArray(members)
    ? listedMembers(members)
    : await openMembers(typeof members === 'string' ? Buffer.from(members) : members, {
        ...options,
        asOf: scheme.asOf,
      });
  return resultOf(await analyseFile(solver, scheme, file, options));
}
