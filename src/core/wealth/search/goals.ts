// What a goal asks of either solver.
import { InputError } from '../../input-error.ts';
import type { Plan } from '../../model/plan/plan.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { formatMoney } from '../../text/format.ts';
import type { Extremes } from './extremes.ts';

/** A target expected wealth is promised within 0.3%. A search aims at a third of that, and the rest is for noise. */
const TARGET_TOLERANCE = 0.001;
/** Keeps the kernel's 32-bit slopes in range, whatever λ is asked for. */
const PRICES = { least: 1e-9, most: 1e9 };

/** How closely a search meets a mean that was asked for. */
export function targetTolerance(mean: number, { range }: Extremes): number {
  return Math.min(TARGET_TOLERANCE * Math.max(Math.abs(mean), 0.02 * range), 0.005 * range);
}

/** λ in the scenario's money, from the price of mean in the plan's units of risk. */
export function aversionAt(price: number, risk: RiskSpec, { unit }: Plan): number {
  return 1 / (price * unit ** (measureOf(risk).degree - 1));
}

export function priceAtAversion(aversion: number, risk: RiskSpec, plan: Plan): number {
  // A price and λ are each other's reciprocal, but for the unit.
  return Math.fround(Math.min(PRICES.most, Math.max(PRICES.least, aversionAt(aversion, risk, plan))));
}

/** Refuses an expected wealth that no policy has. */
export function checkReachable(scenario: Scenario, { least, greatest }: Extremes, unit: number): void {
  const [low, high] = [least.mean * unit, greatest.mean * unit];
  for (const [index, risk] of scenario.risks.entries()) {
    const goal = risk.goal ?? scenario.goal;
    if (!('expectedWealth' in goal)) continue;
    const slack = 2 * TARGET_TOLERANCE * Math.abs(goal.expectedWealth);
    if (goal.expectedWealth >= low - slack && goal.expectedWealth <= high + slack) continue;
    const range = `from ${formatMoney(low, high)} to ${formatMoney(high)}`;
    const advice = goal.expectedWealth > high ? ' Lower it, pay in more, or widen the limits.' : '';
    const message = `${formatMoney(goal.expectedWealth)} is out of reach. Within the limits, expected final wealth can be ${range}.${advice}`;
    const path = risk.goal ? ['risks', index, 'goal'] : ['goal'];
    throw new InputError([{ path: [...path, 'expectedWealth'], message }]);
  }
}
