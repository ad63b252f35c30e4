// What can be wrong with the mixes that a scenario names: limits, model portfolios and the planner's own strategy.
import type { FieldPath, Problem } from '../../input-error.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatList, formatPercent } from '../../text/format.ts';
import { suggestion } from '../fields/shape-problems.ts';
import {
  isFeasible,
  isWithin,
  limitsByAge,
  limitsByStep,
  limitsWith,
  SHARE_ROUNDING,
  sharesOf,
  yearOf,
  type Limits,
} from './age-limits.ts';
import type { ShapedScenario } from './schema.ts';
import { ageAt, timeWord } from './timeline.ts';

/** Where each part of some limits was written. */
interface LimitPaths {
  minTotal: FieldPath;
  maxTotal: FieldPath;
  asset(index: number): FieldPath;
}

function* conflicts({ min, max, minTotal, maxTotal }: Limits, paths: LimitPaths): Generator<Problem> {
  if (minTotal > maxTotal) {
    const message = `the least total, ${formatPercent(minTotal)}, is above the greatest, ${formatPercent(maxTotal)}.`;
    return yield { path: paths.minTotal, message };
  }
  for (const index of min.keys()) {
    if (min[index] <= max[index]) continue;
    const message = `the minimum, ${formatPercent(min[index])}, is above the maximum, ${formatPercent(max[index])}.`;
    return yield { path: paths.asset(index), message };
  }
  const [minimums, maximums] = [totalOf(min), totalOf(max)];
  if (minimums > maxTotal + SHARE_ROUNDING) {
    const message = `the assets' minimums add up to ${formatPercent(minimums)}, but the total may be at most ${formatPercent(maxTotal)}. Lower a minimum, or allow a total of ${formatPercent(minimums)}.`;
    yield { path: paths.maxTotal, message };
  }
  if (maximums < minTotal - SHARE_ROUNDING) {
    const message = `the assets' maximums add up to ${formatPercent(maximums)}, but the total must be at least ${formatPercent(minTotal)}. Raise a maximum, or allow a total of ${formatPercent(maximums)}.`;
    yield { path: paths.minTotal, message };
  }
}

function* unknownAssets(
  { market }: ShapedScenario,
  mix: Record<string, number> | undefined,
  path: FieldPath,
): Generator<Problem> {
  const names = market.assets.map((asset) => asset.name);
  for (const name of Object.keys(mix ?? {}).filter((key) => !names.includes(key))) {
    const looksAlike = names.some((other) => other.normalize() === name.normalize().trim());
    const hint = looksAlike
      ? ' It differs from an asset’s name only in spaces or in how its accents are stored: copy the name from there.'
      : suggestion(name, names) || ` The assets are ${formatList(names)}; cash takes the rest.`;
    yield { path: [...path, name], message: `is not an asset of this plan.${hint}` };
  }
}

/** For a list whose entries each have an age or a year, in rising order. */
function* timeProblems(
  { startAge }: ShapedScenario,
  entries: { age?: number; year?: number }[],
  list: FieldPath,
): Generator<Problem> {
  let previous = -Infinity;
  for (const [index, entry] of entries.entries()) {
    const path = [...list, index];
    const year = yearOf(entry, startAge);
    if ((entry.age === undefined) === (entry.year === undefined)) {
      yield { path, message: 'needs either "age" or "year", and not both.' };
    } else if (Number.isNaN(year)) {
      const message = 'needs the plan to have a start age. Or give a "year" of the plan.';
      yield { path: [...path, 'age'], message };
    } else if (year <= previous) {
      const message = 'must be later than the entry before.';
      yield { path: [...path, entry.age === undefined ? 'year' : 'age'], message };
    }
    previous = year;
  }
}

