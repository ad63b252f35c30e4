import type { Simulator } from '../kernel/simulator.ts';
import type { GridPolicy } from '../policy/grid-policy.ts';
import type { Stop } from '../result/schema.ts';
import { measureOf, type RiskSpec } from '../risk/measures.ts';
import type { SampleRisk } from '../risk/risk.ts';
import { meanOf } from '../statistics/estimate.ts';
import { quantiles } from '../statistics/quantiles.ts';
import { expand, resample, timeKnots, type Basis } from './basis.ts';
import { type Effort, type Optimised, type Stage } from './effort.ts';
import { constantPolicy, type Landmarks } from './landmarks.ts';
import { marginalValues } from './marginal-value.ts';
import { MixSolver } from './mix-solver.ts';
import { fixedNodes, quantileNodes } from './nodes.ts';
import { attempt, priceAt, type Objective, type PolicyTrial, type Pricing } from './objective.ts';
import type { SecantPair } from './proposal.ts';
import { maximise, type Summit } from './quasi-newton.ts';
import { trueMean } from './true-mean.ts';

export interface Problem {
  simulator: Simulator;
  landmarks: Landmarks;
  strategy: Optimised;
  risk: RiskSpec;
  effort: Effort;
}

/** A price of mean in units of risk; at least a mean, to within `tolerance`; or, with neither, the least risk. */
export interface Aim {
  price?: number;
  target?: { mean: number; tolerance: number };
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

interface Survey {
  mean: number;
  risk: SampleRisk;
  smoothing: number;
  history: Float32Array[];
}

const MOST_SURVEY_PATHS = 16_384;
/** Rounds after the last stage, to close in on a target mean. */
const MOST_EXTRA_ROUNDS = 10;

/** Finds one strategy's best policies for one risk. Each search starts where the last one ended. */
export class PolicySearch {
  private readonly basis: Basis;
  /** Where nodes are laid, which a policy that does not change with time needs too. */
  private readonly nodeKnots: number[];
  private readonly mixes: MixSolver;
  private readonly memory: SecantPair[] = [];
  private policy: GridPolicy;

  constructor(private readonly problem: Problem) {
    const { simulator, strategy, effort, landmarks } = problem;
    const { steps, assets, covariance, meanExcess, limits } = simulator.plan;
    const knots = timeKnots(simulator.plan, strategy === 'constant-mix' ? 1 : effort.knots);
    this.basis = { steps, assets, knots, nodes: effort.nodes, byWealth: strategy === 'dynamic' };
    this.nodeKnots = knots.length > 2 ? knots : timeKnots(simulator.plan, 7);
    this.mixes = new MixSolver(
      covariance.map((row, i) => row.map((entry, j) => entry + meanExcess[i] * meanExcess[j])),
      limits,
    );
    const { calmest, greatest } = landmarks;
    this.policy = constantPolicy(
      simulator.plan,
      calmest.mix.map((weight, i) => (weight + greatest.mix[i]) / 2),
    );
  }

  /** A constant mix as a point of this search's frontier. */
  async assess(mix: number[], mean: number, price: number): Promise<Optimum> {
    const policy = constantPolicy(this.problem.simulator.plan, mix);
    return { policy, price, mean, risk: await this.riskOf(policy), stop: 'converged', iterations: 0 };
  }

  async riskOf(policy: GridPolicy): Promise<number> {
    const { paths } = this.problem.effort.stages[this.problem.effort.stages.length - 1];
    return (await this.survey(policy, { paths, smoothing: 0 })).risk.value;
  }

  meanOf(policy: GridPolicy, error: number): Promise<number> {
    return trueMean(this.problem.simulator, policy, error, this.problem.effort.calibrationPaths);
  }

  startFrom(policy: GridPolicy): void {
    this.policy = policy;
  }

