// What a run's recorded paths are like. Over the years lived, each step's incomes count by the chance of being alive then.
import { LifeRow, PlanField, RunField, StepField } from '../../income-layout';
import { ROW_BYTES } from '../../layout';
import { all, clamp, fillRow, mul, sub } from '../lanes';
import { countBins, totalOfLanes, writePercentiles } from './percentiles';
import { fieldAt, read, readAddress, readLanes, readWhole, stepOf, write } from './records';

const ROW = <usize>ROW_BYTES;
/** Enough to place the edge of the worst years, whose error counts only in the second order. */
const EDGE_BYTES: usize = 4 * 2048;
const EDGE_HALVINGS = 22;

function rowBytes(run: usize): usize {
  return 4 * <usize>readWhole(run, RunField.Paths);
}

function balancesAt(run: usize, boundary: i32): usize {
  return readAddress(run, RunField.History) + <usize>boundary * rowBytes(run);
}

function incomesAt(run: usize, step: i32): usize {
  return balancesAt(run, readWhole(readAddress(run, RunField.Plan), PlanField.Steps) + 1 + step);
}

function shareOfYears(plan: usize, step: i32): f64 {
  return step < readWhole(plan, PlanField.Steps) ? read(stepOf(plan, step), StepField.ShareOfYears) : 0;
}

/** Writes [time][balance, income][level] for some steps. Before income starts, it is zero. */
export function summariseBands(
  run: usize,
  steps: usize,
  times: i32,
  levels: usize,
  levelCount: i32,
  to: usize,
  work: usize,
): void {
  const paths = readWhole(run, RunField.Paths);
  const first = readWhole(readAddress(run, RunField.Plan), PlanField.FirstIncomeStep);
  for (let time = 0; time < times; time++) {
    const n = readWhole(steps, time);
    const balances = fieldAt(to, 2 * time * levelCount);
    const incomes = fieldAt(balances, levelCount);
    writePercentiles(balancesAt(run, n), paths, levels, levelCount, balances, work);
    if (n >= first) writePercentiles(incomesAt(run, n), paths, levels, levelCount, incomes, work);
    else for (let level = 0; level < levelCount; level++) write(incomes, level, 0);
  }
}

function shareBelow(row: usize, bytes: usize, limit: f64): f64 {
  const limits = all(<f32>limit);
  let count = i32x4.splat(0);
  for (let at = row; at < row + bytes; at += 32) {
    count = i32x4.sub(count, i32x4.add(f32x4.lt(v128.load(at), limits), f32x4.lt(v128.load(at, 16), limits)));
  }
  return <f64>totalOfLanes(count) / <f64>(bytes / 4);
}

/** Writes the chance of a balance below `empty` at each of some steps, or zero before income starts. */
export function summariseEmpty(run: usize, steps: usize, times: i32, empty: f64, to: usize): void {
  const first = readWhole(readAddress(run, RunField.Plan), PlanField.FirstIncomeStep);
  for (let time = 0; time < times; time++) {
    const n = readWhole(steps, time);
    write(to, time, n < first ? 0 : shareBelow(balancesAt(run, n), rowBytes(run), empty));
  }
}

function lowerTo(lowest: usize, values: usize, bytes: usize): void {
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16)
    v128.store(lowest + at, f32x4.pmin(v128.load(lowest + at), v128.load(values + at)));
  for (; at < bytes; at += 4) store<f32>(lowest + at, min(load<f32>(lowest + at), load<f32>(values + at)));
}

/** Writes each LifeRow. Paths are independent, so ages at death are dealt out to them in order, in exact proportion to their chances. */
export function summariseLives(run: usize, to: usize): void {
  const plan = readAddress(run, RunField.Plan);
  const first = readWhole(plan, PlanField.FirstIncomeStep);
  const bytes = rowBytes(run);
  const pathsPerShare = read(run, RunField.Paths) / shareOfYears(plan, first);
  fillRow(to + LifeRow.LowestIncome * bytes, bytes, all(Infinity));
  fillRow(to + LifeRow.LowestBalance * bytes, bytes, all(Infinity));
  for (let n = first, living = bytes; living > 0; n++) {
    const surviving = <usize>(shareOfYears(plan, n + 1) * pathsPerShare + 0.5) * 4;
    lowerTo(to + LifeRow.LowestIncome * bytes, incomesAt(run, n), living);
    lowerTo(to + LifeRow.LowestBalance * bytes, balancesAt(run, n), living);
    const after = balancesAt(run, n + 1);
    for (let at = surviving; at < living; at += 4)
      store<f32>(to + LifeRow.Left * bytes + at, max(load<f32>(after + at), 0));
    living = surviving;
  }
}

