// u(c) = c^(1−γ)/(1−γ), or ln c, continued as a straight line below the floor. The induction takes it on two 64-bit
// lanes, and the simulation on four 32-bit ones. The series are Taylor's.
import { LOG_TOLERANCE, UTILITY_FLOOR } from '../../income-layout';
import { ROW_BYTES } from '../../layout';
import { add, addProduct, all, mul, sub } from '../lanes';

const ROW = <usize>ROW_BYTES;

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
export function certaintyEquivalent(utility: f64, power: f64, floorSlope: f64): f64 {
  const atFloor = power == 0 ? logOf(UTILITY_FLOOR) : (floorSlope * UTILITY_FLOOR) / power;
  if (utility <= atFloor) return UTILITY_FLOOR + (utility - atFloor) / floorSlope;
  return expOf(power == 0 ? utility : logOf(max(utility * power, 1e-300)) / power);
}

/**
 * Sets a row to factor × log₂ of each income, where no income counts as less than the floor. The engine builds a
 * constant anew at each use, so every coefficient here and below is folded with a figure that is not constant.
 */
function toLogs(incomes: usize, logs: usize, factor: f32): void {
  const perOctave = all(factor);
  const first = all(factor * 2 * Mathf.LOG2E);
  const third = all((factor * 2 * Mathf.LOG2E) / 3);
  const fifth = all((factor * 2 * Mathf.LOG2E) / 5);
  const seventh = all((factor * 2 * Mathf.LOG2E) / 7);
  const one = all(factor / factor);
  const floor = mul(one, all(<f32>UTILITY_FLOOR));
  const rootHalf = mul(one, all(Mathf.SQRT1_2));
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const x = f32x4.pmax(v128.load(incomes + lane), floor);
    const k = i32x4.shr_s(i32x4.sub(x, rootHalf), 23);
    const m = i32x4.sub(x, i32x4.shl(k, 23));
    const s = f32x4.div(sub(m, one), add(m, one));
    const q = mul(s, s);
    const series = addProduct(addProduct(first, q, third), mul(q, q), addProduct(fifth, q, seventh));
    v128.store(logs + lane, addProduct(mul(s, series), f32x4.convert_i32x4_s(k), perOctave));
  }
}

/** Replaces each value of a row by 2 to its power. `one` is 1. */
function toPowers(row: usize, one: f32): void {
  const ln2 = one * Mathf.LN2;
  const least = all(one * -100);
  const rounder = all(one * 12582912);
  const zeroth = all(one);
  const first = all(ln2);
  const second = all((ln2 * ln2) / 2);
  const third = all((ln2 * ln2 * ln2) / 6);
  const fourth = all((ln2 * ln2 * ln2 * ln2) / 24);
  const fifth = all((ln2 * ln2 * ln2 * ln2 * ln2) / 120);
  for (let at = row; at < row + ROW; at += 16) {
    const x = f32x4.pmax(v128.load(at), least);
    const rounded = add(x, rounder);
    const r = sub(x, sub(rounded, rounder));
    const q = mul(r, r);
    const tail = addProduct(addProduct(second, r, third), q, addProduct(fourth, r, fifth));
    v128.store(at, i32x4.add(addProduct(addProduct(zeroth, r, first), q, tail), i32x4.shl(rounded, 23)));
  }
}

/** Adds weight × u(income), over a row of incomes, to the sums of the 16 groups of paths. `spare` is a row to work in. */
export function addUtilities(
  sums: usize,
  incomes: usize,
  spare: usize,
  weight: f64,
  power: f64,
  floorSlope: f64,
): void {
  const factor = power == 0 ? Mathf.LN2 : <f32>power;
  toLogs(incomes, spare, factor);
  if (power != 0) toPowers(spare, factor / factor);
  const curveWeight = all(<f32>(power == 0 ? weight : weight / power));
  const lineWeight = all(<f32>(weight * floorSlope));
  const floor = all((factor / factor) * <f32>UTILITY_FLOOR);
  for (let group: usize = 0; group < 64; group += 16) {
    let curve = all(0);
    let line = all(0);
    for (let lane = group; lane < ROW; lane += 64) {
      curve = add(curve, v128.load(spare + lane));
      line = add(line, sub(f32x4.pmin(v128.load(incomes + lane), floor), floor));
    }
    v128.store(
      sums + group,
      addProduct(addProduct(v128.load(sums + group), curveWeight, curve), lineWeight, line),
    );
  }
}
