// Means over each of `batches` stretches of `size` values.
import { Span } from '../span';

/** The next two values, of which the second may lie past the end and is then `spare`. */
function pairAt(values: Span<f32>, at: i32, end: i32, spare: f64): v128 {
  const pair = f64x2.promote_low_f32x4(v128.load64_zero(values.at(at)));
  return at + 1 < end ? pair : f64x2.replace_lane(pair, 1, spare);
}

function meanOf(sums: v128, size: i32): f64 {
  return (f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1)) / <f64>size;
}

export function batchMeans(values: Span<f32>, batches: i32, size: i32, means: Span<f64>): void {
  for (let batch = 0; batch < batches; batch++) {
    let sums = f64x2.splat(0);
    for (let at = batch * size, end = at + size; at < end; at += 2)
      sums = f64x2.add(sums, inline.always(pairAt(values, at, end, 0)));
    means[batch] = meanOf(sums, size);
  }
}

/** Writes three rows of [batch]: the means of d², of max(d, 0) and of its square, where d is `level` less a value. */
export function batchMoments(values: Span<f32>, batches: i32, size: i32, level: f64, means: Span<f64>): void {
  const levels = f64x2.splat(level);
  const zero = f64x2.splat(0);
  for (let batch = 0; batch < batches; batch++) {
    let squares = zero;
    let deficits = zero;
    let deficitSquares = zero;
    for (let at = batch * size, end = at + size; at < end; at += 2) {
      const gap = f64x2.sub(levels, inline.always(pairAt(values, at, end, level)));
      const deficit = f64x2.pmax(gap, zero);
      squares = f64x2.add(squares, f64x2.mul(gap, gap));
      deficits = f64x2.add(deficits, deficit);
      deficitSquares = f64x2.add(deficitSquares, f64x2.mul(deficit, deficit));
    }
    means[batch] = meanOf(squares, size);
    means[batches + batch] = meanOf(deficits, size);
    means[2 * batches + batch] = meanOf(deficitSquares, size);
  }
}
