// What a policy or a rule does in one step of four paths.
import {
  AccountField,
  ANNUITY_LEVELS,
  HouseholdField,
  HouseholdRun,
  HouseholdStage,
  NodeField,
  Pool,
  SpendingCode,
  StrategyStage,
} from '../../household-layout';
import { add, addProduct, all, clamp, mul, sub } from '../lanes';
import { locate, readNode, transpose } from './grid';
import { accountOf, PathSlot } from './path';
import {
  addressAt,
  between,
  floatAt,
  get,
  lanesAt,
  least,
  partOf,
  positive,
  put,
  shareOf,
  sumOfHinges,
  wholeAt,
} from './records';
import { drawForIncome, drawTotal } from './settle';

/** Reads a table into the Node slots. A table is by the balances before the cost that the policy expected. */
export function readPolicy(
  work: usize,
  run: usize,
  strategy: usize,
  table: usize,
  levelBytes: usize,
  total: v128,
): void {
  const grid = addressAt(strategy, StrategyStage.Grid);
  locate(
    work,
    grid,
    positive(add(total, lanesAt(strategy, StrategyStage.ExpectedCost))),
    get(work, PathSlot.Pools + Pool.FirstDeferred),
    get(work, PathSlot.Pools + Pool.SecondDeferred),
    get(work, PathSlot.Pools + Pool.Free),
    get(work, PathSlot.Pools + Pool.Taxable),
  );
  if (levelBytes == 0) {
    for (let lane = 0; lane < 4; lane++) put(work, PathSlot.Node + lane, readNode(work, grid, table, lane));
  } else {
    const position = sumOfHinges(
      addressAt(run, HouseholdRun.AnnuityPosition),
      get(work, PathSlot.AnnuityPrice),
    );
    put(work, PathSlot.Mix, position);
    for (let lane = 0; lane < 4; lane++) {
      const along = floatAt(work, 4 * PathSlot.Mix + lane);
      const level = max(0, min(<i32>along, ANNUITY_LEVELS - 2));
      const below = table + <usize>level * levelBytes;
      const far = readNode(work, grid, below + levelBytes, lane);
      put(
        work,
        PathSlot.Node + lane,
        between(readNode(work, grid, below, lane), far, all(along - <f32>level)),
      );
    }
  }
  transpose(work + 16 * PathSlot.Node, work + 16 * PathSlot.Node);
}

/** Pays the pinned share of the paying accounts, or else the price in the policy's table. */
export function buyAnnuity(work: usize, run: usize, strategy: usize, total: v128): void {
  const plan = addressAt(run, HouseholdRun.Plan);
  const accounts = wholeAt(plan, HouseholdField.AccountCount);
  let source = all(0);
  for (let account = 0; account < accounts; account++) {
    if (wholeAt(accountOf(plan, account), AccountField.PaysAnnuity))
      source = add(source, positive(get(work, PathSlot.Balances + account)));
  }
  let price = mul(source, positive(lanesAt(plan, HouseholdField.AnnuityShare)));
  const table = addressAt(strategy, StrategyStage.Purchase);
  if (table != 0 && floatAt(plan, HouseholdField.AnnuityShare) < 0) {
    readPolicy(work, run, strategy, table, 0, total);
    price = clamp(get(work, PathSlot.Node + NodeField.FirstDraw), all(0), source);
  }
  put(work, PathSlot.AnnuityPrice, price);
  for (let account = 0; account < accounts; account++) {
    if (!wholeAt(accountOf(plan, account), AccountField.PaysAnnuity)) continue;
    const balance = get(work, PathSlot.Balances + account);
    put(
      work,
      PathSlot.Balances + account,
      sub(balance, mul(positive(balance), shareOf(work, price, source))),
    );
  }
}

