import { InputError } from '../../core/input-error.ts';
import { squareMatrix } from '../../core/model/market/correlation.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { withValue } from './field-path.ts';
import type { AssetInput, MarketInput } from './inputs.ts';
import { withSharesMoved } from './mixes.ts';
import { indexOfName, unusedName } from './names.ts';

export function assetNames({ market }: ScenarioInput): string[] {
  return market.assets.map(({ name }) => name.trim());
}

/** The field that holds an asset's mean return under a model. */
export function returnField(model: MarketInput['model']): 'drift' | 'expectedReturn' {
  return model === 'euler' || model === 'jumps' ? 'drift' : 'expectedReturn';
}

/** `origins` gives each asset's place in the old list, and −1 for a new one. */
function withAssets(input: ScenarioInput, assets: object[], origins: number[]): ScenarioInput {
  const old = 'correlation' in input.market ? input.market.correlation : undefined;
  const correlation =
    old && squareMatrix(assets.length, (i, j) => old[origins[i]]?.[origins[j]] ?? Number(i === j));
  return withValue(withValue(input, ['market', 'assets'], assets), ['market', 'correlation'], correlation);
}

function newAsset(input: ScenarioInput, wanted: string | undefined): object {
  const { market } = input;
  const names = assetNames(input);
  if (market.model !== 'bootstrap') {
    const name = unusedName(wanted ?? `Asset ${names.length + 1}`, names);
    return { name, [returnField(market.model)]: 0.04, volatility: 0.06 };
  }
  const used = market.assets.map(({ name, column }) => column ?? name);
  const series = market.history.series.map(({ name }) => name);
  const column =
    series[indexOfName(series, wanted ?? '')] ?? series.find((name) => !used.includes(name)) ?? series[0];
  return { name: unusedName(wanted ?? column, names), column };
}

/** Uncorrelated with the others. */
export function withNewAsset(input: ScenarioInput, name?: string): ScenarioInput {
  const { assets } = input.market;
  if (assets.length >= SIZE_LIMITS.assets) {
    throw new InputError(`A plan can have at most ${SIZE_LIMITS.assets} assets.`);
  }
  return withAssets(input, [...assets, newAsset(input, name)], [...assets.keys(), -1]);
}

export function withoutAsset(input: ScenarioInput, index: number): ScenarioInput {
  const assets: AssetInput[] = input.market.assets;
  const rest = withAssets(input, assets.toSpliced(index, 1), [...assets.keys()].toSpliced(index, 1));
  return withSharesMoved(rest, assets[index].name, undefined);
}

/** Names tie shares and series to assets, so a blank or repeated one is refused, with the reason. */
export function renamingProblem(input: ScenarioInput, index: number, name: string): string | undefined {
  if (name.trim() === '') return 'An asset needs a name.';
  const isTaken = assetNames(input).toSpliced(index, 1).includes(name.trim());
  return isTaken ? `Another asset is called “${name.trim()}”.` : undefined;
}

export function withAssetRenamed(input: ScenarioInput, index: number, name: string): ScenarioInput {
  const { market } = input;
  const old = market.assets[index];
  const series = market.model === 'bootstrap' && { column: market.assets[index].column ?? old.name };
  const renamed = withValue(input, ['market', 'assets', index], { ...old, ...series, name: name.trim() });
  return withSharesMoved(renamed, old.name, name.trim());
}
