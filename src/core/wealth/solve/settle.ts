// What is decided once the drafts have been valued: which of two policies a point keeps, and which points a frontier has.
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import { methodOf } from '../../model/scenario/schema.ts';
import { isGridExact } from '../utility/grid.ts';
import { aversionAt } from '../search/goals.ts';
import type { Found } from '../search/found.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import { efficient } from '../valuation/extra-wealth.ts';
import { atAversion, objectiveWeighting, pairedDifference } from '../valuation/valuation.ts';
import type { Candidate, Draft } from './drafts.ts';
import { pointBetween } from './dynamic.ts';
import type { Valuer } from './evaluate.ts';
import type { SolveContext } from './context.ts';

/** A lead is taken as real from this many standard errors, so choosing on fresh paths flatters no figure noticeably. */
const SURE_ERRORS = 2;
/** Each strategy can do whatever those after it can. */
const NESTED = ['dynamic', 'glide-path', 'constant-mix'] as const;

const isSure = ({ value, standardError }: Estimate): boolean => value > SURE_ERRORS * standardError;

/** Of the first policy over the second, in the objective at a risk aversion. */
export function leadOf(
  first: Found,
  second: Found,
  aversion: number,
  { risks, riskIndex, valuer }: { risks: RiskSpec[]; riskIndex: number; valuer: Valuer },
): Estimate {
  const [ours, theirs] = [first, second].map(({ policy }) => atAversion(valuer(policy), riskIndex, aversion));
  return pairedDifference(ours, theirs, objectiveWeighting(risks[riskIndex], aversion, riskIndex));
}

/** The induction's policy stays unless the search's is surely better. */
export function decideChallenges({ simulator }: SolveContext, draft: Draft, valuer: Valuer): void {
  const judging = { risks: simulator.scenario.risks, riskIndex: draft.riskIndex, valuer };
  draft.candidates = draft.candidates.map(({ challenger, ...point }): Candidate => {
    if (!challenger) return point;
    const aversion =
      point.riskAversion ??
      aversionAt(point.price, simulator.scenario.risks[draft.riskIndex], simulator.plan);
    const lead = leadOf(challenger, point, aversion, judging);
    const { measure } = simulator.scenario.risks[draft.riskIndex];
    const goal = draft.askedGoal ?? draft.goal;
    const isMet =
      !('expectedWealth' in goal) ||
      (measure === 'utility'
        ? Math.abs(valuer(challenger.policy).mean.value / goal.expectedWealth - 1) < 0.002
        : challenger.stop === 'converged');
    if (!isSure(lead) || !isMet)
      return { ...point, leadOverOtherMethod: { ...lead, value: -lead.value + 0 } };
    // It has beaten a policy that was solved to the end, however its own search stopped.
    return { ...point, ...challenger, stop: 'converged', forgone: point.forgone, leadOverOtherMethod: lead };
  });
}

/** A point that a simpler strategy beats takes that strategy's policy, which it is free to hold. */
export function adoptBetterRivals(
  context: SolveContext,
  draft: Draft,
  drafts: Draft[],
  valuer: Valuer,
): void {
  const { strategy, riskIndex, goal } = draft;
  if (strategy === 'own') return;
  const simpler: string[] = NESTED.slice(NESTED.indexOf(strategy) + 1);
  const { risks } = context.simulator.scenario;
  const judging = { risks, riskIndex, valuer };
  const allRivals: Found[] = drafts
    .filter((other) => other.riskIndex === riskIndex && simpler.includes(other.strategy))
    .flatMap(({ candidates }) => candidates);
  const riskOf = ({ policy }: Pick<Found, 'policy'>): number => valuer(policy).risks[riskIndex].value;
  const meanOf = ({ policy }: Pick<Found, 'policy'>): number => valuer(policy).mean.value;
  const { calmest, range } = context.extremesFor(strategy);
  const nearness =
    'frontierPoints' in goal ? (0.5 * range * context.simulator.plan.unit) / goal.frontierPoints : Infinity;

  draft.candidates = draft.candidates.map((point) => {
    const { riskAversion, centre } = point;
    const rivals = centre ? [centre] : allRivals;
    let best: Found = point;
    if (risks[riskIndex].measure === 'utility') {
      // An exact grid sees rare outcomes that the fresh paths do not. The two rivals share one, so it judges between them.
      const isOnGrid = methodOf(context.simulator.scenario.solver) !== 'adjoint' && isGridExact(context);
      const leads = (rival: Found): boolean =>
        isOnGrid
          ? strategy === 'glide-path' && rival.mean - rival.risk > best.mean - best.risk
          : isSure(leadOf(rival, best, riskAversion ?? 0, judging));
      for (const rival of rivals) if (rival.riskAversion === riskAversion && leads(rival)) best = rival;
    } else if (riskAversion === null) {
      const least = 'expectedWealth' in goal ? goal.expectedWealth : -Infinity;
      const calm = { ...point, policy: context.shared(calmest.policy), mean: calmest.mean };
      for (const rival of centre ? rivals : [...rivals, calm]) {
        if (riskOf(rival) < riskOf(best) && meanOf(rival) >= least) best = rival;
      }
    } else {
      for (const rival of rivals) {
        const apart = Math.abs(meanOf(rival) - meanOf(point));
        const isNear = apart <= ('expectedWealth' in goal ? 0.002 * Math.abs(goal.expectedWealth) : nearness);
        if (!isNear && 'expectedWealth' in goal) continue;
        const dominates = meanOf(rival) >= meanOf(best) && riskOf(rival) < riskOf(best);
        if (dominates || (isNear && isSure(leadOf(rival, best, riskAversion, judging)))) best = rival;
      }
    }
    if (best === point) return point;
    const { policy, mean } = best;
    // Induction did not find it, and a lead over the search's policy no longer describes it.
    const provenance = point.method && { method: 'adjoint' as const, leadOverOtherMethod: undefined };
    return { ...point, policy, mean, ...provenance };
  });
}

