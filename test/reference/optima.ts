// True optima of the paper's plans, found by dynamic programming without sampling.
import type { RiskSpec } from '../../src/core/model/risk/measures.ts';
import { example, type ExampleName } from '../../src/core/model/scenario/examples.ts';
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import type { Quality, Scenario } from '../../src/core/model/scenario/schema.ts';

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
  { plan: 'four-risky', risk: variance, riskAversion: 0.05, objective: 8.3829 },
  { plan: 'four-risky', risk: variance, riskAversion: 0.25, objective: 7.0232 },
  { plan: 'four-risky', risk: variance, riskAversion: 1.0, objective: 6.0702 },
  { plan: 'four-risky', risk: variance, riskAversion: 4.0, objective: 5.4088 },
  { plan: 'four-risky', risk: semivariance, riskAversion: 0.3, objective: 7.5492 },
  { plan: 'four-risky', risk: semivariance, riskAversion: 0.5, objective: 6.9689 },
  { plan: 'four-risky', risk: semivariance, riskAversion: 1.0, objective: 6.3147 },
  { plan: 'four-risky', risk: variance, riskAversion: 0.2038, objective: 7.1882, expectedWealth: 8 },
  { plan: 'four-risky', risk: semivariance, riskAversion: 0.5127, objective: 6.9424, expectedWealth: 8 },
];

export function scenarioOf(
  { plan, risk, riskAversion, expectedWealth }: TrueOptimum,
  quality: Quality = 'standard',
): Scenario {
  const goal = expectedWealth === undefined ? { riskAversion: [riskAversion] } : { expectedWealth };
  return parseScenario({ ...example(plan), risks: [risk], goal, solver: { quality } });
}

/** What standard quality promises. */
export function allowedGap({ plan, risk }: TrueOptimum): number {
  if (risk.measure === 'shortfall' || risk.measure === 'cvar') return 0.004;
  return plan === 'four-risky' ? 0.003 : 0.001;
}

export function nameOf({ plan, risk, riskAversion, expectedWealth }: TrueOptimum): string {
  return `${plan}, ${risk.measure}, ${expectedWealth === undefined ? `λ ${riskAversion}` : `mean ${expectedWealth}`}`;
}
