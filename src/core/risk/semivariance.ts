import * as z from 'zod';
import { riskFields, type RiskMeasure } from './risk.ts';
import { deficit, deficitMoments } from './shortfall.ts';

export const semivarianceSchema = z.strictObject({ measure: z.literal('semivariance'), ...riskFields });

/** The mean of min(W − mean, 0)², over all paths. */
export const semivariance: RiskMeasure<z.output<typeof semivarianceSchema>> = {
  degree: 2,
  isDispersion: true,
  name: () => 'semivariance',
  moneyLabel: () => 'Downside deviation',
  inMoney: Math.sqrt,
  higherIsSafer: false,

  measure(_, wealth, { mean }) {
    const below = deficitMoments(wealth, mean);
    // The terms in below.mean are a path's effect on every other path, through the mean.
    return {
      value: below.meanSquare,
      influence: (w) => deficit(w, mean) * deficit(w, mean) + 2 * below.mean * (w - mean),
      slope: (w) => 2 * (below.mean - deficit(w, mean)),
      curvature: (w) => 2 * Number(w < mean),
    };
  },
};
