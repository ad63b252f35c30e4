import { InputError } from '../../input-error.ts';
import { finalStage } from '../search/effort.ts';
import { RIVALS } from '../result/strategies.ts';
import { pointCount } from '../../model/fields/goal.ts';
import { planOf, type Plan } from '../../model/plan/plan.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { formatNumber } from '../../text/format.ts';

const FEWEST_NODES = 11;
/** Below about this, the square of an amount can no longer be told from zero. */
const LEAST_MONEY = 1e-100;

/** Refuses a scenario whose every field is within its limit, but whose result would be too large to hold, or its amounts too small. */
export function checkResultSize(scenario: Scenario): void {
  const plan = planOf(scenario);
  if (plan.unit < LEAST_MONEY) {
    const message = `the balance and the cash flows come to less than ${LEAST_MONEY} in all, which is too little to work with. Give them in a smaller unit.`;
    throw new InputError([{ path: ['initialWealth'], message }]);
  }
  const values = scenario.risks.reduce((sum, risk) => {
    const nodes = finalStage(scenario, plan, 'dynamic', risk).nodes + RIVALS.length;
    return sum + pointCount(risk.goal ?? scenario.goal) * plan.steps * nodes * plan.assets;
  }, 0);
  if (values <= SIZE_LIMITS.policyValues) return;
  const message = `the result would hold ${formatNumber(values, 0)} policy values, and the limit is ${formatNumber(SIZE_LIMITS.policyValues, 0)}. Ask for fewer points, risks, wealth nodes or steps a year.`;
  throw new InputError([{ path: ['goal'], message }]);
}

/** The most nodes that induction may give a step, for the result to stay well within that limit. */
export function mostNodesFor(scenario: Scenario, plan: Plan): number {
  const points = scenario.risks.reduce((sum, risk) => sum + pointCount(risk.goal ?? scenario.goal), 0);
  // A node's balance and its list of weights take as much memory as about eight weights.
  const room = SIZE_LIMITS.policyValues / (points * plan.steps * (plan.assets + 8));
  return Math.max(FEWEST_NODES, Math.floor(room));
}
