// The risk aversions that a goal asks for under the measure `utility`, and the preference that each makes on a plan.
import type { Problem } from '../../input-error.ts';
import type { Goal } from '../../model/fields/goal.ts';
import { planOf, type Plan } from '../../model/plan/plan.ts';
import type { Preference, UtilitySpec } from '../../model/risk/utility.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { cashFrameOf } from '../../solvers/induction/grid.ts';
import { formatMoney } from '../../text/format.ts';

/** A frontier runs from `steadiest` to `boldest`. `usual` judges a policy where no goal names a risk aversion. */
export const AVERSIONS = { most: 40, steadiest: 12, usual: 3, boldest: 1.5 };
/** As a share of the plan's payments. A scale below this is zero but for rounding. */
const LEAST_SCALE = 1e-6;

/** From the steadiest. An expected wealth names none: the solver finds the one that gives it. */
export function utilityAversions(goal: Goal): number[] {
  if ('riskAversion' in goal) return goal.riskAversion.toSorted((a, b) => b - a);
  if ('expectedWealth' in goal) return [];
  const { steadiest, boldest } = AVERSIONS;
  return Array.from({ length: goal.frontierPoints }, (_, index) =>
    Number((steadiest * (boldest / steadiest) ** (index / (goal.frontierPoints - 1))).toPrecision(4)),
  );
}

/** The one at which a policy is judged if it was not found for any of them, such as the planner's own. */
export function middleAversion(aversions: number[]): number {
  return aversions[(aversions.length - 1) >> 1] ?? AVERSIONS.usual;
}

const allCashWealth = (plan: Plan): number => cashFrameOf(plan).start * plan.unit;

/** A solve refuses a plan without a scale above zero. A stress may still make one, and then gets a small scale. */
export function preferenceOf(risk: UtilitySpec, plan: Plan, riskAversion: number): Preference {
  const scale = allCashWealth(plan) + risk.cushion;
  return { ...risk, riskAversion, scale: scale > LEAST_SCALE * plan.unit ? scale : 0.01 * plan.unit };
}

/** Why a plan for a pot cannot be solved for its utility risks. Empty if it can, or if it has none. */
export function utilityProblems(scenario: Scenario): Problem[] {
  return scenario.risks.flatMap((risk, index): Problem[] => {
    if (risk.measure !== 'utility') return [];
    const [steadiest = 0] = utilityAversions(risk.goal ?? scenario.goal);
    if (steadiest > AVERSIONS.most) {
      const message = `under utility it is a relative risk aversion of at most ${AVERSIONS.most}, but is ${steadiest}. Most savers lie between 2 and 8.`;
      return [{ path: [...(risk.goal ? ['risks', index] : []), 'goal', 'riskAversion'], message }];
    }
    const plan = planOf(scenario);
    const inCash = allCashWealth(plan);
    if (inCash + risk.cushion > LEAST_SCALE * plan.unit) return [];
    const lack = formatMoney(-inCash, plan.unit);
    const isShort = -inCash > LEAST_SCALE * plan.unit;
    const message = `held in cash, this plan would end ${isShort ? `${lack} short` : 'with nothing'}, and utility needs something left to value. Give a cushion${isShort ? ` well above ${lack}` : ''}, such as the worth of a state pension or a home. Or withdraw less, or choose the measure "miss" or "shortfall".`;
    return [{ path: ['risks', index, 'cushion'], message }];
  });
}
