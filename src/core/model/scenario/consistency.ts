import type { FieldPath, Problem } from '../../input-error.ts';
import { marketProblems } from '../market/models.ts';
import { formatList, formatPercent } from '../../text/format.ts';
import { boundaryAt } from './cash-flows.ts';
import type { ShapedScenario } from './schema.ts';
import { suggestion } from '../fields/shape-problems.ts';
import { STEP_TOLERANCE, stepCount } from './timeline.ts';

const ROUNDING = 1e-9;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const years = (value: number): number => Number(value.toFixed(4));

function* horizonProblems(scenario: ShapedScenario): Generator<Problem> {
  const { stepsPerYear } = scenario;
  const steps = scenario.years * stepsPerYear;
  if (stepCount(scenario) >= 1 && Math.abs(steps - stepCount(scenario)) <= STEP_TOLERANCE) return;
  const options = [Math.floor(steps), Math.ceil(steps)].filter((count) => count > 0);
  const nearest = formatList(
    options.map((count) => String(years(count / stepsPerYear))),
    'or',
  );
  yield {
    path: ['years'],
    message: `must be a whole number of steps at ${stepsPerYear} a year: try ${nearest}.`,
  };
}

function* flowProblems(scenario: ShapedScenario): Generator<Problem> {
  const { stepsPerYear, startAge } = scenario;
  const ages = startAge === undefined ? '' : ` (age ${startAge} to ${years(startAge + scenario.years)})`;
  for (const [index, flow] of scenario.cashFlows.entries()) {
    const at = (...field: FieldPath): FieldPath => ['cashFlows', index, ...field];
    const isOneOff = flow.once !== undefined;
    if (isOneOff === (flow.perYear !== undefined)) {
      yield {
        path: at(),
        message: 'needs either "perYear" (recurring) or "once" (a one-off), and not both.',
      };
      continue;
    }
    for (const field of isOneOff ? (['fromYear', 'toYear', 'growth'] as const) : (['atYear'] as const)) {
      if (flow[field] === undefined) continue;
      yield { path: at(field), message: `does not apply to a ${isOneOff ? 'one-off' : 'recurring'} flow.` };
    }
    if (isOneOff && flow.atYear === undefined) yield { path: at('atYear'), message: 'is missing.' };

    const outside = (['fromYear', 'toYear', 'atYear'] as const).filter((field) => {
      const year = flow[field] ?? 0;
      return year < 0 || boundaryAt(year, stepsPerYear) > stepCount(scenario);
    });
    for (const field of outside) {
      const message = `year ${flow[field]} is outside the plan, which runs from year 0 to ${scenario.years}${ages}.`;
      yield { path: at(field), message };
    }
    const { fromYear = 0, toYear = scenario.years } = flow;
    if (isOneOff || outside.length > 0) continue;
    if (boundaryAt(fromYear, stepsPerYear) >= boundaryAt(toYear, stepsPerYear)) {
      const message = `no step starts from year ${fromYear} up to year ${toYear}, so this flow would never be paid. It must end at least a step after it starts.`;
      yield { path: at(flow.toYear === undefined ? 'fromYear' : 'toYear'), message };
    }
  }
}

function* assetNameProblems({ market }: ShapedScenario): Generator<Problem> {
  const names = market.assets.map((asset) => asset.name);
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) === index) continue;
    yield {
      path: ['market', 'assets', index, 'name'],
      message: `two assets are called "${name}". Rename one.`,
    };
  }
}

function* limitProblems({ market, limits }: ShapedScenario): Generator<Problem> {
  const { minTotal = -Infinity, maxTotal } = limits;
  if (minTotal > maxTotal) {
    const message = `the least total, ${formatPercent(minTotal)}, is above the greatest, ${formatPercent(maxTotal)}.`;
    return yield { path: ['limits', 'minTotal'], message };
  }
  for (const [index, { min, max = maxTotal }] of market.assets.entries()) {
    if (min <= max) continue;
    const message = `the minimum, ${formatPercent(min)}, is above the maximum, ${formatPercent(max)}.`;
    return yield { path: ['market', 'assets', index, 'min'], message };
  }
  const minimums = sum(market.assets.map(({ min }) => min));
  if (minimums > maxTotal + ROUNDING) {
    const message = `the assets' minimums add up to ${formatPercent(minimums)}, but the total may be at most ${formatPercent(maxTotal)}. Lower a minimum, or allow a total of ${formatPercent(minimums)}.`;
    yield { path: ['limits', 'maxTotal'], message };
  }
  const maximums = sum(market.assets.map(({ max = maxTotal }) => max));
  if (maximums < minTotal - ROUNDING) {
    const message = `the assets' maximums add up to ${formatPercent(maximums)}, but the total must be at least ${formatPercent(minTotal)}. Raise a maximum, or allow a total of ${formatPercent(maximums)}.`;
    yield { path: ['limits', 'minTotal'], message };
  }
}

function* mixProblems(mix: Record<string, number>, names: string[], path: FieldPath): Generator<Problem> {
  for (const name of Object.keys(mix).filter((key) => !names.includes(key))) {
    const looksAlike = names.some((other) => other.normalize() === name.normalize().trim());
    const hint = looksAlike
      ? ' It differs from an asset’s name only in spaces or in how its accents are stored: copy the name from there.'
      : suggestion(name, names) || ` The assets are ${formatList(names)}; cash takes the rest.`;
    yield { path: [...path, name], message: `is not an asset of this plan.${hint}` };
  }
}

function* ownStrategyProblems({ ownStrategy, market, startAge }: ShapedScenario): Generator<Problem> {
  if (!ownStrategy) return;
  const { mix, glidePath } = ownStrategy;
  const names = market.assets.map((asset) => asset.name);
  if (!mix === !glidePath) {
    return yield { path: ['ownStrategy'], message: 'needs either "mix" or "glidePath", and not both.' };
  }
  if (mix) yield* mixProblems(mix, names, ['ownStrategy', 'mix']);
  let previous = -Infinity;
  for (const [index, entry] of (glidePath ?? []).entries()) {
    const path = ['ownStrategy', 'glidePath', index];
    yield* mixProblems(entry.mix, names, [...path, 'mix']);
    const year = entry.year ?? (entry.age ?? NaN) - (startAge ?? NaN);
    if ((entry.age === undefined) === (entry.year === undefined)) {
      yield { path, message: 'needs either "age" or "year", and not both.' };
    } else if (Number.isNaN(year)) {
      yield {
        path: [...path, 'age'],
        message: 'needs the plan to have a start age. Or give a "year" of the plan.',
      };
    } else if (year <= previous) {
      yield {
        path: [...path, entry.age === undefined ? 'year' : 'age'],
        message: 'must be later than the entry before.',
      };
    }
    previous = year;
  }
}

/** What is wrong between the fields of a scenario whose every field is valid by itself. */
export function consistencyProblems(scenario: ShapedScenario): Problem[] {
  return [
    ...horizonProblems(scenario),
    ...flowProblems(scenario),
    ...assetNameProblems(scenario),
    ...limitProblems(scenario),
    ...marketProblems(scenario.market, scenario.stepsPerYear),
    ...ownStrategyProblems(scenario),
  ];
}
