import * as z from 'zod';
import type { BlockSampler } from './sampler.ts';
import { fraction, yearlyRate } from '../fields/fields.ts';
import {
  choleskyFactor,
  correlationOf,
  correlationProblems,
  correlationSchema,
  covarianceFrom,
  squareMatrix,
} from './correlation.ts';
import { assetFields, assetList, marketFields, volatility, type MarketModel } from './market.ts';

/** Jumps in log price: exponential, up or down. */
const jumpSchema = z.strictObject({
  perYear: z.number().min(0).max(50),
  upProbability: fraction(0, 1),
  // From a quarter on, the fourth moment is infinite and so is the error of a sampled variance.
  meanUp: fraction(0, 0.24),
  meanDown: fraction(0, 1),
});
export type Jumps = z.output<typeof jumpSchema>;

export const jumpsSchema = z.strictObject({
  model: z.literal('jumps'),
  ...marketFields,
  assets: assetList(
    z.strictObject({ ...assetFields, drift: yearlyRate, volatility, jumps: jumpSchema.optional() }),
  ),
  correlation: correlationSchema,
});

/** The logarithm of E[(a year's jump factor)^power]. */
function yearlyCumulant(law: Jumps | undefined, power: number): number {
  if (!law) return 0;
  const { perYear, upProbability, meanUp, meanDown } = law;
  return perYear * (upProbability / (1 - power * meanUp) + (1 - upProbability) / (1 + power * meanDown) - 1);
}

/** Lays the block's paths end to end and walks from one jump to the next, so quiet steps cost nothing. */
function addJumps(block: BlockSampler, asset: number, law: Jumps, stepsPerYear: number): void {
  const exponential = (): number => -Math.log(block.uniform());
  const meanWait = stepsPerYear / law.perYear;
  for (
    let time = meanWait * exponential();
    time < block.steps * block.paths;
    time += meanWait * exponential()
  ) {
    const slot = Math.floor(time);
    const meanSize = block.uniform() < law.upProbability ? law.meanUp : -law.meanDown;
    block.values[block.indexOf(slot % block.steps, asset, Math.floor(slot / block.steps))] +=
      meanSize * exponential();
  }
}

/** Kou's jump diffusion. Mean growth is exp(drift·t); each asset jumps independently of the others. */
export const jumps: MarketModel<z.output<typeof jumpsSchema>> = {
  problems: correlationProblems,

  create(spec, stepsPerYear) {
    const { assets } = spec;
    const deviations = assets.map((asset) => asset.volatility / Math.sqrt(stepsPerYear));
    const diffusion = covarianceFrom(deviations, correlationOf(spec));
    const factor = choleskyFactor(diffusion);
    const meanGrowth = assets.map(({ drift }) => Math.exp(drift / stepsPerYear));
    const cumulant = (i: number, power: number): number =>
      yearlyCumulant(assets[i].jumps, power) / stepsPerYear;
    const logMeans = meanGrowth.map((mean, i) => Math.log(mean) - diffusion[i][i] / 2 - cumulant(i, 1));
    return {
      cashGrowth: (1 + spec.cashRate) ** (1 / stepsPerYear),
      meanGrowth,
      covariance: squareMatrix(assets.length, (i, j) => {
        const fromJumps = i === j ? cumulant(i, 2) - 2 * cumulant(i, 1) : 0;
        return meanGrowth[i] * meanGrowth[j] * Math.expm1(diffusion[i][j] + fromJumps);
      }),
      independentSteps: true,
      sample(block) {
        block.drawNormals(logMeans, factor);
        for (const [index, { jumps: law }] of assets.entries()) {
          if (law && law.perYear > 0) addJumps(block, index, law, stepsPerYear);
        }
        block.exponentiate();
      },
    };
  },
};
