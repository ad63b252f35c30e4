import { LOG_TOLERANCE, UTILITY_FLOOR } from '../../simulation/income-layout.ts';
import { estimateMean, sampleMean, type Estimate } from '../../statistics/estimate.ts';

const powerFor = (riskAversion: number): number =>
  Math.abs(1 - riskAversion) < LOG_TOLERANCE ? 0 : 1 - riskAversion;

/** The certainty equivalent of a utility, in the plan's unit of money. */
export function sureIncome(utility: number, riskAversion: number): number {
  const power = powerFor(riskAversion);
  const atFloor = power === 0 ? Math.log(UTILITY_FLOOR) : UTILITY_FLOOR ** power / power;
  if (utility <= atFloor) return UTILITY_FLOOR + (utility - atFloor) * UTILITY_FLOOR ** (1 - power);
  return power === 0 ? Math.exp(utility) : (utility * power) ** (1 / power);
}

/** A worth in money, with what each group of paths contributes to its error. Groups of the same paths pair up. */
export interface SampledWorth extends Estimate {
  influences: Float32Array;
}

/** From the mean utility in each group of paths. The error is that of the mean, over the marginal utility at the worth. */
export function worthOf(utilities: Float64Array, riskAversion: number, unit: number): SampledWorth {
  const mean = sampleMean(utilities);
  const sure = sureIncome(mean, riskAversion);
  const perUtility = unit * Math.max(sure, UTILITY_FLOOR) ** (1 - powerFor(riskAversion));
  const influences = new Float32Array(utilities.map((utility) => (utility - mean) * perUtility));
  return { value: sure * unit, standardError: estimateMean(influences).standardError, influences };
}

/** How much more the first is worth than the second, with the error of the paired difference. */
export function worthAbove(first: SampledWorth, second: SampledWorth): Estimate {
  const differences = first.influences.map((influence, group) => influence - second.influences[group]);
  return { value: first.value - second.value, standardError: estimateMean(differences).standardError };
}
