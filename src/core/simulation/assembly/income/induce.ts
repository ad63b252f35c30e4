// Backward induction in two half-steps: the best rung for each amount invested, and then the best draw for each balance.
// Values are utilities for each unit of the weight that is still to come, so they keep their size at every age.
import {
  ChoiceRow,
  GridField,
  INDUCTION_WORK,
  LadderField,
  PlanField,
  StepField,
  UTILITY_FLOOR,
} from '../../income-layout';
import { cellFor, curveAt, fitCurve, slopeIn, useGrid, valueIn } from './curve';
import { fieldAt, read, readAddress, readWhole, stepOf, write } from './records';
import { floorSlopeFor, logPair, pairOf, powerFor, utilityOf, utilityPair } from './utility';

/** A bolder rung must be better by this share of the value. Above the ceiling on income, many are equal. */
const TIE: f64 = 1e-10;
/** A floor on income makes the value non-concave, so a draw's range is scanned in this many parts before it is halved. */
const SCANS = 6;
const HALVINGS = 10;

// The problem in hand. Each thread has its own instance of the kernel, and so its own copy of these.
let grid: usize = 0;
let curve: usize = 0;
let ladder: usize = 0;
let step: usize = 0;
let hasCorners = false;
let power: f64 = 0;
let floorSlope: f64 = 0;
let cashGrowth: f64 = 0;
let debtGrowth: f64 = 0;
let stepYears: f64 = 0;

