import { Helpers } from '../engine/threads/helpers.ts';
import { lowerCompilerThreads } from './thread-priority.ts';

let early: Helpers | undefined;

/** A helper takes as long to start as the solver takes to load, and meanwhile the other cores have nothing to do. */
export function startHelperEarly(): void {
  if (process.argv.some((word) => /^(--threads|--help$|-h$)/.test(word))) return;
  // Before there are any threads of ours.
  lowerCompilerThreads();
  early = new Helpers();
  early.start(1);
}

/** Those that were started early, if any were. They serve one solver. */
export function takeEarlyHelpers(): Helpers | undefined {
  const helpers = early;
  early = undefined;
  return helpers;
}
