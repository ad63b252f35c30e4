// The adjoint of trading/forward.ts. With Y = ∂J/∂W′, Zᵢ = ∂J/∂Hᵢ′, σᵢ = ±kᵢ by the sign of the trade, and ŝ = s where
// the mix borrows and 0 elsewhere:
//   aᵢ = Y·(Xᵢ − ŝ) + Zᵢ·(R + Xᵢ) − β·Dᵢ         the worth of one more unit in asset i
//   U = ∂J/∂V = Y·R + (p·a + Y·ŝ where V > 0, and Y·s elsewhere)
//   gᵢ = ∂J/∂pᵢ = V⁺·aᵢ − U·σᵢ·W⁺
//   ∂J/∂W = U·(1 − p·σ where W > 0) + g·∂p/∂W − V⁺·p·D·∂β/∂W,   ∂J/∂Hᵢ = U·σᵢ.
// The sums are those of ../backward.ts, with all of gᵢ in each asset's pair.
import {
  CELL_HEAD_BYTES,
  ROW_BYTES,
  STEP_HEAD_BYTES,
  StepHeadField,
  TABLE_HEAD_BYTES,
  TableField,
  TapeRow,
  TradingTapeRow,
} from '../../layout';
import { flush, scatterOne } from '../backward';
import { add, addProduct, all, fillRow, hoistedAll, mul, sub } from '../lanes';
import { slopeAt, valueAt } from './pairs';

const ROW = <usize>ROW_BYTES;
/** A total above this borrows. One that is 1 but for rounding does not. */
const BORROWS_FROM: f32 = 1.00001;

function retreat(
  table: usize,
  step: usize,
  returns: usize,
  tape: usize,
  slope: usize,
  curvature: usize,
  sums: usize,
  held: usize,
): void {
  const assets = <usize>load<i32>(table, 4 * TableField.Assets);
  const terms = <usize>load<u32>(table, 4 * TableField.AssetTerms);
  const cells = step + STEP_HEAD_BYTES + <usize>load<i32>(table, 4 * TableField.QuarterCells) * 16;
  const zero = all(0);
  const one = hoistedAll(1, table);
  const cashGrowth = add(one, v128.load32_splat(step, 4 * StepHeadField.CashReturn));
  const spread = v128.load32_splat(table, 4 * TableField.BorrowingSpread);
  const isCharged = i32x4.splat(step == table + TABLE_HEAD_BYTES ? 0 : -1);
  // The spare row holds four offsets of 0, for a policy by age whose sums are one cell, and then each asset's share.
  const firstCell = held + assets * ROW;
  const shares = firstCell + 16;
  const isByAge = load<i32>(table, 4 * TableField.IsByAge) != 0;
  v128.store(firstCell, zero);

  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const found = tape + TradingTapeRow.Cell * ROW + lane;
    const wealth = v128.load(tape + lane);
    const afterCosts = v128.load(tape + TradingTapeRow.AfterCosts * ROW + lane);
    const bought = v128.load(tape + TradingTapeRow.Bought * ROW + lane);
    const x = sub(wealth, v128.load32_splat(step, 4 * StepHeadField.Origin));
    const balance = f32x4.pmax(wealth, zero);
    const invested = f32x4.pmax(afterCosts, zero);
    const isInvested = f32x4.gt(afterCosts, zero);
    const y = v128.load(slope + lane);
    const beta = inline.always(valueAt(cells, found, x));

    let total = zero;
    let worth = zero;
    let surprise = zero;
    let gain = zero;
    for (let asset: usize = 0; asset < assets; asset++) {
      const pair = cells + CELL_HEAD_BYTES + 8 * asset;
      const share = inline.always(valueAt(pair, found, x));
      const deviation = v128.load(returns + asset * ROW + lane);
      const excess = add(v128.load32_splat(terms + 8 * asset, 4), deviation);
      const ofHolding = held + asset * ROW + lane;
      const a = addProduct(
        sub(mul(y, excess), mul(beta, deviation)),
        v128.load(ofHolding),
        add(cashGrowth, excess),
      );
      v128.store(ofHolding, a);
      v128.store(shares + 16 * asset, share);
      total = add(total, share);
      worth = addProduct(worth, share, a);
      surprise = addProduct(surprise, share, deviation);
      gain = addProduct(gain, addProduct(share, wealth, inline.always(slopeAt(pair, found))), excess);
    }
    const interest = v128.and(f32x4.gt(total, hoistedAll(BORROWS_FROM, table)), mul(y, spread));
    const ofInvested = addProduct(worth, interest, sub(one, total));
    const u = addProduct(v128.bitselect(ofInvested, mul(y, spread), isInvested), y, cashGrowth);

    const summed = isByAge ? firstCell : found;
    let before = sub(u, mul(mul(invested, surprise), inline.always(slopeAt(cells, found))));
    for (let asset: usize = 0; asset < assets; asset++) {
      const pairAt = CELL_HEAD_BYTES + 8 * asset;
      const ofHolding = held + asset * ROW + lane;
      const cost = v128.and(isCharged, mul(u, v128.load32_splat(terms + 8 * asset)));
      const isSold = i32x4.eq(v128.and(bought, i32x4.splat(1 << (<i32>asset))), zero);
      const signedCost = v128.bitselect(f32x4.neg(cost), cost, isSold);
      const g = sub(mul(invested, sub(v128.load(ofHolding), interest)), mul(signedCost, balance));
      v128.store(ofHolding, signedCost);
      before = addProduct(before, g, inline.always(slopeAt(cells + pairAt, found)));
      before = sub(before, v128.and(f32x4.gt(wealth, zero), mul(signedCost, v128.load(shares + 16 * asset))));
      inline.always(scatterOne(sums + pairAt, summed, g, x));
    }
    v128.store(slope + lane, before);

    // The curvature only scales the search's steps, so it leaves the charges out.
    const q = v128.load(curvature + lane);
    const growth = add(cashGrowth, v128.and(isInvested, gain));
    v128.store(curvature + lane, mul(q, mul(growth, growth)));
    inline.always(scatterOne(sums, summed, mul(q, mul(invested, invested)), x));
  }
}

/** As `backward`, for a block taped by `forwardTradingTaped`. */
export function backwardTrading(
  table: usize,
  returns: usize,
  tape: usize,
  slope: usize,
  curvature: usize,
  sums: usize,
  totals: usize,
  held: usize,
): void {
  const returnsBytes = <usize>load<i32>(table, 4 * TableField.Assets) * ROW;
  const isByAge = load<i32>(table, 4 * TableField.IsByAge) != 0;
  const cells = isByAge ? 1 : 4 * load<i32>(table, 4 * TableField.QuarterCells);
  const sumBytes = <usize>(cells * load<i32>(table, 4 * TableField.CellBytes));
  fillRow(sums, sumBytes, all(0));
  fillRow(held, returnsBytes, all(0));
  for (let left = <usize>load<i32>(table, 4 * TableField.Steps); left > 0; left--) {
    const index = left - 1;
    const step = table + TABLE_HEAD_BYTES + index * <usize>load<i32>(table, 4 * TableField.StepBytes);
    const stepTape = tape + index * TapeRow.Length * ROW;
    retreat(table, step, returns + index * returnsBytes, stepTape, slope, curvature, sums, held);
    flush(sums, sumBytes, totals + 2 * index * sumBytes);
  }
}
