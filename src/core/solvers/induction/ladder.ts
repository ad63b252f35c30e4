import { MixSolver } from '../../model/plan/mix-solver.ts';
import {
  boldestMix,
  calmestMix,
  covarianceOf,
  meanExcessOf,
  regimesOf,
  type Regime,
} from '../../model/plan/mixes.ts';
import type { Plan } from '../../model/plan/plan.ts';
import { isWithin, type Limits } from '../../model/scenario/age-limits.ts';
import { momentsOf, returnsLike, type ReturnShape } from './policy-rows.ts';
import { quadratureFor, standardised, type Quadrature } from './quadrature.ts';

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
  /** Of the rungs that move, by rising deviation. Never empty. */
  shapes: ReturnShape[];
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

/** The mix at a position, which may lie between two rungs. */
export function mixAt({ mixes }: Ladder, position: number): number[] {
  const below = Math.floor(position);
  return position > below ? mixBetween(mixes[below], mixes[below + 1], position - below) : mixes[below];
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

/** For each risk tolerance, the mix within a regime that maximises tolerance·mean − variance/2. */
function traceRegime(plan: Plan, { limits, slopes }: Regime, tolerances: number[]): number[][] {
  const { covariance, assets } = plan;
  const solver = new MixSolver(covariance, limits);
  const mix = Float64Array.from(calmestMix(plan, limits));
  const push = new Float64Array(assets);
  return tolerances.map((tolerance) => {
    for (let i = 0; i < assets; i++) {
      let risk = 0;
      for (let j = 0; j < assets; j++) risk += covariance[i][j] * mix[j];
      push[i] = tolerance * slopes[i] - risk;
    }
    solver.solve(mix, push, mix, 0);
    return slopes.map((_, i) => mix[i]);
  });
}

/** The mean–variance efficient mixes, from the calmest to the boldest. */
function traceEfficient(plan: Plan, limits: Limits): number[][] {
  const [calmest, boldest] = [calmestMix(plan, limits), boldestMix(plan, limits)];
  const gain = meanExcessOf(plan, boldest) - meanExcessOf(plan, calmest);
  if (!(gain > 1e-12)) return [calmest];
  const greatest = (1000 * covarianceOf(plan, boldest, boldest)) / gain;
  const count = plan.hasRange ? TRACED / 4 : TRACED;
  const tolerances = Array.from({ length: count + 1 }, (_, index) => greatest * 1e-6 ** (1 - index / count));
  const scoreOf = (mix: number[], index: number): number =>
    tolerances[index] * meanExcessOf(plan, mix) - covarianceOf(plan, mix, mix) / 2;
  const mixes = regimesOf(plan, limits)
    .map((regime) => traceRegime(plan, regime, tolerances))
    .reduce((best, next) =>
      best.map((mix, index) => (scoreOf(next[index], index) > scoreOf(mix, index) ? next[index] : mix)),
    );
  return [calmest, ...mixes, boldest];
}

/** A plan's ladders of every size lie along the same mixes. */
const TRACES = new WeakMap<Limits, { mixes: number[][]; lengths: number[] }>();

function efficientMixes(plan: Plan, limits: Limits, rungs: number): number[][] {
  const traced = TRACES.get(limits)?.mixes ?? traceEfficient(plan, limits);
  const lengths = TRACES.get(limits)?.lengths ?? lengthsAlong(plan, traced);
  TRACES.set(limits, { mixes: traced, lengths });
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

function ladderWithin(plan: Plan, limits: Limits, rungs: number, { chances, returnsOf }: Quadrature): Ladder {
  const points = chances.length;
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
  if (shapes.length === 0) shapes.push({ deviation: 0, scores: standardised([...chances.keys()], chances) });
  const isDiscrete = plan.portfolios !== undefined;
  return { mixes, isDiscrete, lengths: lengthsAlong(plan, mixes), points, returns, chances, shapes };
}

/** A range gives each step its own short ladder. Their returns take their shapes from the ladder of the plan's own limits. */
function ladderInRange(plan: Plan, limits: Limits, rungs: number, wide: Ladder): Ladder {
  const mixes = efficientMixes(plan, limits, Math.ceil(rungs / 2));
  const returns = returnsLike(wide, momentsOf(plan, mixes));
  return { ...wide, mixes, lengths: lengthsAlong(plan, mixes), returns };
}

/** One ladder for each step. Steps with the same limits share one object. */
export function laddersOf(plan: Plan, { rungs, points }: LadderSize): Ladder[] {
  const quadrature = quadratureFor(plan, points);
  const wide = plan.hasRange && !plan.portfolios && ladderWithin(plan, plan.limits, rungs, quadrature);
  const ladders = new Map<Limits, Ladder>();
  return plan.stepLimits.map((limits) => {
    const ladder =
      ladders.get(limits) ??
      (wide ? ladderInRange(plan, limits, rungs, wide) : ladderWithin(plan, limits, rungs, quadrature));
    ladders.set(limits, ladder);
    return ladder;
  });
}
