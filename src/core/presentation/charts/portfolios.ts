import type { Policy } from '../../model/policy/policy.ts';
import { sharesOf } from '../../model/scenario/age-limits.ts';
import type { Scenario } from '../../model/scenario/schema.ts';

/** A policy's shares are rounded to six decimals. */
const ROUNDING = 1e-4;

/** The index of the model portfolio that has these shares, or −1. */
export function portfolioWith(scenario: Scenario, weights: number[]): number {
  return (scenario.portfolios ?? []).findIndex(({ mix }) =>
    sharesOf(scenario, mix).every((share, asset) => Math.abs(share - weights[asset]) <= ROUNDING),
  );
}

export function portfolioName(scenario: Scenario, weights: number[]): string | undefined {
  return scenario.portfolios?.[portfolioWith(scenario, weights)]?.name;
}

/** Whether a policy holds a model portfolio at every node. The planner's own strategy need not. */
export function holdsPortfolios(scenario: Scenario, { weights }: Policy): boolean {
  return weights.every((nodes) => nodes.every((mix) => portfolioWith(scenario, mix) >= 0));
}

/** The balances over which one portfolio is held. */
export interface PortfolioRange {
  portfolio: number;
  from: number;
  to: number;
}

/** At one step of a policy that `holdsPortfolios`: ranges that run from 0 to Infinity without a gap. */
export function portfolioRanges(scenario: Scenario, policy: Policy, step: number): PortfolioRange[] {
  const nodes = policy.wealth[step];
  const ranges: PortfolioRange[] = [];
  for (const [node, mix] of policy.weights[step].entries()) {
    const [portfolio, last] = [portfolioWith(scenario, mix), ranges.at(-1)];
    if (last?.portfolio === portfolio) continue;
    const from = last ? Math.max(0, (nodes[node - 1] + nodes[node]) / 2) : 0;
    if (last) last.to = from;
    ranges.push({ portfolio, from, to: Infinity });
  }
  return ranges.filter(({ from, to }) => to > from);
}
