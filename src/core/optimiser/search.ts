import type { GridPolicy } from '../policy/grid-policy.ts';
import type { Stop } from '../result/schema.ts';
import { measureOf } from '../risk/measures.ts';
import { diluted } from './dilute.ts';
import { constantPolicy } from './landmarks.ts';
import { MixSolver } from './mix-solver.ts';
import { priceAt, type PolicyTrial, type Pricing } from './objective.ts';
import type { SecantPair } from './proposal.ts';
import type { Summit } from './quasi-newton.ts';
import { climb, surveyOf, type Problem } from './round.ts';
import { Schedule } from './schedule.ts';
import { stakesOf, type Stakes } from './stakes.ts';
import { trueMean } from './true-mean.ts';

export interface Target {
  mean: number;
  tolerance: number;
  /** If so, an optimum that misses the mean is no answer. Otherwise the mean only places the point. */
  isPromised: boolean;
}

/** A price of mean in units of risk; or at least a target mean, with a guess at its price; or else the least risk. */
export interface Aim {
  price?: number;
  target?: Target;
}

/** In the plan's units. Mean and risk are the search's own estimates, never to be reported as outcomes. */
export interface Optimum {
  policy: GridPolicy;
  /** 0 at the least-risk end, and infinite at the other. */
  price: number;
  /** The λ that was asked for, which would lose digits on its way to a price and back. */
  givenAversion?: number;
  mean: number;
  risk: number;
  stop: Stop;
  iterations: number;
}

type Start = Pick<Optimum, 'policy' | 'mean'>;

/** What one round hands to the next. */
interface Course {
  stakes: Stakes;
  point: Start;
  price: number;
  firmness: number;
  memory: SecantPair[];
}

/** Rounds after the last stage, to close in on a target mean or to finish converging. */
const MOST_EXTRA_ROUNDS = { usual: 4, promised: 8 };
/** A round that moves the mean by this share of its lead over the calmest mix has not arrived yet. */
const LONG_WAY = 0.04;
/** The penalty on missing a target, as a multiple of the frontier's own curvature. It triples while a miss persists. */
const FIRMNESS = { first: 5, most: 150 };

/** Finds one strategy's best policies for one risk, in rounds on a growing sample. */
export class PolicySearch {
  private readonly mixes: MixSolver;
  /** By how much the last sample overstated the mean. A small change of policy leaves that as it is. */
  private meanBias = 0;

  constructor(private readonly problem: Problem) {
    const { covariance, meanExcess, limits } = problem.simulator.plan;
    this.mixes = new MixSolver(
      covariance.map((row, i) => row.map((entry, j) => entry + meanExcess[i] * meanExcess[j])),
      limits,
    );
  }

  meanOf(policy: GridPolicy, error: number): Promise<number> {
    return trueMean(this.problem.simulator, policy, error, this.problem.effort.calibrationPaths);
  }

