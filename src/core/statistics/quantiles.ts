type Values = Float32Array | Float64Array;

/** Fewer values than this share one bin. */
const FEW = 256;
const PILOT = 64;
const MOST_BINS = 4096;

/** Even bins over most of a sample. The first and the last take everything beyond. */
interface Bins {
  low: number;
  perUnit: number;
  count: number;
}

function binOf(value: number, low: number, perUnit: number, lastBin: number): number {
  const position = (value - low) * perUnit;
  return position < 0 ? 0 : position < lastBin ? position | 0 : lastBin;
}

/** They span three times the range of a few of the values. */
function binsFor(values: Values): Bins {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < PILOT; i++) {
    const value = values[Math.floor((i * values.length) / PILOT)];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  const span = most - least;
  if (values.length <= FEW || !(span > 0)) return { low: 0, perUnit: 0, count: 1 };
  const count = Math.min(values.length >> 1, MOST_BINS);
  return { low: least - span, perUnit: (count - 1) / (3 * span), count };
}

function sizesOf(values: Values, { low, perUnit, count }: Bins): Int32Array {
  const sizes = new Int32Array(count);
  for (let i = 0; i < values.length; i++) sizes[binOf(values[i], low, perUnit, count - 1)]++;
  return sizes;
}

/** The values in some bins, bin by bin. `places` is where each such bin starts, counted from 1, and 0 for any other. */
function membersOf(
  values: Values,
  { low, perUnit, count }: Bins,
  places: Int32Array,
  total: number,
): Float64Array {
  const members = new Float64Array(total);
  for (let i = 0; i < values.length; i++) {
    const bin = binOf(values[i], low, perUnit, count - 1);
    if (places[bin] > 0) members[places[bin]++ - 1] = values[i];
  }
  return members;
}

/** Hoare's selection: the value that sorting would put at `at`, among those from `first` to `last`, which it reorders. */
function select(values: Float64Array, first: number, last: number, at: number): number {
  while (first < last) {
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

/**
 * The values at the given ranks (0 is the least; in rising order). Values are counted into bins, and only the
 * bins that hold a wanted rank are searched. In a bin of at most `slack` values, a rank is interpolated instead.
 */
export function orderStatistics(values: Values, ranks: number[], slack = 0): number[] {
  const bins = binsFor(values);
  const sizes = sizesOf(values, bins);
  const found: number[] = [];
  const sought: { index: number; bin: number; first: number; size: number; at: number }[] = [];
  let total = 0;
  for (let index = 0, bin = 0, before = 0; index < ranks.length; index++) {
    while (before + sizes[bin] <= ranks[index]) before += sizes[bin++];
    const size = sizes[bin];
    const within = ranks[index] - before;
    found.push(bins.low + (bin + (within + 0.5) / size) / bins.perUnit);
    if (size <= slack && bin > 0 && bin < bins.count - 1) continue;
    if (sought[sought.length - 1]?.bin !== bin) total += size;
    sought.push({ index, bin, first: total - size, size, at: total - size + within });
  }
  if (sought.length === 0) return found;
  const places = sizes.fill(0);
  for (const { bin, first } of sought) places[bin] = first + 1;
  const members = membersOf(values, bins, places, total);
  let settled = 0;
  for (const { index, first, size, at } of sought) {
    found[index] = select(members, Math.max(first, settled), first + size - 1, at);
    settled = at;
  }
  return found;
}

function ranksOf({ length }: Values, levels: readonly number[]): number[] {
  return levels.map((level) => Math.min(length - 1, Math.max(0, Math.floor(level * length))));
}

/** The values below which the given shares (in rising order) of the sample lie. */
export function quantiles(values: Values, levels: readonly number[]): number[] {
  return orderStatistics(values, ranksOf(values, levels));
}

/** As quantiles, but usually in one pass, and closer than the sample's own noise. */
export function roughQuantiles(values: Values, levels: readonly number[]): number[] {
  return orderStatistics(values, ranksOf(values, levels), Math.sqrt(values.length));
}
