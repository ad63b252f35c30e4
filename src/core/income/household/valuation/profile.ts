// What living by a household's strategy is like, from recorded paths. A row of paths shares its first death, and counts
// at each step by its chance that somebody is alive.
import { HistoryRow, PATHS_PER_LIFE } from '../../../simulation/household-layout.ts';
import { estimateChance, estimateMean } from '../../../statistics/estimate.ts';
import { totalOf } from '../../../statistics/sum.ts';
import { rounderFor } from '../../plan.ts';
import { BAND_LEVELS, type IncomeProfile } from '../../result/schema.ts';
import {
  CUT_DEPTHS,
  CUTS_TO,
  EMPTY,
  INCOME_ROUNDING,
  LOW_SHARE,
  MOST_AMOUNTS,
  profileSteps,
  roundChance,
  roundGap,
} from '../../valuation/profile.ts';
import { endChance } from '../kernel/records.ts';
import type { FollowedHousehold } from '../kernel/simulate.ts';
import { turnoverOf } from './figures.ts';

/** The edge of the worst years is found to this many parts of the highest median income. */
const EDGE_BINS = 2000;

/** [step][row] */
function aliveChances({ trial: { plan }, deaths }: FollowedHousehold): Float64Array[] {
  let alive = new Float64Array(deaths.length).fill(1);
  return plan.stages.map((stages, step) => {
    const now = alive;
    const goesOn = stages.map((_, state) => 1 - endChance(plan, step, state));
    alive = now.map((chance, row) => chance * goesOn[step < deaths[row].step ? 0 : deaths[row].state]);
    return now;
  });
}

/** As many rows again, each in proportion to its chance. */
function rowsOfLiving(alive: Float64Array): number[] {
  const spacing = totalOf(alive) / alive.length;
  let [row, reached] = [0, alive[0]];
  return Array.from(alive, (_, index) => {
    if (spacing === 0) return index;
    while (reached < (index + 0.5) * spacing && row < alive.length - 1) reached += alive[++row];
    return row;
  });
}

function countBelow(values: Float32Array, limit: number): number {
  let count = 0;
  for (let path = 0; path < values.length; path++) count += Number(values[path] < limit);
  return count;
}

function bandsOf(
  followed: FollowedHousehold,
  alive: Float64Array[],
): Pick<IncomeProfile, 'bands' | 'chanceOfEmpty'> {
  const { whole } = followed.trial.plan;
  const round = rounderFor(whole, 6);
  const sample = new Float32Array(followed.paths);
  const bands: IncomeProfile['bands'] = {
    levels: [...BAND_LEVELS],
    income: [],
    draw: [],
    tax: [],
    wealth: [],
  };
  const chanceOfEmpty = profileSteps(whole).map((step) => {
    const rows = rowsOfLiving(alive[step]);
    const bandOf = (field: HistoryRow): number[] => {
      const values = followed.history(step, field);
      for (let path = 0; path < sample.length; path++)
        sample[path] = values[rows[(path / PATHS_PER_LIFE) | 0] * PATHS_PER_LIFE + (path % PATHS_PER_LIFE)];
      return followed.workbench.quantiles(sample, BAND_LEVELS).map((value) => round(value * whole.unit));
    };
    bands.income.push(bandOf(HistoryRow.Income));
    bands.draw.push(bandOf(HistoryRow.Draw));
    bands.tax.push(bandOf(HistoryRow.Tax));
    bands.wealth.push(bandOf(HistoryRow.Wealth));
    return step < whole.first ? 0 : roundChance(countBelow(sample, EMPTY) / sample.length);
  });
  bands.wealth[0].fill(whole.initialWealth);
  return { bands, chanceOfEmpty };
}

/** Each is [path], over one life. */
interface Lives {
  lowestIncome: Float32Array;
  /** Of income ÷ needs. */
  lowestMet: Float32Array;
  lowestBalance: Float32Array;
  left: Float32Array;
}

