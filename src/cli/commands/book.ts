import type { Command } from 'commander';
import { pathToWrite, threadsOption } from '../flags.ts';

const HELP = `
A scenario that has no client is listed under its own name. If clients follow a set that has the
name in the --assumptions file, the file is its new version and only they are solved. Otherwise it
is tried on everyone. Without --accept the project is not written to.

Examples:
  glidemap solve smith.json --project clients.glidemap --client "Ann Smith"
  glidemap book clients.glidemap
  glidemap book clients.glidemap --assumptions 2027.json --out changes.xlsx
  glidemap book clients.glidemap --assumptions 2027.json --accept`;

export function addBook(program: Command): void {
  program
    .command('book')
    .description("list a project's clients with their headline figures, or solve all under new assumptions")
    .argument('<project>', 'a .glidemap file')
    .option('--assumptions <file>', 'a set of assumptions, or a scenario to take them from')
    .option('--accept', 'give the new assumptions to every client who can be solved under them')
    .option('--json', 'print the book as JSON, and nothing else')
    .option('--out <file>', 'also write the book to a .xlsx or .csv file', pathToWrite)
    .addOption(threadsOption())
    .addHelpText('after', HELP)
    .action(async (path, flags) => (await import('./book-run.ts')).runBook(path, flags));
}
