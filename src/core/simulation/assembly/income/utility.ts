// u(c) = c^(1−γ)/(1−γ), or ln c, continued as a straight line below the floor. The induction takes it on two 64-bit
// lanes, and the simulation on four 32-bit ones. The series are Taylor's.
import { LOG_TOLERANCE, UTILITY_FLOOR } from '../../income-layout';
import { add, addProduct, all, clamp, mul, sub } from '../lanes';

export function pairOf(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

/** term + x·rest */
function horner(term: f64, x: v128, rest: v128): v128 {
  return f64x2.add(f64x2.splat(term), f64x2.mul(x, rest));
}

/** x = 2^k · m with m in [√½, √2), and ln m = 2·artanh s. Good to 12 digits. */
export function logPair(x: v128): v128 {
  const one = f64x2.splat(1);
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.sub(one, f64x2.splat(Math.SQRT1_2))), 52);
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), one);
  // A whole number in the low bits of 2⁵² is added to it.
  const k = f64x2.sub(
    v128.or(biased, f64x2.splat(4503599627370496.0)),
    f64x2.splat(4503599627370496.0 + 1023),
  );
  const s = f64x2.div(f64x2.sub(m, one), f64x2.add(m, one));
  const q = f64x2.mul(s, s);
  const tail = horner(2.0 / 7, q, horner(2.0 / 9, q, horner(2.0 / 11, q, f64x2.splat(2.0 / 13))));
  const series = horner(2, q, horner(2.0 / 3, q, horner(2.0 / 5, q, tail)));
  return f64x2.add(f64x2.mul(s, series), f64x2.mul(k, f64x2.splat(Math.LN2)));
}

function expPair(power: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(power, f64x2.splat(-700)), f64x2.splat(700));
  const rounded = horner(6755399441055744.0, x, f64x2.splat(Math.LOG2E));
  const k = f64x2.sub(rounded, f64x2.splat(6755399441055744.0));
  const r = f64x2.sub(x, f64x2.mul(k, f64x2.splat(Math.LN2)));
  const q = f64x2.mul(r, r);
  const evenTail = horner(1.0 / 720, q, horner(1.0 / 40320, q, f64x2.splat(1.0 / 3628800)));
  const even = horner(1, q, horner(1.0 / 2, q, horner(1.0 / 24, q, evenTail)));
  const oddTail = horner(1.0 / 120, q, horner(1.0 / 5040, q, f64x2.splat(1.0 / 362880)));
  const odd = horner(1, q, horner(1.0 / 6, q, oddTail));
  return i64x2.add(f64x2.add(even, f64x2.mul(r, odd)), i64x2.shl(rounded, 52));
}

function logOf(x: f64): f64 {
  return f64x2.extract_lane(logPair(f64x2.splat(x)), 0);
}

function expOf(x: f64): f64 {
  return f64x2.extract_lane(expPair(f64x2.splat(x)), 0);
}

/** 1 − γ, and exactly 0 for the logarithm. */
export function powerFor(aversion: f64): f64 {
  return abs(1 - aversion) < LOG_TOLERANCE ? 0 : 1 - aversion;
}

/** u′ at the floor and below it. */
export function floorSlopeFor(power: f64): f64 {
  return expOf((power - 1) * logOf(UTILITY_FLOOR));
}

export function utilityPair(income: v128, power: f64, floorSlope: f64): v128 {
  const above = f64x2.pmax(income, f64x2.splat(UTILITY_FLOOR));
  const straight = f64x2.mul(f64x2.sub(income, above), f64x2.splat(floorSlope));
  const log = logPair(above);
  if (power == 0) return f64x2.add(log, straight);
  const powers = f64x2.splat(power);
  return f64x2.add(f64x2.div(expPair(f64x2.mul(log, powers)), powers), straight);
}

export function utilityOf(income: f64, power: f64, floorSlope: f64): f64 {
  return f64x2.extract_lane(utilityPair(f64x2.splat(income), power, floorSlope), 0);
}

/** The income that has this utility. */
export function sureEquivalent(utility: f64, power: f64, floorSlope: f64): f64 {
  const atFloor = power == 0 ? logOf(UTILITY_FLOOR) : (floorSlope * UTILITY_FLOOR) / power;
  if (utility <= atFloor) return UTILITY_FLOOR + (utility - atFloor) / floorSlope;
  return expOf(power == 0 ? utility : logOf(max(utility * power, 1e-300)) / power);
}

function logLanes(x: v128): v128 {
  const k = i32x4.shr_s(i32x4.sub(x, all(Mathf.SQRT1_2)), 23);
  const m = i32x4.sub(x, i32x4.shl(k, 23));
  const s = f32x4.div(sub(m, all(1)), add(m, all(1)));
  const q = mul(s, s);
  const series = addProduct(all(2), q, addProduct(all(2.0 / 3), q, addProduct(all(0.4), q, all(2.0 / 7))));
  return addProduct(mul(s, series), f32x4.convert_i32x4_s(k), all(Mathf.LN2));
}

function expLanes(power: v128): v128 {
  const x = clamp(power, all(-70), all(70));
  const rounded = addProduct(all(12582912), x, all(Mathf.LOG2E));
  const r = addProduct(x, sub(rounded, all(12582912)), all(-Mathf.LN2));
  const q = mul(r, r);
  const even = addProduct(all(1), q, addProduct(all(0.5), q, addProduct(all(1.0 / 24), q, all(1.0 / 720))));
  const odd = addProduct(all(1), q, addProduct(all(1.0 / 6), q, all(1.0 / 120)));
  return i32x4.add(addProduct(even, r, odd), i32x4.shl(rounded, 23));
}

/**
 * Adds weight × u(scale × income), over a row of incomes, to the sums of the 16 groups of paths.
 * No income counts as less than `least`.
 */
export function addUtilities(
  sums: usize,
  row: usize,
  rowBytes: usize,
  least: f32,
  scale: f32,
  weight: f64,
  power: f64,
  floorSlope: f64,
): void {
  const ofCurve = all(<f32>(power == 0 ? weight : weight / power));
  const ofLine = all(<f32>(weight * floorSlope));
  const powers = all(<f32>power);
  for (let group: usize = 0; group < 64; group += 16) {
    let curve = all(0);
    let line = all(0);
    for (let at = row + group; at < row + rowBytes; at += 64) {
      const income = mul(f32x4.pmax(v128.load(at), all(least)), all(scale));
      const above = f32x4.pmax(income, all(<f32>UTILITY_FLOOR));
      const log = logLanes(above);
      curve = add(curve, power == 0 ? log : expLanes(mul(log, powers)));
      line = add(line, sub(income, above));
    }
    v128.store(sums + group, addProduct(addProduct(v128.load(sums + group), ofCurve, curve), ofLine, line));
  }
}
