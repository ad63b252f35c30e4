type Values = Float32Array | Float64Array;

/** Fewer values than this are simply sorted. */
const FEW = 256;
const PILOT = 64;
const MOST_BINS = 4096;

/** Even bins over most of a sample. The first and the last take everything beyond. */
interface Histogram {
  low: number;
  binsPerUnit: number;
  /** For each bin, how many values lie in it or below. */
  ends: Int32Array;
}

function binOf(value: number, low: number, binsPerUnit: number, lastBin: number): number {
  const position = (value - low) * binsPerUnit;
  return position < 0 ? 0 : position < lastBin ? position | 0 : lastBin;
}

function histogramOf(values: Values): Histogram | undefined {
  if (values.length <= FEW) return undefined;
  const pilot = new Float64Array(PILOT);
  for (let i = 0; i < PILOT; i++) pilot[i] = values[Math.floor((i * values.length) / PILOT)];
  pilot.sort();
  const span = pilot[PILOT - 1] - pilot[0];
  if (!(span > 0)) return undefined;
  const ends = new Int32Array(Math.min(values.length >> 1, MOST_BINS));
  const lastBin = ends.length - 1;
  const low = pilot[0] - span;
  const binsPerUnit = lastBin / (3 * span);
  for (let i = 0; i < values.length; i++) ends[binOf(values[i], low, binsPerUnit, lastBin)]++;
  for (let bin = 1; bin <= lastBin; bin++) ends[bin] += ends[bin - 1];
  return { low, binsPerUnit, ends };
}

/** The values in the wanted bins, sorted. `wanted` is 1 for such a bin and 0 for any other. */
function sortedMembers(
  values: Values,
  { low, binsPerUnit }: Histogram,
  wanted: Uint8Array,
  count: number,
): Float64Array {
  const members = new Float64Array(count + 1);
  for (let i = 0, kept = 0; kept < count; i++) {
    members[kept] = values[i];
    kept += wanted[binOf(values[i], low, binsPerUnit, wanted.length - 1)];
  }
  return members.subarray(0, count).sort();
}

/**
 * The values at the given ranks (0 is the least; in rising order). Values are counted into bins, and only the
 * bins that hold a wanted rank are sorted. In a bin of at most `slack` values, a rank is interpolated instead.
 */
export function orderStatistics(values: Values, ranks: number[], slack = 0): number[] {
  const histogram = histogramOf(values);
  if (!histogram) {
    const sorted = values.slice().sort();
    return ranks.map((rank) => sorted[rank]);
  }
  const { low, binsPerUnit, ends } = histogram;
  const wanted = new Uint8Array(ends.length);
  let bin = 0;
  let kept = 0;
  const places = ranks.map((rank) => {
    while (ends[bin] <= rank) bin++;
    const before = bin > 0 ? ends[bin - 1] : 0;
    const size = ends[bin] - before;
    if (size <= slack && bin > 0 && bin < ends.length - 1)
      return { value: low + (bin + (rank - before + 0.5) / size) / binsPerUnit };
    if (!wanted[bin]) kept += size;
    wanted[bin] = 1;
    return { member: kept - size + rank - before };
  });
  const members = sortedMembers(values, histogram, wanted, kept);
  return places.map(({ value, member }) => value ?? members[member]);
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