/**
 * Where a frontier is nearly straight, as under CVaR, many prices give almost the same policy and a search cannot
 * tell them apart. The true price lies between the slopes of the chords to either side.
 */
export function priceByChords({ simulator }: SolveContext, draft: Draft): void {
  const risk = simulator.scenario.risks[draft.riskIndex];
  if (!('frontierPoints' in draft.goal) || measureOf(risk).degree !== 1) return;
  draft.candidates = draft.candidates
    .toSorted((a, b) => a.mean - b.mean)
    .map((point, index, all) => {
      if (point.method !== 'induction' || index === 0 || index === all.length - 1) return point;
      const chords = [all[index - 1], all[index + 1]].map(
        ({ mean, risk }) => (risk - point.risk) / (mean - point.mean),
      );
      const price = Math.min(Math.max(...chords), Math.max(Math.min(...chords), point.price));
      return price > 0 && price < Infinity
        ? { ...point, price, riskAversion: aversionAt(price, risk, simulator.plan) }
        : point;
    });
}

/** By rising mean. Only the first point of a frontier is its least-risk end, whichever policy that has come to be. */
export function order(draft: Draft, valuer: Valuer): void {
  const { candidates, goal, riskIndex } = draft;
  if (!('frontierPoints' in goal) || draft.strategy === 'own') {
    candidates.sort(
      (a, b) =>
        valuer(a.policy).mean.value - valuer(b.policy).mean.value ||
        (b.riskAversion ?? 0) - (a.riskAversion ?? 0),
    );
    return;
  }
  draft.candidates = efficient(candidates, ({ policy }) => valuer(policy), riskIndex).map(
    (point, index, points) => {
      if (index === 0) return points.length > 1 ? { ...point, riskAversion: null } : point;
      if (point.riskAversion !== null) return point;
      // Its search took it for the end. The chord from the safer point prices it.
      const [below, here] = [valuer(points[index - 1].policy), valuer(point.policy)];
      const saved = here.risks[riskIndex].value - below.risks[riskIndex].value;
      return { ...point, riskAversion: (here.mean.value - below.mean.value) / saved };
    },
  );
}

/**
 * Near the least-risk end risk hardly changes, and on fresh paths a point may be no safer than the next. Each that
 * was dropped is replaced in the widest gap, which on a retry is not the lowest. Returns whether any was.
 */
export async function refill(context: SolveContext, draft: Draft, isRetry: boolean): Promise<boolean> {
  const { strategy, riskIndex, goal, candidates } = draft;
  if (!('frontierPoints' in goal) || strategy === 'own' || candidates.length < 2) return false;
  // A point within a range belongs to a glide path, and there is none in the gaps.
  if (candidates[0].centre) return false;
  if (context.simulator.plan.portfolios && strategy === 'constant-mix') return false;
  const gaps = candidates
    .slice(1)
    .map((above, index) => ({ above, width: above.mean - candidates[index].mean, parts: 1 }));
  if (isRetry && gaps.length > 1) gaps.shift();
  for (let count = candidates.length; count < goal.frontierPoints; count++) {
    gaps.reduce((widest, gap) =>
      gap.width / gap.parts >= 0.9 * (widest.width / widest.parts) ? gap : widest,
    ).parts++;
  }
  const before = candidates.length;
  for (const { above, width, parts } of gaps.filter((gap) => gap.width > 0)) {
    for (let part = 1; part < parts; part++) {
      const mean = above.mean - (width * part) / parts;
      candidates.push(
        await pointBetween(context, { strategy, riskIndex }, above, mean, (0.1 * width) / parts),
      );
    }
  }
  return candidates.length > before;
}
