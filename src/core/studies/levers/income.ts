// The levers of an income plan.
import { incomeEffort } from '../../income/effort.ts';
import { simulate } from '../../income/kernel/simulate.ts';
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import { IncomeInduction } from '../../income/solve/induce.ts';
import { incomePlanFor, sampledWorth } from '../../income/valuation/valuation.ts';
import type { Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { OnPaths } from '../final-wealth.ts';
import { LEVER_PATHS, pullLevers, type BatchedFigure, type Levers } from './levers.ts';

async function bestWorth(simulator: Simulator, riskAversion: number): Promise<BatchedFigure> {
  const plan = incomePlanFor(simulator);
  const [policy] = await new IncomeInduction(simulator, incomeEffort(plan.scenario)).policies(plan, [
    riskAversion,
  ]);
  const trial = { plan, drawdown: { policy }, riskAversion };
  const [{ value, influences }] = await simulate(
    simulator,
    [trial],
    { stream: 'evaluation', count: LEVER_PATHS },
    sampledWorth,
  );
  return { value, batches: Array.from(influences, (influence) => value + influence) };
}

/** What to draw and hold is solved again for each change, at the point's risk aversion. */
export function incomeLevers(
  onPaths: OnPaths,
  result: IncomeResult,
  point: number,
  options: Watched = {},
): Promise<Levers> {
  const { riskAversion, outcome } = mapPoint(result, point);
  return pullLevers(
    result.scenario,
    {
      figure: { kind: 'worth' },
      baseline: outcome.worth,
      isSolvedAgain: true,
      measure: (scenario) => onPaths(scenario, (simulator) => bestWorth(simulator, riskAversion)),
    },
    options,
  );
}
