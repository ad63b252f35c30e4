/** A figure from a sample, with its sampling error. */
export interface Estimate {
  value: number;
  standardError: number;
}

/** Summed from the first value, so that equal values have exactly their own mean and no spread. */
export function meanOf(values: ArrayLike<number>): number {
  const first = values[0];
  let sum = 0;
  for (let i = 1; i < values.length; i++) sum += values[i] - first;
  return first + sum / values.length;
}

/** As meanOf. Kept apart for simulated paths, because a loop that sees one type of array is several times as fast. */
export function sampleMean(paths: Float32Array | Float64Array): number {
  let [even, odd] = [0, paths.length % 2 ? paths[paths.length - 1] : 0];
  for (let path = 1; path < paths.length; path += 2) {
    even += paths[path - 1];
    odd += paths[path];
  }
  return (even + odd) / paths.length;
}

/** The mean of independent draws, with its error. */
export function estimateMean(values: ArrayLike<number>): Estimate {
  const value = meanOf(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - value) * (values[i] - value);
  return { value, standardError: Math.sqrt(squares / Math.max(values.length - 1, 1) / values.length) };
}

export function estimateChance(hits: number, draws: number): Estimate {
  const value = hits / draws;
  return { value, standardError: Math.sqrt((value * (1 - value)) / draws) };
}
