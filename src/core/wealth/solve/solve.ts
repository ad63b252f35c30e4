import type { Simulator } from '../../simulation/simulator.ts';
import { evaluationPaths, type Effort } from '../search/effort.ts';
import { checkReachable } from '../search/goals.ts';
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
import { valuePolicies, type Valuer } from './evaluate.ts';
import { frontiersOf } from './frontiers.ts';
import { findMatches } from './match.ts';
import { warningFields } from '../../warning.ts';
import { wealthWarnings } from './warnings.ts';
import { SolveContext } from './context.ts';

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
  context: SolveContext,
  rival: Rival,
  riskIndex: number,
  goal: Goal,
): AsyncGenerator<Candidate> {
  const optimiser = context.optimiser(rival, riskIndex);
  for await (const optimum of optimiser.answer(goal)) {
    yield { ...context.found(optimiser, optimum), ...(!('frontierPoints' in goal) && { optimum }) };
  }
}

/** Fills in the drafts' candidates. */
async function search(context: SolveContext, drafts: Draft[], { onProgress }: Watched): Promise<void> {
  const { scenario, plan } = context.simulator;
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
        ? dynamicPoints(context, riskIndex, goal)
        : rivalPoints(context, strategy, riskIndex, goal);
    for await (const point of points) {
      candidates.push({ ...point, policy: context.shared(point.policy) });
      done += POINT_WORK[strategy];
      const estimates = { mean: point.mean * plan.unit, risk: point.risk * plan.unit ** degree };
      onProgress?.({ fraction: done / total, activity, point: { strategy, riskIndex, ...estimates } });
    }
  }
}

/** Without a whole frontier to read rivals off, each dynamic point gets its own. */
async function matchLonePoints(context: SolveContext, drafts: Draft[]): Promise<void> {
  for (const { strategy, riskIndex, goal, candidates } of drafts) {
    const rivals = rivalsOf(drafts, riskIndex);
    if (strategy !== 'dynamic' || 'frontierPoints' in goal || rivals.length === 0) continue;
    for (const [index, candidate] of candidates.entries()) {
      candidate.matches = await findMatches(context, {
        policy: candidate.policy,
        riskIndex,
        rivals: rivals.map((rival) => ({ against: rival.against, near: rival.candidates[index].optimum })),
      });
    }
  }
}

/** The simplest strategy is settled first, since the others may adopt its policies. */
async function valueAndSettle(context: SolveContext, drafts: Draft[], options: Watched): Promise<Valuer> {
  const { simulator } = context;
  const valuations = new Map<Policy, Valuation>();
  for (const draft of drafts) priceByChords(context, draft);
  const calmest = drafts.flatMap(({ strategy, goal }) =>
    strategy === 'own' || 'riskAversion' in goal
      ? []
      : context.shared(context.extremesFor(strategy).calmest.policy),
  );
  const valuer = await valuePolicies(simulator, [...policiesIn(drafts), ...calmest], options, valuations);
  for (let refills = 0, isSettled = false; !isSettled; refills++) {
    isSettled = true;
    for (const draft of drafts.toReversed()) {
      decideChallenges(context, draft, valuer);
      adoptBetterRivals(context, draft, drafts, valuer);
      order(draft, valuer);
    }
    for (const draft of refills < MOST_REFILLS ? drafts : []) {
      if (await refill(context, draft, refills > 0)) isSettled = false;
    }
    await valuePolicies(simulator, policiesIn(drafts), {}, valuations);
  }
  return valuer;
}

/** Optimises every strategy for every risk, and then values them all on the same fresh paths. */
export async function solveWealth(simulator: Simulator, options: WealthSolveOptions = {}): Promise<Result> {
  const { scenario, plan } = simulator;
  const context = await SolveContext.prepare(simulator, options.tuning);
  checkReachable(scenario, context.extremes, plan.unit);
  const drafts = draftsOf(scenario, options.strategies ?? STRATEGIES);
  await search(context, drafts, partOf(options, 0, SEARCH_SHARE));
  await matchLonePoints(context, drafts);
  const valuer = await valueAndSettle(context, drafts, partOf(options, SEARCH_SHARE, 1));
  const frontiers = frontiersOf(scenario, drafts, valuer);
  options.onProgress?.({ fraction: 1, activity: 'Done' });
  return {
    format: 1,
    kind: 'wealth',
    version: VERSION,
    scenario,
    paths: { optimisation: simulator.swept.mostBackward, evaluation: evaluationPaths(scenario) },
    frontiers,
    ...warningFields(wealthWarnings(scenario, plan, frontiers)),
  };
}

export { solveWealth as solve };
