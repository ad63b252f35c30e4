// With Y = ∂J/∂W′ and q = the curvature of J in W′, each cell sums pairs (s, s·x), x being wealth less the origin:
//   s = q·W⁺²            the curvature
//   s = Y·W⁺             times μᵢ, the gradient's part from the mean return
//   s = (Y − β)·W⁺·Dᵢ    for each asset, its part from the surprise, less the control variate's
import { CELL_HEAD_BYTES, CellField, ROW_BYTES, TABLE_HEAD_BYTES, TableField, TapeRow } from '../layout';
import {
  add,
  addProduct,
  addTo,
  all,
  fillRow,
  highHalves,
  lowHalves,
  mul,
  sub,
  zipHigh,
  zipLow,
} from './lanes';

const ROW = <usize>ROW_BYTES;

/** Adds the pairs of two quantities to the cells of four paths. */
export function scatter(sums: usize, cells: usize, first: v128, second: v128, x: v128): void {
  const firstMoment = mul(first, x);
  const secondMoment = mul(second, x);
  const a = zipLow(first, firstMoment);
  const b = zipLow(second, secondMoment);
  addTo(sums + load<u32>(cells), lowHalves(a, b));
  addTo(sums + load<u32>(cells, 4), highHalves(a, b));
  const c = zipHigh(first, firstMoment);
  const d = zipHigh(second, secondMoment);
  addTo(sums + load<u32>(cells, 8), lowHalves(c, d));
  addTo(sums + load<u32>(cells, 12), highHalves(c, d));
}

/** As scatter, for the one quantity that an odd number of assets leaves over. */
export function scatterOne(sums: usize, cells: usize, value: v128, x: v128): void {
  const moment = mul(value, x);
  const front = zipLow(value, moment);
  const back = zipHigh(value, moment);
  const a = sums + load<u32>(cells);
  v128.store64_lane(a, add(v128.load64_splat(a), front), 0);
  const b = sums + load<u32>(cells, 4);
  v128.store64_lane(b, add(v128.load64_splat(b), front), 1);
  const c = sums + load<u32>(cells, 8);
  v128.store64_lane(c, add(v128.load64_splat(c), back), 0);
  const d = sums + load<u32>(cells, 12);
  v128.store64_lane(d, add(v128.load64_splat(d), back), 1);
}

function retreat(
  assets: i32,
  origin: v128,
  returns: usize,
  tape: usize,
  slope: usize,
  curvature: usize,
  sums: usize,
): void {
  const pairsEnd = sums + <usize>(CELL_HEAD_BYTES + (assets >> 1) * 16);
  const zero = all(0);
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const wealth = v128.load(tape + lane);
    const cells = tape + TapeRow.Cell * ROW + lane;
    const growth = v128.load(tape + TapeRow.Growth * ROW + lane);
    const y = v128.load(slope + lane);
    const q = v128.load(curvature + lane);
    v128.store(slope + lane, sub(mul(y, growth), v128.load(tape + TapeRow.VariateSlope * ROW + lane)));
    v128.store(curvature + lane, mul(q, mul(growth, growth)));

    const x = sub(wealth, origin);
    const invested = f32x4.pmax(wealth, zero);
    inline.always(scatter(sums, cells, mul(q, mul(invested, invested)), mul(y, invested), x));
    const exposure = mul(sub(y, v128.load(tape + TapeRow.Beta * ROW + lane)), invested);
    let row = returns + lane;
    for (let at = sums + CELL_HEAD_BYTES; at < pairsEnd; at += 16, row += 2 * ROW) {
      inline.always(
        scatter(at, cells, mul(exposure, v128.load(row)), mul(exposure, v128.load(row + ROW)), x),
      );
    }
    if (assets & 1) inline.always(scatterOne(pairsEnd, cells, mul(exposure, v128.load(row)), x));
  }
}

