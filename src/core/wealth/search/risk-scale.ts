import { measureOf } from '../../model/risk/measures.ts';
import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import type { ExtremePolicy } from './extremes.ts';
import { sampleRisk, type SearchProblem } from './round.ts';

/** The least-risk end is sought where the frontier's whole range of mean is worth this share of the reducible risk. */
const LEAST_SHARE = 0.01;
/** By how much the price falls from one round to the next, on its way down to the least. */
const PRICE_FALL = 3;

/** How much risk there is to be saved. It sets a search's tolerances, and the least price of mean. */
export interface RiskScale {
  /** In the risk's own units, given the risk of the policy in hand. */
  reducibleRisk(risk: number): number;
  leastPrice(risk: number): number;
  /** The price at which to seek the least risk, so many rounds before the last stage. */
  approachPrice(risk: number, roundsLeft: number): number;
}

/**
 * A shortfall can become too rare to sample, so unless the price is given its scale is the boldest mix's shortfall.
 * Many policies may avoid it altogether. The search then starts at a higher price, to find the one with the highest mean.
 */
export async function riskScaleOf(problem: SearchProblem, isPriceGiven: boolean): Promise<RiskScale> {
  const { calmest, greatest, range } = problem.extremes;
  const { degree, hasFixedTarget } = measureOf(problem.risk);
  const riskOf = ({ policy }: ExtremePolicy): Promise<number> =>
    sampleRisk(problem, toGridPolicy(policy, problem.plan));
  const isAgainstBold = hasFixedTarget && !isPriceGiven;
  const boldRisk = isAgainstBold ? await riskOf(greatest) : 0;
  const isAvoidable = isAgainstBold && (await riskOf(calmest)) < LEAST_SHARE * boldRisk;

  const reducibleRisk = (risk: number): number =>
    degree === 1 ? range / 2 : Math.max(risk, boldRisk) + 1e-5 * range ** 2;
  const leastPrice = (risk: number): number => (LEAST_SHARE * reducibleRisk(risk)) / range;
  return {
    reducibleRisk,
    leastPrice,
    approachPrice: (risk, roundsLeft) => leastPrice(risk) * (isAvoidable ? PRICE_FALL ** roundsLeft : 1),
  };
}
