// What a map or a rule asks to draw, and what its mix earns, on a block's paths in one step.
import {
  GUIDE_ENTRIES,
  GUIDE_SCALE,
  GUIDE_SHIFT,
  MAP_CELL_HEAD_BYTES,
  PlanField,
  RuleField,
  RunField,
  RunKind,
  StepField,
} from '../../income-layout';
import { ROW_BYTES } from '../../layout';
import { copyRow } from '../forward';
import {
  add,
  addProduct,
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
} from '../lanes';
import { fieldAt, read, readAddress, readLanes, readWhole, stepOf } from './records';

export const ROW = <usize>ROW_BYTES;
/** The working rows, as offsets. TARGET is a rule's income or fixed draw, and FIRST_SHARE the guardrails' first share of the balance. */
export const WEALTH: usize = 0;
export const DRAW: usize = ROW;
export const EXCESS: usize = 2 * ROW;
export const INCOME: usize = 3 * ROW;
const TARGET: usize = 4 * ROW;
const FIRST_SHARE: usize = 5 * ROW;

/** After those, each asset has a row for its weight and one for the amount held. */
export function weightRow(asset: i32): usize {
  return <usize>(6 + 2 * asset) * ROW;
}

export function heldRow(asset: i32): usize {
  return weightRow(asset) + ROW;
}

/** Sets the row `to` to the incomes after tax that the row of draws gives. */
export function incomesFromDraws(step: usize, rows: usize, to: usize): void {
  for (let line = 0; line < readWhole(step, StepField.LineCount); line++) {
    const base = readLanes(step, StepField.Lines + 2 * line);
    const netShare = readLanes(step, StepField.Lines + 2 * line + 1);
    for (let at = rows; at < rows + ROW; at += 16) {
      const income = addProduct(base, netShare, v128.load(at, DRAW));
      v128.store(at + to, line == 0 ? income : f32x4.pmin(income, v128.load(at + to)));
    }
  }
}

/** Keeps the target incomes between the floor and the ceiling, and sets the draws that give them. */
function drawsForTargets(plan: usize, step: usize, rows: usize): void {
  const least = readLanes(plan, PlanField.LeastIncome);
  const most = readLanes(plan, PlanField.MostIncome);
  for (let line = 0; line < readWhole(step, StepField.LineCount); line++) {
    const base = readLanes(step, StepField.Lines + 2 * line);
    const perIncome = all(<f32>(1 / read(step, StepField.Lines + 2 * line + 1)));
    for (let at = rows; at < rows + ROW; at += 16) {
      const target = clamp(v128.load(at, TARGET), least, most);
      const draw = mul(sub(target, base), perIncome);
      v128.store(at, target, TARGET);
      v128.store(at, line == 0 ? draw : f32x4.pmax(draw, v128.load(at, DRAW)), DRAW);
    }
  }
}

function drawInProportion(rows: usize, slope: v128, base: v128): void {
  for (let at = rows; at < rows + ROW; at += 16)
    v128.store(at, addProduct(base, slope, v128.load(at, WEALTH)), DRAW);
}

/** A share that is not above zero becomes NaN, which crosses no guardrail. */
function noteFirstShares(terms: usize, rows: usize): void {
  for (let at = rows; at < rows + ROW; at += 16) {
    const spare = sub(v128.load(at, WEALTH), readLanes(terms, RuleField.BridgeReserve));
    const lasting = sub(v128.load(at, DRAW), readLanes(terms, RuleField.BridgeDraw));
    const isSound = f32x4.gt(f32x4.pmin(spare, lasting), all(0));
    v128.store(at, v128.bitselect(f32x4.div(lasting, spare), all(NaN), isSound), FIRST_SHARE);
  }
}

function applyGuardrails(run: usize, n: i32, terms: usize, rows: usize): void {
  const band = readLanes(run, RunField.Band);
  const change = readLanes(run, RunField.Change);
  const depth = <f64>n < read(run, RunField.CutsEnd) ? change : all(0);
  const reserve = readLanes(terms, RuleField.BridgeReserve);
  const bridge = readLanes(terms, RuleField.BridgeDraw);
  for (let at = rows; at < rows + ROW; at += 16) {
    const usual = mul(v128.load(at, FIRST_SHARE), f32x4.pmax(sub(v128.load(at, WEALTH), reserve), all(0)));
    const lasting = sub(v128.load(at, DRAW), bridge);
    const cut = v128.and(depth, f32x4.gt(lasting, addProduct(usual, usual, band)));
    const raise = v128.and(change, f32x4.lt(lasting, sub(usual, mul(usual, band))));
    const target = v128.load(at, TARGET);
    v128.store(at, addProduct(target, target, sub(raise, cut)), TARGET);
  }
}

