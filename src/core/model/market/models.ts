import * as z from 'zod';
import type { Problem } from '../../input-error.ts';
import { bootstrap, bootstrapSchema } from './bootstrap.ts';
import { euler, eulerSchema } from './euler.ts';
import { jumps, jumpsSchema } from './jumps.ts';
import { lognormal, lognormalSchema } from './lognormal.ts';
import type { Market, MarketModel } from './market.ts';
import { withUncertainMeans } from './uncertain-means.ts';

export const marketSchema = z.discriminatedUnion('model', [
  eulerSchema,
  lognormalSchema,
  jumpsSchema,
  bootstrapSchema,
]);
export type MarketSpec = z.output<typeof marketSchema>;

const MODELS: { [Spec in MarketSpec as Spec['model']]: MarketModel<Spec> } = {
  euler,
  lognormal,
  jumps,
  bootstrap,
};

function modelOf(spec: MarketSpec): MarketModel<MarketSpec> {
  return MODELS[spec.model];
}

export function marketProblems(spec: MarketSpec, stepsPerYear: number): Problem[] {
  const problems = modelOf(spec).problems(spec, stepsPerYear);
  return problems.map(({ path, message }) => ({ path: ['market', ...path], message }));
}

export function createMarket(spec: MarketSpec, stepsPerYear: number): Market {
  const market = modelOf(spec).create(spec, stepsPerYear);
  return spec.yearsOfEvidence ? withUncertainMeans(market, spec.yearsOfEvidence, stepsPerYear) : market;
}

/** How much more than cash a borrowed unit grows by in one step, before inflation. */
export function stepSpreadOf(
  { model, cashRate, borrowingSpread = 0 }: MarketSpec,
  stepsPerYear: number,
): number {
  if (model === 'euler') return borrowingSpread / stepsPerYear;
  return (1 + cashRate + borrowingSpread) ** (1 / stepsPerYear) - (1 + cashRate) ** (1 / stepsPerYear);
}
