import type { Estimate } from '../../statistics/estimate.ts';
import { pairedDifference, type Measures } from './valuation.ts';

/** A point of a rival's frontier. */
export interface RivalPoint {
  valuation: Measures;
  /** Null at the least-risk end. */
  riskAversion: number | null;
}

/** By rising mean, without any point that has no less risk than one with a higher mean. */
export function efficient<T>(points: T[], valuationOf: (point: T) => Measures, riskIndex: number): T[] {
  const rising = points.toSorted((a, b) => valuationOf(a).mean.value - valuationOf(b).mean.value);
  const risks = rising.map((point) => valuationOf(point).risks[riskIndex].value);
  return rising.filter((_, index) => risks.slice(index + 1).every((risk) => risk > risks[index]));
}

/**
 * Expected wealth above a rival's frontier at the same risk; null if no rival is as safe. Between two points risk is
 * taken as the parabola with the lower one's slope: a chord would flatter the policy.
 */
export function extraWealthOver(policy: Measures, rivals: RivalPoint[], riskIndex: number): Estimate | null {
  const riskOf = (valuation: Measures): number => valuation.risks[riskIndex].value;
  const frontier = efficient(rivals, ({ valuation }) => valuation, riskIndex);
  const index = frontier.findLastIndex(({ valuation }) => riskOf(valuation) <= riskOf(policy));
  if (index < 0) return null;
  const { valuation: low, riskAversion } = frontier[index];
  const rise = riskOf(policy) - riskOf(low);
  if (index === frontier.length - 1 || rise === 0) {
    return pairedDifference(policy, low, { mean: 1, risk: -(riskAversion ?? 0), riskIndex });
  }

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
