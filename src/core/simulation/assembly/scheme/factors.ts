// Under a glide path a final pot is pot·G + contribution·A, where G and A depend only on the path and the steps to go.
import { ROW_BYTES } from '../../layout';
import { HISTOGRAM_BINS, HistogramField, SchemeField, SchemeStepField } from '../../scheme-layout';
import { add, addProduct, all, fillRow, mul, sub } from '../lanes';
import { costOf, countIn, excessOf, growthOf, returnsAt, shareIn, splatIn, stepIn } from './table';

const ROW = <usize>ROW_BYTES;
/** Keeps a ruined path from stretching a histogram. */
const LEAST_POT: f32 = 1e-4;

/** Puts one more step before those that the rows G and A already cover. */
function prependStep(table: usize, step: usize, returns: usize, ofPot: usize, ofPayments: usize): void {
  const assets = countIn(table, SchemeField.Assets);
  const record = stepIn(table, step);
  const next = stepIn(table, step + 1);
  const isCharged = countIn(table, SchemeField.HasCosts) != 0 && step + 1 < countIn(table, SchemeField.Steps);
  const cash = splatIn(table, SchemeField.CashGrowth);
  let total = all(0);
  let invested = all(1);
  for (let i: usize = 0; i < assets; i++) {
    total = add(total, shareIn(record, i));
    if (isCharged) invested = sub(invested, mul(costOf(table, assets, i), f32x4.abs(shareIn(next, i))));
  }
  const payment = mul(splatIn(record, SchemeStepField.Payment), invested);
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    let excess = all(0);
    for (let i: usize = 0; i < assets; i++)
      excess = addProduct(excess, shareIn(record, i), excessOf(table, returns + lane, i));
    const growth = growthOf(table, excess, total);
    let kept = growth;
    for (let i: usize = 0; isCharged && i < assets; i++) {
      const held = mul(shareIn(record, i), add(cash, excessOf(table, returns + lane, i)));
      kept = sub(kept, mul(costOf(table, assets, i), f32x4.abs(sub(mul(shareIn(next, i), growth), held))));
    }
    const later = v128.load(ofPot + lane);
    v128.store(ofPayments + lane, addProduct(v128.load(ofPayments + lane), payment, later));
    v128.store(ofPot + lane, mul(later, f32x4.pmax(kept, all(0))));
  }
}

/**
 * `targets` has an address for each step, or 0. G of a member who starts at that step goes there, as [path], and A
 * goes `pathBytes` further on.
 */
export function recordPotFactors(
  returns: usize,
  block: usize,
  tape: usize,
  table: usize,
  targets: usize,
  pathBytes: usize,
): void {
  fillRow(tape, ROW, all(1));
  fillRow(tape + ROW, ROW, all(0));
  for (let left = countIn(table, SchemeField.Steps); left > 0; left--) {
    const step = left - 1;
    prependStep(table, step, returnsAt(table, returns, step), tape, tape + ROW);
    const target = <usize>load<i32>(targets + 4 * step);
    for (let lane: usize = 0; target != 0 && lane < ROW; lane += 16) {
      v128.store(target + block * ROW + lane, v128.load(tape + lane));
      v128.store(target + pathBytes + block * ROW + lane, v128.load(tape + ROW + lane));
    }
  }
}

function finalPots(at: usize, pathBytes: usize, pot: v128, contribution: v128, least: v128): v128 {
  return f32x4.pmax(addProduct(mul(pot, v128.load(at)), contribution, v128.load(at + pathBytes)), least);
}

function tally(counts: usize, bin: i32): void {
  const at = counts + 4 * <usize>bin;
  store<i32>(at, load<i32>(at) + 1);
}

/** Counts pot·G + contribution·A into a histogram. A positive float's bits rise with it, about as its logarithm does. */
export function countFinalPots(
  factors: usize,
  pathBytes: usize,
  pot: f32,
  contribution: f32,
  histogram: usize,
): void {
  const floor = all(LEAST_POT);
  let lows = i32x4.splat(i32.MAX_VALUE);
  let highs = i32x4.splat(0);
  for (let at = factors; at < factors + pathBytes; at += 16) {
    const bits = finalPots(at, pathBytes, all(pot), all(contribution), floor);
    lows = i32x4.min_s(lows, bits);
    highs = i32x4.max_s(highs, bits);
  }
  lows = i32x4.min_s(lows, v128.shuffle<i32>(lows, lows, 2, 3, 0, 1));
  highs = i32x4.max_s(highs, v128.shuffle<i32>(highs, highs, 2, 3, 0, 1));
  const least = min(i32x4.extract_lane(lows, 0), i32x4.extract_lane(lows, 1));
  const most = max(i32x4.extract_lane(highs, 0), i32x4.extract_lane(highs, 1));
  store<i32>(histogram + 4 * HistogramField.LeastBits, least);
  store<i32>(histogram + 4 * HistogramField.MostBits, most);

  const counts = histogram + 4 * HistogramField.Length;
  fillRow(counts, 4 * HISTOGRAM_BINS, all(0));
  const binsPerBit = all(<f32>HISTOGRAM_BINS / <f32>max(most - least, 1));
  const lastBin = all(<f32>(HISTOGRAM_BINS - 1));
  for (let at = factors; at < factors + pathBytes; at += 16) {
    const bits = i32x4.sub(finalPots(at, pathBytes, all(pot), all(contribution), floor), i32x4.splat(least));
    const bins = i32x4.trunc_sat_f32x4_s(f32x4.pmin(mul(f32x4.convert_i32x4_s(bits), binsPerBit), lastBin));
    tally(counts, i32x4.extract_lane(bins, 0));
    tally(counts, i32x4.extract_lane(bins, 1));
    tally(counts, i32x4.extract_lane(bins, 2));
    tally(counts, i32x4.extract_lane(bins, 3));
  }
}
