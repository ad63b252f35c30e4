import { mapPoint, figureOf, incomePoliciesAt } from '../../income/result/select.ts';
import { valueDrawdowns, type IncomeValuation } from '../../income/valuation/valuation.ts';
import { weightsAt } from '../../model/policy/policy.ts';
import type { Watched } from '../../progress.ts';
import type { ChosenIncome } from '../choice/chosen.ts';
import type { OnPaths } from '../on-paths.ts';
import { incomeStressCases, drawdownAtSteps } from './income-cases.ts';
import { replayIncome } from './income-replay.ts';
import type { StressedIncome, IncomeStress } from './income-result.ts';
import type { StressRequest } from './request.ts';
import { inEachCase, replayed } from './run.ts';

function outcomeOf(valuation: IncomeValuation): StressedIncome {
  return {
    meanIncome: figureOf(valuation, 'meanIncome'),
    lowIncome: figureOf(valuation, 'lowIncome'),
    worth: figureOf(valuation, 'worth'),
    behindMap: valuation.behindFirst,
    chanceOfEmpty: valuation.profile.chanceOfEverEmpty,
    chanceBelowLeast: valuation.profile.chanceBelowLeast,
  };
}

/** Values a point's map and its rivals, all unchanged, in worlds that they were not made for. */
export async function stressIncome(
  onPaths: OnPaths,
  { result, selection: { point } }: ChosenIncome,
  request: StressRequest,
  watch: Watched,
): Promise<IncomeStress> {
  const { scenario } = result;
  const { policy, riskAversion } = mapPoint(result, point);
  const named = incomePoliciesAt(result, point);
  const drawdowns = named.map(({ valued }) => valued);
  const worlds = incomeStressCases(scenario, weightsAt(policy, 0, scenario.initialWealth), request);
  const cases = await inEachCase(worlds, watch, async (world, crash) => {
    const group = drawdowns.map((drawdown) => ({
      ...drawdownAtSteps(drawdown, scenario, world),
      riskAversion,
    }));
    const [valuations] = await onPaths(world, (simulator) => valueDrawdowns(simulator, [group]), crash);
    return { outcomes: valuations.map(outcomeOf) };
  });
  return {
    format: 1,
    kind: 'income',
    point,
    currency: scenario.currency,
    strategies: named.map(({ strategy, name }) => ({ strategy, name })),
    cases,
    ...replayed(scenario, request, [], (history, columns) =>
      replayIncome(scenario, drawdowns, history, columns),
    ),
  };
}
