import { asLognormal } from '../../core/import/history/to-market.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { returnField } from './assets.ts';
import { valueAt, withValue } from './field-path.ts';
import type { MarketInput } from './inputs.ts';

type ParametricMarket = Exclude<MarketInput, { model: 'bootstrap' }>;

/** Mostly falls, and larger than the rises. */
const TYPICAL_JUMPS = { upProbability: 0.3, meanUp: 0.08, meanDown: 0.15 };

/** The figures stay as they were typed, and take the new model's meaning. A history is first fitted. */
export function withModel(input: ScenarioInput, model: ParametricMarket['model']): ScenarioInput {
  const market = input.market.model === 'bootstrap' ? asLognormal(input.market) : input.market;
  const assets = market.assets.map((asset) => {
    const { name, volatility, fee, tradingCost, min, max } = asset;
    return {
      name,
      [returnField(model)]: valueAt(asset, [returnField(market.model)]),
      volatility,
      fee,
      tradingCost,
      min,
      max,
    };
  });
  return withValue(input, ['market'], { ...market, model, assets });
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
