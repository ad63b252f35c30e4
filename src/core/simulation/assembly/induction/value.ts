// A value function on the grid: a parabola in each cell, and its expectation after one step.
import {
  JOB_CELLS_PER_OCTAVE,
  JOB_IS_QUADRATIC,
  JOB_KINK_NODE,
  JOB_NODES,
  JOB_PAYOFFS,
  JOB_SCALE,
  JOB_STATES,
  JOB_VALUES,
  JOB_WORK,
  PARABOLA_BYTES,
  STEP_CHANCES,
  STEP_POINTS,
} from '../../induction-layout';
import { add, addProduct, highHalves, lowHalves, mul, sub } from '../lanes';

export function item(array: usize, index: i32): f64 {
  return load<f64>(array + <usize>(index << 3));
}

export function setItem(array: usize, index: i32, value: f64): void {
  store<f64>(array + <usize>(index << 3), value);
}

export function count(record: usize, field: i32): i32 {
  return <i32>item(record, field);
}

export function address(record: usize, field: i32): usize {
  return <usize>count(record, field);
}

export function valuesOf(job: usize, payoff: i32): usize {
  return address(job, JOB_VALUES) + <usize>(payoff * (count(job, JOB_NODES) + 1) * 8);
}

export function cellsOf(job: usize, payoff: i32): usize {
  return address(job, JOB_WORK) + <usize>(payoff * (count(job, JOB_NODES) + 1) * PARABOLA_BYTES);
}

/** The working space after the cells. */
export function spareOf(job: usize): usize {
  return cellsOf(job, count(job, JOB_PAYOFFS));
}

/** Writes value + slope·(y − from) + curvature·(y − from)·(y − to) as a polynomial in y. */
function writeParabola(cell: usize, from: f64, to: f64, value: f64, slope: f64, curvature: f64): void {
  store<f64>(cell, value - slope * from + curvature * from * to);
  store<f64>(cell, slope - curvature * (from + to), 8);
  store<f64>(cell, curvature, 16);
}

/**
 * Cell n lies below node n. Its curvature is the harmonic mean of the second differences at its two ends, and zero
 * where they differ in sign. Straight lines would act as extra volatility, and a plain mean would ring at a kink.
 */
function fit(job: usize, payoff: i32): void {
  const last = count(job, JOB_NODES) - 1;
  const states = address(job, JOB_STATES);
  const values = valuesOf(job, payoff);
  const cells = cellsOf(job, payoff);
  let slope = (item(values, 1) - item(values, 0)) / (item(states, 1) - item(states, 0));
  let bend: f64 = 0;
  for (let node = 1; node <= last; node++) {
    const from = item(states, node - 1);
    const to = item(states, node);
    let nextSlope = slope;
    let nextBend = bend;
    if (node < last) {
      nextSlope = (item(values, node + 1) - item(values, node)) / (item(states, node + 1) - to);
      nextBend = (nextSlope - slope) / (item(states, node + 1) - from);
    }
    if (node == 1) bend = nextBend;
    // Where the value is straight the signs are noise, so a branch would be mispredicted.
    const product = bend * nextBend;
    const curvature = (product + abs(product)) / (bend + nextBend + copysign(1e-300, bend + nextBend));
    const cell = cells + <usize>(node * PARABOLA_BYTES);
    writeParabola(cell, from, to, item(values, node - 1), slope, curvature);
    if (node == 1) writeParabola(cells, from, to, item(values, 0), slope, curvature);
    if (node == last) {
      const beyond = payoff == 0 && count(job, JOB_IS_QUADRATIC) ? curvature : 0;
      writeParabola(cell + PARABOLA_BYTES, from, to, item(values, node - 1), slope, beyond);
    }
    slope = nextSlope;
    bend = nextBend;
  }
}

export function fitAll(job: usize): void {
  for (let payoff = count(job, JOB_PAYOFFS) - 1; payoff >= 0; payoff--) fit(job, payoff);
}

/** A lookup holds what `expected` needs, in 32 bits each, at these byte offsets. */
const PER_SCALE_AT = 0;
const PER_OCTAVE_AT = 4;
const KINK_CELL_AT = 8;
const LAST_CELL_AT = 12;
const CHANCES_AT = 16;
export const ROW_BYTES_AT = 20;
/** Constants are among them, since V8 loads one faster than it builds one. */
const ONE_AT = 24;
const PER_MANTISSA_AT = 28;
const MANTISSA_AT = 32;
const THIRD_AT = 36;
const MINUS_HALF_AT = 40;
const ROUNDER_AT = 44;

