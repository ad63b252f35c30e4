// Follows a household's strategy along a block of paths. The first death is given for each row of paths, and the last
// is averaged: each step counts by the chance that somebody is alive.
import {
  AccountField,
  AccountTerm,
  HistoryRow,
  HOUSEHOLD_GROUPS,
  HouseholdField,
  HouseholdRun,
  HouseholdStage,
  HouseholdSum,
  NodeField,
  PATHS_PER_LIFE,
  Pool,
  SpendingCode,
  StrategyStage,
} from '../../household-layout';
import { UTILITY_FLOOR } from '../../income-layout';
import { BLOCK_PATHS, ROW_BYTES } from '../../layout';
import { add, addProduct, addTo, all, fillRow, mul, sub } from '../lanes';
import { buyAnnuity, chooseMix, drawByRule, readPolicy } from './choose';
import { accountOf, PathSlot, termsOf } from './path';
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
  raise,
  SharedSlot,
  shareOf,
  wholeAt,
} from './records';
import { drawForIncome, planDraws, sumPools, takeDraws } from './settle';
import { prepareWork, roughSlope, utilityOf } from './utility';

function addSum(work: usize, sum: i32, weight: f32, value: v128): void {
  raise(work, PathSlot.Sums + sum, mul(all(weight), value));
}

/** Returns the utility. */
function addUtility(work: usize, weight: f32, income: v128): v128 {
  const utility = utilityOf(work, income, get(work, SharedSlot.One));
  addSum(work, HouseholdSum.Utility, weight, utility);
  raise(work, PathSlot.Sums + HouseholdSum.Weight, all(weight));
  return utility;
}

/** `history` is this step's first row for these paths, or 0. */
function record(run: usize, history: usize, row: i32, value: v128): void {
  if (history != 0 && row < wholeAt(run, HouseholdRun.HistoryRows))
    v128.store(partOf(history, row * wholeAt(run, HouseholdRun.Paths)), value);
}

/** Sums the trading that brings the holdings to the mix. Returns the share of each balance that its costs leave. */
function rebalance(work: usize, plan: usize, alive: f32): v128 {
  let invested = all(0);
  for (let account = 0; account < wholeAt(plan, HouseholdField.AccountCount); account++)
    invested = add(invested, positive(get(work, PathSlot.Balances + account)));
  let bought = all(0);
  let sold = all(0);
  let cost = all(0);
  for (let asset = 0; asset < wholeAt(plan, HouseholdField.AssetCount); asset++) {
    const trade = sub(mul(get(work, PathSlot.Mix + asset), invested), get(work, PathSlot.Holdings + asset));
    bought = add(bought, positive(trade));
    sold = add(sold, positive(f32x4.neg(trade)));
    cost = addProduct(cost, f32x4.abs(trade), lanesAt(plan, HouseholdField.TradingCosts + asset));
  }
  addSum(work, HouseholdSum.Traded, alive, most(bought, sold));
  addSum(work, HouseholdSum.Invested, alive, invested);
  return shareOf(work, positive(sub(invested, cost)), invested);
}

/** A cost that overdraws an account is met from the other payers in turn. What they cannot meet is a debt of the first. */
function coverCosts(work: usize, plan: usize): void {
  const payers = wholeAt(plan, HouseholdField.PayerCount);
  let owed = all(0);
  for (let payer = 0; payer < payers; payer++)
    owed = sub(
      owed,
      least(get(work, PathSlot.Balances + wholeAt(plan, HouseholdField.Payers + payer)), all(0)),
    );
  if (!v128.any_true(f32x4.gt(owed, all(0)))) return;
  for (let payer = 0; payer < payers; payer++) {
    const slot = PathSlot.Balances + wholeAt(plan, HouseholdField.Payers + payer);
    const taken = least(positive(get(work, slot)), owed);
    put(work, slot, sub(positive(get(work, slot)), taken));
    owed = sub(owed, taken);
  }
  raise(work, PathSlot.Balances + wholeAt(plan, HouseholdField.Payers), f32x4.neg(owed));
}

