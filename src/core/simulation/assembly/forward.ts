// W′ = W + r·W + W⁺·(p·μ + p·D) + c, where D is the assets' returns less their means μ.
// Beside it run two control variates M = Σ β·W⁺·p·D, whose means are zero under any policy.
import {
  CELL_HEAD_BYTES,
  CellField,
  ROW_BYTES,
  STEP_HEAD_BYTES,
  StepHeadField,
  TABLE_HEAD_BYTES,
  TableField,
  TapeRow,
  TotalRow,
} from '../layout';
import {
  add,
  addProduct,
  addTo,
  all,
  clamp,
  evenLanes,
  fillRow,
  highHalves,
  hoisted,
  hoistedAll,
  lowHalves,
  mul,
  oddLanes,
  sub,
  zipHigh,
  zipLow,
} from './lanes';

const ROW = <usize>ROW_BYTES;

/** `advance` is inlined once for each, so that none pays for what only another needs. */
const enum Purpose {
  Plain,
  Controlled,
  Taped,
}

/** The quarter of four paths' cells, counted downwards, since a true comparison is −1. */
function quarterOf(lastEdges: usize, x: v128): v128 {
  return i32x4.add(
    i32x4.add(f32x4.le(v128.load32_splat(lastEdges), x), f32x4.le(v128.load32_splat(lastEdges, 4), x)),
    f32x4.le(v128.load32_splat(lastEdges, 8), x),
  );
}

/** Writes each path's cell to `found`, as a byte offset: first its quarter, then its place in the quarter. */
export function findCells(table: usize, step: usize, wealth: usize, found: usize): void {
  const quarterCells = load<i32>(step, 4 * StepHeadField.QuarterCells);
  const edges = step + STEP_HEAD_BYTES;
  const lastEdges = edges + <usize>(quarterCells - 1) * 16;
  const origin = v128.load32_splat(step, 4 * StepHeadField.Origin);
  const perQuarter = i32x4.splat(quarterCells);
  const perCell = i32x4.splat(-load<i32>(table, 4 * TableField.CellBytes));
  const bytesPerQuarter = hoisted(i32x4.splat(-0x04040404), table);
  const firstBytes = hoisted(i32x4.splat(0x03020100), table);
  // Eight paths at a time, since the inner loop is short.
  for (let lane: usize = 0; lane < ROW; lane += 32) {
    const x = sub(v128.load(wealth + lane), origin);
    const y = sub(v128.load(wealth + lane, 16), origin);
    const xQuarter = inline.always(quarterOf(lastEdges, x));
    const yQuarter = inline.always(quarterOf(lastEdges, y));
    const xBytes = i32x4.add(i32x4.mul(xQuarter, bytesPerQuarter), firstBytes);
    const yBytes = i32x4.add(i32x4.mul(yQuarter, bytesPerQuarter), firstBytes);
    let xCell = i32x4.mul(xQuarter, perQuarter);
    let yCell = i32x4.mul(yQuarter, perQuarter);
    for (let at = edges; at < lastEdges; at += 16) {
      const places = v128.load(at);
      xCell = i32x4.add(xCell, f32x4.le(i8x16.swizzle(places, xBytes), x));
      yCell = i32x4.add(yCell, f32x4.le(i8x16.swizzle(places, yBytes), y));
    }
    v128.store(found + lane, i32x4.mul(xCell, perCell));
    v128.store(found + lane, i32x4.mul(yCell, perCell), 16);
  }
}

export function bounded(step: usize, wealth: v128): v128 {
  return clamp(
    wealth,
    v128.load32_splat(step, 4 * StepHeadField.LeastWealth),
    v128.load32_splat(step, 4 * StepHeadField.MostWealth),
  );
}

/** Counts, for each of four paths, the steps since its wealth was first below zero, that step included. */
export function countSinceRuin(counts: usize, wealth: v128): void {
  const before = v128.load(counts);
  v128.store(
    counts,
    i32x4.sub(before, v128.or(i32x4.gt_s(before, i32x4.splat(0)), f32x4.lt(wealth, all(0)))),
  );
}

