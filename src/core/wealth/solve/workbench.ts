import { fromGridPolicy, type GridPolicy } from '../../model/plan/grid-policy.ts';
import { withFixedLimits, type Plan } from '../../model/plan/plan.ts';
import type { Policy } from '../../model/policy/policy.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { Inductor } from '../../solvers/induction/inductor.ts';
import { InductionSeeker } from '../induction/seeker.ts';
import { effortFor, type Effort, type Optimised } from '../search/effort.ts';
import type { Found } from '../search/found.ts';
import { GoalSeeker } from '../search/goals.ts';
import { landmarksOf, type Landmarks } from '../search/landmarks.ts';
import type { Optimum } from '../search/search.ts';
import { methodsFor } from './methods.ts';
import { mostNodesFor } from './result-size.ts';

/** A plan with the limits that one strategy must keep, and its landmarks under them. */
interface Setting {
  plan: Plan;
  landmarks: Landmarks;
}

const LARGE_POLICY_NODES = 10_000;

/** What every search of one job shares. */
export class Workbench {
  readonly landmarks: Landmarks;
  /** Several searches may end at one policy that ignores the balance. It is valued once. */
  private readonly byAge = new Map<string, Policy>();
  private readonly exports = new WeakMap<GridPolicy, Policy>();
  private readonly loneWeights = new Map<number, number[]>();
  private readonly seekers = new Map<string, GoalSeeker>();
  private readonly inductions = new Map<number, InductionSeeker>();

  private constructor(
    readonly simulator: Simulator,
    readonly inductor: Inductor,
    private readonly settings: Record<'free' | 'fixed', Setting>,
    private readonly tuning: Partial<Effort>,
  ) {
    this.landmarks = settings.free.landmarks;
  }

  static async prepare(simulator: Simulator, tuning: Partial<Effort> = {}): Promise<Workbench> {
    const { scenario, plan } = simulator;
    const hungriest =
      methodsFor(scenario, plan).includes('adjoint') || plan.portfolios ? 'dynamic' : 'glide-path';
    const efforts = scenario.risks.map((risk) => effortFor(scenario, plan, hungriest, risk));
    const stages = efforts.flatMap(({ warmStages, reserve }) => reserve ?? warmStages);
    const count = Math.max(...stages.map(({ paths }) => paths));
    simulator.keep({ stream: 'optimisation', count });
    const calibrationPaths = Math.max(...efforts.map((effort) => effort.calibrationPaths));
    // With the control variate, calibration seldom gets past the first few paths.
    const often = plan.market.independentSteps ? count : Infinity;
    simulator.keep({ stream: 'calibration', count: Math.min(calibrationPaths, often) });

    const inductor = new Inductor(simulator);
    const settingOf = async (limited: Plan): Promise<Setting> => ({
      plan: limited,
      landmarks: await landmarksOf(simulator, inductor, limited, calibrationPaths),
    });
    const free = await settingOf(plan);
    const fixedPlan = withFixedLimits(plan);
    return new Workbench(
      simulator,
      inductor,
      { free, fixed: fixedPlan === plan ? free : await settingOf(fixedPlan) },
      tuning,
    );
  }

  landmarksFor(strategy: Optimised): Landmarks {
    return this.settingFor(strategy).landmarks;
  }

  /** The one object that stands for every policy by age with these mixes. Any other policy is returned as it is. */
  shared(policy: Policy): Policy {
    if (policy.wealth.some((nodes) => nodes.length > 1)) return policy;
    const key = policy.weights.join();
    if (!this.byAge.has(key)) this.byAge.set(key, policy);
    return this.byAge.get(key) ?? policy;
  }

  /** The same one every time, so that what it has found is not sought again. */
  seeker(strategy: Optimised, riskIndex: number): GoalSeeker {
    const { simulator, seekers } = this;
    const key = `${strategy} ${riskIndex}`;
    const risk = simulator.scenario.risks[riskIndex];
    const effort = { ...effortFor(simulator.scenario, simulator.plan, strategy, risk), ...this.tuning };
    const seeker =
      seekers.get(key) ?? new GoalSeeker({ simulator, ...this.settingFor(strategy), strategy, risk, effort });
    seekers.set(key, seeker);
    return seeker;
  }

  /** Likewise. */
  induction(riskIndex: number): InductionSeeker {
    const { simulator, inductor, landmarks } = this;
    const { scenario, plan } = simulator;
    const problem = {
      simulator,
      inductor,
      landmarks,
      risk: scenario.risks[riskIndex],
      mostNodes: mostNodesFor(scenario, plan),
    };
    const seeker = this.inductions.get(riskIndex) ?? new InductionSeeker(problem);
    this.inductions.set(riskIndex, seeker);
    return seeker;
  }

  found(seeker: GoalSeeker, optimum: Optimum): Found {
    const { stop, iterations, price, mean, risk } = optimum;
    const policy = this.exports.get(optimum.policy) ?? this.exported(seeker, optimum);
    this.exports.set(optimum.policy, policy);
    return { policy, riskAversion: seeker.aversionOf(optimum), stop, iterations, price, mean, risk };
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

  private exported({ strategy, plan }: GoalSeeker, { policy: grid }: Optimum): Policy {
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
