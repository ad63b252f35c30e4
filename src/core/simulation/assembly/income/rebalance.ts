// What rebalancing trades and costs. A run does this work only where the plan has charges, or its paths are recorded.
import { PLAN_TRADING_COSTS, PlanField, StepField, SUM_GROUPS, SumRow } from '../../income-layout';
import { add, addProduct, addTo, all, mul, sub } from '../lanes';
import { EXCESS, heldRow, ROW, WEALTH, weightRow } from './choose';
import { read, readLanes, readWhole } from './records';

const SUM_BYTES = <usize>(4 * SUM_GROUPS);

/**
 * Pays Σ costᵢ·|pᵢ·max(W, 0) − Hᵢ| out of the balance W, where H is what is held. Adds the one-way amount traded,
 * with cash as one more asset, and the amount invested to their sums.
 */
export function rebalance(plan: usize, step: usize, rows: usize, sums: usize): void {
  const assets = readWhole(plan, PlanField.Assets);
  const alive = readLanes(step, StepField.Alive);
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const at = rows + lane;
    const invested = f32x4.pmax(v128.load(at, WEALTH), all(0));
    let cost = all(0);
    let gross = all(0);
    let net = all(0);
    for (let asset = 0; asset < assets; asset++) {
      const trade = sub(mul(v128.load(at + weightRow(asset)), invested), v128.load(at + heldRow(asset)));
      cost = addProduct(cost, f32x4.abs(trade), readLanes(plan, PLAN_TRADING_COSTS + asset));
      gross = add(gross, f32x4.abs(trade));
      net = add(net, trade);
    }
    v128.store(at, sub(v128.load(at, WEALTH), cost), WEALTH);
    const group = sums + (lane % SUM_BYTES);
    addTo(group + SumRow.Traded * SUM_BYTES, mul(alive, mul(add(gross, f32x4.abs(net)), all(0.5))));
    addTo(group + SumRow.Invested * SUM_BYTES, mul(alive, invested));
  }
}

/** Sets what each asset will hold after the step's growth. */
export function holdAssets(plan: usize, returns: usize, rows: usize): void {
  const cashGrowth = read(plan, PlanField.CashGrowth);
  for (let asset = 0; asset < readWhole(plan, PlanField.Assets); asset++) {
    const meanGrowth = all(<f32>(cashGrowth + read(plan, PlanField.MeanExcess + asset)));
    for (let at = rows, from = returns + <usize>asset * ROW; at < rows + ROW; at += 16, from += 16) {
      const bought = mul(v128.load(at + weightRow(asset)), f32x4.pmax(v128.load(at, WEALTH), all(0)));
      v128.store(at + heldRow(asset), mul(bought, add(meanGrowth, v128.load(from))));
    }
  }
}

/** Takes the borrowing spread on a total over 100% out of the excess return. */
export function chargeLeverage(plan: usize, rows: usize): void {
  const spread = readLanes(plan, PlanField.BorrowingSpread);
  for (let at = rows; at < rows + ROW; at += 16) {
    let borrowed = all(-1);
    for (let asset = 0; asset < readWhole(plan, PlanField.Assets); asset++)
      borrowed = add(borrowed, v128.load(at + weightRow(asset)));
    v128.store(at, sub(v128.load(at, EXCESS), mul(spread, f32x4.pmax(borrowed, all(0)))), EXCESS);
  }
}
