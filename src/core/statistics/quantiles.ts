type Values = Float32Array | Float64Array;

const SMALL = 64;
const PILOT = 32;

/**
 * The values at the given ranks (0 is the least; in rising order), exactly, in linear time: values are counted
 * into bins, and only the bins that hold a wanted rank are searched further.
 */
export function orderStatistics(values: Values, ranks: number[]): number[] {
  const count = values.length;
  const pilot = Float64Array.from(
    { length: PILOT },
    (_, i) => values[Math.floor((i * count) / PILOT)],
  ).sort();
  const span = pilot[PILOT - 1] - pilot[0];
  if (count <= SMALL || !(span > 0)) {
    const sorted = values.slice().sort();
    return ranks.map((rank) => sorted[rank]);
  }

  const lastBin = Math.min(count >> 2, 4095);
  const low = pilot[0] - span / 2;
  const binsPerUnit = lastBin / (2 * span);
  const bins = new Uint16Array(count);
  const ends = new Int32Array(lastBin + 1);
  for (let i = 0; i < count; i++) {
    const position = (values[i] - low) * binsPerUnit;
    const bin = position < 0 ? 0 : position < lastBin ? position | 0 : lastBin;
    bins[i] = bin;
    ends[bin]++;
  }
  for (let bin = 1; bin <= lastBin; bin++) ends[bin] += ends[bin - 1];

  // Where each wanted bin's members go in `kept`; −1 for the other bins.
  const slots = new Int32Array(lastBin + 1).fill(-1);
  const groups: { start: number; end: number; ranks: number[] }[] = [];
  let keptCount = 0;
  let bin = 0;
  for (const rank of ranks) {
    while (ends[bin] <= rank) bin++;
    const before = bin > 0 ? ends[bin - 1] : 0;
    if (slots[bin] < 0) {
      slots[bin] = keptCount;
      keptCount += ends[bin] - before;
      groups.push({ start: slots[bin], end: keptCount, ranks: [] });
    }
    groups[groups.length - 1].ranks.push(rank - before);
  }
  const kept = new Float64Array(keptCount);
  for (let i = 0; i < count; i++) if (slots[bins[i]] >= 0) kept[slots[bins[i]]++] = values[i];
  return groups.flatMap((group) => orderStatistics(kept.subarray(group.start, group.end), group.ranks));
}

/** The values below which the given shares (in rising order) of the sample lie. */
export function quantiles(values: Values, levels: readonly number[]): number[] {
  const last = values.length - 1;
  return orderStatistics(
    values,
    levels.map((level) => Math.min(last, Math.max(0, Math.floor(level * values.length)))),
  );
}