export function prepareLookup(job: usize, step: usize, lookup: usize): void {
  store<f32>(lookup, <f32>(1 / item(job, JOB_SCALE)), PER_SCALE_AT);
  store<f32>(lookup, <f32>item(job, JOB_CELLS_PER_OCTAVE), PER_OCTAVE_AT);
  store<i32>(lookup, count(job, JOB_KINK_NODE) + 1, KINK_CELL_AT);
  store<i32>(lookup, count(job, JOB_NODES), LAST_CELL_AT);
  store<u32>(lookup, address(step, STEP_CHANCES), CHANCES_AT);
  store<u32>(lookup, count(step, STEP_POINTS) * 8, ROW_BYTES_AT);
  store<f32>(lookup, 1, ONE_AT);
  store<f32>(lookup, 1.0 / 8388608, PER_MANTISSA_AT);
  store<i32>(lookup, 0x7fffff, MANTISSA_AT);
  store<f32>(lookup, 1.0 / 3, THIRD_AT);
  store<f32>(lookup, -0.5, MINUS_HALF_AT);
  // Adding 1.5·2²³ rounds to a whole number, and leaves that number in the low bits.
  store<f32>(lookup, 12582912, ROUNDER_AT);
}

/**
 * The cells of four states, as byte offsets. With 1 + |y|/scale = 2ᵉ·(1 + f), the cell is the whole part of
 * cellsPerOctave·(e + f + f·(1 − f)/3): a smooth stand-in for a logarithm, read off the float's bits.
 */
function cellsAt(lookup: usize, states: v128): v128 {
  const one = v128.load32_splat(lookup, ONE_AT);
  const bits = addProduct(one, f32x4.abs(states), v128.load32_splat(lookup, PER_SCALE_AT));
  const linear = mul(f32x4.convert_i32x4_s(i32x4.sub(bits, one)), v128.load32_splat(lookup, PER_MANTISSA_AT));
  const f = sub(v128.or(v128.and(bits, v128.load32_splat(lookup, MANTISSA_AT)), one), one);
  const octaves = addProduct(linear, mul(f, v128.load32_splat(lookup, THIRD_AT)), sub(one, f));
  const rounder = v128.load32_splat(lookup, ROUNDER_AT);
  const whole = i32x4.sub(
    add(
      addProduct(v128.load32_splat(lookup, MINUS_HALF_AT), octaves, v128.load32_splat(lookup, PER_OCTAVE_AT)),
      rounder,
    ),
    rounder,
  );
  const cell = i32x4.add(v128.xor(whole, i32x4.shr_s(states, 31)), v128.load32_splat(lookup, KINK_CELL_AT));
  return i32x4.shl(
    i32x4.min_s(i32x4.max_s(cell, i32x4.splat(0)), v128.load32_splat(lookup, LAST_CELL_AT)),
    5,
  );
}

function parabolasAt(first: usize, second: usize, states: v128): v128 {
  const a = v128.load(first);
  const b = v128.load(second);
  const curvature = v128.load64_lane(second + 16, v128.load64_zero(first + 16), 1);
  return f64x2.add(
    lowHalves(a, b),
    f64x2.mul(states, f64x2.add(highHalves(a, b), f64x2.mul(states, curvature))),
  );
}

/** E[V(state + stake·X)], where X has the points in `row`. */
export function expected(lookup: usize, cells: usize, row: usize, state: f64, stake: f64): f64 {
  const chances = <usize>load<u32>(lookup, CHANCES_AT);
  const end = <usize>load<u32>(lookup, ROW_BYTES_AT);
  const base = f64x2.splat(state);
  const amount = f64x2.splat(stake);
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < end; at += 32) {
    const front = f64x2.add(base, f64x2.mul(amount, v128.load(row + at)));
    const back = f64x2.add(base, f64x2.mul(amount, v128.load(row + at, 16)));
    const narrow = lowHalves(f32x4.demote_f64x2_zero(front), f32x4.demote_f64x2_zero(back));
    const found = inline.always(cellsAt(lookup, narrow));
    const ofFront = inline.always(
      parabolasAt(cells + i32x4.extract_lane(found, 0), cells + i32x4.extract_lane(found, 1), front),
    );
    const ofBack = inline.always(
      parabolasAt(cells + i32x4.extract_lane(found, 2), cells + i32x4.extract_lane(found, 3), back),
    );
    sum = f64x2.add(
      sum,
      f64x2.add(f64x2.mul(ofFront, v128.load(chances + at)), f64x2.mul(ofBack, v128.load(chances + at, 16))),
    );
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/**
 * Writes the returns of the mix that lies `share` of the way from a row to the next. Blending the points alone would
 * treat the two as perfectly correlated, so they are drawn in towards their mean until their deviation is right.
 */
export function blendRows(to: usize, row: usize, rowBytes: usize, moments: usize, share: f64): void {
  const mean = item(moments, 0) + share * (item(moments, 3) - item(moments, 0));
  const first = (1 - share) * item(moments, 1);
  const second = share * item(moments, 4);
  const variance = first * first + second * second + 2 * share * (1 - share) * item(moments, 2);
  const shrink = first + second > 0 ? sqrt(max<f64>(variance, 0)) / (first + second) : 0;
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const blended = f64x2.add(
      f64x2.mul(f64x2.splat(shrink * (1 - share)), v128.load(row + at)),
      f64x2.mul(f64x2.splat(shrink * share), v128.load(row + rowBytes + at)),
    );
    v128.store(to + at, f64x2.add(blended, f64x2.splat((1 - shrink) * mean)));
  }
}
