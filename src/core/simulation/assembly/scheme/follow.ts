// Follows one member on each path to retirement, and back again for the gradient. In one step, from the balance B:
//   p = the mix at B,   W = B − Σ costᵢ·|pᵢ·B − Hᵢ|,   B′ = W·growth(p) + payment,   H′ᵢ = W·pᵢ·(asset i's growth).
// A map's nodes are even in B / (B + what the state pension and later contributions are worth).
import { ROW_BYTES } from '../../layout';
import { MemberRow, SchemeField, SchemeStepField, SchemeWorkRow } from '../../scheme-layout';
import { add, addProduct, all, fillRow, mul, sub } from '../lanes';
import { costOf, countIn, excessOf, growthOf, returnsAt, shareIn, splatIn, stepIn } from './table';

const ROW = <usize>ROW_BYTES;

/** The rows that the tape has for each step. `Sales` has a bit for each asset that was sold. */
const enum Taped {
  Balance,
  Invested,
  Sales,
  Length,
}

function rowIn(rows: usize, row: i32): usize {
  return rows + <usize>row * ROW;
}

function mixRows(work: usize): usize {
  return rowIn(work, SchemeWorkRow.Length);
}

/** H on the way forward, and the objective's derivative in H on the way back. */
function heldRows(work: usize, assets: usize): usize {
  return mixRows(work) + assets * ROW;
}

function derivativeRows(work: usize, assets: usize): usize {
  return mixRows(work) + 2 * assets * ROW;
}

function hatRows(work: usize, assets: usize): usize {
  return mixRows(work) + (3 * assets + 1) * ROW;
}

function blockWork(table: usize, works: usize, block: usize): usize {
  const rowsBytes = hatRows(0, countIn(table, SchemeField.Assets)) + countIn(table, SchemeField.Nodes) * ROW;
  return works + block * rowsBytes;
}

function firstStepOf(members: usize): usize {
  let first = f32.MAX_VALUE;
  for (let at = rowIn(members, MemberRow.FirstStep), end = at + ROW; at < end; at += 4)
    first = min(first, load<f32>(at));
  return <usize>first;
}

function setMixes(table: usize, record: usize, members: usize, balances: usize, work: usize): void {
  const assets = countIn(table, SchemeField.Assets);
  const nodes = countIn(table, SchemeField.Nodes);
  const hats = hatRows(work, assets);
  if (nodes == 1) {
    fillRow(hats, ROW, all(1));
    for (let i: usize = 0; i < assets; i++) fillRow(mixRows(work) + i * ROW, ROW, shareIn(record, i));
    return;
  }
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const balance = v128.load(balances + lane);
    const safe = addProduct(
      mul(v128.load(rowIn(members, MemberRow.Cushion) + lane), splatIn(record, SchemeStepField.Discount)),
      v128.load(rowIn(members, MemberRow.Contribution) + lane),
      splatIn(record, SchemeStepField.PaymentsWorth),
    );
    const perWhole = f32x4.div(all(1), f32x4.pmax(add(balance, safe), all(1e-9)));
    const perMoney = mul(all(<f32>(nodes - 1)), perWhole);
    const position = mul(balance, perMoney);
    v128.store(rowIn(work, SchemeWorkRow.Position) + lane, position);
    v128.store(rowIn(work, SchemeWorkRow.PositionSlope) + lane, mul(mul(safe, perWhole), perMoney));
    for (let node: usize = 0; node < nodes; node++) {
      const hat = sub(all(1), f32x4.abs(sub(position, all(<f32>node))));
      v128.store(hats + node * ROW + lane, f32x4.pmax(hat, all(0)));
    }
    for (let i: usize = 0; i < assets; i++) {
      let share = all(0);
      for (let node: usize = 0; node < nodes; node++)
        share = addProduct(share, v128.load(hats + node * ROW + lane), shareIn(record, node * assets + i));
      v128.store(mixRows(work) + i * ROW + lane, share);
    }
  }
}

