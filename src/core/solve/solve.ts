import { efficient, extraWealthOver } from '../analysis/extra-wealth.ts';
import { InputError } from '../input-error.ts';
import type { Simulator } from '../kernel/simulator.ts';
import { evaluationPaths, finalStage, type Effort, type Optimised } from '../optimiser/effort.ts';
import { checkReachable } from '../optimiser/goals.ts';
import type { Optimum } from '../optimiser/search.ts';
import { ownPolicy } from '../policy/own-strategy.ts';
import type { Progress } from '../result/progress.ts';
import {
  RIVALS,
  STRATEGIES,
  type Comparison,
  type Frontier,
  type Result,
  type Strategy,
} from '../result/schema.ts';
import { strategyName } from '../result/select.ts';
import { measureOf } from '../risk/measures.ts';
import { pointCount, type Goal } from '../scenario/goal.ts';
import { SIZE_LIMITS } from '../size-limits.ts';
import { formatNumber } from '../text/format.ts';
import { VERSION } from '../version.ts';
import { valuerOf, type Valuer } from './evaluate.ts';
import { findMatches, matchedComparisons, policiesOf, type Match } from './match.ts';
import { valuedPolicy } from './valued-policy.ts';
import { warningsOf } from './warnings.ts';
import { Workbench, type Found } from './workbench.ts';

export interface SolveOptions {
  onProgress?: (progress: Progress) => void;
  /** All of them unless given. */
  strategies?: readonly Strategy[];
  /** For the benchmark, to measure what each part of the optimiser is worth. */
  tuning?: Partial<Effort>;
}

interface Candidate extends Found {
  optimum?: Optimum;
  matches?: Match[];
}

/** A frontier before it is valued. */
interface Draft {
  strategy: Strategy;
  riskIndex: number;
  goal: Goal;
  candidates: Candidate[];
}

/** How the progress bar is shared: a point of each strategy against the others, and the search against the rest. */
const POINT_WORK: Record<Strategy, number> = { dynamic: 5, 'glide-path': 1, 'constant-mix': 1, own: 0 };
const SEARCH_SHARE = 0.7;

function checkSize({ scenario, plan }: Simulator): void {
  const values = scenario.risks.reduce((sum, risk) => {
    const nodes = finalStage(scenario, plan, 'dynamic', risk).nodes + RIVALS.length;
    return sum + pointCount(risk.goal ?? scenario.goal) * plan.steps * nodes * plan.assets;
  }, 0);
  if (values <= SIZE_LIMITS.policyValues) return;
  const message = `the result would hold ${formatNumber(values, 0)} policy values, and the limit is ${formatNumber(SIZE_LIMITS.policyValues, 0)}. Ask for fewer points, risks, wealth nodes or steps a year.`;
  throw new InputError([{ path: ['goal'], message }]);
}

async function search(
  workbench: Workbench,
  drafts: Draft[],
  report: (progress: Progress) => void,
): Promise<void> {
  const { scenario, plan } = workbench.simulator;
  const total = drafts.reduce((sum, { strategy, goal }) => sum + POINT_WORK[strategy] * pointCount(goal), 0);
  let done = 0;
  for (const { strategy, riskIndex, goal, candidates } of drafts.filter(
    (draft) => draft.strategy !== 'own',
  )) {
    const risk = scenario.risks[riskIndex];
    const measure = measureOf(risk);
    const activity = `${strategyName(strategy, scenario)}, for ${measure.name(risk)}`;
    const seeker = workbench.seeker(strategy as Optimised, riskIndex);
    report({ fraction: (SEARCH_SHARE * done) / total, activity });
    // A λ goes back to the user as it was given, not as it comes out of the plan's units.
    const given = 'riskAversion' in goal ? goal.riskAversion.toSorted((a, b) => a - b) : [];
    // Matching starts from a rival's lone points. Any other optimum would only take up memory.
    const isKept = strategy !== 'dynamic' && !('frontierPoints' in goal);
    for await (const optimum of seeker.answer(goal)) {
      const found = workbench.found(seeker, optimum);
      candidates.push({
        ...found,
        riskAversion: given[candidates.length] ?? found.riskAversion,
        optimum: isKept ? optimum : undefined,
      });
      done += POINT_WORK[strategy];
      const point = {
        strategy,
        riskIndex,
        mean: optimum.mean * plan.unit,
        risk: optimum.risk * plan.unit ** measure.degree,
      };
      report({ fraction: (SEARCH_SHARE * done) / total, activity, point });
    }
  }
}

