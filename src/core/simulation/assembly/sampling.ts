// Random returns, four lanes at a time. The series below are Taylor's, cut where 32 bits end.
import { ROW_BYTES } from '../layout';
import { add, addProduct, all, clamp, mul, sub } from './lanes';

const ROW = <usize>ROW_BYTES;

function rotate(bits: v128, by: i32): v128 {
  return v128.or(i32x4.shl(bits, by), i32x4.shr_u(bits, 32 - by));
}

/** Four xoshiro128++ generators (Blackman and Vigna), whose state is the 64 bytes at `state`. */
function drawBits(state: usize, from: usize, to: usize): void {
  let a = v128.load(state);
  let b = v128.load(state, 16);
  let c = v128.load(state, 32);
  let d = v128.load(state, 48);
  for (let at = from; at < to; at += 16) {
    v128.store(at, i32x4.add(rotate(i32x4.add(a, d), 7), a));
    const shifted = i32x4.shl(b, 9);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    b = v128.xor(b, c);
    a = v128.xor(a, d);
    c = v128.xor(c, shifted);
    d = rotate(d, 11);
  }
  v128.store(state, a);
  v128.store(state, b, 16);
  v128.store(state, c, 32);
  v128.store(state, d, 48);
}

/** Turns random bits into √(−2·ln u), for u uniform on (0, 1]. */
function toRadii(from: usize, to: usize): void {
  const rootHalf = i32x4.splat(0x3f3504f3);
  const one = all(1);
  for (let at = from; at < to; at += 16) {
    // 2³¹·u = 2^exponent · m with m in [√½, √2), and ln m = 2·artanh s.
    const scaled = f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(v128.load(at), 1), i32x4.splat(1)));
    const exponent = i32x4.shr_s(i32x4.sub(scaled, rootHalf), 23);
    const m = i32x4.sub(scaled, i32x4.shl(exponent, 23));
    const s = f32x4.div(sub(one, m), add(m, one));
    const square = mul(s, s);
    const series = addProduct(
      all(4),
      square,
      addProduct(all(4.0 / 3), square, addProduct(all(4.0 / 5), square, all(4.0 / 7))),
    );
    const halvings = f32x4.convert_i32x4_s(i32x4.sub(i32x4.splat(31), exponent));
    v128.store(at, f32x4.sqrt(addProduct(mul(s, series), halvings, all(2 * Mathf.LN2))));
  }
}

/** Box and Muller's transform: radii in a row's first half and random bits in its second become normals. */
function turnRadii(row: usize): void {
  const half = ROW / 2;
  for (let at = row; at < row + half; at += 16) {
    // The top bits give an angle within ±π/2, and the lowest one the side of the circle.
    const bits = v128.load(at + half);
    const radius = v128.xor(v128.load(at), i32x4.shl(bits, 31));
    const angle = mul(f32x4.convert_i32x4_s(bits), all(Mathf.PI / 4294967296.0));
    const square = mul(angle, angle);
    let sine = addProduct(all(1.0 / 362880), square, all(-1.0 / 39916800));
    sine = addProduct(all(-1.0 / 5040), square, sine);
    sine = addProduct(all(1.0 / 120), square, sine);
    sine = addProduct(all(-1.0 / 6), square, sine);
    sine = addProduct(all(1), square, sine);
    let cosine = addProduct(all(1.0 / 40320), square, all(-1.0 / 3628800));
    cosine = addProduct(all(-1.0 / 720), square, cosine);
    cosine = addProduct(all(1.0 / 24), square, cosine);
    cosine = addProduct(all(-1.0 / 2), square, cosine);
    cosine = addProduct(all(1), square, cosine);
    v128.store(at, mul(radius, cosine));
    v128.store(at + half, mul(mul(radius, angle), sine));
  }
}

/** In place, from the last asset to the first, since each reads only those before it. */
function correlate(rows: usize, assets: usize, law: usize): void {
  for (let left = assets; left > 0; left--) {
    const line = law + (left - 1) * (assets + 1) * 4;
    const target = rows + (left - 1) * ROW;
    for (let lane: usize = 0; lane < ROW; lane += 64) {
      let a = v128.load32_splat(line);
      let b = a;
      let c = a;
      let d = a;
      for (let row = rows + lane, at = line + 4; row <= target + lane; row += ROW, at += 4) {
        const factor = v128.load32_splat(at);
        a = addProduct(a, factor, v128.load(row));
        b = addProduct(b, factor, v128.load(row, 16));
        c = addProduct(c, factor, v128.load(row, 32));
        d = addProduct(d, factor, v128.load(row, 48));
      }
      v128.store(target + lane, a);
      v128.store(target + lane, b, 16);
      v128.store(target + lane, c, 32);
      v128.store(target + lane, d, 48);
    }
  }
}

/** Fills a block with mean + factor·Z. `law` has a line for each asset: its mean, then its row of the factor. */
export function drawNormals(block: usize, steps: usize, assets: usize, law: usize, state: usize): void {
  const stepBytes = assets * ROW;
  for (let rows = block; rows < block + steps * stepBytes; rows += stepBytes) {
    drawBits(state, rows, rows + stepBytes);
    for (let row = rows; row < rows + stepBytes; row += ROW) {
      toRadii(row, row + ROW / 2);
      turnRadii(row);
    }
    correlate(rows, assets, law);
  }
}

export function exponentiate(from: usize, to: usize): void {
  // Adding 1.5·2²³ rounds to a whole number, and leaves that number in the low bits.
  const rounder = all(12582912);
  for (let at = from; at < to; at += 16) {
    const x = clamp(v128.load(at), all(-60), all(60));
    const rounded = addProduct(rounder, x, all(Mathf.LOG2E));
    const rest = addProduct(x, sub(rounded, rounder), all(-Mathf.LN2));
    let series = addProduct(all(1.0 / 120), rest, all(1.0 / 720));
    series = addProduct(all(1.0 / 24), rest, series);
    series = addProduct(all(1.0 / 6), rest, series);
    series = addProduct(all(1.0 / 2), rest, series);
    series = addProduct(all(1), rest, series);
    series = addProduct(all(1), rest, series);
    v128.store(at, i32x4.add(series, i32x4.shl(rounded, 23)));
  }
}

/** Replaces one asset's values by (value − mean)·scale, in every step. */
export function centre(firstRow: usize, steps: usize, assets: usize, mean: f32, scale: f32): void {
  for (let step: usize = 0; step < steps; step++) {
    const row = firstRow + step * assets * ROW;
    for (let at = row; at < row + ROW; at += 16)
      v128.store(at, mul(sub(v128.load(at), all(mean)), all(scale)));
  }
}
