import * as z from 'zod';
import { sampleMean } from '../../statistics/estimate.ts';
import { riskFields, type RiskMeasure, type Sample } from './risk.ts';

export const varianceSchema = z.strictObject({ measure: z.literal('variance'), ...riskFields });

function meanSquareAbout(centre: number, wealth: Sample): number {
  let squares = 0;
  for (let path = 0; path < wealth.length; path++)
    squares += (wealth[path] - centre) * (wealth[path] - centre);
  return squares / wealth.length;
}

/** The mean of (W − mean)². */
export const variance: RiskMeasure<z.output<typeof varianceSchema>> = {
  degree: 2,
  isDispersion: true,
  hasFixedTarget: false,
  isTail: false,
  name: () => 'variance',
  moneyLabel: () => 'Standard deviation',
  inMoney: Math.sqrt,
  higherIsSafer: false,

  measure(_, wealth, { mean }) {
    return {
      valueOn: (paths) => meanSquareAbout(mean, paths),
      slope: (w) => 2 * (w - mean),
      curvature: () => 2,
      meanSlope: 2 * (mean - sampleMean(wealth)),
    };
  },
};