  /** Starts from `near`, or else from between the calmest mix and the boldest. */
  async find(aim: Aim, near: Start = this.middleMix()): Promise<Optimum> {
    const { effort, landmarks } = this.problem;
    const { target } = aim;
    const schedule = new Schedule(
      effort,
      near.policy.nodes === 1,
      MOST_EXTRA_ROUNDS[target?.isPromised ? 'promised' : 'usual'],
    );
    const stakes = await stakesOf(this.problem, !target && aim.price !== undefined);
    const course: Course = {
      stakes,
      point: near,
      price: aim.price ?? 0,
      firmness: FIRMNESS.first,
      memory: [],
    };
    for (let lastMiss = NaN; ; schedule.advance()) {
      const { start, best, stop, iterations, samplingLoss, isAtLeastPrice } = await this.goRound(
        aim,
        course,
        schedule,
      );
      schedule.iterations += iterations;
      // Nodes hold the paths near where they were, so a long way takes several rounds.
      const lead = Math.max(best.mean - landmarks.calmest.mean, 0.02 * landmarks.range);
      if (!target && schedule.stage.byWealth && Math.abs(best.mean - start.mean) > LONG_WAY * lead)
        schedule.repeatStage();
      schedule.noteSamplingLoss(samplingLoss);

      const isLate = schedule.extraRounds >= 0;
      if (target && (isLate || schedule.isSpent))
        this.meanBias = best.mean - (await this.meanOf(best.policy, target.tolerance / 2));
      course.point = { policy: best.policy, mean: best.mean - this.meanBias };
      const miss = target ? course.point.mean - target.mean : 0;
      const isLeastRisk = target ? isAtLeastPrice && miss > 0 : aim.price === undefined;
      const isOnTarget = !target || isLeastRisk || Math.abs(miss) <= target.tolerance;
      if (schedule.isSpent || (isLate && isOnTarget && (stop === 'converged' || schedule.extraRounds > 1))) {
        return {
          ...course.point,
          price: isLeastRisk ? 0 : course.price,
          risk: best.risk,
          stop: isLate && (isOnTarget || !target?.isPromised) ? stop : 'iteration-limit',
          iterations: schedule.iterations,
        };
      }
      if (!isOnTarget && miss / lastMiss > 0.5)
        course.firmness = Math.min(3 * course.firmness, FIRMNESS.most);
      lastMiss = miss;
    }
  }

  /** Updates the course's price. The sampling loss comes back as a share of what is at stake. */
  private async goRound(
    aim: Aim,
    course: Course,
    { stage, extraRounds }: Schedule,
  ): Promise<Summit<PolicyTrial> & { isAtLeastPrice: boolean }> {
    const { target } = aim;
    const { range } = this.problem.landmarks;
    const { stakes } = course;
    const start = target ? this.nearer(course.point, target) : course.point.policy;
    const survey = await surveyOf(this.problem, start, stage);
    const leastPrice = stakes.leastPrice(survey.risk);
    if (target) course.price = Math.max(course.price, leastPrice);
    else course.price = aim.price ?? stakes.approachPrice(survey.risk, Math.max(0, -extraRounds));
    const pricing = this.pricingFor(course, leastPrice, target);
    const stake = course.price * range + stakes.riskAtStake(survey.risk);
    const summit = await climb(this.problem, {
      stage,
      start,
      survey,
      pricing,
      stake,
      mixes: this.mixes,
      memory: course.memory,
    });
    course.price = priceAt(pricing, summit.best.mean);
    return {
      ...summit,
      samplingLoss: summit.samplingLoss / stake,
      isAtLeastPrice: course.price <= leastPrice,
    };
  }

  private middleMix(): Start {
    const { calmest, greatest } = this.problem.landmarks;
    const mix = calmest.mix.map((weight, i) => (weight + greatest.mix[i]) / 2);
    return {
      policy: constantPolicy(this.problem.simulator.plan, mix),
      mean: (calmest.mean + greatest.mean) / 2,
    };
  }

  /** Paths gather at some balance that depends on the mean, and steps on fixed nodes hardly move it. */
  private nearer({ policy, mean }: Start, target: Target): GridPolicy {
    const { simulator, landmarks, strategy, risk } = this.problem;
    const { calmest } = landmarks;
    const isOver =
      mean > target.mean + target.tolerance / 2 && target.mean > calmest.mean + 0.01 * landmarks.range;
    if (!isOver || strategy !== 'dynamic' || measureOf(risk).hasFixedTarget || policy.nodes === 1)
      return policy;
    return diluted(simulator.plan, policy, calmest.mix, (target.mean - calmest.mean) / (mean - calmest.mean));
  }

  private pricingFor({ price, firmness }: Course, leastPrice: number, target?: Target): Pricing {
    if (!target) return { price, target: 0, stiffness: 0, floor: price };
    const { calmest, greatest, range } = this.problem.landmarks;
    const room = Math.max(Math.min(target.mean - calmest.mean, greatest.mean - target.mean), 0.05 * range);
    return {
      price,
      target: target.mean + this.meanBias,
      stiffness: (firmness * Math.max(price, 10 * leastPrice)) / room,
      floor: Math.max(leastPrice, price / 3),
    };
  }
}
