import { tidy, yearsOf } from '../../core/model/scenario/ages.ts';
import type { OwnStrategy } from '../../core/model/fields/holdings.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { totalOf } from '../../core/statistics/sum.ts';
import { withValue } from './field-path.ts';
import { timeAt, YEARS_BETWEEN_STAGES, type Mix, type Timed } from './mixes.ts';

export type OwnKind = 'none' | 'mix' | 'glidePath';
type Stage = Timed & { mix: Mix };

export function ownKindOf({ ownStrategy }: ScenarioInput): OwnKind {
  if (!ownStrategy) return 'none';
  return ownStrategy.glidePath ? 'glidePath' : 'mix';
}

function stageAt(input: ScenarioInput, year: number, mix: Mix): Stage {
  return { ...timeAt(input, year), mix };
}

function evenMix({ market: { assets } }: ScenarioInput): Mix {
  const share = Math.floor(100 / Math.max(2, assets.length)) / 100;
  return Object.fromEntries(assets.map(({ name }) => [name.trim(), share]));
}

export function withOwnKind(input: ScenarioInput, kind: OwnKind): ScenarioInput {
  if (kind === 'none') return withValue(input, ['ownStrategy'], undefined);
  const { name, glidePath, mix = glidePath?.[0].mix ?? evenMix(input) } = input.ownStrategy ?? {};
  const stages = [stageAt(input, 0, mix), stageAt(input, yearsOf(input), mix)];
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
  const hasRoom = last === 0 || years[last] < yearsOf(input);
  const added = hasRoom
    ? stageAt(input, years[last] + YEARS_BETWEEN_STAGES, stages[last].mix)
    : stageAt(input, (years[last - 1] + years[last]) / 2, halfway(stages[last - 1].mix, stages[last].mix));
  return withValue(
    input,
    ['ownStrategy', 'glidePath'],
    stages.toSpliced(hasRoom ? last + 1 : last, 0, added),
  );
}

/** The shares that lose most by rounding down go up, until the total is the old total rounded. */
function roundedMix(mix: Mix): Mix {
  const shares = Object.entries(mix).map(([name, share]) => ({ name, points: tidy(100 * share) }));
  const lost = ({ points }: { points: number }): number => points - Math.floor(points);
  const raised = shares.toSorted((a, b) => lost(b) - lost(a)).slice(0, Math.round(totalOf(shares.map(lost))));
  return Object.fromEntries(
    shares.map((share) => [share.name, (Math.floor(share.points) + Number(raised.includes(share))) / 100]),
  );
}

/** Shares that a planner can read and adjust. */
export function inWholePercent({ name, mix = {}, glidePath }: OwnStrategy): OwnStrategy {
  if (!glidePath) return { name, mix: roundedMix(mix) };
  return { name, glidePath: glidePath.map((stage) => ({ ...stage, mix: roundedMix(stage.mix) })) };
}
