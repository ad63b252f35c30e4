import type { JudgedDrawdown, IncomeValuation } from '../core/income/valuation/valuation.ts';
import type { Policy } from '../core/model/policy/policy.ts';
import type { Scenario } from '../core/model/scenario/schema.ts';
import type { CallOptions } from '../core/rpc/calls.ts';
import type { Crash } from '../core/simulation/draw-block.ts';
import { kindOfScenario, type AnySolveOptions, type AnyResult } from '../core/studies/kinds.ts';
import { matchOn, solveWealthOn, solveWith, valueOn, WEALTH_SOLVER } from '../core/studies/on-paths.ts';
import type { Result, Comparison } from '../core/wealth/result/schema.ts';
import type { Selection } from '../core/wealth/result/select.ts';
import type { WealthSolveOptions } from '../core/wealth/solve/solve.ts';
import type { Valuation } from '../core/wealth/valuation/valuation.ts';
import { SimulatorQueue } from './simulator-queue.ts';

type Valuing = CallOptions & { crash?: Crash };

/** Solves and values plans on its own threads. The income solvers are loaded when first needed, so a pot does not wait for them. */
export class Solver extends SimulatorQueue {
  async solveAny(scenario: Scenario, options: CallOptions & AnySolveOptions = {}): Promise<AnyResult> {
    const onPaths = this.onPaths(options);
    if (kindOfScenario(scenario) === 'wealth') return solveWith(WEALTH_SOLVER, onPaths, scenario, options);
    return (await import('../core/studies/solve-any.ts')).solveAnyOn(onPaths, scenario, options);
  }

  solve(scenario: Scenario, options: CallOptions & WealthSolveOptions = {}): Promise<Result> {
    return solveWealthOn(this.onPaths(options), scenario, options);
  }

  match(result: Result, selection: Selection, options: CallOptions = {}): Promise<Comparison[]> {
    return matchOn(this.onPaths(options), result, selection);
  }

  evaluate(scenario: Scenario, policies: Policy[], options: Valuing = {}): Promise<Valuation[]> {
    return valueOn(this.onPaths(options), scenario, policies, options);
  }

  /** Each map or rule is compared with the first of its group, on the same paths. */
  evaluateIncome(
    scenario: Scenario,
    groups: JudgedDrawdown[][],
    options: Valuing = {},
  ): Promise<IncomeValuation[][]> {
    return this.withSimulator(scenario, options, async (simulator) => {
      const { valueAnyDrawdowns } = await import('../core/income/household/dispatch.ts');
      return valueAnyDrawdowns(simulator, groups, options);
    });
  }
}
