// The forward sweep that tracks each asset's holding H, with trading costs k and a borrowing spread s:
//   V = W − Σ kᵢ·|pᵢ·W⁺ − Hᵢ|,   Hᵢ′ = pᵢ·V⁺·(R + Xᵢ),   W′ = R·V + V⁺·p·X − s·(V⁺·(Σp − 1)⁺ + V⁻) + c.
// `held` is working space: a row for each asset, and one more.
import {
  CELL_HEAD_BYTES,
  ROW_BYTES,
  STEP_HEAD_BYTES,
  StepHeadField,
  TABLE_HEAD_BYTES,
  TableField,
  TapeRow,
  TotalRow,
  TradingTapeRow,
} from '../../layout';
import { bounded, countSinceRuin, findCells } from '../forward';
import { add, addProduct, addTo, all, fillRow, hoistedAll, mul, sub } from '../lanes';
import { valueAt } from './pairs';

const ROW = <usize>ROW_BYTES;

function advance(
  table: usize,
  step: usize,
  returns: usize,
  from: usize,
  to: usize,
  totals: usize,
  held: usize,
  isTaped: bool,
): void {
  const assets = <usize>load<i32>(table, 4 * TableField.Assets);
  const terms = <usize>load<u32>(table, 4 * TableField.AssetTerms);
  const quarterCells = <usize>load<i32>(table, 4 * TableField.QuarterCells);
  const isControlled = load<i32>(table, 4 * TableField.MarginalValues) != 0;
  const cells = step + STEP_HEAD_BYTES + quarterCells * 16;
  const shares = held + assets * ROW;
  const zero = all(0);
  const one = hoistedAll(1, table);
  const cashReturn = v128.load32_splat(step, 4 * StepHeadField.CashReturn);
  // The first mix is taken to be held already.
  const isCharged = i32x4.splat(step == table + TABLE_HEAD_BYTES ? 0 : -1);

  const foundRow = isTaped ? from + TradingTapeRow.Cell * ROW : totals + TotalRow.Cell * ROW;
  if (quarterCells > 0) findCells(table, step, from, foundRow);
  else fillRow(foundRow, ROW, zero);

  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const found = foundRow + lane;
    const wealth = v128.load(from + lane);
    const x = sub(wealth, v128.load32_splat(step, 4 * StepHeadField.Origin));
    const balance = f32x4.pmax(wealth, zero);
    let cost = zero;
    let purchases = zero;
    let sales = zero;
    let bought = zero;
    for (let asset: usize = 0; asset < assets; asset++) {
      const share = inline.always(valueAt(cells + CELL_HEAD_BYTES + 8 * asset, found, x));
      const trade = sub(mul(share, balance), v128.load(held + asset * ROW + lane));
      v128.store(shares + 16 * asset, share);
      cost = addProduct(cost, v128.load32_splat(terms + 8 * asset), f32x4.abs(trade));
      purchases = add(purchases, f32x4.pmax(trade, zero));
      sales = sub(sales, f32x4.pmin(trade, zero));
      if (isTaped) bought = v128.or(bought, v128.and(f32x4.ge(trade, zero), i32x4.splat(1 << (<i32>asset))));
    }

    const afterCosts = sub(wealth, v128.and(isCharged, cost));
    const invested = f32x4.pmax(afterCosts, zero);
    let total = zero;
    let drift = zero;
    let surprise = zero;
    for (let asset: usize = 0; asset < assets; asset++) {
      const share = v128.load(shares + 16 * asset);
      const mean = v128.load32_splat(terms + 8 * asset, 4);
      const deviation = v128.load(returns + asset * ROW + lane);
      const growth = add(add(one, cashReturn), add(mean, deviation));
      v128.store(held + asset * ROW + lane, mul(mul(share, invested), growth));
      total = add(total, share);
      drift = addProduct(drift, share, mean);
      surprise = addProduct(surprise, share, deviation);
    }
    const borrowed = addProduct(sub(invested, afterCosts), invested, f32x4.pmax(sub(total, one), zero));
    const change = addProduct(
      addProduct(v128.load32_splat(step, 4 * StepHeadField.Flow), afterCosts, cashReturn),
      invested,
      add(drift, surprise),
    );
    const interest = mul(v128.load32_splat(table, 4 * TableField.BorrowingSpread), borrowed);
    const next = bounded(step, add(afterCosts, sub(change, interest)));
    v128.store(to + lane, next);

    if (isTaped) {
      v128.store(from + TradingTapeRow.AfterCosts * ROW + lane, afterCosts);
      v128.store(from + TradingTapeRow.Bought * ROW + lane, bought);
    } else if (isControlled) {
      const stake = mul(invested, surprise);
      const second = inline.always(valueAt(cells + CELL_HEAD_BYTES + 8 * assets, found, x));
      addTo(totals + TotalRow.First * ROW + lane, mul(inline.always(valueAt(cells, found, x)), stake));
      addTo(totals + TotalRow.Second * ROW + lane, mul(second, stake));
    } else {
      inline.always(countSinceRuin(totals + lane, next));
      addTo(totals + TotalRow.First * ROW + lane, v128.and(isCharged, f32x4.pmax(purchases, sales)));
      addTo(totals + TotalRow.Second * ROW + lane, v128.and(isCharged, balance));
    }
  }
}

function sweep(
  table: usize,
  returns: usize,
  wealth: usize,
  stride: usize,
  totals: usize,
  held: usize,
  isTaped: bool,
): void {
  const returnsBytes = <usize>load<i32>(table, 4 * TableField.Assets) * ROW;
  fillRow(wealth, ROW, v128.load32_splat(table, 4 * TableField.InitialWealth));
  fillRow(totals, TotalRow.Cell * ROW, all(0));
  fillRow(held, returnsBytes, all(0));
  let step = table + TABLE_HEAD_BYTES;
  for (let left = load<i32>(table, 4 * TableField.Steps); left > 0; left--) {
    advance(table, step, returns, wealth, wealth + stride, totals, held, isTaped);
    step += <usize>load<i32>(table, 4 * TableField.StepBytes);
    returns += returnsBytes;
    wealth += stride;
  }
}

/** As `forward`, with the charges. Without control variates it also sums what is traded. */
export function forwardTrading(
  table: usize,
  returns: usize,
  wealth: usize,
  stride: usize,
  totals: usize,
  held: usize,
): void {
  sweep(table, returns, wealth, stride, totals, held, false);
}

/** Simulates a block, and keeps on the tape what `backwardTrading` needs. */
export function forwardTradingTaped(
  table: usize,
  returns: usize,
  tape: usize,
  totals: usize,
  held: usize,
): void {
  sweep(table, returns, tape, TapeRow.Length * ROW, totals, held, true);
}
