import { createMarket } from '../market/models.ts';
import { weightsAt, type Policy } from '../policy/policy.ts';
import { paymentSchedule } from '../scenario/cash-flows.ts';
import type { Scenario } from '../scenario/schema.ts';
import { grown } from './plan.ts';

/** As replay, with the scenario prepared once for many paths. */
export function replayer(scenario: Scenario): (policy: Policy, returns: ArrayLike<number>[]) => number[] {
  const { stepsPerYear, inflation, market } = scenario;
  const { cashGrowth } = createMarket(market, stepsPerYear);
  const deflator = (1 + inflation) ** (-1 / stepsPerYear);
  const afterFees = market.assets.map(({ fee }) => (1 - fee) ** (1 / stepsPerYear));
  const payments = paymentSchedule(scenario);
  return (policy, returns) => {
    const path = [scenario.initialWealth + payments[0]];
    for (let step = 0; step < payments.length - 1; step++) {
      const wealth = path[step];
      const excess = weightsAt(policy, step, wealth).reduce(
        (sum, weight, i) => sum + weight * ((1 + returns[step][i]) * afterFees[i] - cashGrowth),
        0,
      );
      path.push(grown(wealth, cashGrowth, excess) * deflator + payments[step + 1]);
    }
    return path;
  };
}

/** Wealth in today's money at each step boundary, given nominal simple returns before fees as [step][asset]. */
export function replay(scenario: Scenario, policy: Policy, returns: ArrayLike<number>[]): number[] {
  return replayer(scenario)(policy, returns);
}
