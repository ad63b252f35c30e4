import { type GridPolicy, toGridPolicy } from '../../model/plan/grid-policy.ts';
import type { Stop } from '../../solvers/stop.ts';
import { measureOf } from '../../model/risk/measures.ts';
import { diluted } from './dilute.ts';
import { policyByAge } from '../../model/policy/policy.ts';
import { MixSolver } from '../../model/plan/mix-solver.ts';
import { priceAt, type PolicyIterate, type Pricing } from './objective.ts';
import type { SecantPair } from '../../solvers/adjoint/proposal.ts';
import type { AscentResult } from '../../solvers/adjoint/quasi-newton.ts';
import { climb, summarisePaths, type SearchProblem } from './round.ts';
import { Schedule } from './schedule.ts';
import { riskScaleOf, type RiskScale } from './risk-scale.ts';
import { trueMean } from './true-mean.ts';

export interface Target {
  mean: number;
  tolerance: number;
  /** If so, an optimum that misses the mean is no answer. Otherwise the mean only places the point. */
  isPromised: boolean;
}

/** A price of mean in units of risk; or at least a target mean, with a guess at its price; or else the least risk. */
export interface SearchGoal {
  price?: number;
  target?: Target;
}

/** In the plan's units. Mean and risk are the search's own estimates, never to be reported as outcomes. */
export interface Optimum {
  policy: GridPolicy;
  /** 0 at the least-risk end, and infinite at the other. */
  price: number;
  /** At the least-risk end, the small price at which the search ran. */
  leastPrice?: number;
  /** True for an optimum whose policy has one node. Any other such policy is a cold start. */
  isWarm?: boolean;
  /** The λ that was asked for, which would lose digits on its way to a price and back. */
  givenAversion?: number;
  mean: number;
  risk: number;
  stop: Stop;
  iterations: number;
}

export interface Start extends Pick<Optimum, 'policy' | 'mean' | 'isWarm'> {
  /** True for an optimum that may be far from the one sought. */
  isCold?: boolean;
}

export interface PolicySearch {
  find(goal: SearchGoal, near?: Start): Promise<Optimum>;
  /** A policy's expected final wealth, to within about `error`. */
  meanOf(policy: GridPolicy, error: number): Promise<number>;
}

/** What one round hands to the next. */
interface SearchState {
  schedule: Schedule;
  scale: RiskScale;
  point: Start;
  price: number;
  /** On missing the target mean, as a multiple of the frontier's own curvature. */
  penalty: number;
  /** By how much the last round's mean passed the target. */
  miss: number;
  memory: SecantPair[];
}

interface RoundOutcome {
  stop: Stop;
  risk: number;
  isLeastRisk: boolean;
  isOnTarget: boolean;
}

/** Rounds after the last stage, to close in on a target mean or to finish converging. */
const MOST_EXTRA_ROUNDS = { usual: 4, promised: 8 };
/** A stage is repeated if it moved the mean by more than this share of its lead over the calmest mix. */
const LARGE_MOVE = 0.04;
/** The penalty triples after each round that fails to halve the miss. */
const PENALTY = { first: 5, most: 150 };

/**
 * The stopping rule. A search ends when its budget is spent, or when it has reached the last stage, is on target,
 * and has either converged or had two rounds more. Undefined means that it goes on.
 */
function stopOf({ target }: SearchGoal, { schedule }: SearchState, round: RoundOutcome): Stop | undefined {
  const { isLastStage, isSpent, extraRounds } = schedule;
  const isDone = isLastStage && round.isOnTarget && (round.stop === 'converged' || extraRounds > 1);
  if (!isDone && !isSpent) return undefined;
  return isLastStage && (round.isOnTarget || !target?.isPromised) ? round.stop : 'iteration-limit';
}

/** Finds one strategy's best policies for one risk, in rounds on a growing sample. */
export class GradientSearch implements PolicySearch {
  /** [step] */
  private readonly mixes: MixSolver[] = [];
  /** By how much the last sample overstated the mean. A small change of policy leaves that as it is. */
  private meanBias = 0;
  /** By whether the price is given. */
  private readonly scales = new Map<boolean, RiskScale>();

  constructor(private readonly problem: SearchProblem) {
    const { covariance, meanExcess, stepLimits } = problem.plan;
    const secondMoments = covariance.map((row, i) =>
      row.map((entry, j) => entry + meanExcess[i] * meanExcess[j]),
    );
    for (const [step, limits] of stepLimits.entries()) {
      this.mixes.push(
        limits === stepLimits[step - 1] ? this.mixes[step - 1] : new MixSolver(secondMoments, limits),
      );
    }
  }

  meanOf(policy: GridPolicy, error: number): Promise<number> {
    return trueMean(this.problem.simulator, policy, error, this.problem.effort.calibrationPaths);
  }

  /** Starts from `near`, or else from between the calmest mix and the boldest. */
  async find(goal: SearchGoal, near: Start = this.middleMix()): Promise<Optimum> {
    const state = await this.initialState(goal, near);
    for (; ; state.schedule.advance()) {
      const round = await this.step(goal, state);
      const stop = stopOf(goal, state, round);
      if (!stop) continue;
      const { point, price, schedule } = state;
      const priced = round.isLeastRisk ? { price: 0, leastPrice: price } : { price };
      return { ...point, ...priced, risk: round.risk, stop, iterations: schedule.iterations };
    }
  }

