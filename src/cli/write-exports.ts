import type { AnySubject } from '../core/presentation/kinds.ts';
import { withStudies, studiesAmong } from '../core/studies/studies.ts';
import { exportFolder } from '../engine/exports/exports.ts';
import { writeFolder } from '../engine/files/write.ts';
import type { Solver } from '../engine/solver.ts';
import { printError, printWarning } from './terminal.ts';

/** Writes every export of one point into a folder, and says so on standard error. */
export async function writeExports(
  folder: string,
  solver: Solver,
  subject: AnySubject,
  signal: AbortSignal,
): Promise<void> {
  const { files, warnings } = await exportFolder(
    await withStudies(solver.onPaths({ signal }), subject, studiesAmong(subject.result.scenario)),
    signal,
  );
  await writeFolder(folder, files);
  warnings.forEach(printWarning);
  const entries = new Set(files.map(({ name }) => name.replace(/\/.*/, '/')));
  printError(`Wrote ${files.length} files to ${folder}: ${[...entries].join(', ')}`);
}
