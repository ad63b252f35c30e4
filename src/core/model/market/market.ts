import * as z from 'zod';
import type { Problem } from '../../input-error.ts';
import type { BlockSampler } from './sampler.ts';
import { fraction, label, list, share, yearlyRate } from '../fields/fields.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';

/** The law of one step's growth factors, nominal and before fees. */
export interface Market {
  cashGrowth: number;
  /** Exact: the optimiser's control variate is unbiased only if it is. */
  meanGrowth: number[];
  /** Of the growth factors. */
  covariance: number[][];
  /**
   * The third central moment of Σ holding·growth, where three moments describe such a sum well. Without it,
   * induction takes the shape of a mix's return from draws.
   */
  thirdMoment?: (holdings: number[]) => number;
  /** False where earlier steps tell something about later ones. */
  independentSteps: boolean;
  /** True where each path draws its own means. The moments above are then those without that draw. */
  hasUncertainMeans?: boolean;
  /** What a reader of results from this market must know. It joins the result's warnings. */
  caveat?: string;
  /** Fills a block of paths with growth factors. */
  sample(block: BlockSampler): void;
}

export interface MarketModel<Spec> {
  /** What the schema cannot see. Paths start inside `market`. */
  problems(spec: Spec, stepsPerYear: number): Problem[];
  create(spec: Spec, stepsPerYear: number): Market;
}

/** What an asset has in every model. */
export const assetFields = {
  name: label.trim().min(1),
  fee: fraction(0, 0.2).default(0),
  min: share.default(0),
  max: share.optional(),
  /** The share of each amount bought or sold that is lost. */
  tradingCost: fraction(0, 0.1).optional(),
};

/** What a market has in every model. */
export const marketFields = {
  cashRate: yearlyRate,
  /** Added to the cash rate on whatever is borrowed. */
  borrowingSpread: fraction(0, 0.5).optional(),
  /** The means are as uncertain as if they were estimated from this many years. */
  yearsOfEvidence: z.number().min(1).max(10_000).optional(),
};

export const volatility = fraction(0, 1.5);

export function assetList<Asset extends z.ZodType>(
  asset: Asset,
): z.ZodType<z.output<Asset>[], z.input<Asset>[]> {
  return list(asset, SIZE_LIMITS.assets, 1);
}
