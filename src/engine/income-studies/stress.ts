import { UNKNOWN_INFLATION } from '../../core/import/history/inflation.ts';
import type { IncomeResult } from '../../core/income/result/schema.ts';
import { mapPoint } from '../../core/income/result/select.ts';
import type { IncomeValuation } from '../../core/income/valuation/valuation.ts';
import { InputError } from '../../core/input-error.ts';
import { parseShape } from '../../core/model/fields/shape-problems.ts';
import { weightsAt } from '../../core/model/policy/policy.ts';
import { contendersAt, figureOf } from '../../core/presentation/income/view.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { drawdownAtSteps, incomeStressCases } from '../../core/studies/income/cases.ts';
import { replayIncome } from '../../core/studies/income/replay.ts';
import type { IncomeStress, StressedIncome, StressedIncomeCase } from '../../core/studies/income/result.ts';
import { columnsFor } from '../../core/studies/stress/cases.ts';
import {
  standardRequest,
  stressRequestSchema,
  type StressRequest,
} from '../../core/studies/stress/request.ts';
import type { Solver } from '../solver.ts';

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
export async function runIncomeStress(
  solver: Solver,
  result: IncomeResult,
  point: number,
  request: StressRequest = standardRequest(result.scenario),
  { signal, onProgress }: CallOptions = {},
): Promise<IncomeStress> {
  const { problems } = parseShape(stressRequestSchema, request);
  if (problems) throw new InputError(problems);
  const { scenario } = result;
  const { policy, riskAversion } = mapPoint(result, point);
  const contenders = contendersAt(result, point);
  const drawdowns = contenders.map(({ valued }) => valued);
  const worlds = incomeStressCases(scenario, weightsAt(policy, 0, scenario.initialWealth), request);

  const cases: StressedIncomeCase[] = [];
  for (const { scenario: world, crash, ...named } of worlds) {
    onProgress?.({ fraction: cases.length / worlds.length, activity: named.name });
    const group = drawdowns.map((drawdown) => ({
      ...drawdownAtSteps(drawdown, scenario, world),
      riskAversion,
    }));
    const [valuations] = await solver.evaluateIncome(world, [group], { signal, crash });
    cases.push({ ...named, outcomes: valuations.map(outcomeOf) });
  }

  const { past } = request;
  const replay = past && replayIncome(scenario, drawdowns, past.history, columnsFor(scenario, past));
  const notes = past && !past.history.inflation ? [UNKNOWN_INFLATION] : [];
  return {
    format: 1,
    kind: 'income',
    point,
    currency: scenario.currency,
    strategies: contenders.map(({ strategy, name }) => ({ strategy, name })),
    cases,
    ...(typeof replay === 'string' ? { notes: [...notes, replay] } : { replay, notes }),
  };
}
