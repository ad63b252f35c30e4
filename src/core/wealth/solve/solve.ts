import type { Simulator } from '../../simulation/simulator.ts';
import { evaluationPaths, type Effort } from '../search/effort.ts';
import { checkReachable } from '../search/aims.ts';
import { partOf, type Watched } from '../../progress.ts';
import { STRATEGIES, type Result, type Rival, type Strategy } from '../result/schema.ts';
import { strategyName } from '../result/select.ts';
import { measureOf } from '../../model/risk/measures.ts';
import { pointCount, type Goal } from '../../model/fields/goal.ts';
import { VERSION } from '../../version.ts';
import { draftsOf, policiesIn, rivalsOf, type Candidate, type Draft } from './drafts.ts';
import type { Policy } from '../../model/policy/policy.ts';
import type { Valuation } from '../valuation/valuation.ts';
import { dynamicPoints } from './dynamic.ts';
import { adoptBetterRivals, decideChallenges, order, priceByChords, refill } from './settle.ts';
import { evaluate, type Valuer } from './evaluate.ts';
import { frontiersOf } from './frontiers.ts';
import { findMatches } from './match.ts';
import { warningsOf } from './warnings.ts';
import { Workbench } from './workbench.ts';

export interface WealthSolveOptions extends Watched {
  /** All of them unless given. */
  strategies?: readonly Strategy[];
  /** For the benchmark, to measure what each part of the optimiser is worth. */
  tuning?: Partial<Effort>;
}

/** How the progress bar is shared: a point of each strategy against the others, and the search against the rest. */
const POINT_WORK: Record<Strategy, number> = { dynamic: 2, 'glide-path': 1, 'constant-mix': 1, own: 0 };
const SEARCH_SHARE = 0.7;

/** How often a frontier's dropped points are replaced. */
const MOST_REFILLS = 6;

async function* rivalPoints(
  workbench: Workbench,
  rival: Rival,
  riskIndex: number,
  goal: Goal,
): AsyncGenerator<Candidate> {
  const seeker = workbench.seeker(rival, riskIndex);
  for await (const optimum of seeker.answer(goal)) {
    yield { ...workbench.found(seeker, optimum), ...(!('frontierPoints' in goal) && { optimum }) };
  }
}

/** Fills in the drafts' candidates. */
async function search(workbench: Workbench, drafts: Draft[], { onProgress }: Watched): Promise<void> {
  const { scenario, plan } = workbench.simulator;
  const total = drafts.reduce((sum, { strategy, goal }) => sum + POINT_WORK[strategy] * pointCount(goal), 0);
  let done = 0;
  for (const { strategy, riskIndex, goal, candidates } of drafts) {
    if (strategy === 'own') continue;
    const risk = scenario.risks[riskIndex];
    const { name, degree } = measureOf(risk);
    const activity = `${strategyName(strategy, scenario)}, for ${name(risk)}`;
    onProgress?.({ fraction: done / total, activity });
    const points =
      strategy === 'dynamic'
        ? dynamicPoints(workbench, riskIndex, goal)
        : rivalPoints(workbench, strategy, riskIndex, goal);
    for await (const point of points) {
      candidates.push({ ...point, policy: workbench.shared(point.policy) });
      done += POINT_WORK[strategy];
      const estimates = { mean: point.mean * plan.unit, risk: point.risk * plan.unit ** degree };
      onProgress?.({ fraction: done / total, activity, point: { strategy, riskIndex, ...estimates } });
    }
  }
}

/** Without a whole frontier to read rivals off, each dynamic point gets its own. */
async function matchLonePoints(workbench: Workbench, drafts: Draft[]): Promise<void> {
  for (const { strategy, riskIndex, goal, candidates } of drafts) {
    const rivals = rivalsOf(drafts, riskIndex);
    if (strategy !== 'dynamic' || 'frontierPoints' in goal || rivals.length === 0) continue;
    for (const [index, candidate] of candidates.entries()) {
      candidate.matches = await findMatches(workbench, {
        policy: candidate.policy,
        riskIndex,
        rivals: rivals.map((rival) => ({ against: rival.against, near: rival.candidates[index].optimum })),
      });
    }
  }
}

/** The simplest strategy is settled first, since the others may adopt its policies. */
async function valueAndSettle(workbench: Workbench, drafts: Draft[], options: Watched): Promise<Valuer> {
  const { simulator } = workbench;
  const valuations = new Map<Policy, Valuation>();
  for (const draft of drafts) priceByChords(workbench, draft);
  const calmest = drafts.flatMap(({ strategy, goal }) =>
    strategy === 'own' || 'riskAversion' in goal
      ? []
      : workbench.shared(workbench.landmarksFor(strategy).calmest.policy),
  );
  const valuer = await evaluate(simulator, [...policiesIn(drafts), ...calmest], options, valuations);
  for (let refills = 0, isSettled = false; !isSettled; refills++) {
    isSettled = true;
    for (const draft of drafts.toReversed()) {
      decideChallenges(workbench, draft, valuer);
      adoptBetterRivals(workbench, draft, drafts, valuer);
      order(draft, valuer);
    }
    for (const draft of refills < MOST_REFILLS ? drafts : []) {
      if (await refill(workbench, draft, refills > 0)) isSettled = false;
    }
    await evaluate(simulator, policiesIn(drafts), {}, valuations);
  }
  return valuer;
}

/** Optimises every strategy for every risk, and then values them all on the same fresh paths. */
export async function solve(simulator: Simulator, options: WealthSolveOptions = {}): Promise<Result> {
  const { scenario, plan } = simulator;
  const workbench = await Workbench.prepare(simulator, options.tuning);
  checkReachable(scenario, workbench.landmarks, plan.unit);
  const drafts = draftsOf(scenario, options.strategies ?? STRATEGIES);
  await search(workbench, drafts, partOf(options, 0, SEARCH_SHARE));
  await matchLonePoints(workbench, drafts);
  const valuer = await valueAndSettle(workbench, drafts, partOf(options, SEARCH_SHARE, 1));
  const frontiers = frontiersOf(scenario, drafts, valuer);
  options.onProgress?.({ fraction: 1, activity: 'Done' });
  return {
    format: 1,
    kind: 'wealth',
    version: VERSION,
    scenario,
    paths: { optimisation: simulator.swept.mostBackward, evaluation: evaluationPaths(scenario) },
    frontiers,
    warnings: warningsOf(scenario, plan, frontiers),
  };
}
