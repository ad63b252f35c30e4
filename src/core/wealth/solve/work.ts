// A solve in progress, and the steps from its drafts to a result.
import type { Policy } from '../../model/policy/policy.ts';
import type { Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { VERSION } from '../../version.ts';
import { warningFields } from '../../warning.ts';
import type { Result } from '../result/schema.ts';
import { evaluationPaths } from '../search/effort.ts';
import type { Valuation } from '../valuation/valuation.ts';
import { SolveContext } from './context.ts';
import { aversionsIn, policiesIn, type Candidate, type Draft } from './drafts.ts';
import { valuePolicies, type Valuer } from './evaluate.ts';
import { frontiersOf } from './frontiers.ts';
import { adoptBetterRivals, decideChallenges, order, priceByChords, refill } from './settle.ts';
import { wealthWarnings } from './warnings.ts';

/** What the stages of one solve share. */
export interface Work {
  context: SolveContext;
  drafts: Draft[];
  valuations: Map<Policy, Valuation>;
  /** The maps that have been found within a range, by the glide path at its centre. */
  inRange: Map<Candidate, Candidate>;
}

/** How often a frontier's dropped points are replaced. */
const MOST_REFILLS = 6;

export function newWork(context: SolveContext, drafts: Draft[]): Work {
  return { context, drafts, valuations: new Map(), inRange: new Map() };
}

/** The simplest strategy is settled first, since the others may adopt its policies. */
export async function valueAndSettle(work: Work, batch: Draft[], { onProgress }: Watched): Promise<Valuer> {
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

export function resultOf(simulator: Simulator, drafts: Draft[], valuer: Valuer): Result {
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
