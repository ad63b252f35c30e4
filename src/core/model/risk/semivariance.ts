import * as z from 'zod';
import { riskFields, type RiskMeasure } from './risk.ts';
import { deficit, deficitMoments } from './shortfall.ts';

export const semivarianceSchema = z.strictObject({ measure: z.literal('semivariance'), ...riskFields });

/** The mean of min(W − mean, 0)², over all paths. */
export const semivariance: RiskMeasure<z.output<typeof semivarianceSchema>> = {
  degree: 2,
  isDispersion: true,
  hasFixedTarget: false,
  isTail: false,
  name: () => 'semivariance',
  moneyLabel: () => 'Downside deviation',
  inMoney: Math.sqrt,
  higherIsSafer: false,

  measure(_, wealth, { mean }) {
    return {
      valueOn: (paths) => deficitMoments(paths, mean).meanSquare,
      slope: (w) => -2 * deficit(w, mean),
      curvature: (w) => 2 * Number(w < mean),
      meanSlope: 2 * deficitMoments(wealth, mean).mean,
    };
  },
};
