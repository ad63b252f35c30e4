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
