// What more there is to gain from several defaults, and from a map for each member.
import { limitsInRange } from '../model/scenario/age-limits.ts';
import type { Estimate } from '../statistics/estimate.ts';
import { quantiles } from '../statistics/quantiles.ts';
import type { FinalPots } from './final-pots.ts';
import type { AssignmentRule, DefaultGroup } from './result.ts';
import { cohortsOf, sizeOf, withSample, type Cohorts } from './sample.ts';
import { climb, FEWEST_PATHS } from './search.ts';
import { glidePathOf, strategyOf, type SchemeContext, type Strategy } from './strategy.ts';

const MAP_NODES = 6;

/** The best single default, which every tailored strategy starts from and is measured against. */
export interface SingleDefault {
  strategy: Strategy;
  cohorts: Cohorts;
  /** Under it, on the paths that it was chosen and that it is valued on. */
  nearby: FinalPots;
  fresh: FinalPots;
  paths: { search: number; fresh: number };
}

/** What some members' taking `strategy` adds to the welfare of the whole scheme, on fresh paths. */
async function advantageOver(
  context: SchemeContext,
  single: SingleDefault,
  strategy: Strategy,
  cohorts = single.cohorts,
  count = single.paths.fresh,
): Promise<Estimate> {
  const order = { cohorts, nearby: single.fresh, nodes: strategy.nodes };
  const { value, standardError } = await withSample(
    context,
    { ...order, paths: { stream: 'evaluation', count } },
    (sample) => sample.advantage(strategy, single.strategy),
  );
  const share = sizeOf(cohorts) / context.savers.pot.length;
  return { value: share * value, standardError: share * standardError };
}

export async function personalAdvantage(context: SchemeContext, single: SingleDefault): Promise<Estimate> {
  const { assets, stepLimits } = context.simulator.plan;
  const { range, around } = context.scheme.limits;
  const mixes = stepLimits.map((_, step) => [
    ...single.strategy.mixes.subarray(step * assets, (step + 1) * assets),
  ]);
  const isRanged = range !== undefined && around !== 'own';
  const { strategy } = await climb(context, {
    cohorts: single.cohorts,
    start: {
      nodes: MAP_NODES,
      mixes: Float64Array.from(mixes.flatMap((mix) => new Array(MAP_NODES).fill(mix).flat())),
    },
    nearby: single.nearby,
    paths: single.paths.search,
    limits: isRanged ? limitsInRange(stepLimits, mixes, range) : stepLimits,
  });
  return advantageOver(context, single, strategy);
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
): Promise<{ groups: DefaultGroup[]; advantage: Estimate } | undefined> {
  const levels = Array.from({ length: count - 1 }, (_, edge) => (edge + 1) / count);
  const edges = [0, ...quantiles(scores, levels).map((edge) => Number(edge.toPrecision(2))), Infinity];
  const isIn = (group: number, score: number): boolean => score >= edges[group] && score < edges[group + 1];
  const cohortsByGroup = Array.from({ length: count }, (_, group) =>
    cohortsOf(context.savers, (member) => isIn(group, scores[member])),
  );
  if (cohortsByGroup.some((cohorts) => sizeOf(cohorts) === 0)) return undefined;

  const groups: DefaultGroup[] = [];
  const advantage = { value: 0, standardError: 0 };
  const halved = (paths: number): number => Math.max(FEWEST_PATHS, paths / 2);
  for (const [group, cohorts] of cohortsByGroup.entries()) {
    const { strategy, knots } = await climb(context, {
      cohorts,
      start: single.strategy,
      nearby: single.nearby,
      paths: halved(single.paths.search),
      limits: context.simulator.plan.stepLimits,
    });
    const glidePath = glidePathOf(context, strategy, knots);
    const own = await advantageOver(
      context,
      single,
      strategyOf(context, glidePath),
      cohorts,
      halved(single.paths.fresh),
    );
    advantage.value += own.value;
    // The groups meet the same markets, so their errors may add up.
    advantage.standardError += own.standardError;
    const members = scores.reduce((sum, score) => sum + Number(isIn(group, score)), 0);
    groups.push({
      from: edges[group],
      below: group + 1 < count ? edges[group + 1] : undefined,
      members,
      glidePath,
    });
  }
  return { groups, advantage };
}
