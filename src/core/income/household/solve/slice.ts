import { roundWithinLimits } from '../../../model/policy/limits.ts';
import type { Limits } from '../../../model/scenario/age-limits.ts';
import { totalOf } from '../../../statistics/sum.ts';
import { rounderFor } from '../../plan.ts';
import type { IncomePolicy } from '../../result/schema.ts';
import type { HouseholdTrial } from '../kernel/simulate.ts';
import { Follower } from '../policy/follow.ts';
import { totalAt } from '../policy/grid.ts';
import { gridAt } from '../policy/strategy.ts';
import { withTotal, type Course } from '../valuation/typical.ts';

const MOST_NODES = 24;

/** A household's policy by its total alone, for show: everybody alive, and the accounts in their typical shares. */
export function sliceOf(
  { plan, strategy }: HouseholdTrial,
  { typical }: Course,
  stepLimits: Limits[],
): IncomePolicy {
  const [follower, round] = [new Follower(plan, strategy), rounderFor(plan.whole, 6)];
  const grid = gridAt(strategy, plan.whole.first, 0);
  const every = Math.ceil(grid.totals / MOST_NODES);
  const nodes = Array.from(
    { length: Math.ceil(grid.totals / every) },
    (_, node) => totalAt(grid, node * every) * strategy.unit,
  );
  const policy: IncomePolicy = { wealth: [], draws: [], weights: [] };
  let shares = plan.balances;
  for (const [step, limits] of stepLimits.entries()) {
    const position = { ...(typical.findLast((one) => one.step <= step) ?? typical[0]), step };
    if (totalOf(position.balances) > nodes[1] / 100) shares = position.balances;
    // The typical total is a node, so that today's advice is exact.
    const own = totalOf(position.balances);
    const totals = [...new Set([...nodes, Math.max(own, 0)].map(round))].sort((a, b) => a - b);
    const decisions = totals.map((total) =>
      follower.decide(withTotal({ ...position, balances: shares }, total, shares)),
    );
    policy.wealth.push(totals);
    policy.draws.push(decisions.map(({ draws }) => round(totalOf(draws))));
    policy.weights.push(
      decisions.map(({ weights }) => (strategy.isDiscrete ? weights : roundWithinLimits(weights, limits))),
    );
  }
  return policy;
}
