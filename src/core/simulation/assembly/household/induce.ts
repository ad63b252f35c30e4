// One stage of the backward induction, in three passes over its grid: the value of what is left at the step's end, the
// best mix for what is kept, and the best draws and spending.
import {
  HouseholdField,
  HouseholdGrid,
  HouseholdLadder,
  HouseholdStage,
  HouseholdTask,
  MOST_STATES,
  Pool,
  SEARCH_BYTES,
} from '../../household-layout';
import { add, addProduct, all, mul, sub } from '../lanes';
import { putPools, valueAlongRow, valueAt } from './grid';
import {
  addressAt,
  floatAt,
  get,
  lanesAt,
  least,
  partOf,
  positive,
  put,
  raise,
  SharedSlot,
  wholeAt,
} from './records';
import { searchDraws } from './search';
import { certaintyEquivalent, perReference, prepareWork, utilityOf } from './utility';

const enum Slot {
  Pools = SharedSlot.Count,
  /** [state], and then the legacy. */
  Later = Pools + Pool.Count,
  /** [rung] */
  RungValues = Later + MOST_STATES + 1,
}

/** Expected utilities within this share of each other are equal, and the calmer mix is then held. */
const TIE: f32 = 2e-7;

function valueOfPools(work: usize, grid: usize, table: usize, growth: v128, taxableGrowth: v128): v128 {
  return valueAt(
    work,
    grid,
    table,
    mul(get(work, Slot.Pools + Pool.FirstDeferred), growth),
    mul(get(work, Slot.Pools + Pool.SecondDeferred), growth),
    mul(get(work, Slot.Pools + Pool.Free), growth),
    mul(get(work, Slot.Pools + Pool.Taxable), taxableGrowth),
  );
}

/** Over who will be alive, and the legacy if nobody is. */
function valueAtEnd(work: usize, task: usize): v128 {
  const plan = addressAt(task, HouseholdTask.Plan);
  const stage = addressAt(task, HouseholdTask.Stage);
  for (let pool = 0; pool < Pool.Count; pool++)
    raise(work, Slot.Pools + pool, lanesAt(stage, HouseholdStage.PaidIn + pool));
  let lowest = all(Infinity);
  for (let part = 0; part <= MOST_STATES; part++) {
    if (floatAt(task, HouseholdTask.LaterShares + part) == 0) continue;
    let value: v128;
    if (part < MOST_STATES) {
      const grid = addressAt(task, HouseholdTask.LaterGrids + part);
      value = valueOfPools(work, grid, addressAt(task, HouseholdTask.LaterValues + part), all(1), all(1));
    } else {
      const deferred = add(
        get(work, Slot.Pools + Pool.FirstDeferred),
        get(work, Slot.Pools + Pool.SecondDeferred),
      );
      const liquid = add(get(work, Slot.Pools + Pool.Free), get(work, Slot.Pools + Pool.Taxable));
      const left = addProduct(liquid, deferred, all(1 - floatAt(plan, HouseholdField.LegacyTax)));
      const afterCost = positive(sub(left, lanesAt(stage, HouseholdStage.EndCost)));
      value = f32x4.div(afterCost, lanesAt(plan, HouseholdField.LegacyYears));
    }
    put(work, Slot.Later + part, value);
    lowest = least(lowest, value);
  }
  if (f32x4.extract_lane(lowest, 0) == Infinity) return all(1);
  const perUnit = perReference(work, lowest);
  let utility = all(0);
  for (let part = 0; part <= MOST_STATES; part++) {
    const share = floatAt(task, HouseholdTask.LaterShares + part);
    if (share > 0)
      utility = addProduct(utility, all(share), utilityOf(work, get(work, Slot.Later + part), perUnit));
  }
  return certaintyEquivalent(work, utility, perUnit);
}

/** Also keeps it in the rung's slot. */
function utilityOfRung(work: usize, task: usize, atEnd: usize, node: i32, rung: i32, perUnit: v128): v128 {
  const plan = addressAt(task, HouseholdTask.Plan);
  const ladder = addressAt(task, HouseholdTask.Ladder);
  const points = wholeAt(ladder, HouseholdLadder.Points);
  const returns = partOf(addressAt(ladder, HouseholdLadder.Returns), rung * points);
  const chances = addressAt(ladder, HouseholdLadder.Chances);
  const taxOnReturn = floatAt(task, HouseholdTask.TaxOnReturn);
  const grid = addressAt(task, HouseholdTask.Grid);
  const place = node % wholeAt(grid, HouseholdGrid.TotalCount);
  const row = partOf(atEnd, node - place);
  const totals = v128.load(partOf(addressAt(grid, HouseholdGrid.Totals), place));
  const keepsShares = taxOnReturn == 0 || !v128.any_true(get(work, Slot.Pools + Pool.Taxable));
  let sum = all(0);
  for (let point = 0; point < points; point++) {
    const growth = max<f32>(0, floatAt(plan, HouseholdField.CashGrowth) + floatAt(returns, point));
    const afterTax = growth - taxOnReturn * (growth - floatAt(plan, HouseholdField.Deflator));
    const value = keepsShares
      ? inline.always(valueAlongRow(work, grid, row, mul(totals, all(growth))))
      : valueOfPools(work, grid, atEnd, all(growth), all(afterTax));
    sum = addProduct(sum, lanesAt(chances, point), inline.always(utilityOf(work, value, perUnit)));
  }
  put(work, Slot.RungValues + rung, sum);
  return sum;
}

