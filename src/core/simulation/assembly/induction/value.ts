// A value function on the grid: a parabola in each cell, and its expectation after one step.
import { JobField, LookupField, PARABOLA_BYTES, StageField } from '../../induction-layout';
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
  return address(job, JobField.Values) + <usize>(payoff * (count(job, JobField.Nodes) + 1) * 8);
}

export function cellsOf(job: usize, payoff: i32): usize {
  return address(job, JobField.Work) + <usize>(payoff * (count(job, JobField.Nodes) + 1) * PARABOLA_BYTES);
}

/** The working space after the cells. */
export function spareOf(job: usize): usize {
  return cellsOf(job, count(job, JobField.Payoffs));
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
  const last = count(job, JobField.Nodes) - 1;
  const states = address(job, JobField.States);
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
      const beyond = payoff == 0 && count(job, JobField.IsQuadratic) ? curvature : 0;
      writeParabola(cell + PARABOLA_BYTES, from, to, item(values, node - 1), slope, beyond);
    }
    slope = nextSlope;
    bend = nextBend;
  }
}

export function fitAll(job: usize): void {
  for (let payoff = count(job, JobField.Payoffs) - 1; payoff >= 0; payoff--) fit(job, payoff);
}

export function prepareLookup(job: usize, step: usize, lookup: usize): void {
  store<f32>(lookup, <f32>(1 / item(job, JobField.Scale)), 4 * LookupField.PerScale);
  store<f32>(lookup, <f32>item(job, JobField.CellsPerOctave), 4 * LookupField.PerOctave);
  store<i32>(lookup, count(job, JobField.KinkNode) + 1, 4 * LookupField.KinkCell);
  store<i32>(lookup, count(job, JobField.Nodes), 4 * LookupField.LastCell);
  store<u32>(lookup, address(step, StageField.Chances), 4 * LookupField.Chances);
  store<u32>(lookup, count(step, StageField.Points) * 8, 4 * LookupField.RowBytes);
  store<f32>(lookup, 1, 4 * LookupField.One);
  store<f32>(lookup, 1.0 / 8388608, 4 * LookupField.PerMantissa);
  store<i32>(lookup, 0x7fffff, 4 * LookupField.Mantissa);
  store<f32>(lookup, 1.0 / 3, 4 * LookupField.Third);
  store<f32>(lookup, -0.5, 4 * LookupField.MinusHalf);
  // Adding 1.5·2²³ rounds to a whole number, and leaves that number in the low bits.
  store<f32>(lookup, 12582912, 4 * LookupField.Rounder);
}

/**
 * The cells of four states, as byte offsets. With 1 + |y|/scale = 2ᵉ·(1 + f), the cell is the whole part of
 * cellsPerOctave·(e + f + f·(1 − f)/3): a smooth stand-in for a logarithm, read off the float's bits.
 */
function cellsAt(lookup: usize, states: v128): v128 {
  const one = v128.load32_splat(lookup, 4 * LookupField.One);
  const bits = addProduct(one, f32x4.abs(states), v128.load32_splat(lookup, 4 * LookupField.PerScale));
  const linear = mul(
    f32x4.convert_i32x4_s(i32x4.sub(bits, one)),
    v128.load32_splat(lookup, 4 * LookupField.PerMantissa),
  );
  const f = sub(v128.or(v128.and(bits, v128.load32_splat(lookup, 4 * LookupField.Mantissa)), one), one);
  const octaves = addProduct(linear, mul(f, v128.load32_splat(lookup, 4 * LookupField.Third)), sub(one, f));
  const rounder = v128.load32_splat(lookup, 4 * LookupField.Rounder);
  const whole = i32x4.sub(
    add(
      addProduct(
        v128.load32_splat(lookup, 4 * LookupField.MinusHalf),
        octaves,
        v128.load32_splat(lookup, 4 * LookupField.PerOctave),
      ),
      rounder,
    ),
    rounder,
  );
  const cell = i32x4.add(
    v128.xor(whole, i32x4.shr_s(states, 31)),
    v128.load32_splat(lookup, 4 * LookupField.KinkCell),
  );
  return i32x4.shl(
    i32x4.min_s(i32x4.max_s(cell, i32x4.splat(0)), v128.load32_splat(lookup, 4 * LookupField.LastCell)),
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

/** The chance-weighted values at four landings, as two partial sums. */
function weighted(cells: usize, found: v128, front: v128, back: v128, chances: usize): v128 {
  const ofFront = inline.always(
    parabolasAt(cells + i32x4.extract_lane(found, 0), cells + i32x4.extract_lane(found, 1), front),
  );
  const ofBack = inline.always(
    parabolasAt(cells + i32x4.extract_lane(found, 2), cells + i32x4.extract_lane(found, 3), back),
  );
  return f64x2.add(f64x2.mul(ofFront, v128.load(chances)), f64x2.mul(ofBack, v128.load(chances, 16)));
}

/** The expectations under two value functions, which share the finding of cells. `others` is 0 for one alone. */
function expectations(lookup: usize, cells: usize, others: usize, row: usize, state: f64, stake: f64): v128 {
  const chances = <usize>load<u32>(lookup, 4 * LookupField.Chances);
  const end = <usize>load<u32>(lookup, 4 * LookupField.RowBytes);
  const base = f64x2.splat(state);
  const amount = f64x2.splat(stake);
  let first = f64x2.splat(0);
  let second = first;
  for (let at: usize = 0; at < end; at += 32) {
    const front = f64x2.add(base, f64x2.mul(amount, v128.load(row + at)));
    const back = f64x2.add(base, f64x2.mul(amount, v128.load(row + at, 16)));
    const narrow = lowHalves(f32x4.demote_f64x2_zero(front), f32x4.demote_f64x2_zero(back));
    const found = inline.always(cellsAt(lookup, narrow));
    first = f64x2.add(first, inline.always(weighted(cells, found, front, back, chances + at)));
    if (others) second = f64x2.add(second, inline.always(weighted(others, found, front, back, chances + at)));
  }
  return f64x2.add(lowHalves(first, second), highHalves(first, second));
}

/** E[V(state + stake·X)], where X has the points in `row`. */
export function expected(lookup: usize, cells: usize, row: usize, state: f64, stake: f64): f64 {
  return f64x2.extract_lane(inline.always(expectations(lookup, cells, 0, row, state, stake)), 0);
}

/** As `expected`, for two value functions at once. */
export function expectedPair(
  lookup: usize,
  cells: usize,
  others: usize,
  row: usize,
  state: f64,
  stake: f64,
): v128 {
  return inline.always(expectations(lookup, cells, others, row, state, stake));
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
