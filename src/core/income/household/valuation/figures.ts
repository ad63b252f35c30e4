// A strategy's figures from its sums over the paths. Each keeps its groups' influences, so that two can be compared.
import { HouseholdSum } from '../../../simulation/household-layout.ts';
import { estimateMean, sampleMean, type Estimate } from '../../../statistics/estimate.ts';
import { LOW_SHARE } from '../../valuation/profile.ts';
import { worthOf, type SampledWorth } from '../../valuation/worth.ts';
import type { FollowedHousehold } from '../kernel/simulate.ts';

export type HouseholdFigures = Record<
  'worth' | 'meanIncome' | 'lowIncome' | 'firstIncome' | 'lifetimeTax',
  SampledWorth
>;

export const estimateOf = ({ value, standardError }: Estimate): Estimate => ({ value, standardError });

/** By group, values whose mean is the ratio of two sums, and whose spread gives that ratio's error. */
function ratioOf(followed: FollowedHousehold, top: HouseholdSum, bottom: HouseholdSum): Float64Array {
  const [tops, bottoms] = [followed.groupMeans(top), followed.groupMeans(bottom)];
  const weight = sampleMean(bottoms) || 1;
  const ratio = sampleMean(tops) / weight;
  return tops.map((value, group) => ratio + (value - ratio * bottoms[group]) / weight);
}

function sampled(groups: Float64Array, scale: number, offset = 0): SampledWorth {
  const { value, standardError } = estimateMean(groups);
  return {
    value: offset + value * scale,
    standardError: standardError * Math.abs(scale),
    influences: Float32Array.from(groups, (one) => (one - value) * scale),
  };
}

/** Takes out of some values the part that a variate with a true mean of zero explains. */
function controlled(values: Float64Array, variate: Float64Array): Float64Array {
  const [mean, variateMean] = [sampleMean(values), sampleMean(variate)];
  let [covariance, variance] = [0, 0];
  for (let group = 0; group < values.length; group++) {
    covariance += (values[group] - mean) * (variate[group] - variateMean);
    variance += (variate[group] - variateMean) ** 2;
  }
  const slope = covariance / variance;
  return Number.isFinite(slope) ? values.map((value, group) => value - slope * variate[group]) : values;
}

export function householdWorth(followed: FollowedHousehold): SampledWorth {
  const { riskAversion, plan } = followed.trial;
  const variates = followed.areReturnsUnforeseeable
    ? [HouseholdSum.Surprise, HouseholdSum.EarlySurprise]
    : [];
  const utilities = variates.reduce(
    (values, variate) => controlled(values, followed.groupMeans(variate)),
    ratioOf(followed, HouseholdSum.Utility, HouseholdSum.Weight),
  );
  return worthOf(utilities, riskAversion, plan.whole.unit);
}

export function householdFiguresOf(followed: FollowedHousehold): HouseholdFigures {
  const { plan, threshold } = followed.trial;
  const { unit } = plan.whole;
  return {
    worth: householdWorth(followed),
    meanIncome: sampled(ratioOf(followed, HouseholdSum.Income, HouseholdSum.Years), unit),
    // The mean of the worst years is ξ − E(ξ − c)⁺ / share at its best ξ, so a slightly wrong ξ costs very little.
    lowIncome: sampled(
      ratioOf(followed, HouseholdSum.Shortfall, HouseholdSum.Years),
      -unit / LOW_SHARE,
      threshold,
    ),
    firstIncome: sampled(followed.groupMeans(HouseholdSum.FirstIncome), unit),
    lifetimeTax: sampled(followed.groupMeans(HouseholdSum.Tax), unit),
  };
}

/** Of recorded paths. */
export function turnoverOf(followed: FollowedHousehold): Estimate {
  const traded = ratioOf(followed, HouseholdSum.Traded, HouseholdSum.Invested);
  return estimateOf(sampled(traded, followed.trial.plan.scenario.stepsPerYear));
}
