import type { CallOptions } from '../core/rpc/calls.ts';
import type { OnPaths } from '../core/studies/final-wealth.ts';
import type { Solver } from './solver.ts';

/** Lends a study the solver's threads, one version of its plan at a time. */
export function onPathsOf(solver: Solver, { signal }: CallOptions): OnPaths {
  return (scenario, job) => solver.withSimulator(scenario, { signal }, job);
}
