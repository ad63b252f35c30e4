// What more there is to gain from several defaults, and from a map for each member.
import { limitsInRange } from '../model/scenario/age-limits.ts';
import type { Estimate } from '../statistics/estimate.ts';
import { quantiles } from '../statistics/quantiles.ts';
import type { FinalPots } from './final-pots.ts';
import type { AssignmentRule, DefaultGroup } from './result.ts';
import { cohortsOf, sampleSizeOf, withSample, type Cohorts } from './sample.ts';
import { improveDefault, FEWEST_PATHS } from './search.ts';
import { glidePathOf, schemeStrategyOf, type SchemeContext, type SchemeStrategy } from './strategy.ts';

const MAP_NODES = 6;

/** The best single default, which every tailored strategy starts from and is measured against. */
export interface SingleDefault {
  strategy: SchemeStrategy;
  cohorts: Cohorts;
  /** Under it, on the paths that it was chosen and that it is valued on. */
  nearby: FinalPots;
  fresh: FinalPots;
  paths: { search: number; fresh: number };
}

/** Some of the members, and what they hold. */
export interface Segment {
  cohorts: Cohorts;
  strategy: SchemeStrategy;
}

/** A part of the membership needs fewer paths than the whole. */
const pathsFor = (cohorts: Cohorts, single: SingleDefault, use: 'search' | 'fresh'): number =>
  cohorts === single.cohorts ? single.paths[use] : Math.max(FEWEST_PATHS, single.paths[use] / 2);

/** What the segments add to the welfare of the whole scheme, on fresh paths. */
export async function memberAdvantageOf(
  context: SchemeContext,
  single: SingleDefault,
  segments: Segment[],
): Promise<Estimate> {
  const sum = { value: 0, standardError: 0 };
  for (const { cohorts, strategy } of segments) {
    const paths = { stream: 'evaluation', count: pathsFor(cohorts, single, 'fresh') } as const;
    const order = { cohorts, nearby: single.fresh, nodes: strategy.nodes, paths };
    const own = await withSample(context, order, (sample) => sample.advantage(strategy, single.strategy));
    const share = sampleSizeOf(cohorts) / context.savers.pot.length;
    sum.value += share * own.value;
    // The segments meet the same markets, so their errors may add up.
    sum.standardError += share * own.standardError;
  }
  return sum;
}

/** The best map for each segment, starting from its glide path, and within any range round that. */
export async function personalMaps(
  context: SchemeContext,
  single: SingleDefault,
  segments: Segment[],
): Promise<Segment[]> {
  const { assets, stepLimits } = context.simulator.plan;
  const { range, around } = context.scheme.limits;
  const maps: Segment[] = [];
  for (const { cohorts, strategy: glidePath } of segments) {
    const mixes = stepLimits.map((_, step) => [
      ...glidePath.mixes.subarray(step * assets, (step + 1) * assets),
    ]);
    const { strategy } = await improveDefault(context, {
      cohorts,
      start: {
        nodes: MAP_NODES,
        mixes: Float64Array.from(mixes.flatMap((mix) => new Array(MAP_NODES).fill(mix).flat())),
      },
      nearby: single.nearby,
      paths: pathsFor(cohorts, single, 'search'),
      limits: range !== undefined && around !== 'own' ? limitsInRange(stepLimits, mixes, range) : stepLimits,
    });
    maps.push({ cohorts, strategy });
  }
  return maps;
}

/**
 * Members differ in the risk that suits them by how much of their income is safe. With a state pension, that follows
 * from the size of the pot that they can expect. Without one, it follows from how much is still to be paid in.
 */
export function assignmentOf(
  { savers }: SchemeContext,
  pots: FinalPots,
): { rule: AssignmentRule; scores: Float64Array } {
  const median = (member: number, pot: number): number =>
    pots.select(savers.stepsToGo[member], pot, savers.contribution[member]).quantile(0.5);
  if (savers.cushion > 0)
    return { rule: 'projected-pot', scores: savers.pot.map((pot, member) => median(member, pot)) };
  return {
    rule: 'share-to-come',
    scores: savers.pot.map((pot, member) => Math.min(1, median(member, 0) / median(member, pot)) || 0),
  };
}

/** Splits the members into about equal groups by their scores. Undefined where they are too alike for so many. */
export async function severalDefaults(
  context: SchemeContext,
  single: SingleDefault,
  scores: Float64Array,
  count: number,
): Promise<{ groups: DefaultGroup[]; segments: Segment[] } | undefined> {
  const levels = Array.from({ length: count - 1 }, (_, edge) => (edge + 1) / count);
  const edges = [0, ...quantiles(scores, levels).map((edge) => Number(edge.toPrecision(2))), Infinity];
  const isIn = (group: number, score: number): boolean => score >= edges[group] && score < edges[group + 1];
  const cohortsByGroup = Array.from({ length: count }, (_, group) =>
    cohortsOf(context.savers, (member) => isIn(group, scores[member])),
  );
  if (cohortsByGroup.some((cohorts) => sampleSizeOf(cohorts) === 0)) return undefined;

  const groups: DefaultGroup[] = [];
  const segments: Segment[] = [];
  for (const [group, cohorts] of cohortsByGroup.entries()) {
    const { strategy, knots } = await improveDefault(context, {
      cohorts,
      start: single.strategy,
      nearby: single.nearby,
      paths: pathsFor(cohorts, single, 'search'),
      limits: context.simulator.plan.stepLimits,
    });
    const glidePath = glidePathOf(context, strategy, knots);
    segments.push({ cohorts, strategy: schemeStrategyOf(context, glidePath) });
    const members = scores.reduce((sum, score) => sum + Number(isIn(group, score)), 0);
    groups.push({
      from: edges[group],
      below: group + 1 < count ? edges[group + 1] : undefined,
      members,
      glidePath,
    });
  }
  return { groups, segments };
}
