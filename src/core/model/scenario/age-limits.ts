import { totalOf } from '../../statistics/sum.ts';
import { boundaryAt } from './cash-flows.ts';
import type { AgeLimits, OwnStrategy } from '../fields/holdings.ts';
import type { ShapedScenario } from './schema.ts';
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

/** The limits of each step before any range. Steps under the same entry share one object. */
export function limitsByAge(scenario: Limited): Limits[] {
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

/** Whether any mix keeps the limits. */
export function isFeasible({ min, max, minTotal, maxTotal }: Limits): boolean {
  return (
    min.every((least, i) => least <= max[i]) &&
    Math.max(minTotal, totalOf(min)) <= Math.min(maxTotal, totalOf(max)) + SHARE_ROUNDING
  );
}

/** The planner's own strategy at the start of each step, as [step][asset]. */
export function ownMixes(
  scenario: Limited,
  { mix = {}, glidePath = [{ year: 0, mix }] }: OwnStrategy,
): number[][] {
  const years = glidePath.map((entry) => yearOf(entry, scenario.startAge ?? 0));
  const mixes = glidePath.map((entry) => sharesOf(scenario, entry.mix));
  return Array.from({ length: stepCount(scenario) }, (_, step) => {
    const year = step / scenario.stepsPerYear;
    const next = years.findIndex((other) => other > year);
    if (next <= 0) return mixes[next === 0 ? 0 : mixes.length - 1].slice();
    const along = (year - years[next - 1]) / (years[next] - years[next - 1]);
    return mixes[next - 1].map((share, i) => share + along * (mixes[next][i] - share));
  });
}

function narrowed(limits: Limits, centre: number[], range: number): Limits {
  const tidy = (share: number): number => Math.round(share * 1e12) / 1e12;
  return {
    ...limits,
    min: limits.min.map((least, i) => Math.max(least, tidy(centre[i] - range))),
    max: limits.max.map((most, i) => Math.min(most, tidy(centre[i] + range))),
  };
}

/** The tightest limits that leave open the model portfolios within the range, or else the nearest one. */
function narrowedToPortfolios(
  limits: Limits,
  centre: number[],
  range: number,
  portfolios: number[][],
): Limits {
  const allowed = portfolios.filter((mix) => isWithin(mix, limits));
  const distances = allowed.map((mix) => Math.max(...mix.map((share, i) => Math.abs(share - centre[i]))));
  const reach = Math.max(range, Math.min(...distances)) + SHARE_ROUNDING;
  const open = allowed.filter((_, index) => distances[index] <= reach);
  return {
    ...limits,
    min: centre.map((_, i) => Math.min(...open.map((mix) => mix[i]))),
    max: centre.map((_, i) => Math.max(...open.map((mix) => mix[i]))),
  };
}

/** Each step's limits, narrowed to `range` round that step's centre. Neighbouring steps with equal limits share one object. */
export function limitsInRange(
  stepLimits: Limits[],
  centres: number[][],
  range: number,
  portfolios?: number[][],
): Limits[] {
  const figuresOf = ({ min, max, minTotal, maxTotal }: Limits): string =>
    [min, max, minTotal, maxTotal].join();
  let previous: Limits | undefined;
  return stepLimits.map((wide, step) => {
    const limits = portfolios
      ? narrowedToPortfolios(wide, centres[step], range, portfolios)
      : narrowed(wide, centres[step], range);
    return (previous = previous && figuresOf(previous) === figuresOf(limits) ? previous : limits);
  });
}

/** The limits of each step, within any range round the own strategy. A range round the best glide path is the solver's to add. */
export function limitsByStep(
  scenario: Limited & Pick<ShapedScenario, 'ownStrategy' | 'portfolios'>,
): Limits[] {
  const { limits, ownStrategy, portfolios } = scenario;
  const byAge = limitsByAge(scenario);
  if (limits.range === undefined || limits.around !== 'own' || !ownStrategy) return byAge;
  const mixes = portfolios?.map(({ mix }) => sharesOf(scenario, mix));
  return limitsInRange(byAge, ownMixes(scenario, ownStrategy), limits.range, mixes);
}
