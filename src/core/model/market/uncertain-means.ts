import { choleskyFactor, squareMatrix } from './correlation.ts';
import type { Market } from './market.ts';
import type { BlockSampler } from './sampler.ts';

/** Each path's factor on every step's growth, as [asset][path]. `factor` turns standard normals into its logarithm. */
function drawShifts({ paths, uniform }: BlockSampler, factor: number[][]): Float64Array {
  const assets = factor.length;
  const shifts = new Float64Array(assets * paths);
  for (let path = 0; path < paths; path++) {
    for (let source = 0; source < assets; source++) {
      const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
      for (let asset = source; asset < assets; asset++)
        shifts[asset * paths + path] += factor[asset][source] * normal;
    }
  }
  return shifts.map(Math.exp);
}

/**
 * The market in which each path draws one shift to the assets' yearly mean log returns: normal, with their yearly
 * covariance divided by `yearsOfEvidence`. That covariance is the one of lognormal returns with the market's moments.
 * The shifts are drawn last, so a path is otherwise the same as without them.
 */
export function withUncertainMeans(market: Market, yearsOfEvidence: number, stepsPerYear: number): Market {
  const { covariance, meanGrowth } = market;
  const factor = choleskyFactor(
    squareMatrix(meanGrowth.length, (i, j) => {
      const relative = Math.max(covariance[i][j] / (meanGrowth[i] * meanGrowth[j]), -0.999);
      return Math.log1p(relative) / (stepsPerYear * yearsOfEvidence);
    }),
  );
  return {
    ...market,
    independentSteps: false,
    hasUncertainMeans: true,
    sample(block) {
      market.sample(block);
      const { steps, paths, values } = block;
      const shifts = drawShifts(block, factor);
      for (let step = 0; step < steps; step++) {
        for (let asset = 0; asset < factor.length; asset++) {
          const first = block.indexOf(step, asset, 0);
          for (let path = 0; path < paths; path++) values[first + path] *= shifts[asset * paths + path];
        }
      }
    },
  };
}