/** [row]: 1 ÷ needs. */
function perNeedsAt({ trial: { plan }, deaths }: FollowedHousehold, step: number): Float64Array {
  const factors = new Float64Array(deaths.length);
  for (let row = 0; row < deaths.length; row++)
    factors[row] = 1 / plan.stages[step][step < deaths[row].step ? 0 : deaths[row].state].needs;
  return factors;
}

/** Lowers the first `count` paths of each row to their values, times the row's factor. */
function lowerLiving(
  lowest: Float32Array,
  values: Float32Array,
  counts: Int32Array,
  factors?: Float64Array,
): void {
  for (let row = 0; row < counts.length; row++) {
    const [start, factor] = [row * PATHS_PER_LIFE, factors ? factors[row] : 1];
    for (let path = start; path < start + counts[row]; path++)
      if (values[path] * factor < lowest[path]) lowest[path] = values[path] * factor;
  }
}

/** Last deaths are dealt out evenly: a path lasts while its row's chance is above the path's own number. */
function livesOf(followed: FollowedHousehold, alive: Float64Array[]): Lives {
  const { first, steps, unit } = followed.trial.plan.whole;
  const unset = (): Float32Array => new Float32Array(followed.paths).fill(Infinity);
  const lives = { lowestIncome: unset(), lowestMet: unset(), lowestBalance: unset(), left: unset() };
  const livingAt = (step: number): Int32Array => {
    const counts = new Int32Array(followed.deaths.length);
    for (let row = 0; step < steps && row < counts.length; row++)
      counts[row] = Math.ceil(alive[step][row] * PATHS_PER_LIFE - (((row + 0.5) * Math.SQRT2) % 1));
    return counts;
  };
  for (let step = first, living = livingAt(first); step < steps; step++) {
    const [incomes, after] = [
      followed.history(step, HistoryRow.Income),
      followed.history(step, HistoryRow.EndWealth),
    ];
    lowerLiving(lives.lowestIncome, incomes, living);
    lowerLiving(lives.lowestMet, incomes, living, perNeedsAt(followed, step));
    lowerLiving(lives.lowestBalance, followed.history(step, HistoryRow.Wealth), living);
    const surviving = livingAt(step + 1);
    for (let row = 0; row < living.length; row++) {
      for (
        let path = row * PATHS_PER_LIFE + surviving[row];
        path < row * PATHS_PER_LIFE + living[row];
        path++
      )
        lives.left[path] = Math.max(after[path], 0) * unit;
    }
    living = surviving;
  }
  return lives;
}

/** Adds a weight to the even bin, from zero up, of each value. The first bin is below zero, and the last takes the rest. */
function addToBins(
  bins: Float64Array,
  width: number,
  values: Float32Array,
  from: number,
  to: number,
  weight: number,
): void {
  for (let path = from; path < to; path++)
    bins[Math.max(0, Math.min(bins.length - 1, Math.floor(values[path] / width + INCOME_ROUNDING) + 1))] +=
      weight;
}

/** [bin]: the share of the years lived in which income is below that many widths. */
function yearsBelow(
  followed: FollowedHousehold,
  alive: Float64Array[],
  width: number,
  count: number,
): number[] {
  const { first, steps } = followed.trial.plan.whole;
  const bins = new Float64Array(count + 1);
  for (let step = first; step < steps; step++) {
    const incomes = followed.history(step, HistoryRow.Income);
    for (let row = 0; row < alive[step].length; row++)
      addToBins(bins, width, incomes, row * PATHS_PER_LIFE, (row + 1) * PATHS_PER_LIFE, alive[step][row]);
  }
  return cumulated(bins);
}

function cumulated(bins: Float64Array): number[] {
  const whole = totalOf(bins);
  let below = 0;
  return Array.from(bins.subarray(0, -1), (weight) => roundChance((below += weight / whole)));
}

/** How many paths of a row have fallen to a share of what they had, or below. */
function countCut(incomes: Float32Array, before: Float32Array, row: number, share: number): number {
  let count = 0;
  for (let path = row * PATHS_PER_LIFE; path < (row + 1) * PATHS_PER_LIFE; path++)
    count += Number(before[path] > 0) & Number(incomes[path] <= share * before[path]);
  return count;
}

