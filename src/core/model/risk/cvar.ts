import * as z from 'zod';
import { orderStatistics } from '../../statistics/quantiles.ts';
import { fraction } from '../fields/fields.ts';
import { formatPercent } from '../../text/format.ts';
import { riskFields, type RiskMeasure, type Sample, type SampleRisk } from './risk.ts';
import { deficit, deficitMoments } from './shortfall.ts';

export const cvarSchema = z.strictObject({
  measure: z.literal('cvar'),
  level: fraction(0.01, 0.5).default(0.05),
  ...riskFields,
});

// Both forms minimise E[max(edge − W, 0)]/level − edge over the edge (Rockafellar and Uryasev).

function exactTail(level: number, edge: number): SampleRisk {
  return {
    valueOn: (paths) => deficitMoments(paths, edge).mean / level - edge,
    slope: (w) => -Number(w < edge) / level,
    curvature: () => 0,
    meanSlope: 0,
  };
}

/** With max(x, 0) rounded off by a parabola for |x| < width. */
function smoothedTail(wealth: Sample, level: number, quantile: number, width: number): SampleRisk {
  const membership = (w: number, edge: number): number =>
    Math.min(1, Math.max(0, (edge - w + width) / (2 * width)));
  const near: number[] = [];
  let below = 0;
  for (let path = 0; path < wealth.length; path++) {
    if (wealth[path] <= quantile - 2 * width) below++;
    else if (wealth[path] < quantile + 2 * width) near.push(wealth[path]);
  }

  // The edge lies within one width of the quantile: Newton's method, kept inside that bracket.
  let [low, edge, high] = [quantile - width, quantile, quantile + width];
  for (let round = 0; round < 40; round++) {
    let excess = below - level * wealth.length;
    let rounded = 0;
    for (let path = 0; path < near.length; path++) {
      excess += membership(near[path], edge);
      rounded += Number(Math.abs(near[path] - edge) < width);
    }
    if (Math.abs(excess) < 1e-4) break;
    if (excess > 0) high = edge;
    else low = edge;
    edge -= (2 * width * excess) / rounded;
    if (!(edge > low && edge < high)) edge = (low + high) / 2;
  }

  return {
    valueOn(paths) {
      let sum = 0;
      for (let path = 0; path < paths.length; path++) {
        if (paths[path] >= edge + width) continue;
        sum += width * membership(paths[path], edge) ** 2 + deficit(paths[path], edge - width);
      }
      return sum / (paths.length * level) - edge;
    },
    slope: (w) => -membership(w, edge) / level,
    curvature: (w) => Number(Math.abs(w - edge) < width) / (2 * width * level),
    meanSlope: 0,
  };
}

/** Minus the mean of the worst `level` share of outcomes. */
export const cvar: RiskMeasure<z.output<typeof cvarSchema>> = {
  degree: 1,
  isDispersion: false,
  hasFixedTarget: false,
  isTail: true,
  name: ({ level }) => `CVaR at ${formatPercent(level)}`,
  moneyLabel: ({ level }) => `Mean of the worst ${formatPercent(level)}`,
  inMoney: (risk) => -risk,
  higherIsSafer: true,

  measure({ level }, wealth, { smoothing }) {
    const [quantile] = orderStatistics(wealth, [Math.ceil(level * wealth.length) - 1]);
    return smoothing > 0 ? smoothedTail(wealth, level, quantile, smoothing) : exactTail(level, quantile);
  },
};