function advance(
  table: usize,
  step: usize,
  returns: usize,
  from: usize,
  to: usize,
  totals: usize,
  purpose: Purpose,
  isByAge: bool,
  assets: i32,
): void {
  const cells = step + STEP_HEAD_BYTES + <usize>load<i32>(table, 4 * TableField.QuarterCells) * 16;
  const pairsEnd = <usize>(CELL_HEAD_BYTES + (assets >> 1) * 16);
  const secondAt = <usize>(CELL_HEAD_BYTES + assets * 8);
  const hasSecond = load<i32>(table, 4 * TableField.MarginalValues) > 1;
  const zero = all(0);
  const one = hoistedAll(1, table);
  const origin = v128.load32_splat(step, 4 * StepHeadField.Origin);
  const flow = v128.load32_splat(step, 4 * StepHeadField.Flow);
  const cashReturn = v128.load32_splat(step, 4 * StepHeadField.CashReturn);
  const least = v128.load32_splat(step, 4 * StepHeadField.LeastWealth);
  const most = v128.load32_splat(step, 4 * StepHeadField.MostWealth);

  const foundRow = purpose == Purpose.Taped ? from + TapeRow.Cell * ROW : totals + TotalRow.Cell * ROW;
  findCells(table, step, from, foundRow);

  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const found = foundRow + lane;
    const cell0 = cells + load<u32>(found);
    const cell1 = cells + load<u32>(found, 4);
    const cell2 = cells + load<u32>(found, 8);
    const cell3 = cells + load<u32>(found, 12);

    const wealth = v128.load(from + lane);
    const x = sub(wealth, origin);
    let surprise = zero;
    let surpriseSlope = zero;
    if (isByAge) {
      for (let at = <usize>CELL_HEAD_BYTES, row = returns + lane; at < secondAt; at += 8, row += ROW)
        surprise = addProduct(surprise, v128.load32_splat(cells + at), v128.load(row));
    } else {
      // p·D as pairs (value at the origin, slope), for the first two paths and for the last two.
      let front = zero;
      let back = zero;
      let row = returns + lane;
      for (let at = <usize>CELL_HEAD_BYTES; at < pairsEnd; at += 16, row += 2 * ROW) {
        const a = v128.load(cell0 + at);
        const b = v128.load(cell1 + at);
        const c = v128.load(cell2 + at);
        const d = v128.load(cell3 + at);
        const first = v128.load(row);
        const second = v128.load(row + ROW);
        const ab = addProduct(
          mul(lowHalves(a, b), zipLow(first, first)),
          highHalves(a, b),
          zipLow(second, second),
        );
        const cd = addProduct(
          mul(lowHalves(c, d), zipHigh(first, first)),
          highHalves(c, d),
          zipHigh(second, second),
        );
        front = add(front, ab);
        back = add(back, cd);
      }
      if (assets & 1) {
        const last = v128.load(row);
        const ab = v128.load64_lane(cell1 + pairsEnd, v128.load64_zero(cell0 + pairsEnd), 1);
        const cd = v128.load64_lane(cell3 + pairsEnd, v128.load64_zero(cell2 + pairsEnd), 1);
        front = addProduct(front, ab, zipLow(last, last));
        back = addProduct(back, cd, zipHigh(last, last));
      }
      surpriseSlope = oddLanes(front, back);
      surprise = addProduct(evenLanes(front, back), surpriseSlope, x);
    }

    const a = v128.load(cell0);
    const b = v128.load(cell1);
    const c = v128.load(cell2);
    const d = v128.load(cell3);
    const betaSlope = highHalves(zipLow(a, b), zipLow(c, d));
    const beta = addProduct(lowHalves(zipLow(a, b), zipLow(c, d)), betaSlope, x);
    const driftSlope = isByAge ? zero : highHalves(zipHigh(a, b), zipHigh(c, d));
    const drift = isByAge
      ? v128.load32_splat(cells, 4 * CellField.Drift)
      : addProduct(lowHalves(zipHigh(a, b), zipHigh(c, d)), driftSlope, x);
    const excess = add(drift, surprise);

    const invested = f32x4.pmax(wealth, zero);
    const next = clamp(
      add(wealth, addProduct(addProduct(flow, wealth, cashReturn), invested, excess)),
      least,
      most,
    );
    v128.store(to + lane, next);

    if (purpose == Purpose.Taped) {
      const active = f32x4.gt(wealth, zero);
      const gain = addProduct(excess, wealth, add(driftSlope, surpriseSlope));
      const hedged = addProduct(
        mul(mul(betaSlope, wealth), surprise),
        beta,
        addProduct(surprise, wealth, surpriseSlope),
      );
      v128.store(from + TapeRow.Growth * ROW + lane, add(add(one, cashReturn), v128.and(active, gain)));
      v128.store(from + TapeRow.VariateSlope * ROW + lane, v128.and(active, hedged));
      v128.store(from + TapeRow.Beta * ROW + lane, beta);
    }
    if (purpose == Purpose.Controlled) {
      const stake = mul(invested, surprise);
      addTo(totals + TotalRow.First * ROW + lane, mul(beta, stake));
      if (!hasSecond) continue;
      const ab = v128.load64_lane(cell1 + secondAt, v128.load64_zero(cell0 + secondAt), 1);
      const cd = v128.load64_lane(cell3 + secondAt, v128.load64_zero(cell2 + secondAt), 1);
      const second = addProduct(evenLanes(ab, cd), oddLanes(ab, cd), x);
      addTo(totals + TotalRow.Second * ROW + lane, mul(second, stake));
    }
    if (purpose == Purpose.Plain) inline.always(countSinceRuin(totals + lane, next));
  }
}

