// Solving and valuing, given the means to simulate a scenario.
import { InputError } from '../input-error.ts';
import { policyFits, type Policy } from '../model/policy/policy.ts';
import type { Scenario } from '../model/scenario/schema.ts';
import type { Crash } from '../simulation/draw-block.ts';
import type { Simulator } from '../simulation/simulator.ts';
import type { Result, Comparison } from '../wealth/result/schema.ts';
import { selectedPoint, type Selection } from '../wealth/result/select.ts';
import { match } from '../wealth/solve/match.ts';
import { checkResultSize } from '../wealth/solve/result-size.ts';
import { solveWealth, type WealthSolveOptions } from '../wealth/solve/solve.ts';
import type { Valuation } from '../wealth/valuation/valuation.ts';
import { chosenByOwnAim } from './choice/aim.ts';
import { resultWithChoice } from './choice/chosen.ts';
import { checkWealthPlan, type AnyResult, type AnySolveOptions } from './kinds.ts';
import { valuePolicies, type ValueOptions } from '../wealth/solve/evaluate.ts';

/** Runs a job on a scenario's paths. Versions of a plan have one seed, and so meet the same markets. */
export type OnPaths = <T>(
  scenario: Scenario,
  job: (simulator: Simulator) => Promise<T>,
  crash?: Crash,
) => Promise<T>;

export interface KindSolver<Solved extends AnyResult> {
  /** Refuses a scenario whose result would be too large to hold. */
  checkSize(scenario: Scenario): void;
  solve(simulator: Simulator, options: AnySolveOptions): Promise<Solved>;
}

export const WEALTH_SOLVER: KindSolver<Result> = {
  checkSize: checkResultSize,
  solve: (simulator, { rivals = true, ...options }) =>
    solveWealth(simulator, rivals ? options : { ...options, strategies: ['dynamic', 'own'] }),
};

/** The result says which policy the scenario's aim picks. */
export async function solveWith(
  kind: KindSolver<AnyResult>,
  onPaths: OnPaths,
  scenario: Scenario,
  options: AnySolveOptions = {},
): Promise<AnyResult> {
  kind.checkSize(scenario);
  const result = await onPaths(scenario, (simulator) => kind.solve(simulator, options));
  return resultWithChoice(chosenByOwnAim(result));
}

export async function solveWealthOn(
  onPaths: OnPaths,
  scenario: Scenario,
  options: WealthSolveOptions = {},
): Promise<Result> {
  checkWealthPlan(scenario);
  checkResultSize(scenario);
  return onPaths(scenario, (simulator) => solveWealth(simulator, options));
}

/** The best glide path and fixed mix at the mean and at the risk of one point. */
export function matchOn(onPaths: OnPaths, result: Result, selection: Selection): Promise<Comparison[]> {
  return onPaths(result.scenario, (simulator) =>
    match(simulator, selectedPoint(result, selection).policy, selection.risk, result),
  );
}

/** Any policies under a scenario, on the paths that its own solve is valued on. */
export function valueOn(
  onPaths: OnPaths,
  scenario: Scenario,
  policies: Policy[],
  options: ValueOptions & { crash?: Crash } = {},
): Promise<Valuation[]> {
  const value = async (simulator: Simulator): Promise<Valuation[]> => {
    checkWealthPlan(scenario);
    const { steps, assets } = simulator.plan;
    if (!policies.every((policy) => policyFits(policy, steps, assets))) {
      throw new InputError(
        `A policy does not fit the scenario's ${steps} steps and ${assets} assets, or its nodes do not rise.`,
      );
    }
    return policies.map(await valuePolicies(simulator, policies, options));
  };
  return onPaths(scenario, value, options.crash);
}
