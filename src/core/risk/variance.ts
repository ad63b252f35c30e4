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
    let sum = 0;
    let squares = 0;
    for (let path = 0; path < wealth.length; path++) {
      const deviation = wealth[path] - mean;
      sum += deviation;
      squares += deviation * deviation;
    }
    return {
      value: squares / wealth.length,
      influence: (w) => (w - mean) * (w - mean),
      slope: (w) => 2 * (w - mean),
      curvature: () => 2,
      meanSlope: (-2 * sum) / wealth.length,
    };
  },
};
