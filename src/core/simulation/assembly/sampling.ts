// Random returns, four lanes at a time. The series below are Taylor's, cut where 32 bits end.
import { ROW_BYTES } from '../layout';
import { add, addProduct, all, clamp, hoisted, hoistedAll, mul, sub } from './lanes';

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
  const rootHalf = hoisted(i32x4.splat(0x3f3504f3), from);
  const lowestBit = hoisted(i32x4.splat(1), from);
  const bitCount = hoisted(i32x4.splat(31), from);
  const one = hoistedAll(1, from);
  const term1 = hoistedAll(4, from);
  const term3 = hoistedAll(4.0 / 3, from);
  const term5 = hoistedAll(4.0 / 5, from);
  const term7 = hoistedAll(4.0 / 7, from);
  const twoLog2 = hoistedAll(2 * Mathf.LN2, from);
  for (let at = from; at < to; at += 16) {
    // 2³¹·u = 2^exponent · m with m in [√½, √2), and ln m = 2·artanh s.
    const scaled = f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(v128.load(at), 1), lowestBit));
    const exponent = i32x4.shr_s(i32x4.sub(scaled, rootHalf), 23);
    const m = i32x4.sub(scaled, i32x4.shl(exponent, 23));
    const s = f32x4.div(sub(one, m), add(m, one));
    const square = mul(s, s);
    const series = addProduct(term1, square, addProduct(term3, square, addProduct(term5, square, term7)));
    const halvings = f32x4.convert_i32x4_s(i32x4.sub(bitCount, exponent));
    v128.store(at, f32x4.sqrt(addProduct(mul(s, series), halvings, twoLog2)));
  }
}

/** Box and Muller's transform: radii in a row's first half and random bits in its second become normals. */
function turnRadii(row: usize): void {
  const half = ROW / 2;
  const radiansPerUnit = hoistedAll(Mathf.PI / 4294967296.0, row);
  const one = hoistedAll(1, row);
  const term2 = hoistedAll(-1.0 / 2, row);
  const term3 = hoistedAll(-1.0 / 6, row);
  const term4 = hoistedAll(1.0 / 24, row);
  const term5 = hoistedAll(1.0 / 120, row);
  const term6 = hoistedAll(-1.0 / 720, row);
  const term7 = hoistedAll(-1.0 / 5040, row);
  const term8 = hoistedAll(1.0 / 40320, row);
  const term9 = hoistedAll(1.0 / 362880, row);
  const term10 = hoistedAll(-1.0 / 3628800, row);
  const term11 = hoistedAll(-1.0 / 39916800, row);
  for (let at = row; at < row + half; at += 16) {
    // The top bits give an angle within ±π/2, and the lowest one the side of the circle.
    const bits = v128.load(at + half);
    const radius = v128.xor(v128.load(at), i32x4.shl(bits, 31));
    const angle = mul(f32x4.convert_i32x4_s(bits), radiansPerUnit);
    const square = mul(angle, angle);
    let sine = addProduct(term9, square, term11);
    sine = addProduct(term7, square, sine);
    sine = addProduct(term5, square, sine);
    sine = addProduct(term3, square, sine);
    sine = addProduct(one, square, sine);
    let cosine = addProduct(term8, square, term10);
    cosine = addProduct(term6, square, cosine);
    cosine = addProduct(term4, square, cosine);
    cosine = addProduct(term2, square, cosine);
    cosine = addProduct(one, square, cosine);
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
  const rounder = hoistedAll(12582912, from);
  const least = hoistedAll(-60, from);
  const most = hoistedAll(60, from);
  const perLog2 = hoistedAll(Mathf.LOG2E, from);
  const minusLog2 = hoistedAll(-Mathf.LN2, from);
  const one = hoistedAll(1, from);
  const term2 = hoistedAll(1.0 / 2, from);
  const term3 = hoistedAll(1.0 / 6, from);
  const term4 = hoistedAll(1.0 / 24, from);
  const term5 = hoistedAll(1.0 / 120, from);
  const term6 = hoistedAll(1.0 / 720, from);
  for (let at = from; at < to; at += 16) {
    const x = clamp(v128.load(at), least, most);
    const rounded = addProduct(rounder, x, perLog2);
    const rest = addProduct(x, sub(rounded, rounder), minusLog2);
    let series = addProduct(term5, rest, term6);
    series = addProduct(term4, rest, series);
    series = addProduct(term3, rest, series);
    series = addProduct(term2, rest, series);
    series = addProduct(one, rest, series);
    series = addProduct(one, rest, series);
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