  private async initialState({ price, target }: SearchGoal, near: Start): Promise<SearchState> {
    const extraRounds = MOST_EXTRA_ROUNDS[target?.isPromised ? 'promised' : 'usual'];
    const isPriceGiven = !target && price !== undefined;
    const scale = this.scales.get(isPriceGiven) ?? (await riskScaleOf(this.problem, isPriceGiven));
    this.scales.set(isPriceGiven, scale);
    return {
      schedule: new Schedule(
        this.problem.effort,
        near.isCold || (near.policy.nodes === 1 && !near.isWarm),
        extraRounds,
      ),
      scale,
      point: near,
      price: price ?? 0,
      penalty: PENALTY.first,
      miss: NaN,
      memory: [],
    };
  }

  /** One round: climbs on the schedule's sample, and updates the state. */
  private async step(goal: SearchGoal, state: SearchState): Promise<RoundOutcome> {
    const { target } = goal;
    const { schedule } = state;
    const { calmest, range } = this.problem.extremes;
    const { start, best, stop, iterations, samplingLoss, isAtLeastPrice } = await this.ascend(goal, state);
    schedule.iterations += iterations;
    // Nodes lie where the paths were, so a large move needs new nodes and another round.
    const lead = Math.max(best.mean - calmest.mean, 0.02 * range);
    if (!target && schedule.stage.byWealth && Math.abs(best.mean - start.mean) > LARGE_MOVE * lead)
      schedule.repeatStage();
    schedule.noteSamplingLoss(samplingLoss);

    if (target && (schedule.isLastStage || schedule.isSpent))
      this.meanBias = best.mean - (await this.meanOf(best.policy, target.tolerance / 2));
    state.point = { policy: best.policy, mean: best.mean - this.meanBias };
    const miss = target ? state.point.mean - target.mean : 0;
    const isLeastRisk = target ? isAtLeastPrice && miss > 0 : goal.price === undefined;
    const isOnTarget = !target || isLeastRisk || Math.abs(miss) <= target.tolerance;
    if (!isOnTarget && miss / state.miss > 0.5) state.penalty = Math.min(3 * state.penalty, PENALTY.most);
    state.miss = miss;
    return { stop, risk: best.risk, isLeastRisk, isOnTarget };
  }

  /** Updates the state's price. The sampling loss comes back as a share of the objective's scale. */
  private async ascend(
    goal: SearchGoal,
    state: SearchState,
  ): Promise<AscentResult<PolicyIterate> & { isAtLeastPrice: boolean }> {
    const { target } = goal;
    const { scale, memory } = state;
    const { stage, extraRounds } = state.schedule;
    const start = target ? this.nearer(state.point, target) : state.point.policy;
    const summary = await summarisePaths(this.problem, start, stage);
    const leastPrice = scale.leastPrice(summary.risk);
    if (target) state.price = Math.max(state.price, leastPrice);
    else state.price = goal.price ?? scale.approachPrice(summary.risk, Math.max(0, -extraRounds));
    const pricing = this.pricingFor(state, leastPrice, target);
    const objectiveScale = state.price * this.problem.extremes.range + scale.reducibleRisk(summary.risk);
    const round = { stage, start, summary, pricing, objectiveScale, mixes: this.mixes, memory };
    const result = await climb(this.problem, round);
    state.price = priceAt(pricing, result.best.mean);
    return {
      ...result,
      samplingLoss: result.samplingLoss / objectiveScale,
      isAtLeastPrice: state.price <= leastPrice,
    };
  }

  private middleMix(): Start {
    const { calmest, greatest } = this.problem.extremes;
    const mixes = calmest.mixes.map((mix, step) =>
      mix.map((weight, i) => (weight + greatest.mixes[step][i]) / 2),
    );
    return {
      policy: toGridPolicy(policyByAge(mixes), this.problem.plan),
      mean: (calmest.mean + greatest.mean) / 2,
    };
  }

  /** Paths gather at some balance that depends on the mean, and steps on fixed nodes hardly move it. */
  private nearer({ policy, mean }: Start, target: Target): GridPolicy {
    const { simulator, extremes, strategy, risk } = this.problem;
    const { calmest } = extremes;
    const isOver =
      mean > target.mean + target.tolerance / 2 && target.mean > calmest.mean + 0.01 * extremes.range;
    if (!isOver || strategy !== 'dynamic' || measureOf(risk).hasFixedTarget || policy.nodes === 1)
      return policy;
    return diluted(
      simulator.plan,
      policy,
      calmest.mixes,
      (target.mean - calmest.mean) / (mean - calmest.mean),
    );
  }

  private pricingFor({ price, penalty }: SearchState, leastPrice: number, target?: Target): Pricing {
    if (!target) return { price, target: 0, stiffness: 0, floor: price };
    const { calmest, greatest, range } = this.problem.extremes;
    const room = Math.max(Math.min(target.mean - calmest.mean, greatest.mean - target.mean), 0.05 * range);
    return {
      price,
      target: target.mean + this.meanBias,
      stiffness: (penalty * Math.max(price, 10 * leastPrice)) / room,
      floor: Math.max(leastPrice, price / 3),
    };
  }
}
