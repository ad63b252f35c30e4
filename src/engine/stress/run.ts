import { contendersAt } from '../../core/wealth/result/contenders.ts';
import { InputError } from '../../core/input-error.ts';
import { weightsAt } from '../../core/model/policy/policy.ts';
import { RIVALS, type Result, type Strategy, type ValuedPolicy } from '../../core/wealth/result/schema.ts';
import { nearestPoint, pointsOf, selectedPoint, type Selection } from '../../core/wealth/result/select.ts';
import { measureOf, riskInMoney } from '../../core/model/risk/measures.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { parseShape } from '../../core/model/fields/shape-problems.ts';
import { advantageOver, priceOfRiskAt } from '../../core/studies/stress/advantage.ts';
import { columnsFor, stressCases } from '../../core/studies/stress/cases.ts';
import {
  standardRequest,
  stressRequestSchema,
  type StressRequest,
} from '../../core/studies/stress/request.ts';
import { policyAtSteps } from '../../core/studies/stress/restep.ts';
import type { StressedCase, StressResult } from '../../core/studies/stress/result.ts';
import { replayWindows } from '../../core/studies/stress/windows.ts';
import { withMatchedPoint } from '../../core/wealth/result/matched.ts';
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
  const entrants = contendersAt(matched, selection).map(({ strategy, name, valued }) => {
    if (valued) return { strategy, name, valued };
    notes.push(`The ${name.toLowerCase()} is the one nearest in expected wealth: none has the same.`);
    const points = pointsOf(result, strategy, selection.risk);
    return { strategy, name, valued: points[nearestPoint(points, mean)] };
  });
  return { entrants, notes };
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
  if (mixes.length === 0) throw new InputError('The result has no fixed mix to set the policy against.');
  const worlds = stressCases(
    scenario,
    weightsAt(mixes[nearestPoint(mixes, point.outcome.mean)].policy, 0, 0),
    request,
  );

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
      outcomes: valuations.map(
        ({ mean, risks, profile: { worstFivePercent, chanceOfRunningOut } }, index) => ({
          strategy: entrants[index].strategy,
          mean,
          risk: riskInMoney(risk, risks[selection.risk]),
          worstFivePercent,
          chanceOfRunningOut,
        }),
      ),
      advantages: RIVALS.map((rival) =>
        advantageOver(
          rival,
          valuations[0],
          valuations[entrants.findIndex(({ strategy }) => strategy === rival)],
          tradeOff,
        ),
      ),
    });
  }

  const { past } = request;
  const replay = past && replayWindows(scenario, policies, past.history, columnsFor(scenario, past));
  return {
    format: 1,
    selection,
    priceOfRisk: tradeOff.priceOfRisk,
    riskLabel: measureOf(risk).moneyLabel(risk),
    currency: scenario.currency,
    strategies: entrants.map(({ strategy, name }) => ({ strategy, name })),
    cases,
    ...(typeof replay === 'string' ? { notes: [...notes, replay] } : { replay, notes }),
  };
}
