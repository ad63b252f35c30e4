// For any list of numbers. The kernel has a quicker way for simulated paths: see simulation/workbench.ts.
type Values = Float32Array | Float64Array;

/** Hoare's selection: the value that sorting would put at `at`, among those from `first` on, which it reorders. */
function select(values: Float64Array, first: number, at: number): number {
  for (let last = values.length - 1; first < last;) {
    const pivot = values[at];
    let low = first;
    let high = last;
    while (low <= high) {
      while (values[low] < pivot) low++;
      while (values[high] > pivot) high--;
      if (low > high) break;
      const held = values[low];
      values[low++] = values[high];
      values[high--] = held;
    }
    if (high < at) first = low;
    if (low > at) last = high;
  }
  return values[at];
}

/** The values at the given ranks (0 is the least; in rising order). */
export function orderStatistics(values: Values, ranks: number[]): number[] {
  const copy = new Float64Array(values);
  return ranks.map((rank, index) => select(copy, index > 0 ? ranks[index - 1] : 0, rank));
}

/** The values below which the given shares (in rising order) of the sample lie. */
export function quantiles(values: Values, levels: readonly number[]): number[] {
  const { length } = values;
  return orderStatistics(
    values,
    levels.map((level) => Math.min(length - 1, Math.max(0, Math.floor(level * length)))),
  );
}
