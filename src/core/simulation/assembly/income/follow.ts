// Follows a map or a rule along a block of paths. A step draws, pays tax, rebalances, and then earns its return and its cash flow.
import { PlanField, RunField, RunKind, StepField, SUM_GROUPS, SumRow } from '../../income-layout';
import { copyRow } from '../forward';
import { add, addProduct, addTo, all, clamp, fillRow, mul, sub } from '../lanes';
import { chooseByMap, chooseByRule, DRAW, EXCESS, INCOME, incomesFromDraws, ROW, WEALTH } from './choose';
import { chargeLeverage, holdAssets, rebalance } from './rebalance';
import { read, readAddress, readLanes, readWhole, stepOf } from './records';
import { addUtilities, floorSlopeFor, powerFor } from './utility';

const FIGURE_BYTES = <usize>(4 * SUM_GROUPS);

/** Brings the draws within their range, and takes them from the balances. A draw of everything leaves exactly nothing. */
function takeDraws(plan: usize, step: usize, rows: usize): void {
  const perYear = readLanes(plan, PlanField.StepsPerYear);
  const years = f32x4.div(all(1), perYear);
  const least = readLanes(step, StepField.LeastDraw);
  const most = readLanes(step, StepField.MostDraw);
  for (let at = rows; at < rows + ROW; at += 16) {
    const everything = mul(v128.load(at, WEALTH), perYear);
    const draw = f32x4.pmin(clamp(v128.load(at, DRAW), least, most), everything);
    v128.store(at, draw, DRAW);
    v128.store(at, mul(sub(everything, draw), years), WEALTH);
  }
}

function addIncomes(sums: usize, rows: usize, shareOfYears: v128, threshold: v128, isFirst: bool): void {
  for (let group: usize = 0; group < FIGURE_BYTES; group += 16) {
    let total = all(0);
    let shortfall = all(0);
    for (let at = rows + group; at < rows + ROW; at += FIGURE_BYTES) {
      const income = v128.load(at, INCOME);
      total = add(total, income);
      shortfall = add(shortfall, f32x4.pmax(sub(threshold, income), all(0)));
    }
    addTo(sums + SumRow.Income * FIGURE_BYTES + group, mul(shareOfYears, total));
    addTo(sums + SumRow.Shortfall * FIGURE_BYTES + group, mul(shareOfYears, shortfall));
    if (isFirst) addTo(sums + SumRow.FirstIncome * FIGURE_BYTES + group, total);
  }
}

/** W′ = R·A + max(A, 0)·excess + min(A, 0)·spread + flow */
function grow(rows: usize, cashGrowth: v128, spread: v128, flow: v128): void {
  for (let at = rows; at < rows + ROW; at += 16) {
    const invested = v128.load(at, WEALTH);
    const inCash = addProduct(addProduct(flow, invested, cashGrowth), f32x4.pmin(invested, all(0)), spread);
    v128.store(at, addProduct(inCash, f32x4.pmax(invested, all(0)), v128.load(at, EXCESS)), WEALTH);
  }
}

/** Sets the incomes to what each balance would pay over the years of the legacy. */
function spreadLegacies(rows: usize, perYear: v128): void {
  for (let at = rows; at < rows + ROW; at += 16)
    v128.store(at, mul(f32x4.pmax(v128.load(at, WEALTH), all(0)), perYear), INCOME);
}

/** `rows` is working space for six rows, and two more for each asset. */
export function simulateIncome(returns: usize, block: i32, rows: usize, run: usize): void {
  const plan = readAddress(run, RunField.Plan);
  const steps = readWhole(plan, PlanField.Steps);
  const first = readWhole(plan, PlanField.FirstIncomeStep);
  const power = powerFor(read(run, RunField.RiskAversion));
  const floorSlope = floorSlopeFor(power);
  const sums = readAddress(run, RunField.Sums) + <usize>block * SumRow.Count * FIGURE_BYTES;
  const utilities = sums + SumRow.Utility * FIGURE_BYTES;
  const wantsIncomes = !isNaN(read(run, RunField.Threshold));
  const isRecorded = readAddress(run, RunField.History) != 0;
  const keepsWeights = isRecorded || read(plan, PlanField.HasCharges) != 0;
  const spread = read(plan, PlanField.BorrowingSpread);
  const history = readAddress(run, RunField.History) + <usize>block * ROW;
  const stride = 4 * <usize>readWhole(run, RunField.Paths);
  fillRow(sums, SumRow.Count * FIGURE_BYTES, all(0));
  fillRow(rows + WEALTH, ROW, readLanes(plan, PlanField.InitialWealth));
  if (isRecorded) copyRow(history, rows + WEALTH);

  for (let n = 0; n < steps; n++) {
    const step = stepOf(plan, n);
    const stepReturns = returns + <usize>(n * readWhole(plan, PlanField.Assets)) * ROW;
    if (readWhole(run, RunField.Kind) == RunKind.Map) chooseByMap(run, n, stepReturns, rows, keepsWeights);
    else chooseByRule(run, n, stepReturns, rows, keepsWeights);
    if (n >= first) {
      takeDraws(plan, step, rows);
      incomesFromDraws(step, rows, INCOME);
      addUtilities(
        utilities,
        rows + INCOME,
        rows + DRAW,
        read(step, StepField.IncomeWeight),
        power,
        floorSlope,
      );
      if (wantsIncomes)
        addIncomes(
          sums,
          rows,
          readLanes(step, StepField.ShareOfYears),
          readLanes(run, RunField.Threshold),
          n == first,
        );
      if (isRecorded) copyRow(history + <usize>(steps + 1 + n) * stride, rows + INCOME);
    }
    if (keepsWeights) {
      if (n > 0) rebalance(plan, step, rows, sums);
      holdAssets(plan, stepReturns, rows);
      if (spread > 0) chargeLeverage(plan, rows);
    }
    grow(rows, readLanes(plan, PlanField.CashGrowth), all(<f32>spread), readLanes(step, StepField.Flow));
    if (isRecorded) copyRow(history + <usize>(n + 1) * stride, rows + WEALTH);
    const legacyWeight = read(step, StepField.LegacyWeight);
    if (legacyWeight == 0) continue;
    spreadLegacies(rows, all(<f32>(1 / read(plan, PlanField.LegacyYears))));
    addUtilities(utilities, rows + INCOME, rows + DRAW, legacyWeight, power, floorSlope);
  }
}
