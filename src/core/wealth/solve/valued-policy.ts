import { withEqualNodes } from '../../model/plan/grid-policy.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { ValuedPolicy } from '../result/schema.ts';
import type { Found } from '../search/found.ts';
import { atAversion, objectiveWeighting, weightedSum, type Valuation } from '../valuation/valuation.ts';

/** A policy and its valuation, in the result format. */
export function valuedPolicy(
  { scenario, plan }: Simulator,
  { policy, riskAversion, stop, iterations }: Found,
  valued: Valuation,
  riskIndex: number,
): ValuedPolicy {
  const risk = scenario.risks[riskIndex];
  const valuation = atAversion(valued, riskIndex, riskAversion);
  const { mean, variance, semivariance, risks, profile } = valuation;
  const objective =
    riskAversion === null && risk.measure !== 'utility'
      ? null
      : weightedSum(valuation, objectiveWeighting(risk, riskAversion ?? 0, riskIndex));
  const figures = (part: 'value' | 'standardError'): ValuedPolicy['outcome'] => ({
    mean: mean[part],
    variance: variance[part],
    semivariance: semivariance[part],
    risk: risks[riskIndex][part],
    objective: objective && objective[part],
  });
  return {
    riskAversion,
    stop,
    iterations,
    outcome: figures('value'),
    standardError: figures('standardError'),
    risks,
    profile,
    policy: withEqualNodes(policy, plan),
  };
}