function rivalsOf(drafts: Draft[], { riskIndex }: Draft): (Draft & { strategy: (typeof RIVALS)[number] })[] {
  return RIVALS.flatMap((strategy) =>
    drafts
      .filter((draft) => draft.strategy === strategy && draft.riskIndex === riskIndex)
      .map((draft) => ({ ...draft, strategy })),
  );
}

/** Without a whole frontier to read rivals off, each dynamic point gets its own. */
async function matchLonePoints(workbench: Workbench, drafts: Draft[]): Promise<void> {
  for (const draft of drafts.filter(
    ({ strategy, goal }) => strategy === 'dynamic' && !('frontierPoints' in goal),
  )) {
    for (const [index, candidate] of draft.candidates.entries()) {
      const rivals = rivalsOf(drafts, draft).map(({ strategy, candidates }) => ({
        against: strategy,
        near: candidates[index].optimum,
      }));
      if (rivals.length > 0)
        candidate.matches = await findMatches(workbench, {
          policy: candidate.policy,
          riskIndex: draft.riskIndex,
          rivals,
        });
    }
  }
}

/** By rising mean. Points that were asked for one by one all stay, even if dominated. */
function ordered({ candidates, goal, riskIndex }: Draft, valuer: Valuer): Candidate[] {
  if ('frontierPoints' in goal) return efficient(candidates, ({ policy }) => valuer(policy), riskIndex);
  return candidates.toSorted((a, b) => valuer(a.policy).mean.value - valuer(b.policy).mean.value);
}

function finish(drafts: Draft[], draft: Draft, valuer: Valuer): Frontier['points'] {
  const { strategy, riskIndex } = draft;
  const rivals = rivalsOf(drafts, draft).map((rival) => ({
    against: rival.strategy,
    frontier: rival.candidates.map(({ policy, riskAversion }) => ({
      valuation: valuer(policy),
      riskAversion,
    })),
  }));
  const comparisonsOf = ({ policy, matches }: Candidate): Comparison[] =>
    matches
      ? matchedComparisons(matches, policy, valuer, riskIndex)
      : rivals.map(({ against, frontier }) => ({
          against,
          basis: 'interpolated',
          extraWealth: extraWealthOver(valuer(policy), frontier, riskIndex),
        }));
  return ordered(draft, valuer).map((candidate) => ({
    ...valuedPolicy(candidate, valuer(candidate.policy), riskIndex),
    ...(strategy === 'dynamic' && { comparisons: comparisonsOf(candidate) }),
  }));
}

/** Optimises every strategy for every risk, and then values them all on the same fresh paths. */
export async function solve(
  simulator: Simulator,
  { onProgress, strategies = STRATEGIES, tuning }: SolveOptions = {},
): Promise<Result> {
  const { scenario, plan } = simulator;
  const report = (progress: Progress): void => onProgress?.(progress);
  checkSize(simulator);
  const workbench = await Workbench.prepare(simulator, tuning);
  const own = scenario.ownStrategy && ownPolicy(scenario, scenario.ownStrategy);
  const drafts = scenario.risks.flatMap(({ goal: ownGoal }, riskIndex) => {
    const goal = ownGoal ?? scenario.goal;
    checkReachable(goal, ownGoal ? ['risks', riskIndex, 'goal'] : ['goal'], workbench.landmarks, plan.unit);
    return STRATEGIES.filter((strategy) => strategies.includes(strategy) && (strategy !== 'own' || own)).map(
      (strategy): Draft => {
        const candidates: Candidate[] =
          strategy === 'own' && own
            ? [{ policy: own, riskAversion: null, stop: 'given', iterations: 0 }]
            : [];
        return { strategy, riskIndex, goal, candidates };
      },
    );
  });
  await search(workbench, drafts, report);
  await matchLonePoints(workbench, drafts);

  const policies = drafts.flatMap(({ candidates }) =>
    candidates.flatMap(({ policy, matches = [] }) => [policy, ...policiesOf(matches)]),
  );
  const valuing = (count: number): void =>
    report({
      fraction: SEARCH_SHARE + ((1 - SEARCH_SHARE) * count) / new Set(policies).size,
      activity: 'Valuing on fresh paths',
    });
  valuing(0);
  const valuer = await valuerOf(simulator, policies, valuing);
  const frontiers = drafts.map((draft) => ({
    strategy: draft.strategy,
    risk: scenario.risks[draft.riskIndex],
    points: finish(drafts, draft, valuer),
  }));
  report({ fraction: 1, activity: 'Done' });
  return {
    format: 1,
    version: VERSION,
    scenario,
    paths: { optimisation: simulator.swept.mostBackward, evaluation: evaluationPaths(scenario) },
    frontiers,
    warnings: warningsOf(scenario, plan, frontiers),
  };
}
