import { weightsAt } from '../../model/policy/policy.ts';
import type { Watched } from '../../progress.ts';
import { RIVALS, type Strategy } from '../../wealth/result/strategies.ts';
import { nearestPoint, pointsOf, selectedPoint, type Selection } from '../../wealth/result/select.ts';
import { measureOf, riskInMoney } from '../../model/risk/measures.ts';
import { withRivals, type ChosenWealth } from '../choice/chosen.ts';
import { policiesBeside, type NamedPolicy } from '../choice/side-by-side.ts';
import { matchOn, valueOn, type OnPaths } from '../on-paths.ts';
import { advantageOver, isMeasuredAsChance, priceOfRiskAt } from './advantage.ts';
import { stressCases } from './cases.ts';
import type { StressRequest } from './request.ts';
import { policyAtSteps } from './restep.ts';
import type { StressedOutcome, StressResult } from './result.ts';
import { inEachCase, replayed } from './run.ts';
import { replayWindows } from './windows.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { ageAt } from '../../model/scenario/timeline.ts';
import { CASE_LEVELS, questionOf } from '../choice/question.ts';
import type { Valuation } from '../../wealth/valuation/valuation.ts';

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

/** The strategies that every other view shows. A rival that cannot reach the same mean sends its nearest point. */
function policiesToStress({ result, selection }: ChosenWealth): {
  policies: Required<NamedPolicy>[];
  notes: string[];
} {
  const { mean } = selectedPoint(result, selection).outcome;
  const notes: string[] = [];
  const policies = policiesBeside(result, selection).flatMap(({ strategy, name, valued }) => {
    if (valued) return [{ strategy, name, valued }];
    const points = pointsOf(result, strategy, selection.risk);
    if (points.length === 0) {
      notes.push(`The result has no ${name.toLowerCase()} to stress.`);
      return [];
    }
    notes.push(`The ${name.toLowerCase()} is the one nearest in expected wealth: none has the same.`);
    return [{ strategy, name, valued: points[nearestPoint(points, mean)] }];
  });
  return { policies, notes };
}

/** Values the chosen policy and its rivals, all unchanged, in worlds that they were not optimised for. */
export async function stressWealth(
  onPaths: OnPaths,
  chosen: ChosenWealth,
  request: StressRequest,
  watch: Watched,
): Promise<StressResult> {
  const { result, selection } = chosen;
  const { scenario } = result;
  const point = selectedPoint(result, selection);
  const mixes = pointsOf(result, 'constant-mix', selection.risk);
  const typical = mixes.length > 0 ? mixes[nearestPoint(mixes, point.outcome.mean)] : point;
  const worlds = stressCases(scenario, weightsAt(typical.policy, 0, scenario.initialWealth), request);
  const { policies: named, notes } = policiesToStress(
    await withRivals(chosen, matchOn.bind(undefined, onPaths)),
  );
  const policies = named.map(({ valued }) => valued.policy);
  const risk = scenario.risks[selection.risk];
  const tradeOff = { risk, riskIndex: selection.risk, priceOfRisk: priceOfRiskAt(point, risk) };

  const cases = await inEachCase(worlds, watch, async (world, crash) => {
    const stepped = policies.map((policy) => policyAtSteps(policy, scenario, world));
    const valuations = await valueOn(onPaths, world, stepped, { crash, riskAversion: point.riskAversion });
    return {
      outcomes: valuations.map((valuation, index) =>
        outcomeOf(named[index].strategy, valuation, world, selection),
      ),
      advantages: RIVALS.flatMap((rival) => {
        const place = named.findIndex(({ strategy }) => strategy === rival);
        return place < 0 ? [] : [advantageOver(rival, valuations[0], valuations[place], tradeOff)];
      }),
    };
  });
  return {
    format: 1,
    selection,
    priceOfRisk: tradeOff.priceOfRisk,
    riskLabel: measureOf(risk).moneyLabel(risk),
    riskIsChance: isMeasuredAsChance(risk),
    ...(risk.measure === 'utility' && { isByUtility: true }),
    question: questionOf(scenario),
    hasAges: scenario.startAge !== undefined,
    currency: scenario.currency,
    strategies: named.map(({ strategy, name }) => ({ strategy, name })),
    cases,
    ...replayed(scenario, request, notes, (history, columns) =>
      replayWindows(scenario, policies, history, columns),
    ),
  };
}
