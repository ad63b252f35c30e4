import { BINNED_AT_ONCE } from '../../statistics-layout';
import { evenLanes } from '../lanes';
import { Span } from '../span';

/** Adding 1.5·2⁵² to a whole number leaves that number in the low bits. */
const ROUNDER: f64 = 6755399441055744;

/** Notes the whole part of (value − low)·perUnit, kept from `least` to `most`. It reads whole vectors. */
export function findBins(
  values: Span<f32>,
  count: i32,
  low: f64,
  perUnit: f64,
  least: f64,
  most: f64,
  bins: Span<i32>,
): void {
  const origin = f64x2.splat(low);
  const scale = f64x2.splat(perUnit);
  const first = f64x2.splat(least);
  const last = f64x2.splat(most);
  const rounder = f64x2.splat(ROUNDER);
  for (let at = 0; at < count; at += 4) {
    const front = f64x2.mul(
      f64x2.sub(f64x2.promote_low_f32x4(v128.load64_zero(values.at(at))), origin),
      scale,
    );
    const back = f64x2.mul(
      f64x2.sub(f64x2.promote_low_f32x4(v128.load64_zero(values.at(at), 8)), origin),
      scale,
    );
    v128.store(
      bins.at(at),
      evenLanes(
        f64x2.add(f64x2.floor(f64x2.pmin(last, f64x2.pmax(front, first))), rounder),
        f64x2.add(f64x2.floor(f64x2.pmin(last, f64x2.pmax(back, first))), rounder),
      ),
    );
  }
}

/**
 * Counts values into `sizes`, by even bins from `low` that are numbered from `least` to `most`. The two ends take
 * everything beyond them. `bins` is working space.
 */
export function countBins(
  values: Span<f32>,
  count: i32,
  low: f64,
  perUnit: f64,
  least: i32,
  most: i32,
  sizes: Span<i32>,
  bins: Span<i32>,
): void {
  memory.fill(sizes.at(0), 0, 4 * (most - least + 1));
  const byBin = sizes.from(-least);
  for (let first = 0; first < count; first += BINNED_AT_ONCE) {
    const part = min(BINNED_AT_ONCE, count - first);
    findBins(values.from(first), part, low, perUnit, least, most, bins);
    for (let at = 0; at < part; at++) {
      const bin = bins[at];
      byBin[bin] = byBin[bin] + 1;
    }
  }
}

export function countAtLeast(values: Span<f32>, count: i32, least: f64): i32 {
  let hits = 0;
  for (let at = 0; at < count; at++) hits += <i32>(<f64>values[at] >= least);
  return hits;
}
