// True optima of the paper's plans, from a separate program that samples nothing. It turns each objective into an
// expected payoff, maximises that by dynamic programming on a fine grid of wealth, and then values the policy found by
// carrying the law of wealth forwards. With four assets it chooses among each step's mean–variance efficient mixes,
// which loses nothing, since a step's return is normal. The objectives are rounded to four decimals.
import type { RiskSpec } from '../../src/core/model/risk/measures.ts';
import { example, type ExampleName } from '../../src/core/model/scenario/examples.ts';
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import type { Method, Quality, Scenario } from '../../src/core/model/scenario/schema.ts';

export interface TrueOptimum {
  plan: ExampleName;
  risk: RiskSpec;
  riskAversion: number;
  objective: number;
  /** Where the goal is this mean, and λ is what the optimum turns out to have. */
  expectedWealth?: number;
}

const variance = { measure: 'variance' } as const;
const semivariance = { measure: 'semivariance' } as const;

// prettier-ignore
export const OPTIMA: TrueOptimum[] = [
  { plan: 'one-risky', risk: variance, riskAversion: 0.05, objective: 8.2955 },
  { plan: 'one-risky', risk: variance, riskAversion: 0.25, objective: 6.6502 },
  { plan: 'one-risky', risk: variance, riskAversion: 1.0, objective: 5.5449 },
  { plan: 'one-risky', risk: variance, riskAversion: 4.0, objective: 4.9193 },
  { plan: 'one-risky', risk: semivariance, riskAversion: 0.3, objective: 7.2169 },
  { plan: 'one-risky', risk: semivariance, riskAversion: 0.5, objective: 6.5018 },
  { plan: 'one-risky', risk: semivariance, riskAversion: 1.0, objective: 5.7839 },
  { plan: 'one-risky', risk: variance, riskAversion: 0.1792, objective: 6.9806, expectedWealth: 8 },
  { plan: 'one-risky', risk: semivariance, riskAversion: 0.437, objective: 6.6743, expectedWealth: 8 },
  { plan: 'one-risky', risk: {measure: 'shortfall', target: 5}, riskAversion: 5.0, objective: 8.5405 },
  { plan: 'one-risky', risk: {measure: 'cvar', level: 0.05}, riskAversion: 1.0, objective: 13.0923 },
  { plan: 'one-risky-leveraged', risk: variance, riskAversion: 0.05, objective: 9.6502 },
  { plan: 'one-risky-leveraged', risk: variance, riskAversion: 0.25, objective: 7.0234 },
  { plan: 'one-risky-leveraged', risk: variance, riskAversion: 1.0, objective: 5.6338 },
  { plan: 'one-risky-leveraged', risk: variance, riskAversion: 4.0, objective: 4.9334 },
  { plan: 'one-risky-leveraged', risk: semivariance, riskAversion: 0.3, objective: 7.5829 },
  { plan: 'one-risky-leveraged', risk: semivariance, riskAversion: 0.5, objective: 6.7086 },
  { plan: 'one-risky-leveraged', risk: semivariance, riskAversion: 1.0, objective: 5.8766 },
  { plan: 'one-risky-leveraged', risk: variance, riskAversion: 0.3023, objective: 6.7844, expectedWealth: 8 },
  { plan: 'four-risky', risk: variance, riskAversion: 0.05, objective: 8.3781 },
  { plan: 'four-risky', risk: variance, riskAversion: 0.25, objective: 7.018 },
  { plan: 'four-risky', risk: variance, riskAversion: 1.0, objective: 6.0696 },
  { plan: 'four-risky', risk: variance, riskAversion: 4.0, objective: 5.4087 },
  { plan: 'four-risky', risk: semivariance, riskAversion: 0.3, objective: 7.5435 },
  { plan: 'four-risky', risk: semivariance, riskAversion: 0.5, objective: 6.9672 },
  { plan: 'four-risky', risk: semivariance, riskAversion: 1.0, objective: 6.3141 },
  { plan: 'four-risky', risk: variance, riskAversion: 0.2026, objective: 7.1861, expectedWealth: 8 },
  { plan: 'four-risky', risk: semivariance, riskAversion: 0.5123, objective: 6.9415, expectedWealth: 8 },
];

export function scenarioOf(
  { plan, risk, riskAversion, expectedWealth }: TrueOptimum,
  quality: Quality = 'standard',
  method: Method = 'auto',
): Scenario {
  const goal = expectedWealth === undefined ? { riskAversion: [riskAversion] } : { expectedWealth };
  return parseScenario({ ...example(plan), risks: [risk], goal, solver: { quality, method } });
}

/** What standard quality promises. */
export function allowedGap({ plan, risk }: TrueOptimum, method: Method): number {
  if (method !== 'adjoint') return 0.0005;
  if (risk.measure === 'shortfall' || risk.measure === 'cvar') return 0.004;
  return plan === 'four-risky' ? 0.002 : 0.001;
}

export function nameOf({ plan, risk, riskAversion, expectedWealth }: TrueOptimum): string {
  return `${plan}, ${risk.measure}, ${expectedWealth === undefined ? `λ ${riskAversion}` : `mean ${expectedWealth}`}`;
}
