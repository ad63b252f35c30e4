import { extname } from 'node:path';
import { InputError } from '../../core/input-error.ts';
import { bookLine, bookSheet } from '../../core/presentation/book/book-table.ts';
import { countOf } from '../../core/presentation/book/wording.ts';
import { failureOf, type BookEntry } from '../../core/studies/book/entry.ts';
import { shorten } from '../../core/text/shorten.ts';
import { acceptBook } from '../../engine/book/accept.ts';
import { readBook } from '../../engine/book/read.ts';
import { solveBook, type BookOptions } from '../../engine/book/solve.ts';
import type { BookFormat } from '../../engine/contract/book.ts';
import { readAssumptions } from '../../engine/files/read-assumptions.ts';
import { checkWritableFile, writeFileAtomically } from '../../engine/files/write.ts';
import { childChannel, forkWorker } from '../../engine/processes/child-process.ts';
import { ProjectFile } from '../../engine/project/project-file.ts';
import { blameFlag } from '../flags.ts';
import { ProgressBar } from '../progress-bar.ts';
import { formatTable, print, printError, printJson, printWarning } from '../terminal.ts';

const LONGEST_NAME = 40;

interface BookFlags {
  assumptions?: string;
  accept?: boolean;
  json?: boolean;
  out?: string;
  threads?: number;
}

function formatOfPath(path: string): BookFormat {
  const extension = extname(path).slice(1).toLowerCase();
  if (extension === 'csv' || extension === 'xlsx') return extension;
  throw new InputError(`--out ${path}: the name must end in .xlsx or .csv.`);
}

/** Where no new assumptions apply, `after` is `before`. A figure that could not be worked out is null. */
function jsonOf(entry: BookEntry): object {
  const before = entry.headline ?? null;
  const after = (entry.proposal ?? entry).headline ?? null;
  return {
    name: entry.name,
    before: before && before.value,
    after: after && after.value,
    headline: { before, after, earlier: entry.earlier ?? null },
    likelyPot: entry.likelyPot && {
      before: entry.likelyPot.value,
      after: (entry.proposal ?? entry).likelyPot?.value ?? null,
    },
    lastReview: entry.lastReview ?? null,
    assumptions: entry.assumptions ?? null,
    error: failureOf(entry),
  };
}

function tableOf(entries: BookEntry[]): string {
  if (entries.length === 0) return 'The project has no scenarios.';
  const hasProposals = entries.some(({ proposal }) => proposal);
  const rows = entries.flatMap((entry) => {
    const { likelyPot: pot, ...line } = bookLine(entry);
    const measure = entry.failure ? 'Cannot be solved' : line.measure;
    const proposal = entry.proposal?.failure ? 'Failed' : line.proposal;
    return [
      [shorten(entry.name, LONGEST_NAME), measure, line.figure, proposal, line.change, line.lastReview],
      ...(pot ? [['', pot.measure, pot.figure, pot.proposal, pot.change, '']] : []),
    ];
  });
  const table = [['Client', 'Measure', 'Now', 'New', 'Change', 'Last review'], ...rows];
  return formatTable(hasProposals ? table : table.map((row) => row.toSpliced(3, 1)), 2);
}

async function solveWithProgress(
  file: ProjectFile,
  options: Pick<BookOptions, 'trial' | 'cores'>,
): Promise<void> {
  const bar = new ProgressBar();
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt);
  try {
    await solveBook(file, {
      ...options,
      proposals: true,
      launch: () => childChannel(forkWorker()),
      signal: interruption.signal,
      // A log gets a line for each new activity, so it is told only of every tenth of the work.
      onProgress: ({ fraction, activity }) =>
        bar.show({
          fraction,
          activity: process.stderr.isTTY
            ? activity
            : `Solving the book, part ${Math.max(1, Math.ceil(10 * fraction))} of 10`,
        }),
    });
  } finally {
    bar.clear();
    process.off('SIGINT', interrupt);
  }
}

export async function runBook(
  path: string,
  { assumptions, accept, json, out, threads }: BookFlags,
): Promise<void> {
  // Whatever would fail after the solving should fail before it.
  const output = out === undefined ? undefined : { path: out, format: formatOfPath(out) };
  if (output) await checkWritableFile(output.path);
  const trial =
    assumptions === undefined
      ? undefined
      : await readAssumptions(assumptions).catch(blameFlag('--assumptions', assumptions));
  const file = new ProjectFile(path, { readOnly: !accept });
  try {
    if (accept) file.checkWritable();
    await solveWithProgress(file, { trial, cores: threads });
    const entries = readBook(file, trial).map(({ entry }) => entry);
    if (output) {
      const { exportBook } = await import('../../engine/book/export.ts');
      await writeFileAtomically(output.path, await exportBook(output.format, bookSheet(entries)));
    }
    const accepted = accept ? acceptBook(file, trial) : undefined;

    if (json) printJson({ clients: entries.map(jsonOf), accepted });
    else print(tableOf(entries));
    for (const entry of entries.filter(failureOf)) printWarning(`${entry.name}: ${bookLine(entry).failure}`);
    if (accepted !== undefined) printError(`Accepted new assumptions for ${countOf(accepted, 'client')}.`);
    else if (!json && entries.some(({ proposal }) => proposal?.headline))
      printError('Nothing was changed. Add --accept to put the new assumptions in these plans.');
  } finally {
    file.close();
  }
}
