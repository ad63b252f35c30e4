// The best draws and spending at four nodes at once, by a pattern search that starts from the next step's. Its moves
// run along the ridges that tax bands, empty accounts and the floor make.
import {
  DrawOrderCode,
  HouseholdField,
  HouseholdStage,
  HouseholdTask,
  NodeField,
  Pool,
  PoolTerm,
} from '../../household-layout';
import { add, addProduct, all, clamp, mul, sub } from '../lanes';
import { locatePools, putPools, readNode, readValues, transpose, valueAt } from './grid';
import { deferredPart, freePart } from './orders';
import {
  addressAt,
  floatAt,
  get,
  lanesAt,
  least,
  most,
  partOf,
  positive,
  put,
  SharedSlot,
  shareOf,
  taxOf,
  wholeAt,
} from './records';
import { certaintyEquivalent, perReference, utilityOf } from './utility';

/** Amounts are yearly rates: a pool's is what drawing all of it in this step would give. */
const enum Slot {
  Pools = SharedSlot.Count,
  /** [deferred pool] */
  LeastDraw = Pools + Pool.Count,
  MostDraw = LeastDraw + 2,
  /** Guaranteed income, less any cost that the pools could not meet. */
  Cash = MostDraw + 2,
  TaxedAnnuity,
  PerUnit,
  StepYears,
  PerNeeds,
  LeastGain,
  /** The best choice so far. The first four are a node of the policy. */
  Income,
  Draws,
  Rung = Draws + 2,
  LiquidDraw,
  Utility,
  /** How far its income is outside the floor and the ceiling. Less of that comes before any utility. */
  Breach,
  /** The value of what the last choice tried would keep, and those pools. */
  KeptValue,
  Kept,
  Count = Kept + Pool.Count,
}

/** A move must gain this share of the utility, so that rounding moves nothing. */
const LEAST_GAIN: f32 = 1.5e-7;
const BREACH_ROUNDING: f32 = 1e-4;
const SHRINK: f32 = 1.0 / 3;
const MOST_REPEATS = 6;
/** Beyond the last edge of a tax band, a draw is doubled this many times. */
const FAR_JUMPS = 4;
/** The first move of a draw is a year's income, and this share of the total. */
const FIRST_MOVE: f32 = 1.0 / 30;

function termsOf(stage: usize, pool: i32): usize {
  return partOf(stage, HouseholdStage.Pools + pool * PoolTerm.Count);
}

function keep(work: usize, slot: i32, value: v128, isBetter: v128): void {
  put(work, slot, v128.bitselect(value, get(work, slot), isBetter));
}

/**
 * Tries two deferred draws with an `amount`, which is the income wanted or else the draw on the other pools. Each is
 * brought within its range. Keeps the choice in the lanes where it is better, and returns whether there were any.
 */