/** Gives each account its return and its cash flow. Returns the tax on the returns. */
function grow(
  work: usize,
  plan: usize,
  stage: usize,
  returns: usize,
  afterCosts: v128,
  isBeforeIncome: bool,
): v128 {
  const cash = lanesAt(plan, HouseholdField.CashGrowth);
  const spread = lanesAt(plan, HouseholdField.BorrowingSpread);
  const deflator = lanesAt(plan, HouseholdField.Deflator);
  const assets = wholeAt(plan, HouseholdField.AssetCount);
  let growth = cash;
  let risky = all(0);
  let surprise = all(0);
  for (let asset = 0; asset < assets; asset++) {
    const overMean = v128.load(returns + <usize>asset * ROW_BYTES);
    const excess = add(overMean, lanesAt(plan, HouseholdField.MeanExcess + asset));
    const weight = get(work, PathSlot.Mix + asset);
    growth = addProduct(growth, weight, excess);
    risky = add(risky, weight);
    surprise = addProduct(surprise, weight, overMean);
    put(work, PathSlot.Holdings + asset, mul(weight, add(cash, excess)));
  }
  growth = sub(growth, mul(spread, positive(sub(risky, get(work, SharedSlot.One)))));
  let invested = all(0);
  let tax = all(0);
  for (let account = 0; account < wholeAt(plan, HouseholdField.AccountCount); account++) {
    const balance = get(work, PathSlot.Balances + account);
    const held = mul(positive(balance), afterCosts);
    const due = mul(
      mul(held, sub(growth, deflator)),
      lanesAt(accountOf(plan, account), AccountField.TaxOnReturn),
    );
    const withDebt = addProduct(sub(mul(held, growth), due), least(balance, all(0)), add(cash, spread));
    put(work, PathSlot.Balances + account, add(withDebt, lanesAt(termsOf(stage, account), AccountTerm.Flow)));
    invested = add(invested, held);
    tax = add(tax, due);
  }
  for (let asset = 0; asset < assets; asset++)
    put(work, PathSlot.Holdings + asset, mul(get(work, PathSlot.Holdings + asset), invested));
  for (let person = 0; person < 2; person++)
    put(work, PathSlot.FreeCashLeft + person, mul(get(work, PathSlot.FreeCashLeft + person), deflator));
  if (isBeforeIncome)
    raise(work, PathSlot.Sums + HouseholdSum.EarlySurprise, mul(surprise, f32x4.sqrt(invested)));
  else
    raise(
      work,
      PathSlot.Sums + HouseholdSum.Surprise,
      mul(mul(surprise, invested), get(work, PathSlot.MarginalUtility)),
    );
  coverCosts(work, plan);
  return tax;
}

function spend(work: usize, run: usize, strategy: usize, total: v128, isFirst: bool, alive: f32): void {
  const plan = addressAt(run, HouseholdRun.Plan);
  const stage = addressAt(strategy, StrategyStage.Stage);
  const order = wholeAt(run, HouseholdRun.Order);
  planDraws(work, plan, stage, order);
  if (wholeAt(run, HouseholdRun.Spending) == SpendingCode.Table)
    drawForIncome(work, plan, stage, order, get(work, PathSlot.Node + NodeField.Income));
  else drawByRule(work, run, strategy, total, isFirst);
  takeDraws(work, plan, stage, order);

  const income = get(work, PathSlot.Income);
  const years = alive / floatAt(plan, HouseholdField.StepsPerYear);
  const needs = floatAt(stage, HouseholdStage.Needs);
  const discount = floatAt(stage, HouseholdStage.Discount);
  const perNeed = mul(income, all(1 / needs));
  const utility = addUtility(work, years * needs * discount, perNeed);
  put(work, PathSlot.MarginalUtility, mul(all(alive * discount), roughSlope(work, perNeed, utility)));
  addSum(work, HouseholdSum.Income, years, income);
  addSum(work, HouseholdSum.Shortfall, years, positive(sub(lanesAt(run, HouseholdRun.Threshold), income)));
  addSum(work, HouseholdSum.Tax, years, get(work, PathSlot.Tax));
  raise(work, PathSlot.Sums + HouseholdSum.Years, all(years));
  if (isFirst) put(work, PathSlot.Sums + HouseholdSum.FirstIncome, income);
}

function addLegacy(work: usize, plan: usize, stage: usize, total: v128, alive: f32): void {
  const years = floatAt(plan, HouseholdField.LegacyYears);
  const weight =
    alive * years * floatAt(stage, HouseholdStage.Ends) * floatAt(stage, HouseholdStage.EndDiscount);
  if (weight == 0) return;
  const deferred = add(
    get(work, PathSlot.Pools + Pool.FirstDeferred),
    get(work, PathSlot.Pools + Pool.SecondDeferred),
  );
  const left = positive(sub(total, mul(deferred, lanesAt(plan, HouseholdField.LegacyTax))));
  addUtility(work, weight, mul(left, all(1 / years)));
}

