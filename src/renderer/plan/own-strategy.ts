import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { withValue } from './field-path.ts';
import { tidy } from './inputs.ts';

export type Mix = Record<string, number>;
export type OwnKind = 'none' | 'mix' | 'glidePath';
type Stage = { age?: number; year?: number; mix: Mix };

const YEARS_BETWEEN_STAGES = 5;

export function ownKindOf({ ownStrategy }: ScenarioInput): OwnKind {
  if (!ownStrategy) return 'none';
  return ownStrategy.glidePath ? 'glidePath' : 'mix';
}

export function cashShare(mix: Mix): number {
  return tidy(Object.values(mix).reduce((rest, share) => rest - share, 1));
}

function stageAt({ startAge }: ScenarioInput, year: number, mix: Mix): Stage {
  return startAge === undefined ? { year, mix } : { age: tidy(startAge + year), mix };
}

function evenMix({ market: { assets } }: ScenarioInput): Mix {
  const share = Math.floor(100 / Math.max(2, assets.length)) / 100;
  return Object.fromEntries(assets.map(({ name }) => [name.trim(), share]));
}

export function withOwnKind(input: ScenarioInput, kind: OwnKind): ScenarioInput {
  if (kind === 'none') return withValue(input, ['ownStrategy'], undefined);
  const { name, glidePath, mix = glidePath?.[0].mix ?? evenMix(input) } = input.ownStrategy ?? {};
  const stages = [stageAt(input, 0, mix), stageAt(input, input.years, mix)];
  return { ...input, ownStrategy: kind === 'mix' ? { name, mix } : { name, glidePath: stages } };
}

function halfway(early: Mix, late: Mix): Mix {
  const [from, to] = [early, late].map((mix) => new Map(Object.entries(mix)));
  const shareOf = (name: string): number => ((from.get(name) ?? 0) + (to.get(name) ?? 0)) / 2;
  return Object.fromEntries([...from.keys(), ...to.keys()].map((name) => [name, tidy(shareOf(name))]));
}

/** After the last stage while the plan has room, else halfway through the last stretch. The path stays as it was. */
export function withNewStage(input: ScenarioInput): ScenarioInput {
  const stages = input.ownStrategy?.glidePath ?? [];
  const years = stages.map(({ age = 0, year }) => year ?? age - (input.startAge ?? 0));
  const last = stages.length - 1;
  const hasRoom = last === 0 || years[last] < input.years;
  const added = hasRoom
    ? stageAt(input, years[last] + YEARS_BETWEEN_STAGES, stages[last].mix)
    : stageAt(input, (years[last - 1] + years[last]) / 2, halfway(stages[last - 1].mix, stages[last].mix));
  return withValue(
    input,
    ['ownStrategy', 'glidePath'],
    stages.toSpliced(hasRoom ? last + 1 : last, 0, added),
  );
}

/** Moves an asset's shares to a new name, or to cash where there is none. */
export function withSharesMoved(input: ScenarioInput, from: string, to: string | undefined): ScenarioInput {
  const moved = (mix: Mix): Mix =>
    Object.fromEntries(
      Object.entries(mix).flatMap(([name, share]) => {
        const key = name === from.trim() ? to : name;
        return key === undefined ? [] : [[key, share]];
      }),
    );
  const { mix, glidePath } = input.ownStrategy ?? {};
  if (mix) return withValue(input, ['ownStrategy', 'mix'], moved(mix));
  const stages = glidePath?.map((stage) => ({ ...stage, mix: moved(stage.mix) }));
  return withValue(input, ['ownStrategy', 'glidePath'], stages);
}