function rungValue(work: usize, rung: i32, lane: i32): f32 {
  return floatAt(work, 4 * (Slot.RungValues + rung) + lane);
}

/** Stores one lane's best rung from `low` to `high` and its utility, at the top of a parabola through its neighbours. */
function storeBestRung(
  work: usize,
  ladder: usize,
  lane: i32,
  low: i32,
  high: i32,
  value: usize,
  rung: usize,
): void {
  let best = low;
  for (let next = low + 1; next <= high; next++) {
    const lead = rungValue(work, best, lane);
    if (rungValue(work, next, lane) > lead + TIE * abs(lead)) best = next;
  }
  let utility = rungValue(work, best, lane);
  let position = <f32>best;
  if (best > low && best < high && !wholeAt(ladder, HouseholdLadder.IsDiscrete)) {
    const lengths = addressAt(ladder, HouseholdLadder.Lengths);
    const below = floatAt(lengths, best) - floatAt(lengths, best - 1);
    const above = floatAt(lengths, best + 1) - floatAt(lengths, best);
    const slopeBelow = (utility - rungValue(work, best - 1, lane)) / below;
    const slopeAbove = (rungValue(work, best + 1, lane) - utility) / above;
    if (slopeBelow > 0 && slopeAbove < 0) {
      const bend = (slopeBelow - slopeAbove) / (below + above);
      const shift = (slopeBelow - bend * below) / (2 * bend);
      utility += bend * shift * shift;
      position += shift / (shift < 0 ? below : above);
    }
  }
  store<f32>(partOf(value, lane), utility);
  store<f32>(partOf(rung, lane), position);
}

/** Utility has one peak along a ladder, so the scan goes each way from `start` until it has passed every lane's. */
function chooseMix(
  work: usize,
  task: usize,
  atEnd: usize,
  node: i32,
  start: i32,
  kept: usize,
  rungs: usize,
): void {
  const ladder = addressAt(task, HouseholdTask.Ladder);
  const isDiscrete = wholeAt(ladder, HouseholdLadder.IsDiscrete) != 0;
  const perUnit = perReference(work, v128.load(partOf(atEnd, node)));
  const isFirstTotal = node % wholeAt(addressAt(task, HouseholdTask.Grid), HouseholdGrid.TotalCount) == 0;
  const hasMoney = i32x4.replace_lane(i32x4.splat(-1), 0, isFirstTotal ? 0 : -1);
  let low = start;
  let high = start;
  utilityOfRung(work, task, atEnd, node, start, perUnit);
  for (let rises = true; rises && high < wholeAt(ladder, HouseholdLadder.Rungs) - 1; high++) {
    const gain = f32x4.gt(
      utilityOfRung(work, task, atEnd, node, high + 1, perUnit),
      get(work, Slot.RungValues + high),
    );
    rises = isDiscrete || v128.any_true(v128.and(gain, hasMoney));
  }
  for (; low > 0; low--) {
    if (low < high && !isDiscrete) {
      const above = get(work, Slot.RungValues + low + 1);
      const holds = f32x4.ge(get(work, Slot.RungValues + low), sub(above, mul(all(TIE), f32x4.abs(above))));
      if (!v128.any_true(v128.and(holds, hasMoney))) break;
    }
    utilityOfRung(work, task, atEnd, node, low - 1, perUnit);
  }
  for (let lane = 0; lane < 4; lane++)
    storeBestRung(work, ladder, lane, low, high, partOf(kept, node), partOf(rungs, node));
  if (isFirstTotal) store<f32>(partOf(rungs, node), floatAt(rungs, node + 1));
  v128.store(partOf(kept, node), certaintyEquivalent(work, v128.load(partOf(kept, node)), perUnit));
}

export function induceHousehold(task: usize): void {
  const grid = addressAt(task, HouseholdTask.Grid);
  const nodes = wholeAt(grid, HouseholdGrid.NodeCount);
  const totals = wholeAt(grid, HouseholdGrid.TotalCount);
  const work = addressAt(task, HouseholdTask.Work);
  const atEnd = work + SEARCH_BYTES;
  const kept = partOf(atEnd, nodes);
  const rungs = partOf(kept, nodes);
  prepareWork(work, floatAt(task, HouseholdTask.Power), floatAt(task, HouseholdTask.UtilityFloor));
  for (let node = 0; node < nodes; node += 4) {
    putPools(work, Slot.Pools, grid, node);
    v128.store(partOf(atEnd, node), valueAtEnd(work, task));
  }
  for (let node = 0; node < nodes; node += 4) {
    putPools(work, Slot.Pools, grid, node);
    const start = node == 0 ? 0 : <i32>floatAt(rungs, node < totals ? node - 1 : node - totals + 1);
    chooseMix(work, task, atEnd, node, start, kept, rungs);
  }
  for (let node = 0; node < nodes; node += 4) searchDraws(work, task, node, kept, rungs);
}