export function chooseByRule(run: usize, n: i32, returns: usize, rows: usize, keepsWeights: bool): void {
  const plan = readAddress(run, RunField.Plan);
  const assets = readWhole(plan, PlanField.Assets);
  const terms = fieldAt(readAddress(run, RunField.Steps), n * (RuleField.Mix + assets));
  let mean = 0.0;
  for (let asset = 0; asset < assets; asset++)
    mean += read(terms, RuleField.Mix + asset) * read(plan, PlanField.MeanExcess + asset);
  fillRow(rows + EXCESS, ROW, all(<f32>mean));
  for (let asset = 0; asset < assets; asset++) {
    const weight = readLanes(terms, RuleField.Mix + asset);
    if (keepsWeights) fillRow(rows + weightRow(asset), ROW, weight);
    if (read(terms, RuleField.Mix + asset) == 0) continue;
    for (let at = rows, from = returns + <usize>asset * ROW; at < rows + ROW; at += 16, from += 16) {
      v128.store(at, addProduct(v128.load(at, EXCESS), weight, v128.load(from)), EXCESS);
    }
  }

  const step = stepOf(plan, n);
  const kind = readWhole(run, RunField.Kind);
  const sinceFirst = n - readWhole(plan, PlanField.FirstIncomeStep);
  if (sinceFirst < 0) return;
  if (kind == RunKind.Amortised) {
    drawInProportion(rows, readLanes(terms, RuleField.DrawPerBalance), readLanes(terms, RuleField.BaseDraw));
    return;
  }
  if (kind == RunKind.FixedDraw) {
    if (sinceFirst > 0) {
      copyRow(rows + DRAW, rows + TARGET);
      return;
    }
    const perYear = read(run, RunField.PerYear);
    drawInProportion(rows, readLanes(run, RunField.DrawRate), all(isNaN(perYear) ? 0 : <f32>perYear));
    copyRow(rows + TARGET, rows + DRAW);
    return;
  }
  if (sinceFirst == 0 && isNaN(read(run, RunField.PerYear))) {
    drawInProportion(rows, readLanes(run, RunField.DrawRate), all(0));
    incomesFromDraws(step, rows, TARGET);
  } else if (sinceFirst == 0) {
    fillRow(rows + TARGET, ROW, readLanes(run, RunField.PerYear));
  }
  drawsForTargets(plan, step, rows);
  if (kind != RunKind.Guardrails) return;
  if (sinceFirst == 0) {
    noteFirstShares(terms, rows);
  } else if (sinceFirst % readWhole(plan, PlanField.StepsPerYear) == 0) {
    applyGuardrails(run, n, terms, rows);
    drawsForTargets(plan, step, rows);
  }
}

function cellOf(guide: usize, cellBytes: usize, entry: i32, wealth: f32): usize {
  let cell = guide + 2 * GUIDE_ENTRIES + <usize>load<u16>(guide + 2 * <usize>entry) * cellBytes;
  // The first step is taken without a branch, since it is the one that cannot be predicted.
  cell += cellBytes * <usize>(wealth > load<f32>(cell));
  while (wealth > load<f32>(cell)) cell += cellBytes;
  return cell;
}

export function chooseByMap(run: usize, n: i32, returns: usize, rows: usize, keepsWeights: bool): void {
  const plan = readAddress(run, RunField.Plan);
  const assets = readWhole(plan, PlanField.Assets);
  const guide = <usize>load<u32>(readAddress(run, RunField.Steps) + 4 * <usize>n);
  const cellBytes = <usize>(MAP_CELL_HEAD_BYTES + 8 * assets);
  const one = hoistedAll(1, rows);
  const scale = hoistedAll(<f32>GUIDE_SCALE, rows);
  const lastEntry = hoisted(i32x4.splat(GUIDE_ENTRIES - 1), rows);
  // The row of incomes is free until the draws are known, and holds each path's cell.
  for (let at = rows; at < rows + ROW; at += 16) {
    const stretched = addProduct(one, f32x4.pmax(v128.load(at, WEALTH), all(0)), scale);
    const entries = i32x4.shr_u(i32x4.sub(stretched, one), GUIDE_SHIFT);
    v128.store(at, i32x4.min_u(entries, lastEntry), INCOME);
  }
  for (let at = rows; at < rows + ROW; at += 4) {
    store<u32>(at, cellOf(guide, cellBytes, load<i32>(at, INCOME), load<f32>(at, WEALTH)), INCOME);
  }
  for (let at = rows, from = returns; at < rows + ROW; at += 16, from += 16) {
    const a = <usize>load<u32>(at, INCOME);
    const b = <usize>load<u32>(at + 4, INCOME);
    const c = <usize>load<u32>(at + 8, INCOME);
    const d = <usize>load<u32>(at + 12, INCOME);
    const origins = highHalves(zipLow(v128.load(a), v128.load(b)), zipLow(v128.load(c), v128.load(d)));
    const along = sub(v128.load(at, WEALTH), origins);
    const firstDraws = zipHigh(v128.load(a), v128.load(b));
    const lastDraws = zipHigh(v128.load(c), v128.load(d));
    v128.store(
      at,
      addProduct(lowHalves(firstDraws, lastDraws), along, highHalves(firstDraws, lastDraws)),
      DRAW,
    );
    let excess = all(0);
    for (let asset = 0; asset < assets; asset++) {
      const pair = <usize>(MAP_CELL_HEAD_BYTES + 8 * asset);
      const first = v128.load64_lane(b + pair, v128.load64_zero(a + pair), 1);
      const last = v128.load64_lane(d + pair, v128.load64_zero(c + pair), 1);
      const weights = addProduct(evenLanes(first, last), along, oddLanes(first, last));
      if (keepsWeights) v128.store(at + weightRow(asset), weights);
      const earned = add(v128.load(from + <usize>asset * ROW), readLanes(plan, PlanField.MeanExcess + asset));
      excess = addProduct(excess, weights, earned);
    }
    v128.store(at, excess, EXCESS);
  }
}
