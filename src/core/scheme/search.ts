// The adjoint search, with the members' welfare as its objective.
import { MixSolver } from '../model/plan/mix-solver.ts';
import { boldestMix, calmestMix } from '../model/plan/mixes.ts';
import type { Plan } from '../model/plan/plan.ts';
import { SHARE_ROUNDING, type Limits } from '../model/scenario/age-limits.ts';
import type { Derivatives } from '../simulation/simulator.ts';
import { contract, expand, basisOf } from '../solvers/adjoint/basis.ts';
import { maximise } from '../solvers/adjoint/quasi-newton.ts';
import type { Stop } from '../solvers/stop.ts';
import { totalOf } from '../statistics/sum.ts';
import { finalPotsOf, type FinalPots } from './final-pots.ts';
import { withSample, type Cohorts } from './sample.ts';
import type { SchemeContext, SchemeStrategy } from './strategy.ts';

/** Closer together towards retirement, where a glide path turns fastest. */
const KNOT_YEARS = [3, 6, 10, 14, 19, 25, 32, 40, 55];
export const FEWEST_PATHS = 8192;
/** In welfare, which is about a share of income. */
const TOLERANCE = 2e-6;
const MOST_ITERATIONS = 60;
const MEMORY_SIZE = 12;
/** Of the mean curvature. It holds still a mix that hardly any member reaches. */
const LEAST_CURVATURE = 2e-3;

export interface Search {
  cohorts: Cohorts;
  /** Within the limits. It has as many nodes as the answer will. */
  start: SchemeStrategy;
  /** The final pots under a glide path near the answer. */
  nearby: FinalPots;
  paths: number;
  /** [step] */
  limits: Limits[];
}

export interface FoundDefault {
  strategy: SchemeStrategy;
  /** The steps between which it is linear. */
  knots: number[];
  stop: Stop;
}

/** Whether a limit bends or jumps at a step. Between such steps, a straight line between mixes that keep the limits keeps them too. */
function isCorner(limits: Limits[], step: number): boolean {
  const [before, here, after] = limits
    .slice(step - 1, step + 2)
    .map(({ min, max, minTotal, maxTotal }) => [...min, ...max, Math.max(minTotal, totalOf(min)), maxTotal]);
  return here.some((bound, i) => Math.abs(before[i] + after[i] - 2 * bound) > SHARE_ROUNDING);
}

function knotsOf(limits: Limits[], stepsPerYear: number): number[] {
  const steps = limits.length;
  const usual = KNOT_YEARS.map((years) => years * stepsPerYear).filter((toGo) => toGo < 0.9 * steps);
  return [...limits.keys()].filter(
    (step) => step === 0 || step === steps - 1 || usual.includes(steps - step) || isCorner(limits, step),
  );
}

/** The mixes that a search moves, and how they stand for the plan's. */
interface MixSpace {
  size: number;
  solverFor(limits: Limits): MixSolver;
  widened(mix: number[]): number[];
}

/**
 * A borrowing spread puts a kink at a total of 100%, where the best mix often lies and where a search would crawl.
 * With the loan as one more share, and the total kept to 100%, the objective is smooth and the kink is a limit.
 */
function mixSpaceOf({ assets, covariance, meanExcess, borrowingSpread, limits }: Plan): MixSpace {
  const hasLoan = borrowingSpread > 0 && limits.maxTotal > 1;
  const means = hasLoan ? [...meanExcess, borrowingSpread] : meanExcess;
  const secondMoments = means.map((first, i) =>
    means.map((second, j) => first * second + (covariance[i]?.[j] ?? 0)),
  );
  const loanAt = (total: number): number => Math.min(0, 1 - total);
  const withLoan = ({ min, max, minTotal, maxTotal }: Limits): Limits => ({
    min: [...min, loanAt(maxTotal)],
    max: [...max, loanAt(minTotal)],
    minTotal: Math.min(minTotal, 1),
    maxTotal: Math.min(maxTotal, 1),
  });
  return {
    size: assets + Number(hasLoan),
    solverFor: (own) => new MixSolver(secondMoments, hasLoan ? withLoan(own) : own),
    widened: (mix) => (hasLoan ? [...mix, loanAt(totalOf(mix))] : mix),
  };
}

