// Percentiles of a row of 32-bit floats. Values are counted into bins, and a crowded bin is searched exactly, since it
// usually holds one amount that many paths share: nothing, a floor, or a rule's income.
import { PERCENTILE_BINS } from '../../income-layout';
import { ROW_BYTES } from '../../layout';
import { add, all, fillRow, sub } from '../lanes';
import { read, write } from './records';

const ROW = <usize>ROW_BYTES;
/** Bins are even in the bits of (value − least + span / 64): 256 for each of its six doublings. */
const OFFSET_SHARE: f32 = 1.0 / 64;
const BIN_SHIFT = 15;

function leastLane(lanes: v128): f32 {
  const pairs = f32x4.pmin(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return min(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}

function greatestLane(lanes: v128): f32 {
  return -leastLane(f32x4.neg(lanes));
}

export function totalOfLanes(counts: v128): i32 {
  const pairs = i32x4.add(counts, v128.shuffle<i32>(counts, counts, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

/** Adds one to the 32-bit count of each bin that a block's row names. */
export function countBins(bins: usize, counts: usize): void {
  for (let at = bins; at < bins + ROW; at += 4) {
    const count = counts + ((<usize>load<u32>(at)) << 2);
    store<i32>(count, load<i32>(count) + 1);
  }
}

/** The value of a rank, which lies from `low` to `high`. Each halving moves one end to a value of the row. */
function exactRank(row: usize, end: usize, rank: i32, low: f32, high: f32): f32 {
  while (low < high) {
    const halfway = low + (high - low) / 2;
    const middle = all(halfway < high ? halfway : low);
    const lows = all(low);
    const highs = all(high);
    let count = i32x4.splat(0);
    let below = lows;
    let above = highs;
    for (let at = row; at < end; at += 16) {
      const values = v128.load(at);
      const isBelow = f32x4.le(values, middle);
      count = i32x4.sub(count, isBelow);
      below = f32x4.pmax(below, v128.bitselect(values, lows, isBelow));
      above = f32x4.pmin(above, v128.bitselect(highs, values, isBelow));
    }
    if (totalOfLanes(count) > rank) high = greatestLane(below);
    else low = leastLane(above);
  }
  return low;
}

/**
 * Writes the values below which each of some rising shares of a row lie, closer than the sample's own noise.
 * `work` has room for a block's row and PERCENTILE_BINS counts.
 */
export function writePercentiles(
  row: usize,
  paths: i32,
  levels: usize,
  levelCount: i32,
  to: usize,
  work: usize,
): void {
  const end = row + 4 * <usize>paths;
  let lows = v128.load(row);
  let highs = lows;
  for (let at = row; at < end; at += 32) {
    lows = f32x4.pmin(lows, f32x4.pmin(v128.load(at), v128.load(at, 16)));
    highs = f32x4.pmax(highs, f32x4.pmax(v128.load(at), v128.load(at, 16)));
  }
  const least = leastLane(lows);
  const greatest = greatestLane(highs);
  const offset = (greatest - least) * OFFSET_SHARE;
  for (let level = 0; level < levelCount; level++) write(to, level, least);
  if (!(offset > 0)) return;

  const counts = work + ROW;
  const lastBin = i32x4.splat(PERCENTILE_BINS - 1);
  fillRow(counts, 4 * PERCENTILE_BINS, all(0));
  for (let block = row; block < end; block += ROW) {
    for (let lane: usize = 0; lane < ROW; lane += 16) {
      const stretched = add(sub(v128.load(block + lane), all(least)), all(offset));
      v128.store(
        work + lane,
        i32x4.min_u(i32x4.shr_u(i32x4.sub(stretched, all(offset)), BIN_SHIFT), lastBin),
      );
    }
    countBins(work, counts);
  }
  let bin = 0;
  let before = 0;
  let searched = -1;
  for (let level = 0; level < levelCount; level++) {
    const rank = min(paths - 1, <i32>(read(levels, level) * paths));
    while (before + load<i32>(counts + 4 * bin) <= rank) before += load<i32>(counts + 4 * bin++);
    const size = load<i32>(counts + 4 * bin);
    const low = least + (reinterpret<f32>(reinterpret<i32>(offset) + (bin << BIN_SHIFT)) - offset);
    const high = least + (reinterpret<f32>(reinterpret<i32>(offset) + ((bin + 1) << BIN_SHIFT)) - offset);
    if (<f64>size * size <= paths) {
      write(to, level, min<f64>(greatest, low + ((high - low) * (<f64>(rank - before) + 0.5)) / size));
      continue;
    }
    // The edges are rounded, so the search reaches a little beyond them.
    const margin = (high - low) / 16 + abs(high) * 1e-6;
    const from = searched == bin ? <f32>read(to, level - 1) : max(least, low - margin);
    write(
      to,
      level,
      exactRank(row, end, rank, from, bin == PERCENTILE_BINS - 1 ? greatest : min(greatest, high + margin)),
    );
    searched = bin;
  }
}
