import { MixSolver } from '../../model/plan/mix-solver.ts';
import { boldestMix, calmestMix, covarianceOf, meanExcessOf } from '../../model/plan/mixes.ts';
import type { Plan } from '../../model/plan/plan.ts';
import { isWithin, type Limits } from '../../model/scenario/age-limits.ts';
import { quadratureFor, standardised } from './quadrature.ts';

/** The mixes that one step may choose from, and each one's return as weighted points. */
export interface Ladder {
  /** [rung][asset], calmest first, and all within the step's limits. */
  mixes: number[][];
  /** True for model portfolios. Otherwise any blend of two neighbouring rungs may be held too. */
  isDiscrete: boolean;
  /** [rung], rising from 0: the distance along the ladder, in deviation of one step's return. */
  lengths: number[];
  points: number;
  /** [rung][point], rising within a rung: the real return over cash, after fees. */
  returns: Float64Array;
  /** [point], the same for every rung. */
  chances: Float64Array;
  /** Of the rungs that move, by rising deviation: their points at a mean of 0 and a variance of 1. Never empty. */
  shapes: { deviation: number; scores: number[] }[];
}

export interface LadderSize {
  rungs: number;
  points: number;
}

/** Rung k of n lies (k/n)^this along the ladder, because a policy that guards a floor holds very little risk. */
const CROWDING = 1.7;
/** The efficient mixes are traced at risk tolerances from 1 down to 10⁻⁶ of the greatest, in this many equal ratios. */
const TRACED = 180;

export function mixBetween(from: number[], to: number[], share: number): number[] {
  return from.map((weight, i) => weight + share * (to[i] - weight));
}

/** The deviation of the difference between two mixes' returns. */
export function distanceBetween(plan: Plan, first: number[], second: number[]): number {
  const difference = first.map((weight, i) => weight - second[i]);
  return Math.sqrt(Math.max(0, covarianceOf(plan, difference, difference)));
}

function lengthsAlong(plan: Plan, mixes: number[][]): number[] {
  let length = 0;
  return mixes.map((mix, rung) => (length += distanceBetween(plan, mix, mixes[Math.max(0, rung - 1)])));
}

/** The mixes that maximise tolerance·mean − variance/2, from the calmest to the boldest. */
function traceEfficient(plan: Plan, limits: Limits): number[][] {
  const { covariance, meanExcess } = plan;
  const [calmest, boldest] = [calmestMix(plan, limits), boldestMix(plan, limits)];
  const gain = meanExcessOf(plan, boldest) - meanExcessOf(plan, calmest);
  if (!(gain > 1e-12)) return [calmest];
  const solver = new MixSolver(covariance, limits);
  const greatest = (1000 * covarianceOf(plan, boldest, boldest)) / gain;
  const mixes = [calmest];
  for (let index = 0; index <= TRACED; index++) {
    const tolerance = greatest * 1e-6 ** (1 - index / TRACED);
    const from = mixes[index];
    const push = Float64Array.from(
      covariance,
      (row, i) => tolerance * meanExcess[i] - row.reduce((sum, entry, j) => sum + entry * from[j], 0),
    );
    const mix = new Float64Array(plan.assets);
    solver.solve(Float64Array.from(from), push, mix, 0);
    mixes.push([...mix]);
  }
  return [...mixes, boldest];
}

function efficientMixes(plan: Plan, limits: Limits, rungs: number): number[][] {
  const traced = traceEfficient(plan, limits);
  const lengths = lengthsAlong(plan, traced);
  const whole = lengths[lengths.length - 1];
  if (!(whole > 1e-9)) return traced.slice(-1);
  const inner = Array.from({ length: rungs - 2 }, (_, index) => {
    const length = whole * ((index + 1) / (rungs - 1)) ** CROWDING;
    const above = lengths.findIndex((other) => other >= length);
    const share = (length - lengths[above - 1]) / (lengths[above] - lengths[above - 1]);
    return mixBetween(traced[above - 1], traced[above], share);
  });
  return [traced[0], ...inner, traced[traced.length - 1]];
}

/** One ladder for each step. Steps with the same limits share one object. */
export function laddersOf(plan: Plan, { rungs, points }: LadderSize): Ladder[] {
  const { chances, returnsOf } = quadratureFor(plan, points);
  const ladders = new Map<Limits, Ladder>();
  return plan.stepLimits.map((limits) => {
    const known = ladders.get(limits);
    if (known) return known;
    const mixes =
      plan.portfolios
        ?.filter((mix) => isWithin(mix, limits))
        .sort((a, b) => covarianceOf(plan, a, a) - covarianceOf(plan, b, b)) ??
      efficientMixes(plan, limits, rungs);
    const returns = Float64Array.from(mixes.flatMap(returnsOf));
    const shapes = mixes
      .map((mix, rung) => ({
        deviation: Math.sqrt(covarianceOf(plan, mix, mix)),
        scores: standardised(returns.subarray(rung * points, (rung + 1) * points), chances),
      }))
      .filter(({ scores }) => scores[0] < 0);
    // Evenly spaced points are a normal law.
    if (shapes.length === 0)
      shapes.push({ deviation: 0, scores: standardised([...chances.keys()], chances) });
    const isDiscrete = plan.portfolios !== undefined;
    const ladder = {
      mixes,
      isDiscrete,
      lengths: lengthsAlong(plan, mixes),
      points,
      returns,
      chances,
      shapes,
    };
    ladders.set(limits, ladder);
    return ladder;
  });
}

export { mixBetween as blend };
