import type { Call } from '../core/rpc/calls.ts';
import { Solver } from '../engine/solver.ts';
import { takeEarlyHelpers } from './early-helpers.ts';
import { ProgressBar } from './progress-bar.ts';

/** Runs a command's work with a solver, a progress bar and a Ctrl-C that cancels it. A second Ctrl-C kills. */
export async function withSolver<T>(
  threads: number | undefined,
  work: (solver: Solver, options: Call, bar: ProgressBar) => Promise<T>,
): Promise<T> {
  const solver = new Solver({ threads, helpers: takeEarlyHelpers() });
  const bar = new ProgressBar();
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt);
  try {
    return await work(solver, { signal: interruption.signal, onProgress: bar.show }, bar);
  } finally {
    bar.clear();
    process.off('SIGINT', interrupt);
    await solver.close();
  }
}
