import * as z from 'zod';
import { riskFields, type RiskMeasure } from './risk.ts';

export const varianceSchema = z.strictObject({ measure: z.literal('variance'), ...riskFields });

/** The mean of (W − mean)². */
export const variance: RiskMeasure<z.output<typeof varianceSchema>> = {
  degree: 2,
  isDispersion: true,
  name: () => 'variance',
  moneyLabel: () => 'Standard deviation',
  inMoney: Math.sqrt,
  higherIsSafer: false,

  measure(_, wealth, { mean }) {
    let squares = 0;
    for (let path = 0; path < wealth.length; path++) squares += (wealth[path] - mean) * (wealth[path] - mean);
    return {
      value: squares / wealth.length,
      influence: (w) => (w - mean) * (w - mean),
      slope: (w) => 2 * (w - mean),
      curvature: () => 2,
    };
  },
};
