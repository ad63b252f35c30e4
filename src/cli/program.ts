import { Command, CommanderError } from 'commander';
import { InputError } from '../core/input-error.ts';
import { isCancellation, toFailure } from '../core/rpc/failure.ts';
import { VERSION } from '../core/version.ts';
import { printError, printWarning } from './terminal.ts';

const EXIT = { failure: 1, badInput: 2, interrupted: 130 };

const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  solve: async () => (await import('./commands/solve.ts')).addSolve,
  afford: async () => (await import('./commands/afford.ts')).addAfford,
  levers: async () => (await import('./commands/study.ts')).addLevers,
  ladder: async () => (await import('./commands/study.ts')).addLadder,
  convergence: async () => (await import('./commands/study.ts')).addConvergence,
  example: async () => (await import('./commands/example.ts')).addExample,
  app: async () => (await import('./commands/app.ts')).addApp,
  project: async () => (await import('./commands/project.ts')).addProject,
  book: async () => (await import('./commands/book.ts')).addBook,
  history: async () => (await import('./commands/history.ts')).addHistory,
  life: async () => (await import('./commands/life.ts')).addLife,
  stress: async () => (await import('./commands/stress.ts')).addStress,
  scheme: async () => (await import('./commands/scheme.ts')).addScheme,
  report: async () => (await import('./commands/report.ts')).addReport,
  review: async () => (await import('./commands/review.ts')).addReview,
  paper: async () => (await import('./commands/paper.ts')).addPaper,
};

function report(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (isCancellation(error)) {
    printError('Cancelled.');
    return EXIT.interrupted;
  }
  printError(toFailure(error).message);
  if (process.env.GLIDEMAP_DEBUG) console.error(error);
  return error instanceof InputError ? EXIT.badInput : EXIT.failure;
}

const program = new Command('glidemap')
  .description('Finds the best pension allocation for every age and balance.')
  .version(VERSION)
  .option('--self-test', 'try each part on this machine, and print what works')
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

// Such as a doubt about a file's encoding. Node's own form would begin with a process number.
process.removeAllListeners('warning').on('warning', ({ message }) => printWarning(message));

// A reader such as `head` may close the pipe early. The command goes on, since it may have files still to write.
process.stdout.on('error', () => {});
process.stdout.once('error', ({ code, message }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE') return;
  printError(`Cannot write to standard output: ${code === 'ENOSPC' ? 'the disk is full' : message}.`);
  process.exitCode = EXIT.failure;
});
process.stderr.on('error', () => {});

async function run(): Promise<void> {
  if (process.argv[2] === '--self-test') return (await import('./self-test.ts')).runSelfTest();
  // A named command is loaded alone, so that it does not pay for the others.
  const named = Object.keys(COMMANDS).filter((name) => name === process.argv[2]);
  for (const name of named.length > 0 ? named : Object.keys(COMMANDS)) (await COMMANDS[name]())(program);
  await program.parseAsync();
}

run().catch((error: unknown) => (process.exitCode = report(error)));
