// Figures over all the years that are lived, where each step's incomes count by the chance of being alive then.
import type { Followed } from '../kernel/simulate.ts';
import type { IncomePlan } from '../plan.ts';

/** 32-bit incomes that are meant to equal an amount may be this share below it. */
export const INCOME_ROUNDING = 2e-5;
const BINS = 2048;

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
  let [start, width] = [low, high - low];
  for (let pass = 0; pass < 2; pass++) {
    width /= BINS;
    let below = 0;
    const bin = histogramOf(lived, start, width, BINS).findIndex((weight) => (below += weight) >= share);
    start += bin * width;
  }
  return start + width / 2;
}

/** The share of the years lived in which income is less than each share of the year before's. The shares fall. */
export function shareOfCuts(lived: LivedStep[], stepsPerYear: number, shares: number[]): number[] {
  const weights = shares.map(() => 0);
  let whole = 0;
  for (let index = stepsPerYear; index < lived.length; index++) {
    const [{ incomes, weight }, before] = [lived[index], lived[index - stepsPerYear].incomes];
    whole += weight * incomes.length;
    for (let path = 0; path < incomes.length; path++) {
      if (incomes[path] >= before[path]) continue;
      for (let depth = 0; depth < shares.length && incomes[path] < shares[depth] * before[path]; depth++) {
        weights[depth] += weight;
      }
    }
  }
  return weights.map((weight) => (whole > 0 ? weight / whole : 0));
}