function tryChoice(
  work: usize,
  task: usize,
  kept: usize,
  a: v128,
  b: v128,
  amount: v128,
  isIncome: bool,
): bool {
  const plan = addressAt(task, HouseholdTask.Plan);
  const stage = addressAt(task, HouseholdTask.Stage);
  const first = clamp(a, get(work, Slot.LeastDraw), get(work, Slot.MostDraw));
  const second = clamp(b, get(work, Slot.LeastDraw + 1), get(work, Slot.MostDraw + 1));
  const tax = inline.always(
    taxOf(
      stage,
      addProduct(get(work, Slot.TaxedAnnuity), first, lanesAt(termsOf(stage, 0), PoolTerm.TaxedShare)),
      mul(second, lanesAt(termsOf(stage, 1), PoolTerm.TaxedShare)),
    ),
  );
  const drawn = add(first, second);
  const cash = sub(add(get(work, Slot.Cash), drawn), tax);
  const free = get(work, Slot.Pools + Pool.Free);
  const taxable = get(work, Slot.Pools + Pool.Taxable);
  const floor = lanesAt(stage, HouseholdStage.Least);
  const ceiling = lanesAt(stage, HouseholdStage.Most);

  let room = lanesAt(stage, HouseholdStage.FreeRoom);
  if (wholeAt(plan, HouseholdField.OnlyConverts))
    room = least(room, sub(drawn, add(get(work, Slot.LeastDraw), get(work, Slot.LeastDraw + 1))));
  let liquidDraw = least(isIncome ? sub(clamp(amount, floor, ceiling), cash) : amount, add(free, taxable));
  if (!wholeAt(plan, HouseholdField.HasTaxable)) liquidDraw = most(liquidDraw, f32x4.neg(room));
  const freeDraw = inline.always(
    freePart(work, wholeAt(task, HouseholdTask.Order), liquidDraw, free, taxable, room),
  );
  const income = add(cash, liquidDraw);

  const years = get(work, Slot.StepYears);
  const keptFirst = mul(sub(get(work, Slot.Pools + Pool.FirstDeferred), first), years);
  const keptSecond = mul(sub(get(work, Slot.Pools + Pool.SecondDeferred), second), years);
  const keptFree = mul(positive(sub(free, freeDraw)), years);
  const keptTaxable = mul(positive(sub(taxable, sub(liquidDraw, freeDraw))), years);
  const value = inline.always(
    valueAt(work, addressAt(task, HouseholdTask.Grid), kept, keptFirst, keptSecond, keptFree, keptTaxable),
  );
  const perUnit = get(work, Slot.PerUnit);
  const share = lanesAt(task, HouseholdTask.IncomeShare);
  const utility = addProduct(
    mul(share, inline.always(utilityOf(work, mul(income, get(work, Slot.PerNeeds)), perUnit))),
    sub(get(work, SharedSlot.One), share),
    inline.always(utilityOf(work, value, perUnit)),
  );

  const breach = positive(sub(most(sub(floor, income), sub(income, ceiling)), all(BREACH_ROUNDING)));
  const best = get(work, Slot.Utility);
  const gains = f32x4.gt(sub(utility, best), mul(f32x4.abs(utility), get(work, Slot.LeastGain)));
  const isBetter = v128.or(
    f32x4.lt(breach, get(work, Slot.Breach)),
    v128.and(f32x4.le(breach, get(work, Slot.Breach)), gains),
  );
  if (!v128.any_true(isBetter)) return false;
  keep(work, Slot.Income, income, isBetter);
  keep(work, Slot.Draws, first, isBetter);
  keep(work, Slot.Draws + 1, second, isBetter);
  keep(work, Slot.LiquidDraw, liquidDraw, isBetter);
  keep(work, Slot.Utility, utility, isBetter);
  keep(work, Slot.Breach, breach, isBetter);
  keep(work, Slot.KeptValue, value, isBetter);
  keep(work, Slot.Kept + Pool.FirstDeferred, keptFirst, isBetter);
  keep(work, Slot.Kept + Pool.SecondDeferred, keptSecond, isBetter);
  keep(work, Slot.Kept + Pool.Free, keptFree, isBetter);
  keep(work, Slot.Kept + Pool.Taxable, keptTaxable, isBetter);
  return true;
}

/** Tries a total draw in one of the usual orders. */
function tryInOrder(work: usize, task: usize, kept: usize, total: v128): bool {
  const first = get(work, Slot.LeastDraw);
  const second = get(work, Slot.LeastDraw + 1);
  const spareSecond = sub(get(work, Slot.MostDraw + 1), second);
  const spare = add(sub(get(work, Slot.MostDraw), first), spareSecond);
  const extra = sub(total, add(first, second));
  const order = wholeAt(task, HouseholdTask.Order);
  const part = deferredPart(
    work,
    order,
    extra,
    spare,
    get(work, Slot.Pools + Pool.Free),
    get(work, Slot.Pools + Pool.Taxable),
  );
  const ofSecond = mul(part, shareOf(work, spareSecond, spare));
  return tryChoice(
    work,
    task,
    kept,
    add(first, sub(part, ofSecond)),
    add(second, ofSecond),
    sub(extra, part),
    false,
  );
}

function totalDraw(work: usize): v128 {
  return add(add(get(work, Slot.Draws), get(work, Slot.Draws + 1)), get(work, Slot.LiquidDraw));
}

/** Moves the two draws and the income, or with `holdsSaving` lets the income follow the draws. */
function tryMove(
  work: usize,
  task: usize,
  kept: usize,
  a: v128,
  b: v128,
  income: v128,
  holdsSaving: bool,
): bool {
  const amount = holdsSaving ? get(work, Slot.LiquidDraw) : add(get(work, Slot.Income), income);
  return tryChoice(
    work,
    task,
    kept,
    add(get(work, Slot.Draws), a),
    add(get(work, Slot.Draws + 1), b),
    amount,
    !holdsSaving,
  );
}

