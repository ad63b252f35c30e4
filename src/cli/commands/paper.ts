import type { Command } from 'commander';
import { checkWritableFolder, writeFolder } from '../../engine/files/write.ts';
import { EFFORTS } from '../../engine/paper/effort.ts';
import { pathToWrite, threadsOption } from '../flags.ts';
import { tableText } from '../table-text.ts';
import { print, printWarning } from '../terminal.ts';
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
    for (const table of tables) print(`${tableText(table)}\n`);
    warnings.forEach(printWarning);
    print(`Wrote ${files.length} files to ${out}`);
  });
}

export function addPaper(program: Command): void {
  program
    .command('paper')
    .description('compute the seven figures of the paper behind the method')
    .requiredOption('--out <folder>', 'where to write them', pathToWrite)
    .option('--full', "use the paper's own grid and a million paths, which takes far longer")
    .addOption(threadsOption())
    .addHelpText('after', HELP)
    .action(writePaper);
}
