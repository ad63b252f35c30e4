import type { Subject } from '../core/presentation/report/subject.ts';
import { exportFolder } from '../engine/exports/exports.ts';
import { writeFolder } from '../engine/files/write.ts';
import { printError, printWarning } from './terminal.ts';

/** Writes every export of one point into a folder, and says so on standard error. */
export async function writeExports(folder: string, subject: Subject, signal: AbortSignal): Promise<void> {
  const { files, warnings } = await exportFolder(subject, signal);
  await writeFolder(folder, files);
  warnings.forEach(printWarning);
  const entries = new Set(files.map(({ name }) => name.replace(/\/.*/, '/')));
  printError(`Wrote ${files.length} files to ${folder}: ${[...entries].join(', ')}`);
}
