import { contendersAt } from '../../core/wealth/result/contenders.ts';
import { InputError } from '../../core/input-error.ts';
import { weightsAt } from '../../core/model/policy/policy.ts';
import { RIVALS, type Result, type Strategy, type ValuedPolicy } from '../../core/wealth/result/schema.ts';
import { nearestPoint, pointsOf, selectedPoint, type Selection } from '../../core/wealth/result/select.ts';
import { measureOf, riskInMoney } from '../../core/model/risk/measures.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { parseShape } from '../../core/model/fields/shape-problems.ts';
import { advantageOver, isChance, priceOfRiskAt } from '../../core/studies/stress/advantage.ts';
import { columnsFor, stressCases } from '../../core/studies/stress/cases.ts';
import {
  standardRequest,
  stressRequestSchema,
  type StressRequest,
} from '../../core/studies/stress/request.ts';
import { policyAtSteps } from '../../core/studies/stress/restep.ts';
import type { StressedCase, StressedOutcome, StressResult } from '../../core/studies/stress/result.ts';
import { replayWindows } from '../../core/studies/stress/windows.ts';
import { withMatchedPoint } from '../../core/wealth/result/matched.ts';
import { UNKNOWN_INFLATION } from '../../core/import/history/inflation.ts';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import { ageAt } from '../../core/model/scenario/timeline.ts';
import { CASE_LEVELS, questionOf } from '../../core/presentation/choice/question.ts';
import type { Valuation } from '../../core/wealth/valuation/valuation.ts';
import type { Solver } from '../solver.ts';

interface Entrant {
  strategy: Strategy;
  name: string;
  valued: ValuedPolicy;
}

/** The strategies that every other view shows. A rival that cannot reach the same mean sends its nearest point. */
async function entrantsAt(
  solver: Solver,
  result: Result,
  selection: Selection,
  { signal }: CallOptions,
): Promise<{ entrants: Entrant[]; notes: string[] }> {
  const matched = await withMatchedPoint(result, selection, () =>
    solver.match(result, selection, { signal }),
  );
  const { mean } = selectedPoint(result, selection).outcome;
  const notes: string[] = [];
  const entrants = contendersAt(matched, selection).flatMap(({ strategy, name, valued }) => {
    if (valued) return [{ strategy, name, valued }];
    const points = pointsOf(result, strategy, selection.risk);
    if (points.length === 0) {
      notes.push(`The result has no ${name.toLowerCase()} to stress.`);
      return [];
    }
    notes.push(`The ${name.toLowerCase()} is the one nearest in expected wealth: none has the same.`);
    return [{ strategy, name, valued: points[nearestPoint(points, mean)] }];
  });
  return { entrants, notes };
}

function outcomeOf(
  strategy: Strategy,
  { mean, risks, profile }: Valuation,
  world: Scenario,
  selection: Selection,
): StressedOutcome {
  const { worstFivePercent, chanceOfRunningOut, chanceOfTarget, percentiles, runningOut } = profile;
  const poor = percentiles.find(({ level }) => level === CASE_LEVELS.poor);
  const year = runningOut?.medianYear ?? undefined;
  return {
    strategy,
    mean,
    risk: riskInMoney(world.risks[selection.risk], risks[selection.risk]),
    worstFivePercent,
    chanceOfRunningOut,
    poorCase: poor && { value: poor.value, standardError: poor.standardError },
    chanceOfTarget: chanceOfTarget ?? undefined,
    runsOutAt: year === undefined ? undefined : ageAt(world, year),
  };
}

/** Values the selected policy and its rivals, all unchanged, in worlds that they were not optimised for. */
export async function runStress(
  solver: Solver,
  result: Result,
  selection: Selection,
  request: StressRequest = standardRequest(result.scenario),
  { signal, onProgress }: CallOptions = {},
): Promise<StressResult> {
  const { problems } = parseShape(stressRequestSchema, request);
  if (problems) throw new InputError(problems);
  const { scenario } = result;
  const point = selectedPoint(result, selection);
  const mixes = pointsOf(result, 'constant-mix', selection.risk);
  const typical = mixes.length > 0 ? mixes[nearestPoint(mixes, point.outcome.mean)] : point;
  const worlds = stressCases(scenario, weightsAt(typical.policy, 0, scenario.initialWealth), request);

  onProgress?.({ fraction: 0, activity: 'Finding the rivals' });
  const { entrants, notes } = await entrantsAt(solver, result, selection, { signal });
  const policies = entrants.map(({ valued }) => valued.policy);
  const risk = scenario.risks[selection.risk];
  const tradeOff = { risk, riskIndex: selection.risk, priceOfRisk: priceOfRiskAt(point, risk) };
  const cases: StressedCase[] = [];
  for (const { scenario: world, crash, ...named } of worlds) {
    onProgress?.({ fraction: (cases.length + 1) / (worlds.length + 1), activity: named.name });
    const stepped = policies.map((policy) => policyAtSteps(policy, scenario, world));
    const valuations = await solver.evaluate(world, stepped, { signal, crash });
    cases.push({
      ...named,
      outcomes: valuations.map((valuation, index) =>
        outcomeOf(entrants[index].strategy, valuation, world, selection),
      ),
      advantages: RIVALS.flatMap((rival) => {
        const place = entrants.findIndex(({ strategy }) => strategy === rival);
        return place < 0 ? [] : [advantageOver(rival, valuations[0], valuations[place], tradeOff)];
      }),
    });
  }

  const { past } = request;
  const replay = past && replayWindows(scenario, policies, past.history, columnsFor(scenario, past));
  if (past && !past.history.inflation) notes.push(UNKNOWN_INFLATION);
  return {
    format: 1,
    selection,
    priceOfRisk: tradeOff.priceOfRisk,
    riskLabel: measureOf(risk).moneyLabel(risk),
    riskIsChance: isChance(risk),
    question: questionOf(scenario),
    hasAges: scenario.startAge !== undefined,
    currency: scenario.currency,
    strategies: entrants.map(({ strategy, name }) => ({ strategy, name })),
    cases,
    ...(typeof replay === 'string' ? { notes: [...notes, replay] } : { replay, notes }),
  };
}
