import * as z from 'zod';
import { yearlyRate } from '../fields/fields.ts';
import {
  choleskyFactor,
  correlationOf,
  correlationProblems,
  correlationSchema,
  covarianceFrom,
  impossiblePairs,
  squareMatrix,
} from './correlation.ts';
import { assetFields, assetList, marketFields, volatility, type MarketModel } from './market.ts';

export const lognormalSchema = z.strictObject({
  model: z.literal('lognormal'),
  ...marketFields,
  assets: assetList(z.strictObject({ ...assetFields, expectedReturn: yearlyRate, volatility })),
  correlation: correlationSchema,
});
type Spec = z.output<typeof lognormalSchema>;

/** The deviations and correlations of one year's log returns that give the stated ones of simple returns. */
function inLogarithms(spec: Spec): { deviations: number[]; correlation: number[][] } {
  const simple = correlationOf(spec);
  const relative = spec.assets.map((asset) => asset.volatility / (1 + asset.expectedReturn));
  const deviations = relative.map((value) => Math.sqrt(Math.log1p(value ** 2)));
  const correlation = squareMatrix(relative.length, (i, j) => {
    if (i === j) return 1;
    const scale = deviations[i] * deviations[j];
    return scale > 0 ? Math.log1p(Math.max(simple[i][j] * relative[i] * relative[j], -0.999)) / scale : 0;
  });
  return { deviations, correlation };
}

/** Of Σ aᵢ·Gᵢ, for lognormal factors G of mean 1 and covariance c: Σ aᵢaⱼaₖ·cᵢⱼ·cᵢₖ·(3 + cⱼₖ). */
function thirdMomentOf(amounts: number[], covariance: number[][]): number {
  let sum = 0;
  for (const [i, row] of covariance.entries()) {
    for (const [j, amount] of amounts.entries()) {
      const pair = amounts[i] * amount * row[j];
      for (let k = 0; k < amounts.length; k++) sum += pair * amounts[k] * row[k] * (3 + covariance[j][k]);
    }
  }
  return sum;
}

/** Takes assumptions as they are published: the mean, deviation and correlation of a year's simple return. */
export const lognormal: MarketModel<Spec> = {
  problems(spec) {
    const stated = correlationProblems(spec);
    if (stated.length > 0) return stated;
    const pairs = impossiblePairs(inLogarithms(spec).correlation, spec.assets);
    if (!pairs) return [];
    const message = `lognormal returns with these volatilities cannot be so strongly correlated. Move ${pairs} towards 0.`;
    return [{ path: ['correlation'], message }];
  },

  create(spec, stepsPerYear) {
    const yearly = inLogarithms(spec);
    const deviations = yearly.deviations.map((value) => value / Math.sqrt(stepsPerYear));
    const logCovariance = covarianceFrom(deviations, yearly.correlation);
    const factor = choleskyFactor(logCovariance);
    const meanGrowth = spec.assets.map(({ expectedReturn }) => (1 + expectedReturn) ** (1 / stepsPerYear));
    const logMeans = meanGrowth.map((mean, i) => Math.log(mean) - logCovariance[i][i] / 2);
    const relative = logCovariance.map((row) => row.map(Math.expm1));
    return {
      cashGrowth: (1 + spec.cashRate) ** (1 / stepsPerYear),
      meanGrowth,
      covariance: squareMatrix(factor.length, (i, j) => meanGrowth[i] * meanGrowth[j] * relative[i][j]),
      thirdMoment: (holdings) =>
        thirdMomentOf(
          holdings.map((holding, i) => holding * meanGrowth[i]),
          relative,
        ),
      independentSteps: true,
      sample(block) {
        block.drawNormals(logMeans, factor);
        block.exponentiate();
      },
    };
  },
};
