import type { Simulator } from '../../simulation/simulator.ts';
import { effortFor, type Effort, type Optimised } from '../search/effort.ts';
import { GoalSeeker } from '../search/goals.ts';
import { landmarksOf, type Landmarks } from '../search/landmarks.ts';
import type { Optimum } from '../search/search.ts';
import { fromGridPolicy, type GridPolicy } from '../../model/plan/grid-policy.ts';
import type { Policy } from '../../model/policy/policy.ts';
import type { Stop } from '../../solvers/stop.ts';

/** A policy as it will be exported, before it is valued. */
export interface Found {
  policy: Policy;
  riskAversion: number | null;
  stop: Stop;
  iterations: number;
}

/** What every search of one job shares. */
export class Workbench {
  /** The frontier's ends are the same constant mixes for every strategy, and are valued once. */
  private readonly constants = new Map<string, Policy>();
  private readonly exports = new WeakMap<GridPolicy, Policy>();
  private readonly seekers = new Map<string, GoalSeeker>();

  private constructor(
    readonly simulator: Simulator,
    readonly landmarks: Landmarks,
    private readonly tuning: Partial<Effort>,
  ) {}

  static async prepare(simulator: Simulator, tuning: Partial<Effort> = {}): Promise<Workbench> {
    const { scenario, plan } = simulator;
    const efforts = scenario.risks.map((risk) => effortFor(scenario, plan, 'dynamic', risk));
    const stages = efforts.flatMap(({ warmStages, reserve }) => reserve ?? warmStages);
    const count = Math.max(...stages.map(({ paths }) => paths));
    simulator.keep({ stream: 'optimisation', count });
    const calibrationPaths = Math.max(...efforts.map((effort) => effort.calibrationPaths));
    // With the control variate, calibration seldom gets past the first few paths.
    const often = plan.market.independentSteps ? count : Infinity;
    simulator.keep({ stream: 'calibration', count: Math.min(calibrationPaths, often) });
    return new Workbench(simulator, await landmarksOf(simulator, calibrationPaths), tuning);
  }

  /** The same one every time, so that what it has found is not sought again. */
  seeker(strategy: Optimised, riskIndex: number): GoalSeeker {
    const { simulator, landmarks, seekers } = this;
    const key = `${strategy} ${riskIndex}`;
    const risk = simulator.scenario.risks[riskIndex];
    const effort = { ...effortFor(simulator.scenario, simulator.plan, strategy, risk), ...this.tuning };
    const seeker = seekers.get(key) ?? new GoalSeeker({ simulator, landmarks, strategy, risk, effort });
    seekers.set(key, seeker);
    return seeker;
  }

  found(seeker: GoalSeeker, optimum: Optimum): Found {
    const { stop, iterations } = optimum;
    const policy = this.exports.get(optimum.policy) ?? this.exported(seeker.strategy, optimum);
    this.exports.set(optimum.policy, policy);
    return { policy, riskAversion: seeker.aversionOf(optimum), stop, iterations };
  }

  private exported(strategy: Optimised, { policy: grid }: Optimum): Policy {
    const { plan } = this.simulator;
    if (strategy === 'dynamic' && grid.nodes > 1) return fromGridPolicy(grid, plan);
    const stepValues = grid.nodes * plan.assets;
    const firstNodes = new Float64Array(plan.steps * plan.assets).map(
      (_, at) => grid.weights[Math.floor(at / plan.assets) * stepValues + (at % plan.assets)],
    );
    const policy = fromGridPolicy(
      { nodes: 1, wealth: new Float64Array(plan.steps), weights: firstNodes },
      plan,
    );

    if (grid.nodes > 1) return policy;
    const key = policy.weights[0].join();
    if (!this.constants.has(key)) this.constants.set(key, policy);
    return this.constants.get(key) ?? policy;
  }
}