/** For each of some shares, writes in how many of the years lived income is at most that share of the year before's. */
export function summariseCuts(run: usize, shares: usize, count: i32, to: usize): void {
  const plan = readAddress(run, RunField.Plan);
  const year = readWhole(plan, PlanField.StepsPerYear);
  const bytes = rowBytes(run);
  let whole = 0.0;
  for (let index = 0; index < count; index++) write(to, index, 0);
  for (let n = readWhole(plan, PlanField.FirstIncomeStep) + year; shareOfYears(plan, n) > 0; n++) {
    const incomes = incomesAt(run, n);
    const earlier = incomesAt(run, n - year);
    whole += shareOfYears(plan, n) * read(run, RunField.Paths);
    // The shares fall, so where no path is cut to one, none is cut to the next.
    for (let index = 0, found = 1; index < count && found > 0; index++) {
      const share = readLanes(shares, index);
      let cuts = i32x4.splat(0);
      for (let at: usize = 0; at < bytes; at += 16) {
        const limit = mul(share, v128.load(earlier + at));
        cuts = i32x4.sub(cuts, v128.and(f32x4.le(v128.load(incomes + at), limit), f32x4.gt(limit, all(0))));
      }
      found = totalOfLanes(cuts);
      write(to, index, read(to, index) + shareOfYears(plan, n) * found);
    }
  }
  for (let index = 0; index < count && whole > 0; index++) write(to, index, read(to, index) / whole);
}

/** Adds `weight` times a row's share in each of `count` even bins from `low`. The first and the last take everything beyond. */
function addShares(
  row: usize,
  bytes: usize,
  weight: f64,
  low: f64,
  width: f64,
  count: i32,
  to: usize,
  work: usize,
): void {
  const counts = work + ROW;
  const start = all(<f32>low);
  const perUnit = all(<f32>(1 / width));
  const last = all(<f32>(count - 1));
  fillRow(counts, 4 * <usize>count, all(0));
  for (let block = row; block < row + bytes; block += ROW) {
    for (let lane: usize = 0; lane < ROW; lane += 16) {
      const position = clamp(mul(sub(v128.load(block + lane), start), perUnit), all(0), last);
      v128.store(work + lane, i32x4.trunc_sat_f32x4_s(position));
    }
    countBins(work, counts);
  }
  for (let bin = 0; bin < count; bin++)
    write(to, bin, read(to, bin) + (weight * load<i32>(counts + 4 * bin)) / <f64>(bytes / 4));
}

/** Writes two histograms: of each life's lowest income, and then of the years lived. */
export function summariseIncomes(
  run: usize,
  lives: usize,
  low: f64,
  width: f64,
  count: i32,
  to: usize,
  work: usize,
): void {
  const plan = readAddress(run, RunField.Plan);
  const bytes = rowBytes(run);
  for (let bin = 0; bin < 2 * count; bin++) write(to, bin, 0);
  addShares(lives + LifeRow.LowestIncome * bytes, bytes, 1, low, width, count, to, work);
  for (let n = readWhole(plan, PlanField.FirstIncomeStep); shareOfYears(plan, n) > 0; n++) {
    addShares(incomesAt(run, n), bytes, shareOfYears(plan, n), low, width, count, fieldAt(to, count), work);
  }
}

/** Writes the income below which a share of the years lived lie, if that is between `low` and `high`. */
export function summariseWorstYears(run: usize, share: f64, low: f64, high: f64, to: usize): void {
  const plan = readAddress(run, RunField.Plan);
  const bytes = min(rowBytes(run), EDGE_BYTES);
  for (let halving = 0; halving < EDGE_HALVINGS; halving++) {
    const middle = (low + high) / 2;
    let below = 0.0;
    for (
      let n = readWhole(plan, PlanField.FirstIncomeStep);
      shareOfYears(plan, n) > 0 && below < share;
      n++
    ) {
      below += shareOfYears(plan, n) * shareBelow(incomesAt(run, n), bytes, middle);
    }
    if (below < share) low = middle;
    else high = middle;
  }
  write(to, 0, low);
}
