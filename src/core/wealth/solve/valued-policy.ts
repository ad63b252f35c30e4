import { weightedSum, type Valuation } from '../valuation/valuation.ts';
import type { ValuedPolicy } from '../result/schema.ts';
import type { Found } from '../search/found.ts';

/** A policy and its valuation, in the result format. */
export function valuedPolicy(
  { policy, riskAversion, stop, iterations }: Found,
  valuation: Valuation,
  riskIndex: number,
): ValuedPolicy {
  const { mean, variance, semivariance, risks, profile } = valuation;
  const objective =
    riskAversion === null ? null : weightedSum(valuation, { mean: 1, risk: -riskAversion, riskIndex });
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
    policy,
  };
}
