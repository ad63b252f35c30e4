import { extraOverMatch } from '../analysis/extra-wealth.ts';
import type { Valuation } from '../analysis/valuation.ts';
import type { GoalSeeker } from '../optimiser/goals.ts';
import type { Optimum } from '../optimiser/search.ts';
import { toGridPolicy } from '../policy/grid-policy.ts';
import type { Policy } from '../policy/policy.ts';
import type { Comparison, Rival } from '../result/schema.ts';
import { valuedPolicy } from './valued-policy.ts';
import type { Found, Workbench } from './workbench.ts';

/** A rival's best policies with the mean, and with about the risk, of a dynamic policy. */
export interface Match {
  against: Rival;
  atEqualMean: Found;
  atEqualRisk: Found;
}

export interface MatchOrder {
  policy: Policy;
  riskIndex: number;
  /** For each rival, a point of its frontier to start from if one is known. */
  rivals: { against: Rival; near?: Optimum }[];
}

async function matchRival(
  workbench: Workbench,
  seeker: GoalSeeker,
  goal: { mean: number; risk: number },
  near?: Optimum,
): Promise<Omit<Match, 'against'>> {
  const atEqualMean = await seeker.atMean(goal.mean, near);
  const atEqualRisk = await seeker.atRisk(goal.risk, near ? [atEqualMean, near] : [atEqualMean]);
  return {
    atEqualMean: workbench.found(seeker, atEqualMean),
    atEqualRisk: workbench.found(seeker, atEqualRisk),
  };
}

export async function findMatches(
  workbench: Workbench,
  { policy, riskIndex, rivals }: MatchOrder,
): Promise<Match[]> {
  const grid = toGridPolicy(policy, workbench.simulator.plan);
  // A dynamic point with one node is a constant mix, and so its own best rival.
  const itself: Found = { policy, riskAversion: null, stop: 'converged', iterations: 0 };
  if (grid.nodes === 1)
    return rivals.map(({ against }) => ({ against, atEqualMean: itself, atEqualRisk: itself }));
  const goal = await workbench.seeker('dynamic', riskIndex).locate(grid);
  const matches: Match[] = [];
  for (const { against, near } of rivals) {
    matches.push({
      against,
      ...(await matchRival(workbench, workbench.seeker(against, riskIndex), goal, near)),
    });
  }
  return matches;
}

export function policiesOf(matches: Match[]): Policy[] {
  return matches.flatMap(({ atEqualMean, atEqualRisk }) => [atEqualMean.policy, atEqualRisk.policy]);
}

export function matchedComparisons(
  matches: Match[],
  policy: Policy,
  valuationOf: (policy: Policy) => Valuation,
  riskIndex: number,
): Comparison[] {
  return matches.map(({ against, atEqualMean, atEqualRisk }) => ({
    against,
    basis: 'matched',
    extraWealth: extraOverMatch(
      valuationOf(policy),
      { ...atEqualRisk, valuation: valuationOf(atEqualRisk.policy) },
      riskIndex,
    ),
    atEqualMean: valuedPolicy(atEqualMean, valuationOf(atEqualMean.policy), riskIndex),
  }));
}
