import * as z from 'zod';
import { money } from '../fields/fields.ts';
import { formatMoney } from '../../text/format.ts';
import { riskFields, type RiskMeasure, type Sample } from './risk.ts';

export const shortfallSchema = z.strictObject({
  measure: z.literal('shortfall'),
  target: money,
  ...riskFields,
});

/** max(level − wealth, 0), without a branch that half of all paths would mispredict. */
export function deficit(wealth: number, level: number): number {
  return (level - wealth + Math.abs(level - wealth)) / 2;
}

export function deficitMoments(wealth: Sample, level: number): { mean: number; meanSquare: number } {
  let sum = 0;
  let squares = 0;
  for (let path = 0; path < wealth.length; path++) {
    const missing = deficit(wealth[path], level);
    sum += missing;
    squares += missing * missing;
  }
  return { mean: sum / wealth.length, meanSquare: squares / wealth.length };
}

/** The mean of max(target − W, 0)². */
export const shortfall: RiskMeasure<z.output<typeof shortfallSchema>> = {
  degree: 2,
  isDispersion: false,
  hasFixedTarget: true,
  isTail: false,
  name: ({ target }) => `shortfall below ${formatMoney(target)}`,
  moneyLabel: ({ target }) => `Weighted shortfall below ${formatMoney(target)}`,
  inMoney: Math.sqrt,
  higherIsSafer: false,

  measure(spec, _, { unit }) {
    const target = Math.fround(spec.target / unit);
    return {
      valueOn: (paths) => deficitMoments(paths, target).meanSquare,
      slope: (w) => -2 * deficit(w, target),
      curvature: (w) => 2 * Number(w < target),
      meanSlope: 0,
      squaredBelow: target,
    };
  },
};