/** Raises or cuts the income where the draw's share of the balance has strayed too far from its first. */
function reviewGuardrails(work: usize, run: usize, strategy: usize, total: v128, isFirst: bool): v128 {
  const spare = positive(sub(total, lanesAt(strategy, StrategyStage.Reserve)));
  const lasting = sub(get(work, PathSlot.TotalDraw), lanesAt(strategy, StrategyStage.BaseDraw));
  if (isFirst) {
    const isSound = v128.and(f32x4.gt(spare, all(0)), f32x4.gt(lasting, all(0)));
    put(work, PathSlot.FirstShare, v128.bitselect(shareOf(work, lasting, spare), all(NaN), isSound));
  }
  const usual = mul(get(work, PathSlot.FirstShare), spare);
  const band = floatAt(run, HouseholdRun.Band);
  const change = lanesAt(run, HouseholdRun.Change);
  let factor = add(all(1), v128.and(change, f32x4.lt(lasting, mul(usual, all(1 - band)))));
  if (wholeAt(strategy, StrategyStage.MayCut))
    factor = sub(factor, v128.and(change, f32x4.gt(lasting, mul(usual, all(1 + band)))));
  return factor;
}

function aimAt(work: usize, run: usize, stage: usize, amount: v128): void {
  const needs = lanesAt(stage, HouseholdStage.Needs);
  const income = clamp(
    mul(amount, needs),
    lanesAt(stage, HouseholdStage.Least),
    lanesAt(stage, HouseholdStage.Most),
  );
  put(work, PathSlot.RuleAmount, f32x4.div(income, needs));
  drawForIncome(work, addressAt(run, HouseholdRun.Plan), stage, wholeAt(run, HouseholdRun.Order), income);
}

export function drawByRule(work: usize, run: usize, strategy: usize, total: v128, isFirst: bool): void {
  const plan = addressAt(run, HouseholdRun.Plan);
  const stage = addressAt(strategy, StrategyStage.Stage);
  const order = wholeAt(run, HouseholdRun.Order);
  const rule = wholeAt(run, HouseholdRun.Spending);
  const isByDraw = rule == SpendingCode.FixedDraw || rule == SpendingCode.Amortised;
  if (isFirst) {
    let amount = lanesAt(run, HouseholdRun.RuleAmount);
    if (floatAt(run, HouseholdRun.RuleAmount) < 0) {
      amount = mul(total, lanesAt(run, HouseholdRun.DrawRate));
      if (!isByDraw)
        amount = f32x4.div(drawTotal(work, plan, stage, order, amount), lanesAt(stage, HouseholdStage.Needs));
    }
    put(work, PathSlot.RuleAmount, amount);
  }
  if (isByDraw) {
    let draw = get(work, PathSlot.RuleAmount);
    if (rule == SpendingCode.Amortised)
      draw = addProduct(
        lanesAt(strategy, StrategyStage.BaseDraw),
        total,
        lanesAt(strategy, StrategyStage.DrawPerBalance),
      );
    drawForIncome(work, plan, stage, order, drawTotal(work, plan, stage, order, positive(draw)));
    return;
  }
  aimAt(work, run, stage, get(work, PathSlot.RuleAmount));
  if (rule == SpendingCode.Guardrails && wholeAt(strategy, StrategyStage.IsReview))
    aimAt(
      work,
      run,
      stage,
      mul(get(work, PathSlot.RuleAmount), reviewGuardrails(work, run, strategy, total, isFirst)),
    );
}

/** Sets the Mix slots from the node's rung. */
export function chooseMix(work: usize, run: usize, strategy: usize, assets: i32): void {
  let rung = least(
    positive(get(work, PathSlot.Node + NodeField.Rung)),
    lanesAt(strategy, StrategyStage.LastRung),
  );
  if (wholeAt(run, HouseholdRun.IsDiscrete)) rung = f32x4.floor(add(rung, all(0.5)));
  const along = sub(rung, f32x4.floor(rung));
  const rows = i32x4.mul(i32x4.trunc_sat_f32x4_s(rung), i32x4.splat(assets));
  const mixes = addressAt(strategy, StrategyStage.Mixes);
  for (let asset = 0; asset < assets; asset++) {
    const below = gather(partOf(mixes, asset), rows);
    put(work, PathSlot.Mix + asset, between(below, gather(partOf(mixes, assets + asset), rows), along));
  }
}

function gather(floats: usize, indices: v128): v128 {
  let lanes = v128.load_zero<u32>(partOf(floats, i32x4.extract_lane(indices, 0)));
  lanes = v128.load_lane<u32>(partOf(floats, i32x4.extract_lane(indices, 1)), lanes, 1);
  lanes = v128.load_lane<u32>(partOf(floats, i32x4.extract_lane(indices, 2)), lanes, 2);
  return v128.load_lane<u32>(partOf(floats, i32x4.extract_lane(indices, 3)), lanes, 3);
}