/** Repeats a move, and then its opposite, for as long as any lane gains. */
function moveAlong(
  work: usize,
  task: usize,
  kept: usize,
  a: v128,
  b: v128,
  income: v128,
  holdsSaving: bool,
): void {
  for (let side = 0; side < 2; side++) {
    let repeats = 0;
    while (repeats < MOST_REPEATS && tryMove(work, task, kept, a, b, income, holdsSaving)) repeats++;
    a = f32x4.neg(a);
    b = f32x4.neg(b);
    income = f32x4.neg(income);
  }
}

/** Takes the best choice's own size as the reference income, and values that choice again. */
function recentre(work: usize, task: usize, kept: usize): void {
  const now = mul(get(work, Slot.Income), get(work, Slot.PerNeeds));
  const isLast = floatAt(task, HouseholdTask.IncomeShare) == 1;
  put(work, Slot.PerUnit, perReference(work, isLast ? now : least(now, get(work, Slot.KeptValue))));
  put(work, Slot.Breach, all(Infinity));
  tryMove(work, task, kept, all(0), all(0), all(0), true);
}

/** The hinges of the return on which a pool's draws are declared. */
function hingesFor(stage: usize, pool: i32): usize {
  const isJoint = addressAt(stage, HouseholdStage.SecondReturn) == 0;
  return addressAt(stage, HouseholdStage.FirstReturn + (isJoint ? 0 : pool));
}

/** What the best choice adds to that return. */
function declaredWith(work: usize, stage: usize, pool: i32): v128 {
  const isJoint = addressAt(stage, HouseholdStage.SecondReturn) == 0;
  let declared = isJoint || pool == 0 ? get(work, Slot.TaxedAnnuity) : all(0);
  for (let other = 0; other < 2; other++) {
    if (isJoint || other == pool)
      declared = addProduct(
        declared,
        get(work, Slot.Draws + other),
        lanesAt(termsOf(stage, other), PoolTerm.TaxedShare),
      );
  }
  return declared;
}

/** Tries the draw on one pool that brings its return to an amount, at the same income. */
function tryDeclaring(work: usize, task: usize, kept: usize, pool: i32, amount: v128): void {
  const stage = addressAt(task, HouseholdTask.Stage);
  const taxedShare = floatAt(termsOf(stage, pool), PoolTerm.TaxedShare);
  if (taxedShare == 0) return;
  const move = mul(sub(amount, declaredWith(work, stage, pool)), all(1 / taxedShare));
  tryMove(work, task, kept, pool == 0 ? move : all(0), pool == 0 ? all(0) : move, all(0), false);
}

/** Where the nearest edge of a tax band is as good to within rounding, it is the plainer advice. */
function tryNearestEdge(work: usize, task: usize, kept: usize, pool: i32): void {
  const stage = addressAt(task, HouseholdTask.Stage);
  const hinges = hingesFor(stage, pool);
  if (wholeAt(hinges, 0) == 0) return;
  const declared = declaredWith(work, stage, pool);
  let nearest = lanesAt(hinges, 1);
  for (let hinge = 1; hinge < wholeAt(hinges, 0); hinge++) {
    const edge = lanesAt(hinges, 1 + 2 * hinge);
    nearest = v128.bitselect(
      edge,
      nearest,
      f32x4.lt(f32x4.abs(sub(edge, declared)), f32x4.abs(sub(nearest, declared))),
    );
  }
  put(work, Slot.LeastGain, all(-LEAST_GAIN));
  tryDeclaring(work, task, kept, pool, nearest);
  put(work, Slot.LeastGain, all(LEAST_GAIN));
}

/** Where the rate falls, the best draw may lie on either side, so this jumps to the edges around it and far beyond. */
function tryAcrossFalls(work: usize, task: usize, kept: usize, pool: i32): void {
  const stage = addressAt(task, HouseholdTask.Stage);
  const hinges = hingesFor(stage, pool);
  const count = wholeAt(hinges, 0);
  const reach = mul(get(work, Slot.MostDraw + pool), lanesAt(termsOf(stage, pool), PoolTerm.TaxedShare));
  let hasFall = false;
  for (let hinge = 1; hinge < count; hinge++) hasFall = hasFall || floatAt(hinges, 2 + 2 * hinge) < 0;
  if (!hasFall) return;
  let edge = all(0);
  for (let hinge = 0; hinge < count + FAR_JUMPS; hinge++) {
    if (v128.all_true<i32>(f32x4.gt(edge, add(reach, declaredWith(work, stage, pool))))) return;
    edge = hinge < count ? lanesAt(hinges, 1 + 2 * hinge) : add(edge, edge);
    if (hinge >= count || floatAt(hinges, 2 + 2 * hinge) > 0) tryDeclaring(work, task, kept, pool, edge);
  }
}

