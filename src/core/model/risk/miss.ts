import * as z from 'zod';
import { formatMoney } from '../../text/format.ts';
import { money } from '../fields/fields.ts';
import { riskFields, type RiskMeasure, type SampleRisk } from './risk.ts';

export const missSchema = z.strictObject({ measure: z.literal('miss'), target: money, ...riskFields });

function exactChance(target: number): SampleRisk {
  return {
    valueOn(paths) {
      let misses = 0;
      for (let path = 0; path < paths.length; path++) misses += Number(paths[path] < target);
      return misses / paths.length;
    },
    slope: () => 0,
    curvature: () => 0,
    meanSlope: 0,
  };
}

/** With the step replaced by two parabolas that meet at the target, each `width` wide. */
function smoothedChance(target: number, width: number): SampleRisk {
  const nearness = (wealth: number): number => Math.max(0, 1 - Math.abs(wealth - target) / width);
  return {
    valueOn(paths) {
      let misses = 0;
      for (let path = 0; path < paths.length; path++) {
        const part = nearness(paths[path]) ** 2 / 2;
        misses += paths[path] < target ? 1 - part : part;
      }
      return misses / paths.length;
    },
    slope: (w) => -nearness(w) / width,
    // The convex side has the opposite sign, but a step's length is limited by the curvature's size.
    curvature: (w) => Number(nearness(w) > 0) / (2 * width * width),
    meanSlope: 0,
  };
}

/** The chance of ending below the target. */
export const miss: RiskMeasure<z.output<typeof missSchema>> = {
  degree: 0,
  isDispersion: false,
  hasFixedTarget: true,
  isTail: true,
  name: ({ target }) =>
    target === 0 ? 'chance of running out' : `chance of ending below ${formatMoney(target)}`,
  moneyLabel: ({ target }) =>
    target === 0 ? 'Chance of running out' : `Chance of ending below ${formatMoney(target)}`,
  inMoney: (chance) => chance,
  higherIsSafer: false,

  measure(spec, _, { unit, smoothing }) {
    const target = Math.fround(spec.target / unit);
    return smoothing > 0 ? smoothedChance(target, smoothing) : exactChance(target);
  },
};