  /** With a target, `aim.price` is a first guess. */
  async find({ price: guess, target }: Aim): Promise<Optimum> {
    const { simulator, effort, landmarks } = this.problem;
    const { stages } = effort;
    const pricing: Pricing = { price: guess ?? 0, target: 0, stiffness: 0, floor: 0 };
    let firmness = 4;
    let iterations = 0;
    let lastMiss = Infinity;
    let summit: Summit<PolicyTrial> | undefined;
    for (let round = 0; ; round++) {
      const stage = stages[Math.min(round, stages.length - 1)];
      const isExtra = round >= stages.length;
      const outOfIterations = iterations >= effort.maxIterations;
      const error = target
        ? (target.tolerance / 2) * Math.sqrt(stages[stages.length - 1].paths / stage.paths)
        : 0;
      if (summit && (isExtra || outOfIterations)) {
        const mean = target ? await this.meanOf(this.policy, error) : summit.best.mean;
        const isLeastRisk = target
          ? pricing.price <= pricing.floor && mean > target.mean
          : guess === undefined;
        const isMet = !target || isLeastRisk || Math.abs(mean - target.mean) <= target.tolerance;
        if (isMet || outOfIterations || round >= stages.length + MOST_EXTRA_ROUNDS) {
          const stop = isMet && isExtra ? summit.stop : 'iteration-limit';
          return {
            policy: this.policy,
            price: isLeastRisk ? 0 : pricing.price,
            mean,
            risk: summit.best.risk,
            stop,
            iterations,
          };
        }
      }

      const survey = await this.survey(this.policy, stage);
      const wealth = isExtra ? this.policy.wealth : this.layNodes(survey);
      const parameters = resample(this.basis, wealth, this.policy);
      const start = { nodes: this.basis.nodes, wealth, weights: expand(this.basis, parameters) };
      const riskScale = this.riskScale(survey.risk.value);
      pricing.floor = (0.01 * riskScale) / landmarks.range;
      if (target || guess === undefined) pricing.price = Math.max(target ? pricing.price : 0, pricing.floor);
      const mean = target ? await this.meanOf(start, error) : 0;

      const objective: Objective = {
        simulator,
        paths: { stream: 'optimisation', count: stage.paths },
        basis: this.basis,
        grid: {
          ...start,
          marginalValue: marginalValues(
            simulator.plan,
            start,
            (final) => pricing.price - survey.risk.slope(final),
          ),
        },
        risk: this.problem.risk,
        smoothing: survey.smoothing,
        pricing,
        leastCurvature: (0.03 * pricing.price) / (Math.abs(survey.mean) + landmarks.range),
      };
      const first = await attempt(objective, parameters);
      if (target) {
        const miss = Math.abs(mean - target.mean);
        if (miss > lastMiss / 3 && miss > target.tolerance + 2 * error) firmness *= 3;
        lastMiss = miss;
        const room = Math.min(target.mean - landmarks.calmest.mean, landmarks.greatest.mean - target.mean);
        pricing.stiffness =
          (firmness * Math.max(pricing.price, 10 * pricing.floor)) / Math.max(room, 0.05 * landmarks.range);
        // The sample's mean is off by its noise, which a small change of policy leaves as it is.
        pricing.target = target.mean + first.mean - mean;
      }
      summit = await maximise(
        {
          attempt: (next) => attempt(objective, next),
          mixes: this.mixes,
          memory: this.memory,
          memorySize: effort.memorySize,
          maxIterations: Math.min(stage.maxIterations, effort.maxIterations - iterations),
          tolerance: stage.tolerance * (pricing.price * landmarks.range + riskScale),
        },
        first,
      );
      iterations += summit.iterations;
      pricing.price = priceAt(pricing, summit.best.mean);
      this.policy = summit.best.policy;
    }
  }

  /** About how much risk is at stake, in the risk's own units. */
  private riskScale(risk: number): number {
    const { range } = this.problem.landmarks;
    return measureOf(this.problem.risk).degree === 1 ? range / 2 : risk + 1e-5 * range * range;
  }

  private async survey(policy: GridPolicy, stage: Pick<Stage, 'paths' | 'smoothing'>): Promise<Survey> {
    const { simulator, risk, landmarks } = this.problem;
    const count = Math.min(stage.paths, MOST_SURVEY_PATHS);
    const [{ wealth, history }] = await simulator.forward(
      [{ ...policy, marginalValue: undefined }],
      { stream: 'optimisation', count },
      { steps: this.nodeKnots, count },
    );
    const mean = meanOf(wealth);
    const [lower, upper] = quantiles(wealth, [0.25, 0.75]);
    const smoothing = stage.smoothing * Math.max(upper - lower, 0.02 * landmarks.range);
    return {
      mean,
      smoothing,
      history,
      risk: measureOf(risk).measure(risk, wealth, { mean, unit: simulator.plan.unit, smoothing }),
    };
  }

  private layNodes({ history }: Survey): Float64Array {
    const { plan, scenario } = this.problem.simulator;
    const { wealthMax } = scenario.solver;
    const { nodes, byWealth } = this.basis;
    return byWealth && wealthMax !== undefined
      ? fixedNodes(plan, nodes, Math.fround(wealthMax / plan.unit))
      : quantileNodes(plan, { knots: this.nodeKnots, nodes }, history);
  }
}