/** Most plans have one or two assets, and a loop over so few costs more than its work. */
function advanceAny(
  table: usize,
  step: usize,
  returns: usize,
  from: usize,
  to: usize,
  totals: usize,
  purpose: Purpose,
  isByAge: bool,
): void {
  const assets = load<i32>(table, 4 * TableField.Assets);
  if (assets == 1) inline.always(advance(table, step, returns, from, to, totals, purpose, isByAge, 1));
  else if (assets == 2) inline.always(advance(table, step, returns, from, to, totals, purpose, isByAge, 2));
  else inline.always(advance(table, step, returns, from, to, totals, purpose, isByAge, assets));
}

/** As advance, for a policy that does not look at wealth. It has no control variate. Returns whether any wealth is below zero. */
function advanceOneCell(
  table: usize,
  step: usize,
  returns: usize,
  from: usize,
  to: usize,
  totals: usize,
): bool {
  const cell = step + STEP_HEAD_BYTES + <usize>load<i32>(table, 4 * TableField.QuarterCells) * 16;
  const assets = <usize>load<i32>(table, 4 * TableField.Assets);
  // The assets go two at a time, so that their weights stay in registers. All but the last two are summed in this row.
  const sums = totals + TotalRow.Cell * ROW;
  const summed = (assets - 1) & ~1;
  for (let asset: usize = 0; asset < summed; asset += 2) {
    const first = v128.load32_splat(cell + 8 * asset, CELL_HEAD_BYTES);
    const second = v128.load32_splat(cell + 8 * asset, CELL_HEAD_BYTES + 8);
    const rows = returns + asset * ROW;
    const isBegun = i32x4.splat(asset > 0 ? -1 : 0);
    for (let lane: usize = 0; lane < ROW; lane += 16) {
      const sum = addProduct(v128.and(isBegun, v128.load(sums + lane)), first, v128.load(rows + lane));
      v128.store(sums + lane, addProduct(sum, second, v128.load(rows + lane + ROW)));
    }
  }
  const first = v128.load32_splat(cell + 8 * summed, CELL_HEAD_BYTES);
  const isPair = assets - summed == 2;
  const second = isPair ? v128.load32_splat(cell + 8 * summed, CELL_HEAD_BYTES + 8) : all(0);
  const firstRow = returns + summed * ROW;
  const secondRow = isPair ? firstRow + ROW : firstRow;
  const flow = v128.load32_splat(step, 4 * StepHeadField.Flow);
  const cashReturn = v128.load32_splat(step, 4 * StepHeadField.CashReturn);
  const least = v128.load32_splat(step, 4 * StepHeadField.LeastWealth);
  const most = v128.load32_splat(step, 4 * StepHeadField.MostWealth);
  const drift = v128.load32_splat(cell, 4 * CellField.Drift);
  const zero = hoistedAll(0, table);
  let lowest = zero;
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    let surprise = mul(first, v128.load(firstRow + lane));
    if (summed > 0) surprise = add(v128.load(sums + lane), surprise);
    const excess = add(drift, addProduct(surprise, second, v128.load(secondRow + lane)));
    const wealth = v128.load(from + lane);
    const change = addProduct(addProduct(flow, wealth, cashReturn), f32x4.pmax(wealth, zero), excess);
    const next = clamp(add(wealth, change), least, most);
    v128.store(to + lane, next);
    lowest = f32x4.pmin(lowest, next);
  }
  return v128.any_true(f32x4.lt(lowest, zero));
}

