import { totalOf } from '../../statistics/sum.ts';
import { boundaryAt } from './cash-flows.ts';
import type { AgeLimits, ShapedScenario } from './schema.ts';
import { stepCount } from './timeline.ts';

/** On each risky asset's share of the balance, and on their total. */
export interface Limits {
  min: number[];
  max: number[];
  minTotal: number;
  maxTotal: number;
}

type Limited = Pick<ShapedScenario, 'market' | 'limits' | 'startAge' | 'years' | 'stepsPerYear'>;

/** Shares that differ by less than this are equal. */
export const SHARE_ROUNDING = 1e-9;

/** Shares by asset name as a list in the market's order. */
export function sharesOf(
  { market }: Pick<ShapedScenario, 'market'>,
  named: Record<string, number> = {},
  absent = 0,
): number[] {
  return market.assets.map(({ name }) => (Object.hasOwn(named, name) ? named[name] : absent));
}

/** The year of the plan from which an entry with an age or a year holds. NaN for an age in a plan without ages. */
export function yearOf({ age, year }: { age?: number; year?: number }, startAge: number | undefined): number {
  return year ?? (age ?? NaN) - (startAge ?? NaN);
}

/** The plan's own limits, tightened by an entry of `limits.byAge` if one is given. */
export function limitsWith(scenario: Limited, entry: AgeLimits = {}): Limits {
  const { market, limits } = scenario;
  const [least, most] = [sharesOf(scenario, entry.min, -Infinity), sharesOf(scenario, entry.max, Infinity)];
  return {
    min: market.assets.map(({ min }, i) => Math.max(min, least[i])),
    max: market.assets.map(({ max = limits.maxTotal }, i) => Math.min(max, most[i])),
    minTotal: Math.max(limits.minTotal ?? -Infinity, entry.minTotal ?? -Infinity),
    maxTotal: Math.min(limits.maxTotal, entry.maxTotal ?? Infinity),
  };
}

/** The limits of each step. Steps under the same entry share one object. */
export function limitsByStep(scenario: Limited): Limits[] {
  const steps = new Array<Limits>(stepCount(scenario)).fill(limitsWith(scenario));
  for (const entry of scenario.limits.byAge ?? []) {
    const first = boundaryAt(yearOf(entry, scenario.startAge), scenario.stepsPerYear);
    steps.fill(limitsWith(scenario, entry), first);
  }
  return steps;
}

export function isWithin(mix: number[], limits: Limits, slack = SHARE_ROUNDING): boolean {
  const fits = (share: number, low: number, high: number): boolean =>
    share >= low - slack && share <= high + slack;
  return (
    fits(totalOf(mix), limits.minTotal, limits.maxTotal) &&
    mix.every((share, i) => fits(share, limits.min[i], limits.max[i]))
  );
}