function canMove(work: usize, pool: i32): bool {
  return v128.any_true(f32x4.gt(get(work, Slot.MostDraw + pool), get(work, Slot.LeastDraw + pool)));
}

function search(work: usize, task: usize, kept: usize, total: v128): void {
  const isBest = wholeAt(task, HouseholdTask.Order) == DrawOrderCode.Best;
  const hasLiquid = wholeAt(addressAt(task, HouseholdTask.Plan), HouseholdField.HasLiquid) != 0;
  const movesFirst = canMove(work, 0);
  const movesSecond = canMove(work, 1);
  const none = all(0);
  for (
    let size: f32 = 1, round = 0;
    size >= floatAt(task, HouseholdTask.Precision);
    size *= SHRINK, round++
  ) {
    if (round < 3) recentre(work, task, kept);
    const income = most(get(work, Slot.Income), get(work, SharedSlot.Floor));
    const small = mul(income, all(size * SHRINK));
    if (!isBest) {
      for (let side = 0; side < 2; side++) {
        const move = side == 0 ? small : f32x4.neg(small);
        let repeats = 0;
        while (repeats < 2 * MOST_REPEATS && tryInOrder(work, task, kept, add(totalDraw(work), move)))
          repeats++;
      }
      continue;
    }
    const large = mul(addProduct(income, total, all(FIRST_MOVE)), all(size));
    if (hasLiquid) {
      moveAlong(work, task, kept, none, none, small, false);
      if (movesFirst) moveAlong(work, task, kept, large, none, none, false);
      if (movesSecond) moveAlong(work, task, kept, none, large, none, false);
    }
    if (movesFirst && movesSecond) moveAlong(work, task, kept, large, f32x4.neg(large), none, false);
    if (movesFirst) moveAlong(work, task, kept, small, none, none, true);
    if (movesSecond) moveAlong(work, task, kept, none, small, none, true);
    if (round == 1 && hasLiquid && movesFirst) tryAcrossFalls(work, task, kept, 0);
    if (round == 1 && hasLiquid && movesSecond) tryAcrossFalls(work, task, kept, 1);
  }
  if (isBest && movesFirst) tryNearestEdge(work, task, kept, 0);
  if (isBest && movesSecond) tryNearestEdge(work, task, kept, 1);
}

/** Takes up to an amount from the pools from `low` to `high`, in proportion. Returns what is still to be met. */
function takeFrom(work: usize, low: i32, high: i32, amount: v128): v128 {
  let held = all(0);
  for (let pool = low; pool <= high; pool++) held = add(held, get(work, Slot.Pools + pool));
  const taken = least(amount, held);
  const keptShare = shareOf(work, sub(held, taken), held);
  for (let pool = low; pool <= high; pool++)
    put(work, Slot.Pools + pool, mul(get(work, Slot.Pools + pool), keptShare));
  return sub(amount, taken);
}

/** A node's balances are those before the step's cost. Returns what the pools cannot meet of it. */
function meetCost(work: usize, task: usize): v128 {
  const stage = addressAt(task, HouseholdTask.Stage);
  let owed = lanesAt(stage, HouseholdStage.Cost);
  if (floatAt(stage, HouseholdStage.Cost) == 0) return owed;
  owed = takeFrom(work, Pool.Free, Pool.Free, takeFrom(work, Pool.Taxable, Pool.Taxable, owed));
  const hasLiquid = wholeAt(addressAt(task, HouseholdTask.Plan), HouseholdField.HasLiquid) != 0;
  if (hasLiquid && !wholeAt(task, HouseholdTask.IsBeforeIncome)) return owed;
  return takeFrom(work, Pool.FirstDeferred, Pool.SecondDeferred, owed);
}

