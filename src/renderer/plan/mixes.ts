// The parts of a plan that name its assets: the own strategy, model portfolios and limits by age.
import { tidy } from '../../core/model/scenario/ages.ts';
import type { FieldPath } from '../../core/input-error.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { valueAt, withValue } from './field-path.ts';
import { unusedName } from './names.ts';

export type Mix = Record<string, number>;

/** A stage of a glide path, or an entry of the limits by age. */
export interface Timed {
  age?: number;
  year?: number;
}

export const YEARS_BETWEEN_STAGES = 5;
const FIRST_CAP = 0.6;
const PORTFOLIO_LADDER = { Cautious: 0.2, Balanced: 0.5, Growth: 0.8 };

export function cashShare(mix: Mix): number {
  return tidy(Object.values(mix).reduce((rest, share) => rest - share, 1));
}

/** A year of the plan as an age, where the plan has ages. */
export function timeAt({ startAge }: ScenarioInput, year: number): Timed {
  return startAge === undefined ? { year: tidy(year) } : { age: tidy(startAge + year) };
}

function mixPaths({ ownStrategy, portfolios = [], limits }: ScenarioInput): FieldPath[] {
  return [
    ['ownStrategy', 'mix'],
    ...(ownStrategy?.glidePath ?? []).map((_, stage) => ['ownStrategy', 'glidePath', stage, 'mix']),
    ...portfolios.map((_, index) => ['portfolios', index, 'mix']),
    ...(limits?.byAge ?? []).flatMap((_, entry) =>
      ['min', 'max'].map((side) => ['limits', 'byAge', entry, side]),
    ),
  ];
}

/** Moves an asset's shares and limits to a new name. Without one, its shares go to cash and its limits go. */
export function withSharesMoved(input: ScenarioInput, from: string, to: string | undefined): ScenarioInput {
  const moved = (mix: Mix): Mix =>
    Object.fromEntries(
      Object.entries(mix).flatMap(([name, share]) => {
        const key = name.trim() === from.trim() ? to : name;
        return key === undefined ? [] : [[key, share]];
      }),
    );
  return mixPaths(input).reduce((plan, path) => {
    const mix = valueAt(plan, path) as Mix | undefined;
    return mix ? withValue(plan, path, moved(mix)) : plan;
  }, input);
}

/** The assets' names, the most volatile first. A resampled history gives none, and keeps its order. */
export function namesByVolatility({ market }: ScenarioInput): string[] {
  return market.assets
    .map((asset) => ({ name: asset.name.trim(), volatility: 'volatility' in asset ? asset.volatility : 0 }))
    .sort((a, b) => b.volatility - a.volatility)
    .map(({ name }) => name);
}

/** A first ladder of three, from the calmest and the most volatile asset; after that, one more like the last. */
export function withNewPortfolio(input: ScenarioInput): ScenarioInput {
  const { portfolios = [] } = input;
  const last = portfolios.at(-1);
  if (last) {
    const name = unusedName(
      `Portfolio ${portfolios.length + 1}`,
      portfolios.map(({ name }) => name),
    );
    return { ...input, portfolios: [...portfolios, { name, mix: last.mix }] };
  }
  const [risky, ...calmer] = namesByVolatility(input);
  const ladder = Object.entries(PORTFOLIO_LADDER).map(([name, share]) => ({
    name,
    mix: Object.fromEntries([[risky, share], ...calmer.slice(-1).map((calm) => [calm, tidy(1 - share)])]),
  }));
  return { ...input, portfolios: ladder };
}

/** An entry lasts only until the next, so a new one starts with the limits of the one before. */
export function withNewAgeLimit(input: ScenarioInput, firstYear: number, capped: string): ScenarioInput {
  const { byAge = [] } = input.limits ?? {};
  const last = byAge.at(-1);
  const later = (time: number | undefined): number | undefined =>
    time === undefined ? undefined : time + YEARS_BETWEEN_STAGES;
  const added = last
    ? withValue(withValue(last, ['age'], later(last.age)), ['year'], later(last.year))
    : { ...timeAt(input, firstYear), max: Object.fromEntries([[capped, FIRST_CAP]]) };
  return withValue(input, ['limits', 'byAge'], [...byAge, added]);
}

export function withoutAgeLimit(input: ScenarioInput, index: number): ScenarioInput {
  const rest = input.limits?.byAge?.toSpliced(index, 1) ?? [];
  return withValue(input, ['limits', 'byAge'], rest.length > 0 ? rest : undefined);
}

/** An income plan has no glide path of its own, so its range lies round the planner's strategy. */
export function withTypedRange(input: ScenarioInput, range: number | undefined): ScenarioInput {
  const around = range === undefined ? undefined : input.income ? 'own' : input.limits?.around;
  return withValue(withValue(input, ['limits', 'range'], range), ['limits', 'around'], around);
}
