import { pointCount } from '../../model/fields/goal.ts';
import { measureOf } from '../../model/risk/measures.ts';
import type { Progress, Watched } from '../../progress.ts';
import type { Strategy } from '../result/strategies.ts';
import { strategyName } from '../result/select.ts';
import { policiesIn, rivalsOf, type Candidate, type Draft } from './drafts.ts';
import { valuePolicies } from './evaluate.ts';
import { pointInRange, pointsFor, rangeRoundGlidePath } from './points.ts';
import type { Work } from './work.ts';

/** A point's share of the progress bar. */
const POINT_WORK: Record<Strategy, number> = { dynamic: 2, 'glide-path': 1, 'constant-mix': 1, own: 0 };

export async function mapRound(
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
export async function search(work: Work, batch: Draft[], { onProgress }: Watched): Promise<void> {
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
