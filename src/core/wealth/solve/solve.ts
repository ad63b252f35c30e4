import { InputError } from '../../input-error.ts';
import { pointCount } from '../../model/fields/goal.ts';
import type { Policy } from '../../model/policy/policy.ts';
import { measureOf } from '../../model/risk/measures.ts';
import { partOf, type Progress, type Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { totalOf } from '../../statistics/sum.ts';
import { VERSION } from '../../version.ts';
import { warningFields } from '../../warning.ts';
import type { Result } from '../result/schema.ts';
import { STRATEGIES, type Strategy } from '../result/strategies.ts';
import { strategyName } from '../result/select.ts';
import { evaluationPaths } from '../search/effort.ts';
import { checkReachable } from '../search/goals.ts';
import { utilityAversions, utilityProblems } from '../utility/preference.ts';
import type { Valuation } from '../valuation/valuation.ts';
import { SolveContext, type ContextOptions } from './context.ts';
import { aversionsIn, draftsOf, policiesIn, rivalsOf, type Candidate, type Draft } from './drafts.ts';
import { valuePolicies, type Valuer } from './evaluate.ts';
import { frontiersOf } from './frontiers.ts';
import { findMatches } from './match.ts';
import { pointInRange, pointsFor, rangeRoundGlidePath, withAversion } from './points.ts';
import { indicesOf, partOfDraft, previewDraft, type PreviewOrder } from './preview.ts';
import { adoptBetterRivals, decideChallenges, order, priceByChords, refill } from './settle.ts';
import { wealthWarnings } from './warnings.ts';

export interface WealthSolveOptions extends Watched, ContextOptions {
  /** All of them unless given. */
  strategies?: readonly Strategy[];
  preview?: Preview;
}

/** Points to find before all others. They change nothing in the whole result. */
export interface Preview extends PreviewOrder {
  /** Given a result with one frontier of just those points, valued on the usual fresh paths, without rivals or warnings. */
  onResult(result: Result): void;
}

/** What the stages of one solve share. */
interface Work {
  context: SolveContext;
  drafts: Draft[];
  valuations: Map<Policy, Valuation>;
  /** The maps that have been found within a range, by the glide path at its centre. */
  inRange: Map<Candidate, Candidate>;
}

/** How the progress bar is shared: a point of each strategy against the others, and the search against the rest. */
const POINT_WORK: Record<Strategy, number> = { dynamic: 2, 'glide-path': 1, 'constant-mix': 1, own: 0 };
const SEARCH_SHARE = 0.7;
/** With a range round the best glide path, the share of the rivals, which are settled first. */
const RIVALS_SHARE = 0.4;

/** How often a frontier's dropped points are replaced. */
const MOST_REFILLS = 6;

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

async function mapRound(
  { context, inRange }: Work,
  draft: Draft,
  centre: Candidate,
  range: number,
): Promise<Candidate> {
  const map = inRange.get(centre) ?? (await pointInRange(context, draft, centre, range));
  inRange.set(centre, map);
  return map;
}

async function* candidatesOf(work: Work, draft: Draft): AsyncGenerator<Candidate> {
  const { context, drafts } = work;
  const { strategy, riskIndex, goal } = draft;
  const range = rangeRoundGlidePath(context.simulator.scenario);
  if (strategy === 'own') return;
  if (strategy !== 'dynamic' || range === undefined)
    return yield* pointsFor(context, { strategy, riskIndex, goal });
  const [glidePaths] = rivalsOf(drafts, riskIndex);
  for (const centre of glidePaths.candidates) yield mapRound(work, draft, centre, range);
}

/**
 * In a draft the rivals' sweeps are too short to share, so the helpers value the maps meanwhile. Under utility a policy
 * must wait for the others, which may want it at other risk aversions.
 */
async function valueAhead({ context: { simulator }, valuations }: Work, maps: Draft[]): Promise<void> {
  const { solver, risks } = simulator.scenario;
  if (
    simulator.hasIdleHelpers &&
    solver.quality === 'draft' &&
    risks.every(({ measure }) => measure !== 'utility')
  )
    await valuePolicies(simulator, policiesIn(maps), {}, valuations);
}

/** Fills in some drafts' candidates. */
async function search(work: Work, batch: Draft[], { onProgress }: Watched): Promise<void> {
  const { context } = work;
  const { scenario, plan } = context.simulator;
  const total = batch.reduce((sum, { strategy, goal }) => sum + POINT_WORK[strategy] * pointCount(goal), 0);
  let done = 0;
  /** Of the searches that are under way. The first is the one that is named. */
  const activities = new Set<string>();
  const report = (point?: Progress['point']): void =>
    onProgress?.({ fraction: done / total, activity: [...activities][0], ...(point && { point }) });
  async function fill(drafts: Draft[]): Promise<void> {
    for (const draft of drafts) {
      const { strategy, riskIndex, candidates } = draft;
      const risk = scenario.risks[riskIndex];
      const { name, degree } = measureOf(risk);
      const activity = `${strategyName(strategy, scenario)}, for ${name(risk)}`;
      activities.add(activity);
      report();
      for await (const point of candidatesOf(work, draft)) {
        candidates.push({ ...point, policy: point.centre ? point.policy : context.shared(point.policy) });
        done += POINT_WORK[strategy];
        report({ strategy, riskIndex, mean: point.mean * plan.unit, risk: point.risk * plan.unit ** degree });
      }
      activities.delete(activity);
    }
  }
  const maps = batch.filter(({ strategy }) => strategy === 'dynamic');
  await context.simulator.sideBySide(
    () => fill(maps).then(() => valueAhead(work, maps)),
    () => fill(batch.filter(({ strategy }) => strategy !== 'dynamic' && strategy !== 'own')),
  );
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

/** The simplest strategy is settled first, since the others may adopt its policies. */
async function valueAndSettle(work: Work, batch: Draft[], { onProgress }: Watched): Promise<Valuer> {
  const { context, drafts, valuations } = work;
  const { simulator } = context;
  const aversionsOf = (policy: Policy, riskIndex: number): number[] => aversionsIn(drafts, policy, riskIndex);
  for (const draft of batch) priceByChords(context, draft);
  const calmest = batch.flatMap(({ strategy, goal, candidates }) =>
    strategy === 'own' ||
    ('riskAversion' in goal && candidates.every(({ riskAversion }) => riskAversion !== null))
      ? []
      : context.shared(context.extremesFor(strategy).calmest.policy),
  );
  const policies = [...policiesIn(batch), ...calmest];
  const valuer = await valuePolicies(simulator, policies, { onProgress, aversionsOf }, valuations);
  for (let refills = 0, isSettled = false; !isSettled; refills++) {
    isSettled = true;
    for (const draft of batch.toReversed()) {
      decideChallenges(context, draft, valuer);
      adoptBetterRivals(context, draft, drafts, valuer);
      order(draft, valuer);
    }
    for (const draft of refills < MOST_REFILLS ? batch : []) {
      if (await refill(context, draft, refills > 0)) isSettled = false;
    }
    await valuePolicies(simulator, policiesIn(batch), { aversionsOf }, valuations);
  }
  return valuer;
}

function resultOf(simulator: Simulator, drafts: Draft[], valuer: Valuer): Result {
  const { scenario, plan } = simulator;
  const frontiers = frontiersOf(simulator, drafts, valuer);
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

function newWork(context: SolveContext, drafts: Draft[]): Work {
  return { context, drafts, valuations: new Map(), inRange: new Map() };
}

async function show(
  { context: { simulator } }: Work,
  draft: Draft,
  valuer: Valuer,
  { onResult }: Preview,
): Promise<void> {
  onResult({ ...resultOf(simulator, [draft], valuer), ...warningFields([]) });
  await simulator.yieldToHost(true);
}

/** False if the points cannot be placed without a whole frontier. */
async function reportPreview(context: SolveContext, preview: Preview): Promise<boolean> {
  const draft = await previewDraft(context, preview);
  if (!draft) return false;
  // A map within a range is judged against the glide path at its centre, which must be valued too.
  const centres = draft.candidates.flatMap(({ centre }) => centre ?? []);
  const work = newWork(
    context,
    centres.length > 0 ? [draft, { ...draft, strategy: 'glide-path', candidates: centres }] : [draft],
  );
  await show(work, draft, await valueAndSettle(work, work.drafts, {}), preview);
  return true;
}

/** Within a range, the settled glide paths place the points. The whole result takes over what is found here. */
async function reportPreviewInRange(work: Work, range: number, preview: Preview): Promise<void> {
  const draftOf = (strategy: Strategy): Draft | undefined =>
    work.drafts.find((draft) => draft.strategy === strategy && draft.riskIndex === preview.risk);
  const isMap = preview.strategy === 'dynamic';
  const [whole, settled] = [draftOf(preview.strategy), draftOf(isMap ? 'glide-path' : preview.strategy)];
  if (!whole || !settled) return;
  const candidates: Candidate[] = [];
  for (const index of indicesOf(preview, settled.candidates.length)) {
    const point = settled.candidates[index];
    candidates.push(isMap ? await mapRound(work, whole, point, range) : point);
  }
  const draft = partOfDraft(whole, candidates);
  await show(work, draft, await valueAndSettle(work, isMap ? [draft] : [], {}), preview);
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
