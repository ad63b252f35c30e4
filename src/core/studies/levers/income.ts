// The levers of an income plan.
import { incomeEffort } from '../../income/effort.ts';
import { simulate } from '../../income/kernel/simulate.ts';
import { mapPoint } from '../../income/result/select.ts';
import { IncomeInduction } from '../../income/solve/induce.ts';
import { incomePlanFor, sampledWorth } from '../../income/valuation/valuation.ts';
import { InputError } from '../../input-error.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { ChosenIncome } from '../choice/chosen.ts';
import type { OnPaths } from '../on-paths.ts';
import { LEVER_PATHS, type BatchedFigure, type LeverGauge } from './levers.ts';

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
export function incomeGauge(onPaths: OnPaths, { result, selection }: ChosenIncome): LeverGauge {
  if ((selection.strategy ?? 'dynamic') !== 'dynamic')
    throw new InputError('The levers of an income plan are found for its glide map only.');
  const { riskAversion, outcome } = mapPoint(result, selection.point);
  return {
    scenario: result.scenario,
    figure: { kind: 'worth' },
    baseline: outcome.worth,
    isSolvedAgain: true,
    measure: (scenario) => onPaths(scenario, (simulator) => bestWorth(simulator, riskAversion)),
  };
}
