// The levers of an income plan.
import { incomeEffort } from '../../income/effort.ts';
import { sampledHouseholdWorth } from '../../income/household/solve/solve.ts';
import { simulate } from '../../income/kernel/simulate.ts';
import type { RuleWithMixes, Drawdown, IncomeResult } from '../../income/result/schema.ts';
import { IncomeInduction } from '../../income/solve/induce.ts';
import { incomePlanFor, sampledWorth } from '../../income/valuation/valuation.ts';
import type { SampledWorth } from '../../income/valuation/worth.ts';
import { isHousehold } from '../../model/income/schema.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { ChosenIncome } from '../choice/chosen.ts';
import type { OnPaths } from '../on-paths.ts';
import { LEVER_PATHS, type LeverGauge } from './levers.ts';
import { incomePolicyAt, mapPoint } from '../../income/result/select.ts';

/** Without a rule, that of the best map. */
async function worthOn(
  simulator: Simulator,
  riskAversion: number,
  rule?: RuleWithMixes,
): Promise<SampledWorth> {
  const paths = { stream: 'evaluation', count: LEVER_PATHS } as const;
  if (isHousehold(simulator.scenario)) return sampledHouseholdWorth(simulator, { riskAversion, rule }, paths);
  const plan = incomePlanFor(simulator);
  const bestMap = async (): Promise<Drawdown> => {
    const [policy] = await new IncomeInduction(simulator, incomeEffort(plan.scenario)).policies(plan, [
      riskAversion,
    ]);
    return { policy };
  };
  const trial = { plan, drawdown: rule ?? (await bestMap()), riskAversion };
  return (await simulate(simulator, [trial], paths, sampledWorth))[0];
}

/** The plan with each pension claimed as a point claims it, which spares every change the search among the options. */
function withClaimsPinned(result: IncomeResult, point: number): IncomeScenario {
  const { scenario } = result;
  const { claims = [] } = mapPoint(result, point);
  const guaranteed = scenario.income.guaranteed.map((source, index) => {
    const claim = claims.find(({ income }) => income === index);
    if (!claim) return source;
    const { fromAge, perYear } = claim.options[claim.chosen];
    return { ...source, fromAge, perYear, pinned: true };
  });
  return { ...scenario, income: { ...scenario.income, guaranteed } };
}

/** A map is solved again for each change, at the point's risk aversion. A rule keeps its settings and its mix. */
export function incomeGauge(onPaths: OnPaths, { result, selection }: ChosenIncome): LeverGauge {
  const { valued } = incomePolicyAt(result, selection.point, selection.strategy ?? 'dynamic');
  const rule = 'rule' in valued ? valued : undefined;
  return {
    scenario: rule ? result.scenario : withClaimsPinned(result, selection.point),
    figure: { kind: 'worth' },
    baseline: valued.outcome.worth,
    isSolvedAgain: !rule,
    async measure(scenario) {
      const { value, influences } = await onPaths(scenario, (simulator) =>
        worthOn(simulator, valued.riskAversion, rule),
      );
      return { value, batches: Array.from(influences, (influence) => value + influence) };
    },
  };
}