/** `path` is the first of the four, and `returns` is where their first returns lie. */
function followFour(work: usize, run: usize, returns: usize, path: i32): void {
  const plan = addressAt(run, HouseholdRun.Plan);
  const accounts = wholeAt(plan, HouseholdField.AccountCount);
  const assets = wholeAt(plan, HouseholdField.AssetCount);
  const first = wholeAt(plan, HouseholdField.FirstIncomeStep);
  const life = partOf(addressAt(run, HouseholdRun.Lives), 2 * (path / PATHS_PER_LIFE));
  const isRecorded = addressAt(run, HouseholdRun.History) != 0;
  const stepFloats = wholeAt(run, HouseholdRun.HistoryRows) * wholeAt(run, HouseholdRun.Paths);
  fillRow(work + 16 * PathSlot.Balances, 16 * (PathSlot.Mix - PathSlot.Balances), all(0));
  for (let account = 0; account < accounts; account++)
    put(work, PathSlot.Balances + account, lanesAt(accountOf(plan, account), AccountField.Balance));
  for (let person = 0; person < 2; person++)
    put(work, PathSlot.FreeCashLeft + person, lanesAt(plan, HouseholdField.FreeCashLeft + person));

  let alive: f32 = 1;
  for (let step = 0; step < wholeAt(plan, HouseholdField.Steps) && (alive > 0 || isRecorded); step++) {
    const state = step < wholeAt(life, 0) ? 0 : wholeAt(life, 1);
    const index = step * wholeAt(run, HouseholdRun.StateCount) + state;
    const strategy = partOf(addressAt(run, HouseholdRun.Stages), index * StrategyStage.Count);
    const stage = addressAt(strategy, StrategyStage.Stage);
    const history = isRecorded ? partOf(addressAt(run, HouseholdRun.History), step * stepFloats + path) : 0;
    let total = sumPools(work, plan, stage);
    record(run, history, HistoryRow.Wealth, total);
    for (let account = 0; isRecorded && account < accounts; account++)
      record(run, history, HistoryRow.Accounts + 2 * account, get(work, PathSlot.Balances + account));

    if (step == wholeAt(plan, HouseholdField.AnnuityStep) && state < 2) {
      buyAnnuity(work, run, strategy, total);
      total = sumPools(work, plan, stage);
    }
    const table = addressAt(strategy, StrategyStage.Table);
    if (table != 0)
      readPolicy(work, run, strategy, table, addressAt(strategy, StrategyStage.LevelBytes), total);
    if (step >= first) spend(work, run, strategy, total, step == first, alive);
    if (isRecorded) {
      record(run, history, HistoryRow.Income, get(work, PathSlot.Income));
      record(run, history, HistoryRow.Draw, get(work, PathSlot.TotalDraw));
      record(run, history, HistoryRow.Tax, get(work, PathSlot.Tax));
      record(run, history, HistoryRow.AnnuityPrice, get(work, PathSlot.AnnuityPrice));
      for (let account = 0; account < accounts; account++)
        record(run, history, HistoryRow.Accounts + 2 * account + 1, get(work, PathSlot.Draws + account));
    }

    chooseMix(work, run, strategy, assets);
    const trades = step > 0 && (isRecorded || wholeAt(plan, HouseholdField.HasTradingCosts) != 0);
    const afterCosts = trades ? rebalance(work, plan, alive) : get(work, SharedSlot.One);
    const returnTax = grow(
      work,
      plan,
      stage,
      returns + <usize>(step * assets) * ROW_BYTES,
      afterCosts,
      step < first,
    );
    if (step >= first) addSum(work, HouseholdSum.Tax, alive, returnTax);
    if (isRecorded || floatAt(plan, HouseholdField.LegacyYears) > 0) {
      total = sumPools(work, plan, stage);
      record(run, history, HistoryRow.EndWealth, total);
      addLegacy(work, plan, stage, total, alive);
    }
    alive *= 1 - floatAt(stage, HouseholdStage.Ends);
  }
}

export function followHousehold(returns: usize, block: i32, work: usize, run: usize): void {
  const sums = partOf(addressAt(run, HouseholdRun.Sums), block * HouseholdSum.Count * HOUSEHOLD_GROUPS);
  prepareWork(work, floatAt(run, HouseholdRun.Power), <f32>UTILITY_FLOOR);
  fillRow(sums, 4 * HouseholdSum.Count * HOUSEHOLD_GROUPS, all(0));
  for (let path = 0; path < BLOCK_PATHS; path += 4) {
    followFour(work, run, partOf(returns, path), block * BLOCK_PATHS + path);
    for (let sum = 0; sum < HouseholdSum.Count; sum++)
      addTo(partOf(sums, sum * HOUSEHOLD_GROUPS + (path % HOUSEHOLD_GROUPS)), get(work, PathSlot.Sums + sum));
  }
}
