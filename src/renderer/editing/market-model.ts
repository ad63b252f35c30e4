import type { ScenarioInput } from '../../core/scenario/schema.ts';
import { returnField } from './assets.ts';
import { valueAt, withValue } from './field-path.ts';
import type { MarketInput } from './inputs.ts';

export type ParametricMarket = Exclude<MarketInput, { model: 'bootstrap' }>;

/** Mostly falls, and larger than the rises. */
const TYPICAL_JUMPS = { upProbability: 0.3, meanUp: 0.08, meanDown: 0.15 };

/** The figures stay as they were typed, and take the new model's meaning. */
export function withModel(market: ParametricMarket, model: ParametricMarket['model']): ParametricMarket {
  const assets = market.assets.map((asset) => {
    const { name, volatility, fee, min, max } = asset;
    const mean = valueAt(asset, [returnField(market.model)]);
    return { name, [returnField(model)]: mean, volatility, fee, min, max };
  });
  return { ...market, model, assets } as ParametricMarket;
}

/** An asset's first jump rate brings the rest of a jump law with it. */
export function withJumpRate(
  input: ScenarioInput,
  asset: number,
  perYear: number | undefined,
): ScenarioInput {
  const path = ['market', 'assets', asset, 'jumps'];
  const law = valueAt(input, path) ?? TYPICAL_JUMPS;
  return withValue(input, path, perYear === undefined ? undefined : { ...law, perYear });
}