/** Climbs on one sample of members and paths. */
export function improveDefault(
  context: SchemeContext,
  { cohorts, start, nearby, paths, limits }: Search,
): Promise<FoundDefault> {
  const { plan } = context.simulator;
  const { nodes } = start;
  const space = mixSpaceOf(plan);
  const knots = knotsOf(limits, context.scheme.stepsPerYear);
  const basis = basisOf(context.simulator, { assets: space.size, knots, nodes, byWealth: nodes > 1 });
  const startAt = (mix: number): number[] =>
    space.widened([...start.mixes.subarray(mix * plan.assets, (mix + 1) * plan.assets)]);
  const order = { cohorts, nearby, nodes, paths: { stream: 'optimisation', count: paths } } as const;
  return withSample(context, order, async (sample) => {
    async function derivativesAt(strategy: SchemeStrategy): Promise<Derivatives> {
      const sums = contract(basis, await sample.derivatives(strategy));
      const least = (LEAST_CURVATURE * totalOf(sums.curvature)) / sums.curvature.length || 1;
      return { ...sums, curvature: sums.curvature.map((curvature) => curvature + least) };
    }
    const { best, stop } = await maximise({
      async attempt(parameters) {
        const strategy = { nodes, mixes: expand(basis, parameters) };
        return {
          parameters,
          value: sample.meanOf(await sample.utilities(strategy)),
          derivatives: () => derivativesAt(strategy),
        };
      },
      start: Float64Array.from(
        knots.flatMap((step) =>
          Array.from({ length: nodes }, (_, node) => startAt(step * nodes + node)).flat(),
        ),
      ),
      mixes: knots.flatMap((step) => new Array<MixSolver>(nodes).fill(space.solverFor(limits[step]))),
      reach: new Float64Array(knots.length * nodes).fill(Infinity),
      memory: [],
      memorySize: MEMORY_SIZE,
      maxIterations: MOST_ITERATIONS,
      tolerance: TOLERANCE,
    });
    const mixes = expand(basis, best.parameters).filter((_, share) => share % space.size < plan.assets);
    return { strategy: { nodes, mixes }, knots, stop };
  });
}

/** A start within the limits that is bold enough to be useful, and calm enough not to be ruined. */
function middlingStrategy(plan: Plan): SchemeStrategy {
  const mixes = plan.stepLimits.flatMap((limits) => {
    const [calm, bold] = [calmestMix(plan, limits), boldestMix(plan, limits)];
    const along = 0.4 / Math.max(1, totalOf(bold.map(Math.abs)));
    return calm.map((share, asset) => share + along * (bold[asset] - share));
  });
  return { nodes: 1, mixes: Float64Array.from(mixes) };
}

/** Rounds on a growing sample. Each takes the members' units of money from the one before, so the last is on welfare itself. */
export async function bestGlidePath(
  context: SchemeContext,
  cohorts: Cohorts,
  paths: number,
  onRound: (fraction: number) => void,
): Promise<FoundDefault & { nearby: FinalPots }> {
  const { plan } = context.simulator;
  const round = async (
    start: SchemeStrategy,
    share: number,
  ): Promise<FoundDefault & { nearby: FinalPots }> => {
    const count = Math.max(FEWEST_PATHS, share * paths);
    const nearby = await finalPotsOf(context, start, { stream: 'calibration', count: count / 2 });
    const found = await improveDefault(context, {
      cohorts,
      start,
      nearby,
      paths: count,
      limits: plan.stepLimits,
    });
    onRound(Math.sqrt(share));
    return { ...found, nearby };
  };
  const rough = await round(middlingStrategy(plan), 1 / 16);
  const closer = await round(rough.strategy, 1 / 4);
  return round(closer.strategy, 1);
}
