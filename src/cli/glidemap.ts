#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError } from '../core/input-error.ts';
import { VERSION } from '../core/version.ts';
import { addApp } from './commands/app.ts';
import { addExample } from './commands/example.ts';
import { addHistory } from './commands/history.ts';
import { addPaper } from './commands/paper.ts';
import { addProject } from './commands/project.ts';
import { addReport } from './commands/report.ts';
import { addSolve } from './commands/solve.ts';
import { addStress } from './commands/stress.ts';
import { printError } from './terminal.ts';

const EXIT = { failure: 1, badInput: 2, interrupted: 130 };

function report(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (error instanceof Error && error.name === 'AbortError') {
    printError('Cancelled.');
    return EXIT.interrupted;
  }
  printError(error instanceof Error ? error.message : String(error));
  if (process.env.GLIDEMAP_DEBUG) console.error(error);
  return error instanceof InputError ? EXIT.badInput : EXIT.failure;
}

const program = new Command('glidemap')
  .description('Finds the best pension allocation for every age and balance.')
  .version(VERSION)
  .option('--self-test', 'try each part on this machine, and print what works')
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

// A command loads its heavy modules when it runs, so that no command pays for another's.
for (const add of [addSolve, addExample, addApp, addProject, addHistory, addStress, addReport, addPaper]) {
  add(program);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : report(error)),
);

try {
  if (process.argv[2] === '--self-test') await (await import('./self-test.ts')).runSelfTest();
  else await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
