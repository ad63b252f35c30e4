import { partOf } from '../../core/progress.ts';
import type { Result } from '../../core/wealth/result/schema.ts';
import type { Strategy } from '../../core/wealth/result/strategies.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { example, type ExampleName } from '../../core/model/scenario/examples.ts';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import type { Scenario, ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { Solver } from '../solver.ts';
import type { PaperEffort } from './effort.ts';

/** The expected wealth at which the paper compares distributions. */
export const PAPER_MEAN = 8;
/** Where each risk stands in the paper's plans. */
export const RISK = { variance: 0, semivariance: 1 } as const;

export interface SolvedPlans {
  oneRisky: Result;
  leveraged: Result;
  fourRisky: Result;
  /** For the goal of PAPER_MEAN. */
  oneRiskyAtMean: Result;
  fourRiskyAtMean: Result;
}

/** One of the paper's plans, to be solved by the paper's method alone. */
export function paperPlan(name: ExampleName, changes: Partial<ScenarioInput>): Scenario {
  return parseScenario({ ...example(name), ...changes, solver: { ...changes.solver, method: 'adjoint' } });
}

export async function solvePlans(
  solver: Solver,
  effort: PaperEffort,
  options: CallOptions,
): Promise<SolvedPlans> {
  const goal = { expectedWealth: PAPER_MEAN };
  const withMix: Strategy[] = ['dynamic', 'constant-mix'];
  let done = 0;
  const solve = (share: number, activity: string, plan: Scenario, strategies: Strategy[]): Promise<Result> =>
    solver.solve(plan, { ...partOf(options, done, (done += share), activity), strategies });
  const one = { solver: effort.oneRisky };
  const four = { solver: effort.fourRisky };
  const fourAtMean = paperPlan('four-risky', { ...four, goal, risks: [{ measure: 'variance' }] });
  return {
    oneRisky: await solve(0.15, 'Figure 1', paperPlan('one-risky', one), withMix),
    oneRiskyAtMean: await solve(0.1, 'Figures 2 and 3', paperPlan('one-risky', { ...one, goal }), withMix),
    leveraged: await solve(0.15, 'Figure 5', paperPlan('one-risky-leveraged', one), withMix),
    fourRisky: await solve(0.5, 'Figure 6', paperPlan('four-risky', four), ['dynamic']),
    fourRiskyAtMean: await solve(0.1, 'Figure 7', fourAtMean, ['dynamic']),
  };
}
