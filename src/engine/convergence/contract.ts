import type { Convergence } from '../../core/studies/convergence/convergence.ts';
import type { Selection } from '../../core/wealth/result/select.ts';

export interface ConvergenceApi {
  /** Solves a point again more finely and with the other solver, and measures what that gains. */
  checkConvergence(request: { runId: number; selection: Selection }): Convergence;
}
