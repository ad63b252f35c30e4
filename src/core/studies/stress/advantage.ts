// As planned, the rivals have the glide map's expected wealth, and its advantage is that it has less risk. A
// stress moves both figures, so the difference in expected wealth is counted in too, at the price that the chosen
// point puts on risk:  advantage = risk saved + extra expected wealth / price.
import { pairedDifference, type Valuation } from '../../wealth/valuation/valuation.ts';
import type { Point } from '../../wealth/result/schema.ts';
import type { Rival } from '../../wealth/result/strategies.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import type { Advantage } from './result.ts';

export interface TradeOff {
  risk: RiskSpec;
  riskIndex: number;
  priceOfRisk: number | null;
}

/** As a share of expected wealth, or as a chance. The optimiser's own error is about this large. */
const TOO_SMALL_TO_MATTER = { shareOfWealth: 0.0005, chance: 0.001 };

export const isMeasuredAsChance = (risk: RiskSpec): boolean => measureOf(risk).degree === 0;

/** The frontier's slope at a point, with risk in money or as a chance. Null at the least-risk end, where it stands upright. */
export function priceOfRiskAt({ riskAversion, outcome }: Point, risk: RiskSpec): number | null {
  if (riskAversion === null) return null;
  // Expected wealth less the cost of risk is the certainty equivalent.
  if (risk.measure === 'utility') return 1;
  if (isMeasuredAsChance(risk)) return riskAversion;
  const { degree, inMoney } = measureOf(risk);
  return riskAversion * degree * Math.abs(inMoney(outcome.risk)) ** (degree - 1);
}

/** The risk that a policy saves against a rival on the same paths, allowing for any difference in expected wealth. */
export function advantageOf(
  policy: Valuation,
  rival: Valuation,
  { risk, riskIndex, priceOfRisk }: TradeOff,
): Estimate {
  if (priceOfRisk === 0) return pairedDifference(policy, rival, { mean: 1 });
  const [own, other] = [policy, rival].map(({ risks }) => risks[riskIndex].value);
  const { inMoney } = measureOf(risk);
  const moneyPerRisk = own === other ? 0 : Math.abs((inMoney(own) - inMoney(other)) / (own - other));
  return pairedDifference(policy, rival, {
    mean: priceOfRisk === null ? 0 : 1 / priceOfRisk,
    risk: -moneyPerRisk,
    riskIndex,
  });
}

/** Both valuations must come from the same paths. */
export function advantageOver(
  against: Rival,
  policy: Valuation,
  rival: Valuation,
  tradeOff: TradeOff,
): Advantage {
  const { value, standardError } = advantageOf(policy, rival, tradeOff);
  const { shareOfWealth, chance } = TOO_SMALL_TO_MATTER;
  const least =
    isMeasuredAsChance(tradeOff.risk) && tradeOff.priceOfRisk !== 0
      ? chance
      : shareOfWealth * Math.abs(policy.mean.value);
  const isLevel = Math.abs(value) <= Math.max(2 * standardError, least);
  return { against, value, standardError, verdict: isLevel ? 'level' : value > 0 ? 'ahead' : 'behind' };
}
