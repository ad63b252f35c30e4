import type { JudgedDrawdown, IncomeValuation } from '../core/income/valuation/valuation.ts';
import type { Policy } from '../core/model/policy/policy.ts';
import type { Scenario } from '../core/model/scenario/schema.ts';
import type { CallOptions } from '../core/rpc/calls.ts';
import type { Crash } from '../core/simulation/draw-block.ts';
import type { AnySolveOptions, AnyResult } from '../core/studies/kinds.ts';
import { solveAnyOn, solveWealthOn, matchOn, valueOn } from '../core/studies/on-paths.ts';
import type { Result, Comparison } from '../core/wealth/result/schema.ts';
import type { Selection } from '../core/wealth/result/select.ts';
import type { WealthSolveOptions } from '../core/wealth/solve/solve.ts';
import type { Valuation } from '../core/wealth/valuation/valuation.ts';
import { SimulatorQueue } from './simulator-queue.ts';

type Valuing = CallOptions & { crash?: Crash };

/** Solves and values plans on its own threads. */
export class Solver extends SimulatorQueue {
  solveAny(scenario: Scenario, options: CallOptions & AnySolveOptions = {}): Promise<AnyResult> {
    return solveAnyOn(this.onPaths(options), scenario, options);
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
