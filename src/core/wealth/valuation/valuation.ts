import type { Profile } from '../result/schema.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import type { Preference } from '../../model/risk/utility.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { estimateMean, meanOf, type Estimate } from '../../statistics/estimate.ts';
import { profileOf, type Outcomes } from './profile.ts';

/** Errors come from the spread between batches of paths. Every sample is a multiple of this long. */
export const BATCHES = 256;

/** What policies are compared by: the mean and the risks of one's outcome on fresh paths, in today's money. */
export interface Measures {
  mean: Estimate;
  variance: Estimate;
  semivariance: Estimate;
  /** For each of the scenario's risks. */
  risks: Estimate[];
  /** What each batch adds to the mean and to each risk. They pair valuations on the same paths. */
  batches: { mean: number[]; risks: number[][] };
  /** [risk]: a utility risk at each aversion that was asked for. `risks` has the first. */
  byAversion: Map<number, Batched>[];
}

export interface Valuation extends Measures {
  profile: Profile;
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

const plain = ({ value, standardError }: Batched): Estimate => ({ value, standardError });

/** `preferences` is by risk: those at which a utility risk is measured. */
export function measuresOf(
  scenario: Scenario,
  outcomes: Outcomes,
  preferences: Preference[][] = [],
): Measures {
  const { workbench, wealth, unit } = outcomes;
  const size = wealth.length / BATCHES;
  const meanBatches = workbench.batchMeans(wealth, BATCHES);
  const mean = estimateMean(meanBatches);
  /** A risk that is measured from the mean has that mean's error too. */
  const batched = (losses: number[], meanSlope: number, degree: number): Batched => {
    const scale = unit ** degree;
    const batches = losses.map(
      (loss, batch) => (loss + meanSlope * (meanBatches[batch] - mean.value)) * scale,
    );
    return { ...estimateMean(batches), batches };
  };
  const measured = (risk: RiskSpec): Batched => {
    const { measure, degree } = measureOf(risk);
    const { valueOn, meanSlope, squaredBelow } = measure(risk, wealth, {
      mean: mean.value,
      unit,
      smoothing: 0,
    });
    const losses =
      squaredBelow !== undefined
        ? workbench.batchMoments(wealth, BATCHES, squaredBelow).deficitSquares
        : meanBatches.map((_, batch) => valueOn(wealth.subarray(batch * size, (batch + 1) * size)));
    return batched(losses, meanSlope, degree);
  };
  // Every policy is given these two, so they take the kernel's one pass.
  const { squares, deficits, deficitSquares } = workbench.batchMoments(wealth, BATCHES, mean.value);
  const always: Partial<Record<RiskSpec['measure'], Batched>> & Record<'variance' | 'semivariance', Batched> =
    { variance: batched(squares, 0, 2), semivariance: batched(deficitSquares, 2 * meanOf(deficits), 2) };
  const byAversion = preferences.map((list) => new Map(list.map((one) => [one.riskAversion, measured(one)])));
  const risks = scenario.risks.map(
    (risk, index) => byAversion[index]?.values().next().value ?? always[risk.measure] ?? measured(risk),
  );
  return {
    mean: { value: mean.value * unit, standardError: mean.standardError * unit },
    variance: plain(always.variance),
    semivariance: plain(always.semivariance),
    risks: risks.map(plain),
    batches: { mean: meanBatches.map((value) => value * unit), risks: risks.map(({ batches }) => batches) },
    byAversion,
  };
}

export function valuationOf(scenario: Scenario, outcomes: Outcomes, preferences?: Preference[][]): Valuation {
  return { ...measuresOf(scenario, outcomes, preferences), profile: profileOf(scenario, outcomes) };
}

/** The valuation with a utility risk at another of its aversions. Under any other measure it is unchanged. */
export function atAversion(valuation: Valuation, riskIndex: number, riskAversion: number | null): Valuation {
  const { risks, batches, byAversion } = valuation;
  if (riskAversion === null || !byAversion[riskIndex]?.size) return valuation;
  const risk = byAversion[riskIndex].get(riskAversion);
  if (!risk) throw new Error('That policy was not valued at that risk aversion.');
  return {
    ...valuation,
    risks: risks.with(riskIndex, plain(risk)),
    batches: { ...batches, risks: batches.risks.with(riskIndex, risk.batches) },
  };
}

/** The objective at a risk aversion: mean − λ·risk or, under utility, the certainty equivalent. */
export function objectiveWeighting({ measure }: RiskSpec, riskAversion: number, riskIndex = 0): Weighting {
  return { mean: 1, risk: measure === 'utility' ? -1 : -riskAversion, riskIndex };
}

function weighted(
  { mean, risks, batches }: Measures,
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

export function weightedSum(valuation: Measures, weighting: Weighting): Estimate {
  const { value, batches } = weighted(valuation, weighting);
  return { value, standardError: estimateMean(batches).standardError };
}

/** The first less the second. On the same paths most of their noise cancels, and the error says so. */
export function pairedDifference(first: Measures, second: Measures, weighting: Weighting): Estimate {
  const [a, b] = [weighted(first, weighting), weighted(second, weighting)];
  return {
    value: a.value - b.value,
    standardError: estimateMean(a.batches.map((value, batch) => value - b.batches[batch])).standardError,
  };
}