/**
 * Simulates a block. Wealth after n steps goes to `wealth + n·stride`, so a stride of 0 keeps only the last.
 * `totals` has the rows of TotalRow.
 */
export function forward(table: usize, returns: usize, wealth: usize, stride: usize, totals: usize): void {
  const returnsBytes = <usize>load<i32>(table, 4 * TableField.Assets) * ROW;
  const stepBytes = <usize>load<i32>(table, 4 * TableField.StepBytes);
  fillRow(wealth, ROW, v128.load32_splat(table + 4 * TableField.InitialWealth));
  fillRow(totals, TotalRow.Cell * ROW, all(0));
  const isPlain = load<i32>(table, 4 * TableField.MarginalValues) == 0;
  const isByAge = load<i32>(table, 4 * TableField.IsByAge) != 0;
  const isOneCell = load<i32>(table, 4 * TableField.QuarterCells) == 0 || (isPlain && isByAge);
  let hasRuin = false;
  for (
    let left = load<i32>(table, 4 * TableField.Steps), step = table + TABLE_HEAD_BYTES;
    left > 0;
    left--, step += stepBytes
  ) {
    const next = wealth + stride;
    if (isOneCell) {
      hasRuin = advanceOneCell(table, step, returns, wealth, next, totals) || hasRuin;
      for (let lane: usize = 0; hasRuin && lane < ROW; lane += 16)
        inline.always(countSinceRuin(totals + lane, v128.load(next + lane)));
    } else if (isPlain)
      inline.always(advanceAny(table, step, returns, wealth, next, totals, Purpose.Plain, false));
    else if (isByAge)
      inline.always(advanceAny(table, step, returns, wealth, next, totals, Purpose.Controlled, true));
    else inline.always(advanceAny(table, step, returns, wealth, next, totals, Purpose.Controlled, false));
    returns += returnsBytes;
    wealth += stride;
  }
}

/** Simulates a block, and keeps on the tape what the backward sweep needs. */
export function forwardTaped(table: usize, returns: usize, tape: usize, totals: usize): void {
  const returnsBytes = <usize>load<i32>(table, 4 * TableField.Assets) * ROW;
  const stepBytes = <usize>load<i32>(table, 4 * TableField.StepBytes);
  fillRow(tape, ROW, v128.load32_splat(table + 4 * TableField.InitialWealth));
  for (
    let left = load<i32>(table, 4 * TableField.Steps), step = table + TABLE_HEAD_BYTES;
    left > 0;
    left--, step += stepBytes
  ) {
    const next = tape + TapeRow.Length * ROW;
    if (load<i32>(table, 4 * TableField.IsByAge))
      inline.always(advanceAny(table, step, returns, tape, next, totals, Purpose.Taped, true));
    else inline.always(advanceAny(table, step, returns, tape, next, totals, Purpose.Taped, false));
    returns += returnsBytes;
    tape = next;
  }
}

/** Adds a block's paths that ran out to `tally`, by the step in which they did. All threads share it. */
export function tallyRuin(counts: usize, steps: i32, tally: usize): void {
  for (let at = counts; at < counts + ROW; at += 4) {
    const since = load<i32>(at);
    if (since > 0) atomic.add<i32>(tally + <usize>((steps - since) * 4), 1);
  }
}

export function copyRow(to: usize, from: usize): void {
  for (let lane: usize = 0; lane < ROW; lane += 16) v128.store(to + lane, v128.load(from + lane));
}
