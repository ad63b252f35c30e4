// Values are counted into bins, and only the bins that hold a wanted rank are searched.
import { BINNED_AT_ONCE, MOST_BINS } from '../../statistics-layout';
import { Span, spanAt } from '../span';
import { countBins, findBins } from './counts';

/** Fewer values than this share one bin. */
const FEW = 256;
/** The bins span three times the range of this many of the values. */
const PILOT = 64;

/** Hoare's selection: the value that sorting would put at `at`, among those from `first` to `last`, which it reorders. */
function valueAtRank(values: Span<f32>, first: i32, last: i32, at: i32): f32 {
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

function areEqual(values: Span<f32>, first: i32, end: i32): bool {
  for (let at = first + 1; at < end; at++) if (values[at] != values[first]) return false;
  return true;
}

function rankOf(level: f64, count: i32): i32 {
  return <i32>min<f64>(count - 1, max<f64>(0, floor(level * <f64>count)));
}

/**
 * Writes to `found` the values below which the shares in `levels`, which rise, of the sample lie. In a bin of at most
 * `slack` values, one is interpolated instead. `work` has HISTOGRAM_BYTES, and then room for the values.
 */
export function findQuantiles(
  values: Span<f32>,
  count: i32,
  levels: Span<f64>,
  wanted: i32,
  slack: f64,
  found: Span<f64>,
  work: Span<i32>,
): void {
  let least: f64 = Infinity;
  let most: f64 = -Infinity;
  for (let i = 0; i < PILOT; i++) {
    const value = <f64>values[<i32>((<i64>i * count) / PILOT)];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  const span = most - least;
  const lastBin = count > FEW && span > 0 ? min(count >> 1, MOST_BINS) - 1 : 0;
  const low = lastBin > 0 ? least - span : 0;
  const perUnit = lastBin > 0 ? <f64>lastBin / (3 * span) : 0;
  const sizes = work.from(BINNED_AT_ONCE);
  countBins(values, count, low, perUnit, 0, lastBin, sizes, work);

  // Where each bin that must be searched starts among the members, counted from 1, and 0 for any other.
  const places = sizes.from(MOST_BINS);
  memory.fill(places.at(0), 0, 4 * (lastBin + 1));
  let total = 0;
  for (let index = 0, bin = 0, before = 0; index < wanted; index++) {
    const rank = rankOf(levels[index], count);
    while (before + sizes[bin] <= rank) before += sizes[bin++];
    const size = sizes[bin];
    found[index] = low + (<f64>bin + (<f64>(rank - before) + 0.5) / <f64>size) / perUnit;
    if ((<f64>size <= slack && bin > 0 && bin < lastBin) || places[bin] > 0) continue;
    places[bin] = total + 1;
    total += size;
  }
  if (total == 0) return;

  const members = spanAt<f32>(places.at(MOST_BINS));
  for (let first = 0; first < count; first += BINNED_AT_ONCE) {
    const part = min(BINNED_AT_ONCE, count - first);
    findBins(values.from(first), part, low, perUnit, 0, lastBin, work);
    for (let at = 0; at < part; at++) {
      const place = places[work[at]];
      if (place == 0) continue;
      members[place - 1] = values[first + at];
      places[work[at]] = place + 1;
    }
  }
  for (let index = 0, bin = 0, before = 0, settled = 0; index < wanted; index++) {
    const rank = rankOf(levels[index], count);
    while (before + sizes[bin] <= rank) before += sizes[bin++];
    if (places[bin] == 0) continue;
    const end = places[bin] - 1;
    const first = max(settled, end - sizes[bin]);
    settled = end - sizes[bin] + rank - before;
    found[index] = areEqual(members, first, end)
      ? members[first]
      : valueAtRank(members, first, end - 1, settled);
  }
}