/** Cuts are in income ÷ needs, so that a fall which only follows the needs is none. */
function cutsOf(
  followed: FollowedHousehold,
  alive: Float64Array[],
  { lowestMet }: Lives,
): IncomeProfile['cuts'] {
  const { whole, stages, scenario } = followed.trial.plan;
  const shares = new Float64Array(CUTS_TO.length);
  let years = 0;
  for (let step = whole.first + scenario.stepsPerYear; step < whole.steps; step++) {
    const earlier = step - scenario.stepsPerYear;
    const [incomes, before] = [
      followed.history(step, HistoryRow.Income),
      followed.history(earlier, HistoryRow.Income),
    ];
    const [perNeeds, perNeedsBefore] = [perNeedsAt(followed, step), perNeedsAt(followed, earlier)];
    for (let row = 0; row < perNeeds.length; row++) {
      years += alive[step][row] * PATHS_PER_LIFE;
      for (let depth = 0, count = 1; depth < CUTS_TO.length && count > 0; depth++) {
        count = countCut(incomes, before, row, (CUTS_TO[depth] * perNeedsBefore[row]) / perNeeds[row]);
        shares[depth] += alive[step][row] * count;
      }
    }
  }
  const firstNeeds = stages[whole.first][0].needs;
  const ofFirst = followed
    .history(whole.first, HistoryRow.Income)
    .map((income, path) => (income > 0 ? (lowestMet[path] * firstNeeds) / income : 1));
  return {
    depths: [...CUT_DEPTHS],
    shareOfYears: Array.from(shares, (share) => roundChance(share / (years || 1))),
    everBelowFirst: CUTS_TO.map((share) => roundChance(countBelow(ofFirst, share) / followed.paths)),
  };
}

/** `threshold` is the income, in money, below which the worst years lie. */
export function householdProfileOf(followed: FollowedHousehold): {
  profile: IncomeProfile;
  threshold: number;
} {
  const { paths, trial } = followed;
  const { whole, scenario } = trial.plan;
  const { unit } = whole;
  const alive = aliveChances(followed);
  const { bands, chanceOfEmpty } = bandsOf(followed, alive);
  const lives = livesOf(followed, alive);

  const typical = Math.max(unit, ...bands.income.map((levels) => levels[BAND_LEVELS.indexOf(0.5)]));
  const gap = roundGap((2 * typical) / MOST_AMOUNTS);
  const amounts = Array.from({ length: Math.ceil((2 * typical) / gap) + 1 }, (_, index) =>
    Number((index * gap).toPrecision(12)),
  );
  const width = (gap / unit) * (1 - INCOME_ROUNDING);
  const lowest = new Float64Array(amounts.length + 1);
  addToBins(lowest, width, lives.lowestIncome, 0, paths, 1);
  const edgeWidth = (typical / EDGE_BINS) * (1 - INCOME_ROUNDING);
  const worst = yearsBelow(followed, alive, edgeWidth / unit, EDGE_BINS + 2).findLastIndex(
    (share) => share < LOW_SHARE,
  );
  const { least } = scenario.income;
  const profile = {
    bands,
    chanceOfEmpty,
    chanceOfEverEmpty: estimateChance(countBelow(lives.lowestBalance, EMPTY), paths),
    below: {
      amounts,
      ever: cumulated(lowest),
      shareOfYears: yearsBelow(followed, alive, width, amounts.length),
    },
    chanceBelowLeast:
      least === undefined
        ? null
        : estimateChance(
            countBelow(lives.lowestMet, (least / unit) * (1 - INCOME_ROUNDING) - INCOME_ROUNDING),
            paths,
          ),
    cuts: cutsOf(followed, alive, lives),
    turnover: turnoverOf(followed),
    left: {
      mean: estimateMean(lives.left),
      percentiles: followed.workbench.quantiles(lives.left, BAND_LEVELS).map(rounderFor(whole, 6)),
    },
  };
  return { profile, threshold: Math.max(0, worst) * edgeWidth };
}
