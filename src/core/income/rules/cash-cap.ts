import { allocationAt, type Policy } from '../../model/policy/policy.ts';

/** No planner would hold more than this in cash for life. */
const MOST_CASH = 0.5;

/** The most cash that a tuned rule may start with. It is above the usual cap only where the map starts with more. */
export function mostCashBeside(map: Policy, initialWealth: number): number {
  return Math.max(MOST_CASH, allocationAt(map, 0, initialWealth).cash);
}
