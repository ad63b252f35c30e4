import { extraWealthOver } from '../valuation/extra-wealth.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { Optimum } from '../search/search.ts';
import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import { isFixedMix, type Policy } from '../../model/policy/policy.ts';
import type { Comparison, Point, Result } from '../result/schema.ts';
import { RIVALS, type Rival } from '../result/strategies.ts';
import { UNSOUGHT, type Found } from '../search/found.ts';
import type { Plan } from '../../model/plan/plan.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import { pointsOf } from '../result/select.ts';
import { aversionAt } from '../search/goals.ts';
import { measuresOf, valuationOf, type Measures, type Valuation } from '../valuation/valuation.ts';
import { followPolicies, lookUpIn, preferencesFor, type Valuer } from './evaluate.ts';
import { valuedPolicy } from './valued-policy.ts';
import { SolveContext } from './context.ts';

/** As a share of the frontier's range. */
const EQUAL_MEAN_TOLERANCE = 0.003;

/** A rival's frontier where it matters to one dynamic policy. */
export interface Match {
  against: Rival;
  atEqualMean: Found;
  /** With the least risk, and with about the policy's risk. */
  others: Found[];
}

export interface MatchOrder {
  policy: Policy;
  /** Whether it is the planner's own, and so need not be the best of its kind. */
  isGiven?: boolean;
  riskIndex: number;
  /** For each rival, what is known of its frontier: a point to start from, or the whole by rising mean. */
  rivals: { against: Rival; near?: Optimum; frontier?: Optimum[] }[];
}

export async function findMatches(
  context: SolveContext,
  { policy, isGiven, riskIndex, rivals }: MatchOrder,
): Promise<Match[]> {
  // A dynamic point that is a constant mix is its own best rival.
  const itself: Found = { policy, riskAversion: null, stop: 'converged', iterations: 0, ...UNSOUGHT };
  if (!isGiven && isFixedMix(policy))
    return rivals.map(({ against }) => ({ against, atEqualMean: itself, others: [] }));

  const grid = toGridPolicy(policy, context.simulator.plan);
  const { mean, risk } = await context.optimiser('glide-path', riskIndex).locate(grid);
  const matches: Match[] = [];
  for (const { against, near: given, frontier = [] } of rivals) {
    const optimiser = context.optimiser(against, riskIndex);
    if (frontier[0]?.price === 0) optimiser.takeLeastRisk(frontier[0]);
    const inner = frontier.filter(({ price }) => price > 0 && price < Infinity);
    const near = given ?? inner.find((point) => point.mean >= mean) ?? inner.at(-1);
    const atEqualMean = await optimiser.atMean(mean, near, EQUAL_MEAN_TOLERANCE * context.extremes.range);
    const others = (await optimiser.aroundRisk(risk, [atEqualMean, ...(given ? [given] : inner)])).filter(
      (optimum) => optimum !== atEqualMean,
    );
    matches.push({
      against,
      atEqualMean: context.found(optimiser, atEqualMean),
      others: others.map((optimum) => context.found(optimiser, optimum)),
    });
  }
  return matches;
}

export function policiesOf(matches: Match[]): Policy[] {
  return matches.flatMap(({ atEqualMean, others }) => [atEqualMean, ...others].map(({ policy }) => policy));
}

/** `valuer` is asked only about the rivals at equal mean. */
export function matchedComparisons(
  simulator: Simulator,
  matches: Match[],
  policy: Policy,
  valuer: Valuer,
  riskIndex: number,
  measure: (policy: Policy) => Measures = valuer,
): Comparison[] {
  return matches.map(({ against, atEqualMean, others }) => {
    const rivals = [atEqualMean, ...others].map((rival) => ({ ...rival, valuation: measure(rival.policy) }));
    return {
      against,
      basis: 'matched',
      extraWealth: extraWealthOver(measure(policy), rivals, riskIndex),
      atEqualMean: valuedPolicy(simulator, atEqualMean, valuer(atEqualMean.policy), riskIndex),
    };
  });
}

/** A result's point as a search would have left it. */
function asOptimum(
  { policy, riskAversion, outcome, stop, iterations }: Point,
  risk: RiskSpec,
  plan: Plan,
): Optimum {
  const price = riskAversion === null ? 0 : aversionAt(riskAversion, risk, plan);
  const estimates = {
    mean: outcome.mean / plan.unit,
    risk: outcome.risk / plan.unit ** measureOf(risk).degree,
  };
  return { policy: toGridPolicy(policy, plan), price, ...estimates, stop, iterations, isWarm: true };
}

/** Solves the rivals of one point, at its mean and at its risk. They start from its result's frontiers, if given. */
export async function match(
  simulator: Simulator,
  policy: Policy,
  riskIndex: number,
  result?: Result,
): Promise<Comparison[]> {
  const { scenario, plan } = simulator;
  if (scenario.risks[riskIndex].measure === 'utility') {
    // Its rivals are those at the same risk aversion, which the solve has found.
    const points = result ? pointsOf(result, 'dynamic', riskIndex) : [];
    return points.find((point) => point.policy === policy)?.comparisons ?? [];
  }
  const rivals = RIVALS.map((against) => ({
    against,
    frontier:
      result &&
      pointsOf(result, against, riskIndex).map((point) => asOptimum(point, scenario.risks[riskIndex], plan)),
  }));
  const isGiven = result && pointsOf(result, 'own', riskIndex).some((own) => own.policy === policy);
  const context = await SolveContext.prepare(simulator);
  const matches = await findMatches(context, { policy, isGiven, riskIndex, rivals });
  const [measures, valuations] = [new Map<Policy, Measures>(), new Map<Policy, Valuation>()];
  await followPolicies(simulator, new Set([policy, ...policiesOf(matches)]), (followed, outcomes) => {
    const preferences = preferencesFor(simulator, followed, {});
    if (matches.some(({ atEqualMean }) => atEqualMean.policy === followed))
      valuations.set(followed, valuationOf(scenario, outcomes, preferences));
    measures.set(followed, valuations.get(followed) ?? measuresOf(scenario, outcomes, preferences));
  });
  return matchedComparisons(simulator, matches, policy, lookUpIn(valuations), riskIndex, lookUpIn(measures));
}
