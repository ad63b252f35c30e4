import { valueAnyDrawdowns } from '../../income/household/dispatch.ts';
import { mapPoint, figureOf, incomePoliciesAt } from '../../income/result/select.ts';
import type { IncomeValuation } from '../../income/valuation/valuation.ts';
import { weightsAt } from '../../model/policy/policy.ts';
import type { Watched } from '../../progress.ts';
import type { ChosenIncome } from '../choice/chosen.ts';
import type { OnPaths } from '../on-paths.ts';
import { incomeStressCases, drawdownAtSteps, earlyDeathCases, careCases } from './income-cases.ts';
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
  const deaths = earlyDeathCases(scenario, request.earlyDeath);
  const worlds = [
    ...incomeStressCases(scenario, weightsAt(policy, 0, scenario.initialWealth), request),
    ...deaths.map(({ world }) => world),
    ...careCases(scenario, request.care),
  ];
  const cases = await inEachCase(worlds, watch, async (world, crash) => {
    const death = deaths.find((one) => one.world.scenario === world)?.death;
    const group = drawdowns.map((drawdown) => ({
      // A household's map is fitted to the world's steps as it is valued.
      ...('householdPolicy' in drawdown ? drawdown : drawdownAtSteps(drawdown, scenario, world)),
      riskAversion,
    }));
    const [valuations] = await onPaths(
      world,
      (simulator) => valueAnyDrawdowns(simulator, [group], { planned: scenario, death }),
      crash,
    );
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
