import { measureOf } from '../risk/measures.ts';
import { constantPolicy, type Landmark } from './landmarks.ts';
import { sampleRisk, type Problem } from './round.ts';

/** The least-risk end is sought where the frontier's whole range of mean is worth this share of the risk at stake. */
const LEAST_SHARE = 0.01;
/** By how much the price falls from one round to the next, on its way down to the least. */
const PRICE_FALL = 3;

/** How much risk there is to be saved. It sets a search's tolerances, and the least price of mean. */
export interface Stakes {
  /** In the risk's own units, given the risk of the policy in hand. */
  riskAtStake(risk: number): number;
  leastPrice(risk: number): number;
  /** The price at which to seek the least risk, so many rounds before the last stage. */
  approachPrice(risk: number, roundsLeft: number): number;
}

/**
 * A shortfall can become too rare to sample, so unless the price is given it is judged against the boldest mix's.
 * Where the calmest mix avoids it, a search at the least price would settle for any policy that does too. So it starts
 * at a higher one, and keeps the upside that it finds there.
 */
export async function stakesOf(problem: Problem, isPriceGiven: boolean): Promise<Stakes> {
  const { calmest, greatest, range } = problem.landmarks;
  const { degree, hasFixedTarget } = measureOf(problem.risk);
  const riskOf = ({ mix }: Landmark): Promise<number> =>
    sampleRisk(problem, constantPolicy(problem.simulator.plan, mix));
  const isAgainstBold = hasFixedTarget && !isPriceGiven;
  const boldRisk = isAgainstBold ? await riskOf(greatest) : 0;
  const isAvoidable = isAgainstBold && (await riskOf(calmest)) < LEAST_SHARE * boldRisk;

  const riskAtStake = (risk: number): number =>
    degree === 1 ? range / 2 : Math.max(risk, boldRisk) + 1e-5 * range ** 2;
  const leastPrice = (risk: number): number => (LEAST_SHARE * riskAtStake(risk)) / range;
  return {
    riskAtStake,
    leastPrice,
    approachPrice: (risk, roundsLeft) => leastPrice(risk) * (isAvoidable ? PRICE_FALL ** roundsLeft : 1),
  };
}
