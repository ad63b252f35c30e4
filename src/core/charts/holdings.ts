import { createMarket } from '../market/models.ts';
import { totalOf } from '../policy/policy.ts';
import type { Result } from '../result/schema.ts';
import { selectedPoint, type Selection } from '../result/select.ts';
import type { Scenario } from '../scenario/schema.ts';

/** An asset by its index, or all the risky assets together. */
export type Holding = number | 'total';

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

/** The asset that carries most of a policy's risk: the one to look at first. */
export function leadingHolding(result: Result, selection: Selection): Holding {
  const { market, stepsPerYear } = result.scenario;
  const { covariance } = createMarket(market, stepsPerYear);
  const { weights } = selectedPoint(result, selection).profile.bands;
  const exposures = market.assets.map(
    (_, asset) =>
      Math.sqrt(covariance[asset][asset]) * totalOf(weights.flatMap((time) => time[asset].map(Math.abs))),
  );
  return Math.max(0, exposures.indexOf(Math.max(...exposures)));
}
