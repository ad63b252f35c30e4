import type { Command } from 'commander';
import { cellText, headingText, type Table } from '../../core/charts/table.ts';
import { checkWritableFolder, writeFolder } from '../../engine/files/write.ts';
import { EFFORTS } from '../../engine/paper/effort.ts';
import { positiveInteger } from '../point-options.ts';
import { formatTable, print, printWarning } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';

interface PaperFlags {
  out: string;
  full?: boolean;
  threads?: number;
}

const HELP = `
The paper is R. A. E. Mäkinen and J. Toivanen, SIAM J. Financial Math. 15(2), 2024.
Each figure is written as SVG and PNG, with its numbers as CSV.

Example:
  glidemap paper --out paper`;

function tableText({ title, columns, rows }: Table): string {
  return `${title}\n${formatTable([columns.map(headingText), ...rows.map((row) => row.map(cellText))])}\n`;
}

async function writePaper({ out, full, threads }: PaperFlags): Promise<void> {
  await checkWritableFolder(out);
  const { reproducePaper } = await import('../../engine/paper/reproduce.ts');
  await withSolver(threads, async (solver, options, bar) => {
    const { files, tables, warnings } = await reproducePaper(
      solver,
      EFFORTS[full ? 'full' : 'standard'],
      options,
    );
    bar.clear();
    await writeFolder(out, files);
    tables.map(tableText).forEach(print);
    warnings.forEach(printWarning);
    print(`Wrote ${files.length} files to ${out}`);
  });
}

export function addPaper(program: Command): void {
  program
    .command('paper')
    .description('compute the seven figures of the paper behind the method')
    .requiredOption('--out <folder>', 'where to write them')
    .option('--full', "use the paper's own grid and a million paths, which takes far longer")
    .option('--threads <count>', 'how many to use (default: every core)', positiveInteger)
    .addHelpText('after', HELP)
    .action(writePaper);
}
