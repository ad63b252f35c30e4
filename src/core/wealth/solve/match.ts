import { extraWealthOver } from '../valuation/extra-wealth.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { Optimum } from '../search/search.ts';
import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import type { Policy } from '../../model/policy/policy.ts';
import { RIVALS, type Comparison, type Rival } from '../result/schema.ts';
import { UNSOUGHT, type Found } from '../search/found.ts';
import { evaluate, type Valuer } from './evaluate.ts';
import { valuedPolicy } from './valued-policy.ts';
import { Workbench } from './workbench.ts';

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
  riskIndex: number;
  /** For each rival, a point of its frontier to start from if one is known. */
  rivals: { against: Rival; near?: Optimum }[];
}

export async function findMatches(
  workbench: Workbench,
  { policy, riskIndex, rivals }: MatchOrder,
): Promise<Match[]> {
  const grid = toGridPolicy(policy, workbench.simulator.plan);
  // A dynamic point that is a constant mix is its own best rival.
  const itself: Found = { policy, riskAversion: null, stop: 'converged', iterations: 0, ...UNSOUGHT };
  const isConstant =
    grid.nodes === 1 && policy.weights.every(([mix]) => mix.join() === policy.weights[0][0].join());
  if (isConstant) return rivals.map(({ against }) => ({ against, atEqualMean: itself, others: [] }));

  const { mean, risk } = await workbench.seeker('glide-path', riskIndex).locate(grid);
  const matches: Match[] = [];
  for (const { against, near } of rivals) {
    const seeker = workbench.seeker(against, riskIndex);
    const atEqualMean = await seeker.atMean(mean, near, EQUAL_MEAN_TOLERANCE * workbench.landmarks.range);
    const others = (await seeker.aroundRisk(risk, near ? [atEqualMean, near] : [atEqualMean])).filter(
      (optimum) => optimum !== atEqualMean,
    );
    matches.push({
      against,
      atEqualMean: workbench.found(seeker, atEqualMean),
      others: others.map((optimum) => workbench.found(seeker, optimum)),
    });
  }
  return matches;
}

export function policiesOf(matches: Match[]): Policy[] {
  return matches.flatMap(({ atEqualMean, others }) => [atEqualMean, ...others].map(({ policy }) => policy));
}

export function matchedComparisons(
  matches: Match[],
  policy: Policy,
  valuer: Valuer,
  riskIndex: number,
): Comparison[] {
  return matches.map(({ against, atEqualMean, others }) => {
    const rivals = [atEqualMean, ...others].map((rival) => ({ ...rival, valuation: valuer(rival.policy) }));
    return {
      against,
      basis: 'matched',
      extraWealth: extraWealthOver(valuer(policy), rivals, riskIndex),
      atEqualMean: valuedPolicy(atEqualMean, valuer(atEqualMean.policy), riskIndex),
    };
  });
}

/** Solves the rivals of one point of a result, at its mean and at its risk. */
export async function match(simulator: Simulator, policy: Policy, riskIndex: number): Promise<Comparison[]> {
  const rivals = RIVALS.map((against) => ({ against }));
  const matches = await findMatches(await Workbench.prepare(simulator), { policy, riskIndex, rivals });
  const valuer = await evaluate(simulator, [policy, ...policiesOf(matches)]);
  return matchedComparisons(matches, policy, valuer, riskIndex);
}
