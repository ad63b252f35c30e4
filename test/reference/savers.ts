// Three plans like a planner's, with inflation, fees and withdrawals, and their optima under each measure.
// savers.json comes from a separate program: backward induction on 2,500 balances, 129 efficient mixes and 41 returns a
// step. Each optimum is the outcome of a policy that can be followed, so the true one is no worse, and a gap can be
// slightly below zero.
import type { Policy } from '../../src/core/model/policy/policy.ts';
import type { RiskSpec } from '../../src/core/model/risk/measures.ts';
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import type { Method, Quality, Scenario } from '../../src/core/model/scenario/schema.ts';
import { lognormalOutcome } from './lognormal-outcome.ts';
import PLANS from './savers.json' with { type: 'json' };

export interface Saver {
  plan: keyof typeof PLANS;
  risk: RiskSpec;
  riskAversion: number;
  outcome: { mean: number; objective: number };
}

export const SAVERS = Object.entries(PLANS).flatMap(([plan, { optima }]) =>
  optima.map((optimum) => ({ plan, ...optimum })),
) as Saver[];

export function saverScenario(
  { plan, risk, riskAversion }: Saver,
  quality: Quality,
  method: Method = 'auto',
): Scenario {
  return parseScenario({
    ...PLANS[plan].scenario,
    risks: [risk],
    goal: { riskAversion: [riskAversion] },
    solver: { quality, method, evaluationPaths: 8192 },
  });
}

/** The objective lost, as a share of the optimum's mean. */
export function gapOf(saver: Saver, policy: Policy): number {
  const { mean, risk } = lognormalOutcome(saverScenario(saver, 'draft'), policy);
  return (saver.outcome.objective - (mean - saver.riskAversion * risk)) / saver.outcome.mean;
}

/** What each quality promises. */
export function allowedSaverGap({ risk }: Saver, quality: Quality): number {
  if (risk.measure === 'miss') return quality === 'draft' ? 0.03 : 0.0075;
  return quality === 'draft' ? 0.015 : 0.002;
}

export const saverName = ({ plan, risk, riskAversion }: Saver): string =>
  `${plan}, ${risk.measure}, λ ${riskAversion}`;
