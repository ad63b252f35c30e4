import { createMarket } from '../../model/market/models.ts';
import { totalOf } from '../../statistics/sum.ts';
import { chosenPolicy, type Choice } from '../../studies/choice/choice.ts';
import type { Result } from '../../wealth/result/schema.ts';
import type { Scenario } from '../../model/scenario/schema.ts';

/** An asset by its index, or all the risky assets together. */
export type Holding = number | 'total';

/** Less than this rounds to 0%. */
export const VISIBLE_SHARE = 0.005;

/** The total is left out where it tells nothing new: with one asset, or where the limits fix it. */
export function holdingsOf({ market, limits }: Scenario): Holding[] {
  const assets = [...market.assets.keys()];
  return assets.length > 1 && limits.minTotal !== limits.maxTotal ? ['total', ...assets] : assets;
}

export function holdingName({ market }: Scenario, holding: Holding): string {
  return holding === 'total' ? 'All risky assets' : market.assets[holding].name;
}

/** For a chart's id. */
export function holdingId(holding: Holding): string {
  return holding === 'total' ? 'total' : `asset-${holding + 1}`;
}

export function shareOf(weights: number[], holding: Holding): number {
  return holding === 'total' ? totalOf(weights) : weights[holding];
}

/** The assets that a policy holds, from the one that carries most of its risk down. If it holds none, the first. */
export function assetsByRisk(result: Result, selection: Choice): number[] {
  const { market, stepsPerYear } = result.scenario;
  const { covariance } = createMarket(market, stepsPerYear);
  const { weights } = chosenPolicy(result, selection).profile.bands;
  const held = market.assets.flatMap((_, asset) => {
    const shares = weights.flatMap((time) => time[asset].map(Math.abs));
    const exposure = Math.sqrt(covariance[asset][asset]) * totalOf(shares);
    return shares.some((share) => share >= VISIBLE_SHARE) ? [{ asset, exposure }] : [];
  });
  return held.length > 0 ? held.sort((a, b) => b.exposure - a.exposure).map(({ asset }) => asset) : [0];
}

/** The asset to look at first. */
export function leadingHolding(result: Result, selection: Choice): Holding {
  return assetsByRisk(result, selection)[0];
}
