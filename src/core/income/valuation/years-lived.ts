// Figures over all the years that are lived, where each step's incomes count by the chance of being alive then.
import { totalOf } from '../../statistics/sum.ts';
import type { Followed } from '../kernel/simulate.ts';
import type { IncomePlan } from '../plan.ts';

/** 32-bit incomes that are meant to equal an amount may be this share below it. */
export const INCOME_ROUNDING = 2e-5;
const BINS = 2048;
/** Enough to place the edge of the worst years, whose error counts only in the second order. */
const EDGE_PATHS = 2048;

export interface LivedStep {
  step: number;
  /** [path] */
  incomes: Float32Array;
  /** Of each path's income. They add up to 1 over all steps and paths. */
  weight: number;
}

export function livedSteps({ ofYears }: IncomePlan, followed: Followed): LivedStep[] {
  return ofYears.flatMap((share, step) => {
    const incomes = followed.incomeAt(step);
    return share > 0 ? [{ step, incomes, weight: share / incomes.length }] : [];
  });
}

/** The weight in each of `count` even bins from `low`, of which the first and the last take everything beyond. */
export function histogramOf(
  lived: Omit<LivedStep, 'step'>[],
  low: number,
  width: number,
  count: number,
): Float64Array {
  const weights = new Float64Array(count);
  const [perUnit, last] = [1 / width, count - 1];
  for (const { incomes, weight } of lived) {
    for (let path = 0; path < incomes.length; path++) {
      const position = (incomes[path] - low) * perUnit;
      weights[position < 0 ? 0 : position < last ? position | 0 : last] += weight;
    }
  }
  return weights;
}

/** The income below which a share of the years lie, if that is between `low` and `high`, to a four-millionth of their span. */
export function incomeAtShare(lived: LivedStep[], share: number, low: number, high: number): number {
  const sample = lived.map(({ incomes, weight }) => ({
    incomes: incomes.subarray(0, EDGE_PATHS),
    weight: weight * Math.max(1, incomes.length / EDGE_PATHS),
  }));
  let [start, width] = [low, high - low];
  for (let pass = 0; pass < 2; pass++) {
    width /= BINS;
    let below = 0;
    const bin = histogramOf(sample, start, width, BINS).findIndex((weight) => (below += weight) >= share);
    start += bin * width;
  }
  return start + width / 2;
}

/** The share of the years lived in which income is at least each depth below the year before's. Depths are whole percentages. */
export function shareOfCuts(lived: LivedStep[], stepsPerYear: number, depths: number[]): number[] {
  const byPercent = new Float64Array(101);
  for (let index = stepsPerYear; index < lived.length; index++) {
    const [{ incomes, weight }, before] = [lived[index], lived[index - stepsPerYear].incomes];
    for (let path = 0; path < incomes.length; path++) {
      const fall = 100 * (1 + INCOME_ROUNDING - incomes[path] / before[path]);
      byPercent[before[path] > 0 ? Math.min(100, Math.max(0, fall)) | 0 : 0] += weight;
    }
  }
  const whole = totalOf(byPercent);
  return depths.map((depth) =>
    whole > 0 ? totalOf(byPercent.subarray(Math.round(100 * depth))) / whole : 0,
  );
}