function* limitProblems(scenario: ShapedScenario): Generator<Problem> {
  const own = [
    ...conflicts(limitsWith(scenario), {
      minTotal: ['limits', 'minTotal'],
      maxTotal: ['limits', 'maxTotal'],
      asset: (index) => ['market', 'assets', index, 'min'],
    }),
  ];
  if (own.length > 0) return yield* own;
  const { byAge = [] } = scenario.limits;
  yield* timeProblems(scenario, byAge, ['limits', 'byAge']);
  for (const [index, entry] of byAge.entries()) {
    const path = ['limits', 'byAge', index];
    yield* unknownAssets(scenario, entry.min, [...path, 'min']);
    yield* unknownAssets(scenario, entry.max, [...path, 'max']);
    yield* conflicts(limitsWith(scenario, entry), {
      minTotal: path,
      maxTotal: path,
      asset(asset) {
        const { name } = scenario.market.assets[asset];
        return [...path, Object.hasOwn(entry.min ?? {}, name) ? 'min' : 'max', name];
      },
    });
  }
}

function timeOf(scenario: ShapedScenario, step: number): string {
  return `${timeWord(scenario)} ${Number(ageAt(scenario, step / scenario.stepsPerYear).toFixed(2))}`;
}

function* portfolioProblems(scenario: ShapedScenario, areLimitsSound: boolean): Generator<Problem> {
  const { portfolios } = scenario;
  if (!portfolios) return;
  for (const [index, { name, mix }] of portfolios.entries()) {
    yield* unknownAssets(scenario, mix, ['portfolios', index, 'mix']);
    if (portfolios.findIndex((other) => other.name === name) === index) continue;
    yield {
      path: ['portfolios', index, 'name'],
      message: `two portfolios are called "${name}". Rename one.`,
    };
  }
  if (!areLimitsSound) return;
  const mixes = portfolios.map(({ mix }) => sharesOf(scenario, mix));
  const closed = limitsByAge(scenario).findIndex((limits) => !mixes.some((mix) => isWithin(mix, limits)));
  if (closed < 0) return;
  const message = `every portfolio breaks the limits at ${timeOf(scenario, closed)}. Add one that keeps them, or widen the limits.`;
  yield { path: ['portfolios'], message };
}

function* ownStrategyProblems(scenario: ShapedScenario): Generator<Problem> {
  if (!scenario.ownStrategy) return;
  const { mix, glidePath } = scenario.ownStrategy;
  if (!mix === !glidePath) {
    return yield { path: ['ownStrategy'], message: 'needs either "mix" or "glidePath", and not both.' };
  }
  yield* unknownAssets(scenario, mix, ['ownStrategy', 'mix']);
  for (const [index, entry] of (glidePath ?? []).entries()) {
    yield* unknownAssets(scenario, entry.mix, ['ownStrategy', 'glidePath', index, 'mix']);
  }
  yield* timeProblems(scenario, glidePath ?? [], ['ownStrategy', 'glidePath']);
}

function* rangeProblems(scenario: ShapedScenario): Generator<Problem> {
  const { range, around } = scenario.limits;
  const path = ['limits', 'around'];
  if (range === undefined) {
    if (around)
      yield { path: ['limits', 'range'], message: 'is missing. For 15 points either way, write 0.15.' };
  } else if (around !== 'own') {
    if (scenario.income)
      yield { path, message: 'must be "own" in an income plan: its range lies round your own strategy.' };
  } else if (!scenario.ownStrategy) {
    yield { path, message: 'is "own", but the plan has no own strategy. Add one, or leave the range out.' };
  } else {
    const closed = limitsByStep(scenario).findIndex((limits) => !isFeasible(limits));
    if (closed < 0) return;
    const message = `no mix within ${formatPercent(range)} of “${scenario.ownStrategy.name}” keeps the other limits at ${timeOf(scenario, closed)}. Widen the range or those limits.`;
    yield { path: ['limits', 'range'], message };
  }
}

export function mixProblems(scenario: ShapedScenario): Problem[] {
  const ofLimits = [...limitProblems(scenario)];
  const problems = [
    ...ofLimits,
    ...portfolioProblems(scenario, ofLimits.length === 0),
    ...ownStrategyProblems(scenario),
  ];
  return problems.length > 0 ? problems : [...rangeProblems(scenario)];
}
