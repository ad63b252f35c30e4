// The levers of an income plan.
import { incomeEffort } from '../../income/effort.ts';
import { simulate } from '../../income/kernel/simulate.ts';
import type { RuleWithMixes, Drawdown } from '../../income/result/schema.ts';
import { IncomeInduction } from '../../income/solve/induce.ts';
import { incomePlanFor, sampledWorth } from '../../income/valuation/valuation.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { ChosenIncome } from '../choice/chosen.ts';
import type { OnPaths } from '../on-paths.ts';
import { LEVER_PATHS, type BatchedFigure, type LeverGauge } from './levers.ts';
import { incomePolicyAt } from '../../income/result/select.ts';

/** Without a rule, that of the best map. */
async function worthOn(
  simulator: Simulator,
  riskAversion: number,
  rule?: RuleWithMixes,
): Promise<BatchedFigure> {
  const plan = incomePlanFor(simulator);
  const bestMap = async (): Promise<Drawdown> => {
    const [policy] = await new IncomeInduction(simulator, incomeEffort(plan.scenario)).policies(plan, [
      riskAversion,
    ]);
    return { policy };
  };
  const trial = { plan, drawdown: rule ?? (await bestMap()), riskAversion };
  const [{ value, influences }] = await simulate(
    simulator,
    [trial],
    { stream: 'evaluation', count: LEVER_PATHS },
    sampledWorth,
  );
  return { value, batches: Array.from(influences, (influence) => value + influence) };
}

/** A map is solved again for each change, at the point's risk aversion. A rule keeps its settings and its mix. */
export function incomeGauge(onPaths: OnPaths, { result, selection }: ChosenIncome): LeverGauge {
  const { valued } = incomePolicyAt(result, selection.point, selection.strategy ?? 'dynamic');
  const rule = 'rule' in valued ? valued : undefined;
  return {
    scenario: result.scenario,
    figure: { kind: 'worth' },
    baseline: valued.outcome.worth,
    isSolvedAgain: !rule,
    measure: (scenario) => onPaths(scenario, (simulator) => worthOn(simulator, valued.riskAversion, rule)),
  };
}
