import * as z from 'zod';
import { yearlyRate } from '../fields/fields.ts';
import {
  choleskyFactor,
  correlationOf,
  correlationProblems,
  correlationSchema,
  covarianceFrom,
} from './correlation.ts';
import { assetFields, assetList, marketFields, volatility, type MarketModel } from './market.ts';

export const eulerSchema = z.strictObject({
  model: z.literal('euler'),
  ...marketFields,
  assets: assetList(z.strictObject({ ...assetFields, drift: yearlyRate, volatility })),
  correlation: correlationSchema,
});

/** The paper's step: an asset grows by 1 + drift·Δt + volatility·√Δt·Z. */
export const euler: MarketModel<z.output<typeof eulerSchema>> = {
  problems: correlationProblems,

  create(spec, stepsPerYear) {
    const meanGrowth = spec.assets.map(({ drift }) => 1 + drift / stepsPerYear);
    const deviations = spec.assets.map((asset) => asset.volatility / Math.sqrt(stepsPerYear));
    const covariance = covarianceFrom(deviations, correlationOf(spec));
    const factor = choleskyFactor(covariance);
    return {
      cashGrowth: 1 + spec.cashRate / stepsPerYear,
      meanGrowth,
      covariance,
      thirdMoment: () => 0,
      independentSteps: true,
      sample: (block) => block.drawNormals(meanGrowth, factor),
    };
  },
};
