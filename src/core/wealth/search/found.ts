import type { Policy } from '../../model/policy/policy.ts';
import type { Stop } from '../../solvers/stop.ts';

/** A policy as it will be exported, before it is valued. */
export interface Found {
  policy: Policy;
  /** As it is reported: null at the least-risk end. */
  riskAversion: number | null;
  stop: Stop;
  iterations: number;
  /** These three are in the plan's units, and are the search's own estimates: never to be reported as outcomes. */
  price: number;
  mean: number;
  risk: number;
  /** Of a dynamic policy. */
  method?: 'adjoint' | 'induction';
  forgone?: number | null;
}

/** The estimates of a policy that no search found. */
export const UNSOUGHT = { price: 0, mean: NaN, risk: NaN };
