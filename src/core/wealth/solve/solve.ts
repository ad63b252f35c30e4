import type { Simulator } from '../../simulation/simulator.ts';
import { evaluationPaths, type Effort } from '../search/effort.ts';
import { checkReachable } from '../search/goals.ts';
import { partOf, type Watched } from '../../progress.ts';
import { STRATEGIES, type Result, type Strategy } from '../result/schema.ts';
import { strategyName } from '../result/select.ts';
import { measureOf } from '../../model/risk/measures.ts';
import { pointCount } from '../../model/fields/goal.ts';
import { VERSION } from '../../version.ts';
import { draftsOf, policiesIn, rivalsOf, type Draft } from './drafts.ts';
import { evaluate } from './evaluate.ts';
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
const POINT_WORK: Record<Strategy, number> = { dynamic: 5, 'glide-path': 1, 'constant-mix': 1, own: 0 };
const SEARCH_SHARE = 0.7;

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
    const seeker = workbench.seeker(strategy, riskIndex);
    const isLoneRival = strategy !== 'dynamic' && !('frontierPoints' in goal);
    onProgress?.({ fraction: done / total, activity });
    for await (const optimum of seeker.answer(goal)) {
      candidates.push({ ...workbench.found(seeker, optimum), ...(isLoneRival && { optimum }) });
      done += POINT_WORK[strategy];
      const estimates = { mean: optimum.mean * plan.unit, risk: optimum.risk * plan.unit ** degree };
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

/** Optimises every strategy for every risk, and then values them all on the same fresh paths. */
export async function solve(simulator: Simulator, options: WealthSolveOptions = {}): Promise<Result> {
  const { scenario, plan } = simulator;
  const workbench = await Workbench.prepare(simulator, options.tuning);
  checkReachable(scenario, workbench.landmarks, plan.unit);
  const drafts = draftsOf(scenario, options.strategies ?? STRATEGIES);
  await search(workbench, drafts, partOf(options, 0, SEARCH_SHARE));
  await matchLonePoints(workbench, drafts);
  const valuer = await evaluate(simulator, policiesIn(drafts), partOf(options, SEARCH_SHARE, 1));
  const frontiers = frontiersOf(scenario, drafts, valuer);
  options.onProgress?.({ fraction: 1, activity: 'Done' });
  return {
    format: 1,
    version: VERSION,
    scenario,
    paths: { optimisation: simulator.swept.mostBackward, evaluation: evaluationPaths(scenario) },
    frontiers,
    warnings: warningsOf(scenario, plan, frontiers),
  };
}
