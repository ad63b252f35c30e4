import { InputError } from '../../input-error.ts';
import { finalStage } from '../search/effort.ts';
import { RIVALS } from '../result/schema.ts';
import { pointCount } from '../../model/fields/goal.ts';
import { planOf } from '../../model/plan/plan.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { formatNumber } from '../../text/format.ts';

/** Refuses a scenario whose every field is within its limit, but whose result would be too large to hold. */
export function checkResultSize(scenario: Scenario): void {
  const plan = planOf(scenario);
  const values = scenario.risks.reduce((sum, risk) => {
    const nodes = finalStage(scenario, plan, 'dynamic', risk).nodes + RIVALS.length;
    return sum + pointCount(risk.goal ?? scenario.goal) * plan.steps * nodes * plan.assets;
  }, 0);
  if (values <= SIZE_LIMITS.policyValues) return;
  const message = `the result would hold ${formatNumber(values, 0)} policy values, and the limit is ${formatNumber(SIZE_LIMITS.policyValues, 0)}. Ask for fewer points, risks, wealth nodes or steps a year.`;
  throw new InputError([{ path: ['goal'], message }]);
}