function storeTotal(at: usize, lanes: v128): void {
  const pairs = add(lanes, highHalves(lanes, lanes));
  store<f32>(at, f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
}

/** As retreat, for a policy by age. All paths add to one cell, so the sums stay in registers. It uses up the row of β. */
function retreatByAge(
  assets: i32,
  returns: usize,
  tape: usize,
  slope: usize,
  curvature: usize,
  sums: usize,
): void {
  const exposures = tape + TapeRow.Beta * ROW;
  let ofCurvature = all(0);
  let ofDrift = all(0);
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const growth = v128.load(tape + TapeRow.Growth * ROW + lane);
    const y = v128.load(slope + lane);
    const q = v128.load(curvature + lane);
    v128.store(slope + lane, sub(mul(y, growth), v128.load(tape + TapeRow.VariateSlope * ROW + lane)));
    v128.store(curvature + lane, mul(q, mul(growth, growth)));
    const invested = f32x4.pmax(v128.load(tape + lane), all(0));
    ofCurvature = addProduct(ofCurvature, q, mul(invested, invested));
    ofDrift = addProduct(ofDrift, y, invested);
    v128.store(exposures + lane, mul(sub(y, v128.load(exposures + lane)), invested));
  }
  storeTotal(sums, ofCurvature);
  storeTotal(sums + 4 * CellField.Drift, ofDrift);
  for (let asset = 0, row = returns; asset < assets; asset++, row += ROW) {
    let even = all(0);
    let odd = all(0);
    for (let lane: usize = 0; lane < ROW; lane += 32) {
      even = addProduct(even, v128.load(exposures + lane), v128.load(row + lane));
      odd = addProduct(odd, v128.load(exposures + lane, 16), v128.load(row + lane, 16));
    }
    storeTotal(sums + CELL_HEAD_BYTES + <usize>asset * 8, add(even, odd));
  }
}

/** Moves 32-bit sums into 64-bit ones, and leaves zeros behind. */
export function flush(sums: usize, bytes: usize, totals: usize): void {
  for (let at: usize = 0; at < bytes; at += 8) {
    const total = totals + 2 * at;
    v128.store(total, f64x2.add(v128.load(total), f64x2.promote_low_f32x4(v128.load64_zero(sums + at))));
    store<u64>(sums + at, 0);
  }
}

/**
 * Sweeps a taped block from its end to its start, and adds to `totals`, [step][cell][pair] in 64 bits.
 * The rows `slope` and `curvature` start as those of final wealth and are used up. `sums` is working space.
 */
export function backward(
  table: usize,
  returns: usize,
  tape: usize,
  slope: usize,
  curvature: usize,
  sums: usize,
  totals: usize,
): void {
  const assets = load<i32>(table, 4 * TableField.Assets);
  const isByAge = load<i32>(table, 4 * TableField.IsByAge) != 0;
  const cells = isByAge ? 1 : 4 * load<i32>(table, 4 * TableField.QuarterCells);
  const sumBytes = <usize>(cells * load<i32>(table, 4 * TableField.CellBytes));
  fillRow(sums, sumBytes, all(0));
  for (let left = load<i32>(table, 4 * TableField.Steps); left > 0; left--) {
    const step = <usize>(left - 1);
    const origin = v128.load32_splat(
      table + TABLE_HEAD_BYTES + step * <usize>load<i32>(table, 4 * TableField.StepBytes),
    );
    const stepReturns = returns + step * assets * ROW;
    const stepTape = tape + step * TapeRow.Length * ROW;
    if (isByAge) retreatByAge(assets, stepReturns, stepTape, slope, curvature, sums);
    else retreat(assets, origin, stepReturns, stepTape, slope, curvature, sums);
    flush(sums, sumBytes, totals + 2 * step * sumBytes);
  }
}

/** Adds one array of 64-bit floats to another. */
export function accumulate(into: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(into + at, f64x2.add(v128.load(into + at), v128.load(from + at)));
  }
}

/** Replaces two arrays of 64-bit floats by their sum and their difference. */
export function sumAndDifference(first: usize, second: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const a = v128.load(first + at);
    const b = v128.load(second + at);
    v128.store(first + at, f64x2.add(a, b));
    v128.store(second + at, f64x2.sub(a, b));
  }
}
