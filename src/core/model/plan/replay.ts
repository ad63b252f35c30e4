import { totalOf } from '../../statistics/sum.ts';
import { createMarket, stepSpreadOf } from '../market/models.ts';
import { weightsAt, type Policy } from '../policy/policy.ts';
import { paymentSchedule } from '../scenario/cash-flows.ts';
import type { Scenario } from '../scenario/schema.ts';
import { grown } from './plan.ts';

/** One path of a policy, in today's money. */
export interface ReplayedPath {
  /** [step boundary], before that step's trading costs. */
  wealth: number[];
  /** Over all rebalancings after the first: the greater of what was bought and what was sold. */
  traded: number;
}

/** Follows policies along nominal simple returns before fees, as [step][asset], and charges for trading and borrowing. */
export function pathFollower(
  scenario: Scenario,
): (policy: Policy, returns: ArrayLike<number>[]) => ReplayedPath {
  const { stepsPerYear, inflation, market } = scenario;
  const { cashGrowth } = createMarket(market, stepsPerYear);
  const spread = stepSpreadOf(market, stepsPerYear);
  const deflator = (1 + inflation) ** (-1 / stepsPerYear);
  const afterFees = market.assets.map(({ fee }) => (1 - fee) ** (1 / stepsPerYear));
  const costs = market.assets.map(({ tradingCost = 0 }) => tradingCost);
  const payments = paymentSchedule(scenario);
  return (policy, returns) => {
    const path = { wealth: [scenario.initialWealth + payments[0]], traded: 0 };
    const held = costs.map(() => 0);
    for (let step = 0; step < payments.length - 1; step++) {
      const before = path.wealth[step];
      const mix = weightsAt(policy, step, before);
      let [wealth, bought, sold, excess] = [before, 0, 0, 0];
      for (let i = 0; step > 0 && i < mix.length; i++) {
        const trade = mix[i] * Math.max(before, 0) - held[i];
        wealth -= costs[i] * Math.abs(trade);
        if (trade > 0) bought += trade;
        else sold -= trade;
      }
      for (let i = 0; i < mix.length; i++) {
        const growth = (1 + returns[step][i]) * afterFees[i];
        excess += mix[i] * (growth - cashGrowth);
        held[i] = mix[i] * Math.max(wealth, 0) * growth * deflator;
      }
      const borrowed = wealth < 0 ? -wealth : wealth * Math.max(0, totalOf(mix) - 1);
      path.wealth.push(
        (grown(wealth, cashGrowth, excess) - spread * borrowed) * deflator + payments[step + 1],
      );
      path.traded += Math.max(bought, sold);
    }
    return path;
  };
}

/** As replay, with the scenario prepared once for many paths. */
export function replayer(scenario: Scenario): (policy: Policy, returns: ArrayLike<number>[]) => number[] {
  const follow = pathFollower(scenario);
  return (policy, returns) => follow(policy, returns).wealth;
}

/** Wealth in today's money at each step boundary, given nominal simple returns before fees as [step][asset]. */
export function replay(scenario: Scenario, policy: Policy, returns: ArrayLike<number>[]): number[] {
  return replayer(scenario)(policy, returns);
}