/** The expected utility of investing an amount on a rung. */
function expected(invested: f64, rung: i32): f64 {
  const points = readWhole(ladder, LadderField.Points);
  const chances = fieldAt(ladder, LadderField.Chances);
  const returns = fieldAt(chances, points + readWhole(ladder, LadderField.Rungs) + rung * points);
  const base = invested * cashGrowth + read(step, StepField.Flow);
  let sum = f64x2.splat(0);
  for (let point = 0; point < points; point += 2) {
    const first = inline.always(curveAt(curve, base + invested * read(returns, point)));
    const second = inline.always(curveAt(curve, base + invested * read(returns, point + 1)));
    const utilities = utilityPair(pairOf(first, second), power, floorSlope);
    sum = f64x2.add(sum, f64x2.mul(utilities, v128.load(fieldAt(chances, point))));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** As `expected`, remembered in `known`, where NaN marks a rung not yet tried. */
function valueOn(known: usize, invested: f64, rung: i32): f64 {
  if (isNaN(read(known, rung))) write(known, rung, expected(invested, rung));
  return read(known, rung);
}

function isBetter(bolder: f64, calmer: f64): bool {
  return bolder > calmer + TIE * abs(calmer);
}

function climb(known: usize, invested: f64, start: i32): i32 {
  const last = readWhole(ladder, LadderField.Rungs) - 1;
  let rung = start;
  while (rung < last && isBetter(valueOn(known, invested, rung + 1), valueOn(known, invested, rung))) rung++;
  while (rung > 0 && !isBetter(valueOn(known, invested, rung), valueOn(known, invested, rung - 1))) rung--;
  return rung;
}

/** Every model portfolio is tried. Otherwise it climbs from `start`, and, where the value has corners, from an end that is better still. */
function bestRung(known: usize, invested: f64, start: i32): i32 {
  const last = readWhole(ladder, LadderField.Rungs) - 1;
  for (let rung = 0; rung <= last; rung++) write(known, rung, NaN);
  let best = 0;
  if (read(ladder, LadderField.IsDiscrete) != 0) {
    for (let rung = 0; rung <= last; rung++) {
      if (isBetter(valueOn(known, invested, rung), valueOn(known, invested, best))) best = rung;
    }
    return best;
  }
  best = climb(known, invested, start);
  if (!hasCorners) return best;
  if (isBetter(valueOn(known, invested, last), valueOn(known, invested, best)))
    best = climb(known, invested, last);
  if (!isBetter(valueOn(known, invested, best), valueOn(known, invested, 0)))
    best = climb(known, invested, 0);
  return best;
}

/** The fractional rung and the value at the top of a parabola through the best rung and its neighbours. */
function refined(known: usize, invested: f64, best: i32): v128 {
  const rungs = readWhole(ladder, LadderField.Rungs);
  const unrefined = pairOf(<f64>best, valueOn(known, invested, best));
  if (rungs < 3 || read(ladder, LadderField.IsDiscrete) != 0) return unrefined;
  const middle = max(1, min(best, rungs - 2));
  const lengths = fieldAt(ladder, LadderField.Chances + readWhole(ladder, LadderField.Points) + middle - 1);
  const below = read(lengths, 1) - read(lengths, 0);
  const above = read(lengths, 2) - read(lengths, 1);
  const value = valueOn(known, invested, middle);
  const rise = (value - valueOn(known, invested, middle - 1)) / below;
  const bend = ((valueOn(known, invested, middle + 1) - value) / above - rise) / (below + above);
  const slope = rise + bend * below;
  const move = -slope / (2 * bend);
  const top = value + (slope * move) / 2;
  if (!(bend < 0 && move > -below && move < above && isBetter(top, read(known, best)))) return unrefined;
  return pairOf(<f64>middle + move / (move < 0 ? below : above), top);
}

/** Replaces `values` by those of investing each node's amount. */
function chooseRungs(values: usize, known: usize, rungs: usize, switches: usize): void {
  const zero = readWhole(grid, GridField.Zero);
  let best = readWhole(ladder, LadderField.Rungs) - 1;
  for (let i = 0; i < readWhole(grid, GridField.Count); i++) {
    const invested = read(grid, GridField.Nodes + i);
    if (i <= zero) {
      const later = curveAt(curve, invested * debtGrowth + read(step, StepField.Flow));
      write(values, i, utilityOf(later, power, floorSlope));
      continue;
    }
    const before = best;
    best = bestRung(known, invested, before);
    const choice = refined(known, invested, best);
    write(rungs, i, f64x2.extract_lane(choice, 0));
    write(values, i, f64x2.extract_lane(choice, 1));
    if (i == zero + 1 || best == before || read(ladder, LadderField.IsDiscrete) == 0) continue;
    const lead = abs(read(values, i - 1) - expected(read(grid, GridField.Nodes + i - 1), best));
    const lag = abs(read(known, best) - read(known, before));
    write(switches, i - 1, lead + lag > 0 ? lead / (lead + lag) : 0.5);
  }
  write(rungs, zero, read(rungs, zero + 1));
}

/** The address of the line that gives the income from this draw. */
function lineFor(draw: f64): usize {
  let least = fieldAt(step, StepField.Lines);
  for (let index = 1; index < readWhole(step, StepField.LineCount); index++) {
    const line = fieldAt(step, StepField.Lines + 2 * index);
    if (incomeOn(line, draw) <= incomeOn(least, draw)) least = line;
  }
  return least;
}

function incomeOn(line: usize, draw: f64): f64 {
  return read(line, 0) + read(line, 1) * draw;
}

function valueOfDraw(wealth: f64, draw: f64): f64 {
  const later = curveAt(curve, wealth - draw * stepYears);
  const utilities = utilityPair(pairOf(incomeOn(lineFor(draw), draw), later), power, floorSlope);
  const share = read(step, StepField.IncomeShare);
  return share * f64x2.extract_lane(utilities, 0) + (1 - share) * f64x2.extract_lane(utilities, 1);
}

/** ln(marginal utility of drawing ÷ marginal utility of investing). It is zero at the best draw, and above zero below it. */
function logMarginalRatio(wealth: f64, draw: f64): f64 {
  const share = read(step, StepField.IncomeShare);
  const invested = wealth - draw * stepYears;
  const cell = cellFor(curve, invested);
  const cost = (1 - share) * stepYears * slopeIn(cell, invested);
  if (cost <= 0) return Infinity;
  const line = lineFor(draw);
  const ratio = max(incomeOn(line, draw), UTILITY_FLOOR) / max(valueIn(cell, invested), UTILITY_FLOOR);
  const logs = logPair(pairOf((share * read(line, 1)) / cost, ratio));
  return f64x2.extract_lane(logs, 0) - (1 - power) * f64x2.extract_lane(logs, 1);
}

function bestDraw(wealth: f64): f64 {
  const subsistence = min(
    wealth * read(step, StepField.SubsistenceRate),
    read(step, StepField.SubsistenceDraw),
  );
  const least = min(wealth / stepYears, max(read(step, StepField.LeastDraw), subsistence));
  const most = min(wealth / stepYears, read(step, StepField.MostDraw));
  if (most <= least) return least;
  const gap = (most - least) / SCANS;
  let best = most;
  let bestValue = valueOfDraw(wealth, most);
  for (let part = 0; part < SCANS; part++) {
    const value = valueOfDraw(wealth, least + <f64>part * gap);
    if (value <= bestValue) continue;
    best = least + <f64>part * gap;
    bestValue = value;
  }
  let low = max(least, best - gap);
  let high = min(most, best + gap);
  if (best == most && logMarginalRatio(wealth, most) > 0) return most;
  let ratioAtLow = NaN;
  let ratioAtHigh = NaN;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    const ratio = logMarginalRatio(wealth, middle);
    if (ratio > 0) {
      low = middle;
      ratioAtLow = ratio;
    } else {
      high = middle;
      ratioAtHigh = ratio;
    }
  }
  const along = ratioAtLow / (ratioAtLow - ratioAtHigh);
  const draw = low + (isNaN(along) ? 0.5 : along) * (high - low);
  return valueOfDraw(wealth, draw) > bestValue ? draw : best;
}

/**
 * Fills `choices`, as [step][ChoiceRow][node], for the steps before `end` down to `start`. `ladders` holds the address
 * of each step's ladder. `work` has room for INDUCTION_WORK floats a node and one more for each rung, and carries the
 * values from one call to the next. After step 0, its first float is the plan's worth by the induction's own values.
 */
export function induceIncome(
  plan: usize,
  onGrid: usize,
  ladders: usize,
  aversion: f64,
  work: usize,
  choices: usize,
  start: i32,
  end: i32,
): void {
  const count = readWhole(onGrid, GridField.Count);
  const values = work;
  const known = fieldAt(work, INDUCTION_WORK * count);
  const legacyYears = read(plan, PlanField.LegacyYears);
  grid = onGrid;
  useGrid(grid);
  hasCorners = read(plan, PlanField.HasCorners) != 0;
  curve = fieldAt(work, count);
  power = powerFor(aversion);
  floorSlope = floorSlopeFor(power);
  cashGrowth = read(plan, PlanField.CashGrowth);
  debtGrowth = cashGrowth + read(plan, PlanField.BorrowingSpread);
  stepYears = 1 / read(plan, PlanField.StepsPerYear);
  const isLast = end == readWhole(plan, PlanField.Steps);
  for (let i = 0; isLast && i < count; i++) write(values, i, utilityOf(1, power, floorSlope));

  for (let n = end - 1; n >= start; n--) {
    const rows = fieldAt(choices, n * ChoiceRow.Count * count);
    step = stepOf(plan, n);
    ladder = readAddress(ladders, n);
    const legacyShare = read(step, StepField.LegacyShare);
    for (let i = 0; legacyShare > 0 && i < count; i++) {
      const legacy = utilityOf(max(read(grid, GridField.Nodes + i), 0) / legacyYears, power, floorSlope);
      write(values, i, (1 - legacyShare) * read(values, i) + legacyShare * legacy);
    }
    fitCurve(curve, grid, values, power, floorSlope);
    chooseRungs(
      values,
      known,
      fieldAt(rows, ChoiceRow.Rung * count),
      fieldAt(rows, ChoiceRow.Switch * count),
    );
    if (n < readWhole(plan, PlanField.FirstIncomeStep)) continue;
    fitCurve(curve, grid, values, power, floorSlope);
    for (let i = 0; i < count; i++) {
      const wealth = read(grid, GridField.Nodes + i);
      const draw = bestDraw(wealth);
      write(rows, ChoiceRow.Draw * count + i, draw);
      write(values, i, valueOfDraw(wealth, draw));
    }
  }
  if (start > 0) return;
  fitCurve(curve, grid, values, power, floorSlope);
  write(work, 0, curveAt(curve, read(plan, PlanField.InitialWealth)));
}
