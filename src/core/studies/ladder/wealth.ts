import type { Goal } from '../../model/fields/goal.ts';
import type { Policy } from '../../model/policy/policy.ts';
import { riskInMoney, type RiskSpec } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import type { Point } from '../../wealth/result/schema.ts';
import { selectedPoint, pointsOf } from '../../wealth/result/select.ts';
import { findPolicy } from '../../wealth/solve/one-policy.ts';
import { weightedSum, objectiveWeighting, type Valuation } from '../../wealth/valuation/valuation.ts';
import type { ChosenWealth } from '../choice/chosen.ts';
import { hasSuccess, successOf, CASE_LEVELS } from '../choice/question.ts';
import { policiesAt } from '../choice/side-by-side.ts';
import { stakeOf } from '../convergence/trials.ts';
import { valueOn, type OnPaths } from '../on-paths.ts';
import { priceOfRiskAt, advantageOf } from '../stress/advantage.ts';
import { SMALL_GAIN, rangeOf, withRangeLimit, RUNGS, type RungFigures, type ValuedRungs } from './ladder.ts';

/** In money: a smaller gain over the glide path does not repay following a map. */
export function smallGainFor(point: Point, { measure }: RiskSpec): number {
  return SMALL_GAIN * (measure === 'utility' ? Math.abs(point.outcome.objective ?? 0) : stakeOf(point));
}

function rungFigures(scenario: Scenario, valuation: Valuation): RungFigures {
  const { profile, risks } = valuation;
  const [risk] = scenario.risks;
  const at = (level: number): Estimate | undefined => {
    const found = profile.percentiles.find((each) => each.level === level);
    return found && { value: found.value, standardError: found.standardError };
  };
  const success = hasSuccess(scenario) ? successOf(scenario, valuation) : null;
  return {
    worth: risk.measure === 'utility' ? weightedSum(valuation, objectiveWeighting(risk, 1)) : undefined,
    risk: ['utility', 'miss'].includes(risk.measure) ? undefined : riskInMoney(risk, risks[0]),
    chance: risk.measure === 'miss' ? { ...risks[0], value: 1 - risks[0].value } : (success ?? undefined),
    median: at(CASE_LEVELS.likely),
    poorCase: at(CASE_LEVELS.poor),
    turnover: profile.turnover,
  };
}

/**
 * Each rung is the best at the chosen point's expected wealth, or under utility at its risk aversion. A plan that
 * aims at a chance is asked how high each rung can make it.
 */
export async function wealthRungs(
  onPaths: OnPaths,
  { result, selection }: ChosenWealth,
  watch: Watched,
): Promise<ValuedRungs> {
  const point = selectedPoint(result, selection);
  const risk = result.scenario.risks[selection.risk];
  const riskAversion = risk.measure === 'miss' ? null : point.riskAversion;
  const isUtility = risk.measure === 'utility';
  const ofAversion = (aversion: number): Goal =>
    isUtility ? { riskAversion: [aversion] } : { expectedWealth: point.outcome.mean };
  const goal = riskAversion === null ? { frontierPoints: 2 } : ofAversion(riskAversion);
  const beside = policiesAt(result, { risk: selection.risk, point: selection.point });
  const { range, around, planned } = rangeOf(result.scenario);
  // A goal of expected wealth would otherwise be valued on more paths than the policy on show was.
  const solver = { ...result.scenario.solver, evaluationPaths: result.paths.evaluation };
  const free = withRangeLimit({ ...result.scenario, solver, goal, risks: [{ ...risk, goal }] });

  const policies: Policy[] = [];
  for (const rung of RUNGS) {
    watch.onProgress?.({
      fraction: policies.length / (RUNGS.length + 1),
      activity: 'Finding the best of each kind',
    });
    const strategy = rung === 'constant-mix' || rung === 'glide-path' ? rung : 'dynamic';
    // The result's own points serve wherever they answer the same question.
    const isSolved = strategy === 'dynamic' ? rung === planned : around !== 'own';
    const safest = pointsOf(result, strategy, selection.risk).find((one) => one.riskAversion === null);
    const solved =
      riskAversion === null ? safest : beside.find((named) => named.strategy === strategy)?.valued;
    const plan = rung === 'ranged-map' ? withRangeLimit(free, range, around) : free;
    const find = (simulator: Simulator): Promise<{ policy: Policy }> =>
      findPolicy(simulator, { strategy, riskIndex: 0, goal });
    policies.push((isSolved && solved ? solved : await onPaths(plan, find)).policy);
  }

  const valuations = await valueOn(onPaths, free, policies, { riskAversion });
  const priceOfRisk = priceOfRiskAt({ ...point, riskAversion }, risk);
  const ofSafest = risk.measure === 'miss' ? 'chance' : 'least-risk';
  return {
    basis: riskAversion === null ? ofSafest : isUtility ? 'worth' : 'risk',
    figures: valuations.map((valuation) => rungFigures(free, valuation)),
    gain: (rung, over) =>
      advantageOf(valuations[rung], valuations[over], { risk, riskIndex: 0, priceOfRisk }),
    smallGain: risk.measure === 'miss' ? SMALL_GAIN : smallGainFor(point, risk) / (priceOfRisk || 1),
  };
}
