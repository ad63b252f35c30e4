import { fromGridPolicy, type GridPolicy } from '../../model/plan/grid-policy.ts';
import { withFixedLimits, withRange, type Plan } from '../../model/plan/plan.ts';
import type { Policy } from '../../model/policy/policy.ts';
import type { RiskSpec } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { Inductor } from '../../solvers/induction/inductor.ts';
import { totalOf } from '../../statistics/sum.ts';
import { InductionOptimiser, type InductionProblem } from '../induction/optimiser.ts';
import { effortFor, type Effort, type Optimised } from '../search/effort.ts';
import type { Found } from '../search/found.ts';
import { SampleOptimiser } from '../search/optimiser.ts';
import { extremesOf, type Extremes } from '../search/extremes.ts';
import type { Optimum } from '../search/search.ts';
import { methodsFor } from './methods.ts';
import { mostNodesFor } from './result-size.ts';

/** A plan with the limits that one strategy must keep, and its extremes under them. */
interface Setting {
  plan: Plan;
  extremes: Extremes;
}

export interface ContextOptions {
  /** For the benchmark, to measure what each part of the optimiser is worth. */
  tuning?: Partial<Effort>;
  /** Leaves out `forgone`, and the finer grids that it calls for. That saves most of induction's time. */
  skipsForgone?: boolean;
}

const LARGE_POLICY_NODES = 10_000;
const USUAL_CALIBRATION_PATHS = 4096;
/** A solve is mostly followed by a match or a study of the same scenario. */
const EXTREMES = new WeakMap<Scenario, Record<'free' | 'fixed', Extremes>>();

/** The simulator, the plan's extremes and the optimisers that all parts of one solve share. */
export class SolveContext {
  readonly plan: Plan;
  readonly extremes: Extremes;
  /** Several searches may end at one policy that ignores the balance. It is valued once. The key only narrows the search. */
  private readonly byAge = new Map<number, Policy[]>();
  private readonly exports = new WeakMap<GridPolicy, Policy>();
  private readonly loneWeights = new Map<number, number[]>();
  private readonly optimisers = new Map<string, SampleOptimiser>();
  private readonly inductions = new Map<number, InductionOptimiser>();

  private constructor(
    readonly simulator: Simulator,
    readonly inductor: Inductor,
    private readonly settings: Record<'free' | 'fixed', Setting>,
    private readonly options: ContextOptions & { calibrationPaths: number },
  ) {
    this.plan = settings.free.plan;
    this.extremes = settings.free.extremes;
  }

  static async prepare(simulator: Simulator, options: ContextOptions = {}): Promise<SolveContext> {
    const { scenario, plan } = simulator;
    const mostPathsFor =
      methodsFor(scenario, plan).includes('adjoint') || plan.portfolios ? 'dynamic' : 'glide-path';
    const efforts = scenario.risks.map((risk) => effortFor(scenario, plan, mostPathsFor, risk));
    const stages = efforts.flatMap(({ warmStages, reserve }) => reserve ?? warmStages);
    const count = Math.max(...stages.map(({ paths }) => paths));
    simulator.keep({ stream: 'optimisation', count });
    const calibrationPaths = Math.max(...efforts.map((effort) => effort.calibrationPaths));
    // With the control variate, calibration seldom gets past the first few paths.
    const often = plan.market.independentSteps ? Math.max(count, USUAL_CALIBRATION_PATHS) : Infinity;
    simulator.keep({ stream: 'calibration', count: Math.min(calibrationPaths, often) });

    const inductor = new Inductor(simulator);
    const known = simulator.crash ? undefined : EXTREMES.get(scenario);
    const settingOf = async (limited: Plan, extremes?: Extremes): Promise<Setting> => ({
      plan: limited,
      extremes: extremes ?? (await extremesOf(simulator, inductor, limited, calibrationPaths)),
    });
    const free = await settingOf(plan, known?.free);
    const fixedPlan = withFixedLimits(plan);
    const fixed = fixedPlan === plan ? free : await settingOf(fixedPlan, known?.fixed);
    if (!simulator.crash) EXTREMES.set(scenario, { free: free.extremes, fixed: fixed.extremes });
    return new SolveContext(simulator, inductor, { free, fixed }, { ...options, calibrationPaths });
  }

  /** A context for quick answers. What it finds does not steer this one's searches, so it changes no result. */
  forPreview(): SolveContext {
    return new SolveContext(this.simulator, this.inductor, this.settings, {
      ...this.options,
      skipsForgone: true,
    });
  }

