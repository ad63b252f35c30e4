// How much to spend on an annuity at each node, given the later years' values at a few prices.
import {
  ANNUITY_LEVELS,
  HouseholdField,
  HouseholdGrid,
  HouseholdStage,
  HouseholdTask,
  NodeField,
  Pool,
} from '../../household-layout';
import { add, addProduct, all, clamp, mul, sub } from '../lanes';
import { locatePools, putPools, readValues, transpose } from './grid';
import {
  addressAt,
  floatAt,
  get,
  lanesAt,
  least,
  partOf,
  put,
  SharedSlot,
  shareOf,
  wholeAt,
} from './records';
import { prepareWork } from './utility';

const enum Slot {
  Pools = SharedSlot.Count,
  Left = Pools + Pool.Count,
  Node = Left + Pool.Count,
}

/** The shares of the paying pools that are tried are whole numbers of this many parts. */
const PARTS = 20;

/** Linear between the levels. `source` is what the paying pools hold. */
function valueAfter(work: usize, task: usize, price: v128, source: v128): v128 {
  const plan = addressAt(task, HouseholdTask.Plan);
  const grid = addressAt(task, HouseholdTask.Grid);
  const spent = shareOf(work, price, source);
  for (let pool = 0; pool < Pool.Count; pool++) {
    const keptShare = sub(all(1), mul(spent, lanesAt(plan, HouseholdField.AnnuityPools + pool)));
    put(work, Slot.Left + pool, mul(get(work, Slot.Pools + pool), keptShare));
  }
  locatePools(work, grid, Slot.Left);
  let below = readValues(work, grid, addressAt(task, HouseholdTask.LaterValues));
  let value = below;
  for (let level = 1; level < ANNUITY_LEVELS; level++) {
    const from = lanesAt(task, HouseholdTask.AnnuityPrices + level - 1);
    const along = f32x4.div(sub(price, from), sub(lanesAt(task, HouseholdTask.AnnuityPrices + level), from));
    const above = readValues(work, grid, addressAt(task, HouseholdTask.LaterValues + level));
    const reach = level == ANNUITY_LEVELS - 1 ? all(Infinity) : all(1);
    value = addProduct(value, clamp(along, all(0), reach), sub(above, below));
    below = above;
  }
  return value;
}

/** Writes the task's values, and the price as its policy's FirstDraw. AnnuityPrice is the most that may be paid. */
export function chooseHouseholdAnnuity(task: usize): void {
  const plan = addressAt(task, HouseholdTask.Plan);
  const grid = addressAt(task, HouseholdTask.Grid);
  const work = addressAt(task, HouseholdTask.Work);
  const pinned = floatAt(plan, HouseholdField.AnnuityShare);
  const cost = lanesAt(addressAt(task, HouseholdTask.Stage), HouseholdStage.Cost);
  prepareWork(work, 0, 1);
  for (let node = 0; node < wholeAt(grid, HouseholdGrid.NodeCount); node += 4) {
    putPools(work, Slot.Pools, grid, node);
    let source = all(0);
    let total = all(0);
    for (let pool = 0; pool < Pool.Count; pool++) {
      source = addProduct(
        source,
        get(work, Slot.Pools + pool),
        lanesAt(plan, HouseholdField.AnnuityPools + pool),
      );
      total = add(total, get(work, Slot.Pools + pool));
    }
    const spare = clamp(sub(total, cost), all(0), source);
    let best = all(-Infinity);
    let bestPrice = all(0);
    for (let part = 0; part <= (pinned < 0 ? PARTS : 0); part++) {
      const share = pinned < 0 ? <f32>part / <f32>PARTS : pinned;
      const price = least(mul(spare, all(share)), lanesAt(task, HouseholdTask.AnnuityPrice));
      const value = valueAfter(work, task, price, source);
      const isBetter = f32x4.gt(value, best);
      best = v128.bitselect(value, best, isBetter);
      bestPrice = v128.bitselect(price, bestPrice, isBetter);
    }
    v128.store(partOf(addressAt(task, HouseholdTask.Values), node), best);
    for (let field = 0; field < NodeField.Count; field++)
      put(work, Slot.Node + field, field == NodeField.FirstDraw ? bestPrice : all(0));
    transpose(work + 16 * Slot.Node, addressAt(task, HouseholdTask.Policy) + ((<usize>node) << 4));
  }
}