function prepareRanges(work: usize, task: usize, owed: v128): void {
  const stage = addressAt(task, HouseholdTask.Stage);
  const perYear = lanesAt(addressAt(task, HouseholdTask.Plan), HouseholdField.StepsPerYear);
  for (let pool = 0; pool < 2; pool++) {
    const balance = get(work, Slot.Pools + pool);
    const open = mul(positive(sub(balance, lanesAt(termsOf(stage, pool), PoolTerm.Locked))), perYear);
    put(work, Slot.MostDraw + pool, open);
    put(
      work,
      Slot.LeastDraw + pool,
      least(open, mul(balance, lanesAt(termsOf(stage, pool), PoolTerm.Required))),
    );
  }
  for (let pool = 0; pool < Pool.Count; pool++)
    put(work, Slot.Pools + pool, mul(get(work, Slot.Pools + pool), perYear));
  const price = lanesAt(task, HouseholdTask.AnnuityPrice);
  const guaranteed = addProduct(
    lanesAt(stage, HouseholdStage.Guaranteed),
    price,
    lanesAt(stage, HouseholdStage.AnnuityRate),
  );
  put(work, Slot.Cash, sub(guaranteed, mul(owed, perYear)));
  put(work, Slot.TaxedAnnuity, mul(price, lanesAt(stage, HouseholdStage.TaxedAnnuityRate)));
  put(work, Slot.StepYears, f32x4.div(all(1), perYear));
  put(work, Slot.PerNeeds, all(1 / floatAt(stage, HouseholdStage.Needs)));
  put(work, Slot.LeastGain, all(LEAST_GAIN));
  put(work, Slot.PerUnit, all(1));
  put(work, Slot.Breach, all(Infinity));
}

/** Sets the choice from which the search starts, at the nodes whose pools are in their slots. */
function startFromLater(work: usize, task: usize, node: i32): void {
  const later = addressAt(task, HouseholdTask.LaterPolicy);
  const grid = addressAt(task, HouseholdTask.LaterGrid);
  const choice = work + 16 * Slot.Income;
  if (later != 0 && grid == addressAt(task, HouseholdTask.Grid))
    return transpose(later + ((<usize>node) << 4), choice);
  const total = locatePools(work, grid, Slot.Pools);
  for (let lane = 0; lane < 4; lane++)
    put(choice, lane, later == 0 ? total : readNode(work, grid, later, lane));
  if (later != 0) transpose(choice, choice);
}

/** In a usual order's policy, FirstDraw holds the total draw, which only the search reads. */
function chooseDraws(work: usize, task: usize, kept: usize, total: v128): v128 {
  const isBest = wholeAt(task, HouseholdTask.Order) == DrawOrderCode.Best;
  if (isBest) tryMove(work, task, kept, all(0), all(0), all(0), false);
  else tryInOrder(work, task, kept, get(work, Slot.Draws));
  search(work, task, kept, total);
  if (!isBest) {
    put(work, Slot.Draws, totalDraw(work));
    put(work, Slot.Draws + 1, all(0));
  }
  return certaintyEquivalent(work, get(work, Slot.Utility), get(work, Slot.PerUnit));
}

/** `kept` and `rungs` are tables of the value and the best rung of what is kept. Writes the task's values and policy. */
export function searchDraws(work: usize, task: usize, node: i32, kept: usize, rungs: usize): void {
  const grid = addressAt(task, HouseholdTask.Grid);
  putPools(work, Slot.Pools, grid, node);
  startFromLater(work, task, node);
  const owed = meetCost(work, task);
  const isBeforeIncome = wholeAt(task, HouseholdTask.IsBeforeIncome) != 0;
  let total = all(0);
  for (let pool = 0; pool < Pool.Count; pool++) {
    put(work, Slot.Kept + pool, get(work, Slot.Pools + pool));
    total = add(total, get(work, Slot.Pools + pool));
  }
  let value = all(0);
  if (isBeforeIncome) {
    for (let field = 0; field < NodeField.Rung; field++) put(work, Slot.Income + field, all(0));
  } else {
    prepareRanges(work, task, owed);
    value = chooseDraws(work, task, kept, total);
  }
  locatePools(work, grid, Slot.Kept);
  if (isBeforeIncome) value = readValues(work, grid, kept);
  put(work, Slot.Rung, readValues(work, grid, rungs));
  v128.store(partOf(addressAt(task, HouseholdTask.Values), node), value);
  transpose(work + 16 * Slot.Income, addressAt(task, HouseholdTask.Policy) + ((<usize>node) << 4));
}
