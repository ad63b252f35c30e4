import type { Policy } from '../../model/policy/policy.ts';
import type { Profile } from '../result/schema.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { estimateMean, sampleMean, type Estimate } from '../../statistics/estimate.ts';
import { profileOf, type Outcomes } from './profile.ts';

/** Errors come from the spread between batches of paths. Every sample is a multiple of this long. */
export const BATCHES = 256;

/** A policy's outcome on fresh paths, in today's money. */
export interface Valuation {
  mean: Estimate;
  variance: Estimate;
  semivariance: Estimate;
  /** For each of the scenario's risks. */
  risks: Estimate[];
  profile: Profile;
  /** What each batch adds to the mean and to each risk. They pair valuations on the same paths. */
  batches: { mean: number[]; risks: number[][] };
}

/** A sum of the mean and of one risk, by their weights. */
export interface Weighting {
  mean: number;
  risk?: number;
  riskIndex?: number;
}

interface Batched extends Estimate {
  batches: number[];
}

export function valuationOf(scenario: Scenario, policy: Policy, outcomes: Outcomes): Valuation {
  const { wealth, unit } = outcomes;
  const size = wealth.length / BATCHES;
  const parts = Array.from({ length: BATCHES }, (_, batch) =>
    wealth.subarray(batch * size, (batch + 1) * size),
  );
  const meanBatches = parts.map(sampleMean);
  const mean = estimateMean(meanBatches);
  const measured = (risk: RiskSpec): Batched => {
    const { measure, degree } = measureOf(risk);
    const { valueOn, meanSlope } = measure(risk, wealth, { mean: mean.value, unit, smoothing: 0 });
    const batches = parts.map(
      (part, batch) => (valueOn(part) + meanSlope * (meanBatches[batch] - mean.value)) * unit ** degree,
    );
    return { ...estimateMean(batches), batches };
  };
  const always: Partial<Record<RiskSpec['measure'], Batched>> & Record<'variance' | 'semivariance', Batched> =
    {
      variance: measured({ measure: 'variance' }),
      semivariance: measured({ measure: 'semivariance' }),
    };
  const risks = scenario.risks.map((risk) => always[risk.measure] ?? measured(risk));
  const plain = ({ value, standardError }: Batched): Estimate => ({ value, standardError });
  return {
    mean: { value: mean.value * unit, standardError: mean.standardError * unit },
    variance: plain(always.variance),
    semivariance: plain(always.semivariance),
    risks: risks.map(plain),
    profile: profileOf(scenario, policy, outcomes),
    batches: { mean: meanBatches.map((value) => value * unit), risks: risks.map(({ batches }) => batches) },
  };
}

function weighted(
  { mean, risks, batches }: Valuation,
  weighting: Weighting,
): { value: number; batches: number[] } {
  const { risk = 0, riskIndex = 0 } = weighting;
  return {
    value: weighting.mean * mean.value + risk * risks[riskIndex].value,
    batches: batches.mean.map(
      (value, batch) => weighting.mean * value + risk * batches.risks[riskIndex][batch],
    ),
  };
}

export function weightedSum(valuation: Valuation, weighting: Weighting): Estimate {
  const { value, batches } = weighted(valuation, weighting);
  return { value, standardError: estimateMean(batches).standardError };
}

/** The first less the second. On the same paths most of their noise cancels, and the error says so. */
export function pairedDifference(first: Valuation, second: Valuation, weighting: Weighting): Estimate {
  const [a, b] = [weighted(first, weighting), weighted(second, weighting)];
  return {
    value: a.value - b.value,
    standardError: estimateMean(a.batches.map((value, batch) => value - b.batches[batch])).standardError,
  };
}
