import { InputError } from '../../input-error.ts';
import { pointCount } from '../../model/fields/goal.ts';
import { partOf, type Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Result } from '../result/schema.ts';
import { STRATEGIES, type Strategy } from '../result/strategies.ts';
import { evaluationPaths } from '../search/effort.ts';
import { checkReachable } from '../search/goals.ts';
import { utilityAversions, utilityProblems } from '../utility/preference.ts';
import { SolveContext, type ContextOptions } from './context.ts';
import { draftsOf, rivalsOf, type Draft } from './drafts.ts';
import { findMatches } from './match.ts';
import { rangeRoundGlidePath, withAversion } from './points.ts';
import { search } from './search-drafts.ts';
import { reportPreview, reportPreviewInRange, type Preview } from './report-preview.ts';
import { newWork, resultOf, valueAndSettle, type Work } from './work.ts';

export interface WealthSolveOptions extends Watched, ContextOptions {
  /** All of them unless given. */
  strategies?: readonly Strategy[];
  preview?: Preview;
}

/** Of the progress bar. */
const SEARCH_SHARE = 0.7;
/** With a range round the best glide path, the share of the rivals, which are settled first. */
const RIVALS_SHARE = 0.4;

/** Gives each utility risk's drafts a list of risk aversions for their goal, so that every strategy has the same. */
async function listAversions({ context, drafts }: Work): Promise<void> {
  for (const [riskIndex, { measure }] of context.simulator.scenario.risks.entries()) {
    const ofRisk = drafts.filter((draft) => draft.riskIndex === riskIndex);
    if (measure !== 'utility' || ofRisk.length === 0) continue;
    const [{ strategy, goal }] = ofRisk;
    const listed = strategy === 'own' ? goal : await withAversion(context, { strategy, riskIndex, goal });
    for (const draft of ofRisk)
      [draft.askedGoal, draft.goal] = [goal, { riskAversion: utilityAversions(listed) }];
  }
}

/** Without a whole frontier to read rivals off, each dynamic point gets its own. Under utility they are already its peers. */
async function matchLonePoints(context: SolveContext, shown: Draft[]): Promise<void> {
  for (const { strategy, riskIndex, goal, candidates } of shown) {
    const rivals = rivalsOf(shown, riskIndex);
    const isUtility = context.simulator.scenario.risks[riskIndex].measure === 'utility';
    if (strategy !== 'dynamic' || 'frontierPoints' in goal || rivals.length === 0 || isUtility) continue;
    for (const [index, candidate] of candidates.entries()) {
      candidate.matches = await findMatches(context, {
        policy: candidate.policy,
        riskIndex,
        rivals: rivals.map((rival) => ({ against: rival.against, near: rival.candidates[index].optimum })),
      });
    }
  }
}

/** Optimises every strategy for every risk, and then values them all on the same fresh paths. */
export async function solveWealth(simulator: Simulator, options: WealthSolveOptions = {}): Promise<Result> {
  const { scenario, plan } = simulator;
  const { strategies = STRATEGIES } = options;
  const problems = utilityProblems(scenario);
  if (problems.length > 0) throw new InputError(problems);
  const points = totalOf(scenario.risks.map(({ goal = scenario.goal }) => pointCount(goal)));
  simulator.forecast(points * strategies.length * evaluationPaths(scenario));
  const context = await SolveContext.prepare(simulator, options);
  checkReachable(scenario, context.extremes, plan.unit);
  const { preview } = options;
  const isPreviewDue = preview && !(await reportPreview(context.forPreview(), preview));

  const range = rangeRoundGlidePath(scenario);
  const needsGlidePaths = range !== undefined && strategies.includes('dynamic');
  const drafts = draftsOf(scenario, needsGlidePaths ? [...strategies, 'glide-path'] : strategies);
  const shown = drafts.filter(({ strategy }) => strategies.includes(strategy));
  const work = newWork(context, drafts);
  await listAversions(work);
  let [batch, watch] = [drafts, options];
  if (needsGlidePaths) {
    const rivals = drafts.filter(({ strategy }) => strategy !== 'dynamic');
    await search(work, rivals, partOf(options, 0, SEARCH_SHARE * RIVALS_SHARE));
    await valueAndSettle(work, rivals, partOf(options, SEARCH_SHARE * RIVALS_SHARE, RIVALS_SHARE));
    if (isPreviewDue) await reportPreviewInRange(work, range, preview);
    [batch, watch] = [drafts.filter((draft) => !rivals.includes(draft)), partOf(options, RIVALS_SHARE, 1)];
  }
  await search(work, batch, partOf(watch, 0, SEARCH_SHARE));
  await matchLonePoints(context, shown);
  const valuer = await valueAndSettle(work, batch, partOf(watch, SEARCH_SHARE, 1));
  const result = resultOf(simulator, shown, valuer);
  options.onProgress?.({ fraction: 1, activity: 'Done' });
  return result;
}
