import type { Quality } from '../../model/scenario/schema.ts';
import type { Stop } from '../../solvers/stop.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import { capitalised } from '../../text/format.ts';
import type { Point } from '../../wealth/result/schema.ts';

/** How finely the adjoint search solves a policy. */
export interface Fineness {
  paths: number;
  wealthNodes: number;
  timeKnots: number;
}

/** A solver, and how finely it works. */
export type SolveSettings =
  ({ method: 'adjoint' } & Fineness) | { method: 'adjoint' | 'induction'; quality: Quality };

export interface Refinement {
  /** The first three refine the adjoint search, and `grid` refines the induction. */
  change: 'paths' | 'nodes' | 'both' | 'grid' | 'solver';
  settings: SolveSettings;
}

/** The selected point, solved again. Its figures are on the same fresh paths as the point's. */
export interface RefinedSolve extends Refinement {
  /** How much better it is. */
  gain: Estimate;
  /** How much more final wealth it expects, whatever its risk. */
  extraMean: Estimate;
  /** The share of the balance that it places differently, on average over ages and likely balances. */
  reallocated: number;
  stop: Stop;
}

/** What a point says of its own distance from the best policy, before any check. */
export interface Standing {
  method: 'adjoint' | 'induction';
  stop: Stop;
  /** In money. Null where the solver has no estimate of the best policy, or a stored result lacks it. */
  forgone: number | null;
  leadOverOtherMethod?: Estimate;
  /** Then every amount is a certainty equivalent, and not expected wealth at equal risk. */
  isByUtility?: boolean;
  /** Less expected wealth than this does not matter. */
  wealthTolerance: number;
}

/** Whether a finer solve, or the other solver, would change an answer. */
export interface Convergence extends Standing {
  settings: SolveSettings;
  evaluationPaths: number;
  /** A gain is expected wealth at equal risk. At the least-risk end it is risk saved, in money or as a chance. */
  basis: 'wealth' | 'risk' | 'chance';
  /** A gain below this does not matter. */
  tolerance: number;
  trials: RefinedSolve[];
}

/** For the progress bar, and for a row of a table. */
export function refinementName({ change, settings }: Refinement): string {
  const names = { paths: 'More paths', nodes: 'More nodes', both: 'More of both', grid: 'A finer grid' };
  return change === 'solver' ? capitalised(METHOD_NAMES[settings.method]) : names[change];
}

export const METHOD_NAMES: Record<NonNullable<Point['method']>, string> = {
  induction: 'backward induction',
  adjoint: 'the adjoint search',
};