function stepForward(
  table: usize,
  step: usize,
  returns: usize,
  members: usize,
  taped: usize,
  work: usize,
): void {
  const assets = countIn(table, SchemeField.Assets);
  const costedAssets = countIn(table, SchemeField.HasCosts) * assets;
  const record = stepIn(table, step);
  const now = all(<f32>step);
  const cash = splatIn(table, SchemeField.CashGrowth);
  const balances = rowIn(taped, Taped.Balance);
  const held = heldRows(work, assets);
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const isFirst = f32x4.eq(v128.load(rowIn(members, MemberRow.FirstStep) + lane), now);
    const pot = v128.load(rowIn(members, MemberRow.Pot) + lane);
    v128.store(balances + lane, v128.bitselect(pot, v128.load(balances + lane), isFirst));
  }
  setMixes(table, record, members, balances, work);
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const firstStep = v128.load(rowIn(members, MemberRow.FirstStep) + lane);
    const balance = v128.load(balances + lane);
    let cost = all(0);
    let sales = i32x4.splat(0);
    for (let i: usize = 0; i < costedAssets; i++) {
      const wanted = mul(v128.load(mixRows(work) + i * ROW + lane), balance);
      const trade = sub(wanted, v128.load(held + i * ROW + lane));
      cost = addProduct(cost, costOf(table, assets, i), f32x4.abs(trade));
      sales = v128.or(sales, i32x4.shl(i32x4.shr_u(trade, 31), <i32>i));
    }
    const invested = f32x4.pmax(sub(balance, v128.and(cost, f32x4.lt(firstStep, now))), all(0));
    let excess = all(0);
    let total = all(0);
    for (let i: usize = 0; i < assets; i++) {
      const share = v128.load(mixRows(work) + i * ROW + lane);
      const ofAsset = excessOf(table, returns + lane, i);
      excess = addProduct(excess, share, ofAsset);
      total = add(total, share);
      if (costedAssets) v128.store(held + i * ROW + lane, mul(mul(invested, share), add(cash, ofAsset)));
    }
    const contribution = v128.load(rowIn(members, MemberRow.Contribution) + lane);
    const payment = v128.and(
      mul(contribution, splatIn(record, SchemeStepField.Payment)),
      f32x4.le(firstStep, now),
    );
    v128.store(rowIn(taped, Taped.Invested) + lane, invested);
    v128.store(rowIn(taped, Taped.Sales) + lane, sales);
    v128.store(
      rowIn(balances, Taped.Length) + lane,
      addProduct(payment, invested, growthOf(table, excess, total)),
    );
  }
}

/** Sets the final pots of one block of `sample`. `works` has working rows for each block. */
export function followMembers(
  returns: usize,
  block: usize,
  tape: usize,
  table: usize,
  sample: usize,
  works: usize,
): void {
  const steps = countIn(table, SchemeField.Steps);
  const assets = countIn(table, SchemeField.Assets);
  const members = sample + block * MemberRow.Length * ROW;
  const work = blockWork(table, works, block);
  const first = firstStepOf(members);
  fillRow(tape + first * Taped.Length * ROW, ROW, all(0));
  fillRow(heldRows(work, assets), assets * ROW, all(0));
  for (let step = first; step < steps; step++)
    stepForward(
      table,
      step,
      returnsAt(table, returns, step),
      members,
      tape + step * Taped.Length * ROW,
      work,
    );
  for (let lane: usize = 0; lane < ROW; lane += 16)
    v128.store(
      rowIn(members, MemberRow.FinalPot) + lane,
      v128.load(tape + steps * Taped.Length * ROW + lane),
    );
}

/** What a change of the balance does to the objective by changing the mix. */
function addMapFeedback(table: usize, record: usize, work: usize): void {
  const assets = countIn(table, SchemeField.Assets);
  const nodes = countIn(table, SchemeField.Nodes);
  const adjoints = rowIn(work, SchemeWorkRow.Adjoint);
  for (let lane: usize = 0; nodes > 1 && lane < ROW; lane += 16) {
    const cell = f32x4.floor(v128.load(rowIn(work, SchemeWorkRow.Position) + lane));
    let slope = all(0);
    for (let node: usize = 0; node + 1 < nodes; node++) {
      const isInCell = f32x4.eq(cell, all(<f32>node));
      if (!v128.any_true(isInCell)) continue;
      for (let i: usize = 0; i < assets; i++) {
        const rise = sub(shareIn(record, (node + 1) * assets + i), shareIn(record, node * assets + i));
        const derivative = v128.load(derivativeRows(work, assets) + i * ROW + lane);
        slope = addProduct(slope, v128.and(rise, isInCell), derivative);
      }
    }
    const perBalance = v128.load(rowIn(work, SchemeWorkRow.PositionSlope) + lane);
    v128.store(adjoints + lane, addProduct(v128.load(adjoints + lane), slope, perBalance));
  }
}

