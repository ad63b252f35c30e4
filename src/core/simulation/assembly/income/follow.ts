// Follows a map or a rule along a block of paths. A step draws, pays tax, and then earns its return and its cash flow.
import {
  KIND_MAP,
  PLAN_ASSETS,
  PLAN_CASH_GROWTH,
  PLAN_FIRST_INCOME,
  PLAN_INITIAL_WEALTH,
  PLAN_LEGACY_YEARS,
  PLAN_STEPS,
  PLAN_STEPS_PER_YEAR,
  RUN_AVERSION,
  RUN_HISTORY,
  RUN_KIND,
  RUN_PATHS,
  RUN_PLAN,
  RUN_SUMS,
  RUN_THRESHOLD,
  STEP_FLOW,
  STEP_LEAST_DRAW,
  STEP_MOST_DRAW,
  STEP_OF_INCOME,
  STEP_OF_LEGACY,
  STEP_OF_YEARS,
  SUM_FIGURES,
  SUM_FIRST_INCOME,
  SUM_GROUPS,
  SUM_INCOME,
  SUM_SHORTFALL,
  SUM_UTILITY,
} from '../../income-layout';
import { copyRow } from '../forward';
import { add, addProduct, addTo, all, clamp, fillRow, mul, sub } from '../lanes';
import { chooseByMap, chooseByRule, DRAW, EXCESS, INCOME, incomesFromDraws, ROW, WEALTH } from './choose';
import { read, readAddress, readLanes, readWhole, stepOf } from './records';
import { addUtilities, floorSlopeFor, powerFor } from './utility';

const FIGURE_BYTES = <usize>(4 * SUM_GROUPS);

/** Brings the draws within their range, and takes them from the balances. A draw of everything leaves exactly nothing. */
function takeDraws(plan: usize, step: usize, rows: usize): void {
  const perYear = readLanes(plan, PLAN_STEPS_PER_YEAR);
  const years = f32x4.div(all(1), perYear);
  const least = readLanes(step, STEP_LEAST_DRAW);
  const most = readLanes(step, STEP_MOST_DRAW);
  for (let at = rows; at < rows + ROW; at += 16) {
    const everything = mul(v128.load(at, WEALTH), perYear);
    const draw = f32x4.pmin(clamp(v128.load(at, DRAW), least, most), everything);
    v128.store(at, draw, DRAW);
    v128.store(at, mul(sub(everything, draw), years), WEALTH);
  }
}

function addIncomes(sums: usize, rows: usize, ofYears: v128, threshold: v128, isFirst: bool): void {
  for (let group: usize = 0; group < FIGURE_BYTES; group += 16) {
    let total = all(0);
    let shortfall = all(0);
    for (let at = rows + group; at < rows + ROW; at += FIGURE_BYTES) {
      const income = v128.load(at, INCOME);
      total = add(total, income);
      shortfall = add(shortfall, f32x4.pmax(sub(threshold, income), all(0)));
    }
    addTo(sums + SUM_INCOME * FIGURE_BYTES + group, mul(ofYears, total));
    addTo(sums + SUM_SHORTFALL * FIGURE_BYTES + group, mul(ofYears, shortfall));
    if (isFirst) addTo(sums + SUM_FIRST_INCOME * FIGURE_BYTES + group, total);
  }
}

/** W′ = R·A + max(A, 0)·excess + flow */
function grow(rows: usize, cashGrowth: v128, flow: v128): void {
  for (let at = rows; at < rows + ROW; at += 16) {
    const kept = v128.load(at, WEALTH);
    const inCash = addProduct(flow, kept, cashGrowth);
    v128.store(at, addProduct(inCash, f32x4.pmax(kept, all(0)), v128.load(at, EXCESS)), WEALTH);
  }
}

/** Sets the incomes to what each balance would pay over the years of the legacy. */
function spreadLegacies(rows: usize, perYear: v128): void {
  for (let at = rows; at < rows + ROW; at += 16)
    v128.store(at, mul(f32x4.pmax(v128.load(at, WEALTH), all(0)), perYear), INCOME);
}

/** `rows` is working space for six rows. */
export function followIncome(returns: usize, block: i32, rows: usize, run: usize): void {
  const plan = readAddress(run, RUN_PLAN);
  const steps = readWhole(plan, PLAN_STEPS);
  const first = readWhole(plan, PLAN_FIRST_INCOME);
  const power = powerFor(read(run, RUN_AVERSION));
  const floorSlope = floorSlopeFor(power);
  const sums = readAddress(run, RUN_SUMS) + <usize>block * SUM_FIGURES * FIGURE_BYTES;
  const utilities = sums + SUM_UTILITY * FIGURE_BYTES;
  const wantsIncomes = !isNaN(read(run, RUN_THRESHOLD));
  const isRecorded = readAddress(run, RUN_HISTORY) != 0;
  const history = readAddress(run, RUN_HISTORY) + <usize>block * ROW;
  const stride = 4 * <usize>readWhole(run, RUN_PATHS);
  fillRow(sums, SUM_FIGURES * FIGURE_BYTES, all(0));
  fillRow(rows + WEALTH, ROW, readLanes(plan, PLAN_INITIAL_WEALTH));
  if (isRecorded) copyRow(history, rows + WEALTH);

  for (let n = 0; n < steps; n++) {
    const step = stepOf(plan, n);
    const stepReturns = returns + <usize>(n * readWhole(plan, PLAN_ASSETS)) * ROW;
    if (readWhole(run, RUN_KIND) == KIND_MAP) chooseByMap(run, n, stepReturns, rows);
    else chooseByRule(run, n, stepReturns, rows);
    if (n >= first) {
      takeDraws(plan, step, rows);
      incomesFromDraws(step, rows, INCOME);
      addUtilities(utilities, rows + INCOME, rows + DRAW, read(step, STEP_OF_INCOME), power, floorSlope);
      if (wantsIncomes)
        addIncomes(sums, rows, readLanes(step, STEP_OF_YEARS), readLanes(run, RUN_THRESHOLD), n == first);
      if (isRecorded) copyRow(history + <usize>(steps + 1 + n) * stride, rows + INCOME);
    }
    grow(rows, readLanes(plan, PLAN_CASH_GROWTH), readLanes(step, STEP_FLOW));
    if (isRecorded) copyRow(history + <usize>(n + 1) * stride, rows + WEALTH);
    const ofLegacy = read(step, STEP_OF_LEGACY);
    if (ofLegacy == 0) continue;
    spreadLegacies(rows, all(<f32>(1 / read(plan, PLAN_LEGACY_YEARS))));
    addUtilities(utilities, rows + INCOME, rows + DRAW, ofLegacy, power, floorSlope);
  }
}
