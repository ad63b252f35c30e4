// Each risk measure as a payoff of final wealth. With y the lead over a kink, induction maximises E[slope·y − loss(y)].
// The right kink and slope make that policy the best for price·mean − risk, where the price is 1/λ.
import type { RiskSpec } from '../../model/risk/measures.ts';

export interface Payoff {
  kink: number;
  slope: number;
}

/** What a pass gives. The deficit is E[max(−y, 0)], and is carried only where the measure asks for it. */
export interface Expectations {
  mean: number;
  loss: number;
  deficit: number;
}

export interface PayoffForm {
  /** How the kink is found: it is given, or is the quantile at a tail's edge, the mean, or the peak of a parabola. */
  kink: number | 'edge' | 'mean' | 'peak';
  loss(lead: number): number;
  /** The width of the payoff's finest feature, where it has one. */
  detail?: number;
  risk(payoff: Payoff, expected: Expectations): number;
  /** The price at which this payoff's policy is the best. */
  price(payoff: Payoff, expected: Expectations): number;
}

/**
 * A policy that locked in exactly the target would miss it by rounding on half its paths. So a miss counts in full
 * up to this share of the plan's payments above the target, and fades out over as much again.
 */
const MISS_MARGIN = 4e-4;

export const deficitOf = (lead: number): number => Math.max(-lead, 0);

const direct: Pick<PayoffForm, 'risk' | 'price'> = {
  risk: (_, { loss }) => loss,
  price: ({ slope }) => slope,
};

/** In a plan whose unit is that much money. */
export function payoffFormOf(risk: RiskSpec, unit: number): PayoffForm {
  switch (risk.measure) {
    case 'utility':
      throw new Error('Utility has no price to search for: see wealth/utility.');
    case 'shortfall':
      return { ...direct, kink: Math.fround(risk.target / unit), loss: (lead) => deficitOf(lead) ** 2 };
    case 'miss':
      return {
        ...direct,
        kink: Math.fround(risk.target / unit) + 2 * MISS_MARGIN,
        loss: (lead) => Math.min(1, deficitOf(lead) / MISS_MARGIN),
        detail: MISS_MARGIN,
      };
    case 'cvar':
      return {
        ...direct,
        kink: 'edge',
        loss: (lead) => deficitOf(lead) / risk.level,
        risk: ({ kink }, { loss }) => loss - kink,
      };
    case 'variance':
      return {
        kink: 'peak',
        loss: (lead) => lead ** 2,
        risk: ({ kink }, { mean, loss }) => loss - (mean - kink) ** 2,
        price: ({ kink }, { mean }) => 2 * (kink - mean),
      };
    case 'semivariance':
      return {
        kink: 'mean',
        loss: (lead) => deficitOf(lead) ** 2,
        // The loss is measured from the kink. This moves it to the mean, which is close by.
        risk: ({ kink }, { mean, loss, deficit }) => loss + (mean - kink) * (2 * deficit + (mean - kink) / 2),
        price: ({ slope }, { deficit }) => slope + 2 * deficit,
      };
  }
}
