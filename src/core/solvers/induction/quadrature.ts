// A mix's return over one step as a few weighted points, with the exact mean and variance. The points stand for
// evenly spaced normal scores, so that they reach far into the tails, and every mix has the same weights.
import type { BlockSampler } from '../../model/market/sampler.ts';
import { covarianceOf, meanExcessOf } from '../../model/plan/mixes.ts';
import type { Plan } from '../../model/plan/plan.ts';
import { fillSeedWords, nextUniform } from '../../statistics/random.ts';
import { totalOf } from '../../statistics/sum.ts';

export interface Quadrature {
  chances: Float64Array;
  /** Real, over cash and after fees; rising. */
  returnsOf(mix: number[]): number[];
}

/** Where a market has no formula for a mix's skew, its points come from this many draws for each, up to 32. */
const DRAWS_PER_POINT = 1024;

function scoresOf(points: number): number[] {
  const reach = Math.min(5.8, 1.75 * points ** 0.32);
  return Array.from({ length: points }, (_, point) => reach * ((2 * point) / (points - 1) - 1));
}

/** The shape of the lognormal law with this skew, or its mirror image for a negative one. */
function lognormalShape(scores: number[], skew: number): number[] {
  // A lognormal's skew is v³ + 3v, where v is its deviation over its mean.
  const variation = 2 * Math.sinh(Math.asinh(skew / 2) / 3);
  const spread = Math.sign(skew) * Math.sqrt(Math.log1p(variation ** 2));
  return Math.abs(spread) > 1e-6 ? scores.map((score) => Math.expm1(spread * score) / spread) : scores;
}

/** One step's growth factors, as [asset][draw]. They are the same whatever the scenario's seed. */
function drawStep({ market, assets }: Plan, paths: number): Float32Array {
  const state = new Int32Array(4);
  fillSeedWords(state, [paths]);
  const uniform = (): number => nextUniform(state);
  const values = new Float32Array(assets * paths);
  const sampler: BlockSampler = {
    steps: 1,
    paths,
    values,
    uniform,
    indexOf: (_, asset, path) => asset * paths + path,
    drawNormals(means, factor) {
      for (let path = 0; path < paths; path++) {
        const shocks = means.map(
          () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
        );
        for (let asset = 0; asset < assets; asset++) {
          values[asset * paths + path] = factor[asset].reduce(
            (sum, f, i) => sum + f * shocks[i],
            means[asset],
          );
        }
      }
    },
    exponentiate: () => values.set(values.map(Math.exp)),
  };
  market.sample(sampler);
  return values;
}

/** The mean of each slice of a sorted sample, where the slices have the given chances. */
function sliceMeans(sorted: Float32Array, chances: Float64Array): number[] {
  let start = 0;
  return Array.from(chances, (chance) => {
    const end = start + chance * sorted.length;
    let sum = 0;
    for (let draw = Math.floor(start); draw < end; draw++) {
      sum += (Math.min(end, draw + 1) - Math.max(start, draw)) * sorted[Math.min(draw, sorted.length - 1)];
    }
    const mean = sum / (end - start);
    start = end;
    return mean;
  });
}

/** Shifts and scales points to a mean of 0 and a variance of 1. */
export function standardised(shape: ArrayLike<number>, chances: Float64Array): number[] {
  const mean = totalOf(chances.map((chance, point) => chance * shape[point]));
  const deviation = Math.sqrt(totalOf(chances.map((chance, point) => chance * (shape[point] - mean) ** 2)));
  return Array.from(shape, (value) => (deviation > 1e-12 ? (value - mean) / deviation : 0));
}

export function quadratureFor(plan: Plan, points: number): Quadrature {
  const scores = scoresOf(points);
  const densities = Float64Array.from(scores, (score) => Math.exp(-(score ** 2) / 2));
  const chances = densities.map((density) => density / totalOf(densities));
  const { thirdMoment } = plan.market;
  const draws = DRAWS_PER_POINT * Math.min(points, 32);
  const sample = thirdMoment ? new Float32Array() : drawStep(plan, draws);

  const shapeOf = (holdings: number[], deviation: number): number[] => {
    if (thirdMoment) return lognormalShape(scores, thirdMoment(holdings) / deviation ** 3);
    const returns = new Float32Array(draws);
    for (const [asset, holding] of holdings.entries()) {
      for (let draw = 0; draw < draws; draw++) returns[draw] += holding * sample[asset * draws + draw];
    }
    return sliceMeans(returns.sort(), chances);
  };
  return {
    chances,
    returnsOf(mix) {
      const mean = meanExcessOf(plan, mix);
      const deviation = Math.sqrt(Math.max(0, covarianceOf(plan, mix, mix)));
      if (!(deviation > 1e-12)) return scores.map(() => mean);
      const holdings = mix.map((weight, i) => weight * plan.drag[i]);
      return standardised(shapeOf(holdings, deviation), chances).map((score) => mean + deviation * score);
    },
  };
}
