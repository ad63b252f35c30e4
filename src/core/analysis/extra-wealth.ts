import type { Estimate } from '../statistics/estimate.ts';
import { pairedDifference, type Valuation } from './valuation.ts';

/** A point of a rival's frontier. */
export interface RivalPoint {
  valuation: Valuation;
  /** Null at the least-risk end. */
  riskAversion: number | null;
}

/**
 * Expected wealth above a rival of about the same risk. The frontier's slope there is λ, which converts what
 * is left of the difference in risk.
 */
export function extraOverMatch(
  policy: Valuation,
  { valuation, riskAversion }: RivalPoint,
  riskIndex: number,
): Estimate | null {
  if (riskAversion === null && valuation.risks[riskIndex].value > policy.risks[riskIndex].value) return null;
  return pairedDifference(policy, valuation, { mean: 1, risk: -(riskAversion ?? 0), riskIndex });
}

/**
 * Expected wealth above a rival's frontier, whose points rise in mean and risk. Between two of them the risk is
 * taken as the parabola with the lower one's slope: a chord would flatter the policy.
 */
export function extraOverFrontier(
  policy: Valuation,
  frontier: RivalPoint[],
  riskIndex: number,
): Estimate | null {
  const riskOf = (valuation: Valuation): number => valuation.risks[riskIndex].value;
  const index = frontier.findLastIndex(({ valuation }) => riskOf(valuation) <= riskOf(policy));
  if (index < 0) return null;
  const { valuation: low, riskAversion } = frontier[index];
  const rise = riskOf(policy) - riskOf(low);
  if (index === frontier.length - 1 || rise === 0) return pairedDifference(policy, low, { mean: 1 });

  const high = frontier[index + 1].valuation;
  const width = high.mean.value - low.mean.value;
  const chord = (riskOf(high) - riskOf(low)) / width;
  const slope = Math.min(chord, riskAversion === null ? 0 : 1 / riskAversion);
  const slopeThere = Math.sqrt(slope * slope + (4 * (chord - slope) * rise) / width);
  const ahead = (2 * rise) / (slope + slopeThere);
  const { standardError } = pairedDifference(policy, ahead < width / 2 ? low : high, {
    mean: 1,
    risk: -1 / slopeThere,
    riskIndex,
  });
  return { value: policy.mean.value - low.mean.value - ahead, standardError };
}
