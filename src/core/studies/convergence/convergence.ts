import type { Stop } from '../../solvers/stop.ts';
import type { Estimate } from '../../statistics/estimate.ts';

/** How finely a policy is solved. */
export interface Fineness {
  paths: number;
  wealthNodes: number;
  timeKnots: number;
}

export interface Refinement {
  change: 'paths' | 'nodes' | 'both';
  fineness: Fineness;
}

/** The selected point, solved again more finely. */
export interface Trial extends Refinement {
  /** How much better it is, in money, on the same fresh paths. */
  gain: Estimate;
  /** The share of the balance that it places differently, on average over ages and likely balances. */
  reallocated: number;
  stop: Stop;
}

/** Whether more paths or nodes would change an answer. */
export interface Convergence {
  fineness: Fineness;
  evaluationPaths: number;
  /** A gain is expected wealth at equal risk, except at the least-risk end, where it is risk saved. */
  basis: 'wealth' | 'risk';
  /** A gain below this amount does not matter. */
  tolerance: number;
  trials: Trial[];
}
