import type { GridPolicy } from '../policy/grid-policy.ts';
import type { Stop } from '../result/schema.ts';
import { measureOf } from '../risk/measures.ts';
import { diluted } from './dilute.ts';
import { type Stage } from './effort.ts';
import { constantPolicy } from './landmarks.ts';
import { MixSolver } from './mix-solver.ts';
import { priceAt, type Pricing } from './objective.ts';
import type { SecantPair } from './proposal.ts';
import { climb, surveyOf, type Problem } from './round.ts';
import { trueMean } from './true-mean.ts';

export interface Target {
  mean: number;
  tolerance: number;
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
  mean: number;
  risk: number;
  stop: Stop;
  iterations: number;
}

/** Rounds after the last stage, to close in on a target mean or to finish converging. */
const MOST_EXTRA_ROUNDS = 8;
const MOST_REPEATS = 6;
/** The least-risk end is sought at this price, as a share of the risk at stake over the frontier's range. */
const LEAST_PRICE = 0.01;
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

  async riskOf(policy: GridPolicy): Promise<number> {
    const { warmStages } = this.problem.effort;
    return (await surveyOf(this.problem, policy, { ...warmStages[warmStages.length - 1], smoothing: 0 }))
      .risk;
  }

  /** Starts from `near`, or else from between the calmest mix and the boldest. */
  async find({ price: guess, target }: Aim, near?: Pick<Optimum, 'policy' | 'mean'>): Promise<Optimum> {
    const { simulator, effort, landmarks } = this.problem;
    const { calmest, greatest, range } = landmarks;
    const middle = calmest.mix.map((weight, i) => (weight + greatest.mix[i]) / 2);
    let point = near ?? { policy: constantPolicy(simulator.plan, middle), mean: -Infinity };
    const stages = [...(point.policy.nodes === 1 ? effort.coldStages : effort.warmStages)];
    const memory: SecantPair[] = [];
    let [price, firmness, lastMiss, iterations, repeats] = [guess ?? 0, FIRMNESS.first, 0, 0, 0];

    for (let round = 0; ; round++) {
      const stage = this.stageFor(stages, round, iterations);
      const start = target ? this.nearer(point, target) : point.policy;
      const survey = await surveyOf(this.problem, start, stage);
      const riskAtStake = this.riskAtStake(survey.risk);
      const leastPrice = (LEAST_PRICE * riskAtStake) / range;
      if (target || guess === undefined) price = Math.max(target ? price : 0, leastPrice);
      const pricing = this.pricingFor(price, leastPrice, firmness, target);
      const stake = price * range + riskAtStake;
      const summit = await climb(this.problem, {
        stage,
        start,
        survey,
        pricing,
        stake,
        mixes: this.mixes,
        memory,
      });
      const { best } = summit;
      iterations += summit.iterations;
      price = priceAt(pricing, best.mean);

      // Nodes hold the paths near where they were, so a long way is gone in several rounds.
      const isTravelling =
        Math.abs(best.mean - summit.start.mean) > 0.04 * Math.max(best.mean - calmest.mean, 0.02 * range);
      if (!target && stage.byWealth && isTravelling && round < stages.length && repeats++ < MOST_REPEATS)
        stages.splice(round, 0, stages[round]);
      const isNoisy = summit.samplingLoss > effort.tolerableLoss * stake;
      if (round === stages.length - 1 && isNoisy && effort.reserve && !stages.includes(effort.reserve))
        stages.push(effort.reserve);
      const isSpent = iterations >= effort.maxIterations || round === stages.length - 1 + MOST_EXTRA_ROUNDS;
      const mayEnd = round >= stages.length - 1;
      if (target && (mayEnd || isSpent))
        this.meanBias = best.mean - (await this.meanOf(best.policy, target.tolerance / 2));
      point = { policy: best.policy, mean: best.mean - this.meanBias };

      const miss = target ? point.mean - target.mean : 0;
      const isLeastRisk = target ? price <= leastPrice && miss > 0 : guess === undefined;
      const isOnTarget = !target || isLeastRisk || Math.abs(miss) <= target.tolerance;
      const isDone = mayEnd && isOnTarget && (summit.stop === 'converged' || round > stages.length);
      if (isDone || isSpent) {
        return {
          ...point,
          price: isLeastRisk ? 0 : price,
          risk: best.risk,
          stop: isDone ? summit.stop : 'iteration-limit',
          iterations,
        };
      }
      if (!isOnTarget && miss / lastMiss > 0.5 && lastMiss !== 0)
        firmness = Math.min(3 * firmness, FIRMNESS.most);
      lastMiss = miss;
    }
  }

  private stageFor(stages: Stage[], round: number, iterations: number): Stage {
    const stage = stages[Math.min(round, stages.length - 1)];
    return {
      ...stage,
      maxIterations: Math.min(stage.maxIterations, this.problem.effort.maxIterations - iterations),
      // What is left of a miss promises little, and must still be taken.
      tolerance: round < stages.length ? stage.tolerance : stage.tolerance / 3,
    };
  }

  /** Under a measure of dispersion paths gather just below some balance, which steps on fixed nodes hardly move. */
  private nearer({ policy, mean }: Pick<Optimum, 'policy' | 'mean'>, target: Target): GridPolicy {
    const { simulator, landmarks, strategy, risk } = this.problem;
    const { calmest } = landmarks;
    const isOver =
      mean > target.mean + target.tolerance / 2 && target.mean > calmest.mean + 0.01 * landmarks.range;
    if (!isOver || strategy !== 'dynamic' || !measureOf(risk).isDispersion || policy.nodes === 1)
      return policy;
    return diluted(simulator.plan, policy, calmest.mix, (target.mean - calmest.mean) / (mean - calmest.mean));
  }

  private pricingFor(price: number, leastPrice: number, firmness: number, target?: Target): Pricing {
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

  /** In the risk's own units. */
  private riskAtStake(risk: number): number {
    const { range } = this.problem.landmarks;
    return measureOf(this.problem.risk).degree === 1 ? range / 2 : risk + 1e-5 * range * range;
  }
}