  /** The context of a dynamic policy that keeps within `range` of a glide path. */
  async within(glidePath: Policy, range: number, { measure }: RiskSpec): Promise<SolveContext> {
    const { simulator, options } = this;
    const plan = withRange(this.plan, glidePath.weights.flat(), range);
    const inductor = new Inductor(simulator, plan);
    // Under utility, induction takes only its grid's reach from the extremes, and the wider ones serve for that.
    const needsExtremes = measure !== 'utility' || methodsFor(simulator.scenario, plan).includes('adjoint');
    const extremes = needsExtremes
      ? await extremesOf(simulator, inductor, plan, options.calibrationPaths)
      : this.extremes;
    const free = { plan, extremes };
    return new SolveContext(simulator, inductor, { ...this.settings, free }, options);
  }

  planFor(strategy: Optimised): Plan {
    return this.settingFor(strategy).plan;
  }

  extremesFor(strategy: Optimised): Extremes {
    return this.settingFor(strategy).extremes;
  }

  /** The one object that stands for every policy by age with these mixes. Any other policy is returned as it is. */
  shared(policy: Policy): Policy {
    if (policy.wealth.some((nodes) => nodes.length > 1)) return policy;
    const key = totalOf(policy.weights.map(([mix]) => mix[0]));
    const alike = this.byAge.get(key) ?? [];
    const known = alike.find(({ weights }) =>
      weights.every(([mix], step) => mix.every((weight, i) => weight === policy.weights[step][0][i])),
    );
    if (!known) this.byAge.set(key, [...alike, policy]);
    return known ?? policy;
  }

  optimiserFor(strategy: Optimised, risk: RiskSpec): SampleOptimiser {
    const { simulator } = this;
    const effort = {
      ...effortFor(simulator.scenario, simulator.plan, strategy, risk),
      ...this.options.tuning,
    };
    return new SampleOptimiser({ simulator, ...this.settingFor(strategy), strategy, risk, effort });
  }

  /** For one of the scenario's risks. Cached, so that the points it has found are not sought again. */
  optimiser(strategy: Optimised, riskIndex: number): SampleOptimiser {
    const key = `${strategy} ${riskIndex}`;
    const optimiser =
      this.optimisers.get(key) ?? this.optimiserFor(strategy, this.simulator.scenario.risks[riskIndex]);
    this.optimisers.set(key, optimiser);
    return optimiser;
  }

  inductionProblem<Risk extends RiskSpec>(risk: Risk): InductionProblem & { risk: Risk } {
    const { simulator, inductor, extremes, plan } = this;
    const { skipsForgone } = this.options;
    return {
      simulator,
      inductor,
      extremes,
      risk,
      skipsForgone,
      mostNodes: mostNodesFor(simulator.scenario, plan),
    };
  }

  /** Cached, like `optimiser`. */
  induction(riskIndex: number): InductionOptimiser {
    const optimiser =
      this.inductions.get(riskIndex) ??
      new InductionOptimiser(this.inductionProblem(this.simulator.scenario.risks[riskIndex]));
    this.inductions.set(riskIndex, optimiser);
    return optimiser;
  }

  found(optimiser: SampleOptimiser, optimum: Optimum): Found {
    const { stop, iterations, price, mean, risk } = optimum;
    const policy = this.exports.get(optimum.policy) ?? this.exported(optimiser, optimum);
    this.exports.set(optimum.policy, policy);
    return { policy, riskAversion: optimiser.aversionOf(optimum), stop, iterations, price, mean, risk };
  }

  private settingFor(strategy: Optimised): Setting {
    return this.settings[strategy === 'constant-mix' ? 'fixed' : 'free'];
  }

  /** A list of one weight takes eight times the memory of the weight, so in a large policy equal ones are one object. */
  private compact(policy: Policy): Policy {
    const { wealth, weights } = policy;
    if (this.simulator.plan.assets > 1 || wealth.length * wealth[0].length < LARGE_POLICY_NODES)
      return policy;
    const sharedMix = (mix: number[]): number[] => {
      const key = Math.round(1e6 * mix[0]);
      const known = this.loneWeights.get(key);
      if (!known) this.loneWeights.set(key, mix);
      return known?.[0] === mix[0] ? known : mix;
    };
    return {
      wealth: wealth.map((nodes) => nodes.slice()),
      weights: weights.map((mixes) => mixes.map(sharedMix)),
    };
  }

  private exported({ strategy, plan }: SampleOptimiser, { policy: grid }: Optimum): Policy {
    if (strategy === 'dynamic' && grid.nodes > 1) return this.compact(fromGridPolicy(grid, plan));
    const stepValues = grid.nodes * plan.assets;
    const firstNodes = new Float64Array(plan.steps * plan.assets).map(
      (_, at) => grid.weights[Math.floor(at / plan.assets) * stepValues + (at % plan.assets)],
    );
    return this.shared(
      fromGridPolicy({ nodes: 1, wealth: new Float64Array(plan.steps), weights: firstNodes }, plan),
    );
  }
}
