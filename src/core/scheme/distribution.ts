// The law of a final pot, from the kernel's histogram of it.
import { HISTOGRAM_BINS, HistogramField } from '../simulation/scheme-layout.ts';

/** Quantiles are kept at this many even steps of chance, and at both ends. */
export const LEVELS = 200;
/** Expected utility is summed over runs of this many bins, each at its mean. */
const BINS_IN_RUN = 16;
/** Nearer to 1 than this, risk aversion stands for the logarithm. */
const LOG_TOLERANCE = 1e-6;

export interface Distribution {
  /** [level] */
  quantiles: Float64Array;
  values: number[];
  chances: number[];
}

const bits = new Int32Array(1);
const float = new Float32Array(bits.buffer);

export function distributionOf(histogram: Int32Array, paths: number): Distribution {
  const counts = histogram.subarray(HistogramField.Length, HistogramField.Length + HISTOGRAM_BINS);
  const least = histogram[HistogramField.LeastBits];
  const bitsPerBin = (histogram[HistogramField.MostBits] - least) / HISTOGRAM_BINS;
  const valueAt = (bin: number): number => {
    bits[0] = least + bin * bitsPerBin;
    return float[0];
  };
  const law: Distribution = { quantiles: new Float64Array(LEVELS + 1), values: [], chances: [] };
  for (let bin = 0, below = 0, level = 0, inRun = 0, sumInRun = 0; bin < counts.length; bin++) {
    const count = counts[bin];
    for (; count > 0 && level * paths <= (below + count) * LEVELS; level++)
      law.quantiles[level] = valueAt(bin + ((level * paths) / LEVELS - below) / count);
    below += count;
    inRun += count;
    if (count > 0) sumInRun += count * valueAt(bin + 0.5);
    if ((bin + 1) % BINS_IN_RUN > 0 || inRun === 0) continue;
    law.values.push(sumInRun / inRun);
    law.chances.push(inRun / paths);
    inRun = sumInRun = 0;
  }
  return law;
}

/** The power in the utility x^power / power. 0 stands for the logarithm. */
export function utilityPower(riskAversion: number): number {
  return Math.abs(1 - riskAversion) < LOG_TOLERANCE ? 0 : 1 - riskAversion;
}

/** Of safeShare + (1 − safeShare)·value. */
export function sampleCertaintyEquivalent(
  { values, chances }: Distribution,
  safeShare: number,
  power: number,
): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    const log = Math.log(safeShare + (1 - safeShare) * values[i]);
    sum += chances[i] * (power === 0 ? log : Math.exp(power * log));
  }
  return power === 0 ? Math.exp(sum) : sum ** (1 / power);
}
