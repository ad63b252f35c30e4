import { InputError, type Problem } from '../../input-error.ts';
import { parseShape } from '../../model/fields/shape-problems.ts';
import { isHousehold } from '../../model/income/schema.ts';
import { policyFits } from '../../model/policy/policy.ts';
import { isIncomeScenario } from '../../model/scenario/income-schedule.ts';
import { checkScenario } from '../../model/scenario/parse.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import { incomeResultSchema, type Drawdown, type IncomePoint, type IncomeResult } from './schema.ts';

/** Whether a strategy from outside has the right shape for a plan. */
export function drawdownFits(drawdown: Drawdown, scenario: Scenario): boolean {
  const [steps, assets] = [stepCount(scenario), scenario.market.assets.length];
  if ('rule' in drawdown) {
    return drawdown.mixes.length === steps && drawdown.mixes.every((mix) => mix.length === assets);
  }
  const { policy } = drawdown;
  return (
    policyFits(policy, steps, assets) &&
    policy.wealth.every((nodes, step) => nodes.length === policy.draws[step]?.length)
  );
}

/** A household's policy is checked against its plan when it is first followed. */
function householdFits(
  { profile: { household } }: IncomePoint,
  { scenario, timeline }: IncomeResult,
): boolean {
  if (!household || !timeline.household) return !isHousehold(scenario);
  const { balances, draws, guaranteed, tax, incomeBy } = household;
  const accounts = timeline.household.accounts.length;
  const byTime = [
    ...balances,
    ...draws,
    ...guaranteed,
    tax,
    ...Object.values(incomeBy),
    ...Object.values(timeline.household.aliveBy),
  ];
  return (
    balances.length === accounts &&
    draws.length === accounts &&
    byTime.every(({ length }) => length === timeline.ages.length)
  );
}

function fitProblem(result: IncomeResult): Problem | undefined {
  const { scenario, timeline, frontiers } = result;
  const coversTimeline = ({ profile: { bands } }: IncomePoint): boolean =>
    [bands.income, bands.draw, bands.tax, bands.wealth].every((band) => band.length === timeline.ages.length);
  for (const [index, { points }] of frontiers.entries()) {
    const path = ['frontiers', index, 'points'];
    if (points.length !== frontiers[0].points.length) {
      return { path, message: 'must have as many entries as the first frontier has.' };
    }
    const misfit = points.findIndex(
      (point) => !drawdownFits(point, scenario) || !coversTimeline(point) || !householdFits(point, result),
    );
    if (misfit < 0) continue;
    const message = "does not fit the scenario's steps and assets, or its nodes do not rise.";
    return { path: [...path, misfit], message };
  }
  return undefined;
}

/** A stored income result, checked. Throws an InputError. */
export function parseIncomeResult(input: unknown): IncomeResult {
  const shaped = parseShape(incomeResultSchema, input);
  if (shaped.problems) throw new InputError(shaped.problems);
  const { value: scenario, problems } = checkScenario(shaped.value.scenario);
  if (problems) throw new InputError(problems.map((one) => ({ ...one, path: ['scenario', ...one.path] })));
  if (!isIncomeScenario(scenario))
    throw new InputError([{ path: ['scenario', 'income'], message: 'is missing.' }]);
  const result = { ...shaped.value, scenario };
  const problem = fitProblem(result);
  if (problem) throw new InputError([problem]);
  return result;
}
