import type { Convergence } from '../../core/studies/convergence/convergence.ts';
import type { Selection } from '../../core/wealth/result/select.ts';

export interface ConvergenceApi {
  /** Solves a point again with more paths and nodes, and measures what that gains. */
  checkConvergence(request: { runId: number; selection: Selection }): Convergence;
}