function stepBack(
  table: usize,
  step: usize,
  returns: usize,
  members: usize,
  taped: usize,
  work: usize,
): void {
  const assets = countIn(table, SchemeField.Assets);
  const costedAssets = countIn(table, SchemeField.HasCosts) * assets;
  const record = stepIn(table, step);
  const cash = splatIn(table, SchemeField.CashGrowth);
  const held = heldRows(work, assets);
  const derivatives = derivativeRows(work, assets);
  setMixes(table, record, members, rowIn(taped, Taped.Balance), work);
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    const invested = v128.load(rowIn(taped, Taped.Invested) + lane);
    const later = v128.load(rowIn(work, SchemeWorkRow.Adjoint) + lane);
    let excess = all(0);
    let total = all(0);
    for (let i: usize = 0; i < assets; i++) {
      const share = v128.load(mixRows(work) + i * ROW + lane);
      excess = addProduct(excess, share, excessOf(table, returns + lane, i));
      total = add(total, share);
    }
    const growth = growthOf(table, excess, total);
    let ofInvested = mul(later, growth);
    for (let i: usize = 0; i < assets; i++) {
      const ofAsset = excessOf(table, returns + lane, i);
      const throughHeld = mul(v128.load(held + i * ROW + lane), add(cash, ofAsset));
      ofInvested = addProduct(ofInvested, throughHeld, v128.load(mixRows(work) + i * ROW + lane));
      v128.store(derivatives + i * ROW + lane, mul(invested, addProduct(throughHeld, later, ofAsset)));
    }
    let adjoint = ofInvested;
    const isCharged = f32x4.lt(v128.load(rowIn(members, MemberRow.FirstStep) + lane), all(<f32>step));
    const balance = v128.load(rowIn(taped, Taped.Balance) + lane);
    const sales = v128.load(rowIn(taped, Taped.Sales) + lane);
    for (let i: usize = 0; i < costedAssets; i++) {
      const sign = i32x4.shl(i32x4.shr_u(sales, <i32>i), 31);
      const ofHeld = v128.and(v128.xor(mul(ofInvested, costOf(table, assets, i)), sign), isCharged);
      const at = i * ROW + lane;
      v128.store(held + at, ofHeld);
      v128.store(derivatives + at, sub(v128.load(derivatives + at), mul(ofHeld, balance)));
      adjoint = sub(adjoint, mul(ofHeld, v128.load(mixRows(work) + at)));
    }
    const curvature = v128.load(rowIn(work, SchemeWorkRow.Curvature) + lane);
    v128.store(derivatives + assets * ROW + lane, mul(curvature, mul(invested, invested)));
    v128.store(rowIn(work, SchemeWorkRow.Curvature) + lane, mul(curvature, mul(growth, growth)));
    v128.store(rowIn(work, SchemeWorkRow.Adjoint) + lane, adjoint);
  }
  addMapFeedback(table, record, work);
}

function dotRows(first: usize, second: usize): f32 {
  let even = all(0);
  let odd = all(0);
  for (let lane: usize = 0; lane < ROW; lane += 32) {
    even = addProduct(even, v128.load(first + lane), v128.load(second + lane));
    odd = addProduct(odd, v128.load(first + lane, 16), v128.load(second + lane, 16));
  }
  const sum = add(even, odd);
  return (
    f32x4.extract_lane(sum, 0) +
    f32x4.extract_lane(sum, 1) +
    f32x4.extract_lane(sum, 2) +
    f32x4.extract_lane(sum, 3)
  );
}

/** Sets the block's part of `sums`, as [block][step][node], to the gradient in each share and then the curvature. */
export function followMembersBack(
  returns: usize,
  block: usize,
  tape: usize,
  table: usize,
  sample: usize,
  works: usize,
  sums: usize,
): void {
  followMembers(returns, block, tape, table, sample, works);
  const steps = countIn(table, SchemeField.Steps);
  const assets = countIn(table, SchemeField.Assets);
  const nodes = countIn(table, SchemeField.Nodes);
  const members = sample + block * MemberRow.Length * ROW;
  const work = blockWork(table, works, block);
  const first = firstStepOf(members);
  fillRow(heldRows(work, assets), assets * ROW, all(0));
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    v128.store(rowIn(work, SchemeWorkRow.Adjoint) + lane, v128.load(rowIn(members, MemberRow.Slope) + lane));
    v128.store(
      rowIn(work, SchemeWorkRow.Curvature) + lane,
      v128.load(rowIn(members, MemberRow.Curvature) + lane),
    );
  }
  for (let left = steps; left > 0; left--) {
    const step = left - 1;
    const isReached = step >= first;
    if (isReached)
      stepBack(table, step, returnsAt(table, returns, step), members, tape + step * Taped.Length * ROW, work);
    let at = sums + 4 * (block * steps + step) * nodes * (assets + 1);
    for (let node: usize = 0; node < nodes; node++) {
      const hat = hatRows(work, assets) + node * ROW;
      for (let i: usize = 0; i <= assets; i++, at += 4)
        store<f32>(at, isReached ? dotRows(hat, derivativeRows(work, assets) + i * ROW) : 0);
    }
  }
}
