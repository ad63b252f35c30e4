// Each stress of a plan's market, whatever its model.
import { expectedReturnsOf } from '../../import/history/to-market.ts';
import { InputError } from '../../input-error.ts';
import { columnsOf } from '../../model/market/bootstrap.ts';
import { correlationOf, squareMatrix } from '../../model/market/correlation.ts';
import type { Jumps } from '../../model/market/jumps.ts';
import { createMarket, type MarketSpec } from '../../model/market/models.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { meanOf } from '../../statistics/estimate.ts';
import { formatList } from '../../text/format.ts';

type Market = Scenario['market'];
type Asset = Market['assets'][number];

function withAssets(market: MarketSpec, change: (asset: Asset, index: number) => object): Market {
  return {
    ...market,
    assets: (market.assets as Asset[]).map((asset, index) => ({ ...asset, ...change(asset, index) })),
  } as Market;
}

/** A market that was made anew for the plan's assets, with the plan's frictions wherever it names none of its own. */
export function withFrictionsOf(
  { assets, borrowingSpread, yearsOfEvidence }: Market,
  market: Market,
): Market {
  const frictions = {
    borrowingSpread: market.borrowingSpread ?? borrowingSpread,
    yearsOfEvidence: market.yearsOfEvidence ?? yearsOfEvidence,
  };
  return withAssets({ ...market, ...frictions }, ({ tradingCost }, index) => ({
    tradingCost: tradingCost ?? assets[index].tradingCost,
  }));
}

/** The covariance of a year's log returns, taking a step's growth to be lognormal. */
function logCovarianceOf({ market, stepsPerYear }: Scenario): number[][] {
  const { meanGrowth, covariance } = createMarket(market, stepsPerYear);
  return squareMatrix(
    meanGrowth.length,
    (i, j) => stepsPerYear * Math.log1p(Math.max(covariance[i][j] / (meanGrowth[i] * meanGrowth[j]), -0.999)),
  );
}

/** The euler model compounds its cash rate at every step, and the others once a year. */
export function yearlyCashRate({ market, stepsPerYear }: Scenario): number {
  return market.model === 'euler'
    ? (1 + market.cashRate / stepsPerYear) ** stepsPerYear - 1
    : market.cashRate;
}

export function withLowerReturns(scenario: Scenario, cut: number): Market {
  const expected = expectedReturnsOf(scenario);
  return withAssets(scenario.market, (asset, index) =>
    'drift' in asset ? { drift: asset.drift - cut } : { expectedReturn: expected[index] - cut },
  );
}

/** Expected returns stay as they are. */
export function withHigherVolatility(scenario: Scenario, factor: number): Market {
  const { market } = scenario;
  if (market.model !== 'bootstrap') {
    return withAssets(market, (asset) =>
      'volatility' in asset ? { volatility: asset.volatility * factor } : {},
    );
  }
  const used = columnsOf(market.assets);
  const series = market.history.series
    .filter(({ name }) => used.includes(name))
    .map(({ name, returns }) => {
      const centre = meanOf(
        returns.filter((value): value is number => value !== null && value > -1).map(Math.log1p),
      );
      return {
        name,
        returns: returns.map((value) =>
          value === null ? null : Math.expm1(centre + factor * (Math.log1p(value) - centre)),
        ),
      };
    });
  const expected = expectedReturnsOf(scenario);
  return withAssets({ ...market, history: { ...market.history, series } }, (_, index) => ({
    expectedReturn: expected[index],
  }));
}

/** Sizes are in proportion to the asset's volatility. */
export const ADDED_JUMPS = { perYear: 0.25, upProbability: 0.25, upPerVolatility: 0.5, downPerVolatility: 1 };

/** Jumps come on top of the volatility, and expected returns stay. An asset that jumps already does so twice as often. */
export function withJumps(scenario: Scenario): Market {
  const { market } = scenario;
  const lawFor = (volatility: number): Jumps => ({
    perYear: ADDED_JUMPS.perYear,
    upProbability: ADDED_JUMPS.upProbability,
    meanUp: Math.min(0.24, ADDED_JUMPS.upPerVolatility * volatility),
    meanDown: Math.min(1, ADDED_JUMPS.downPerVolatility * volatility),
  });
  if (market.model === 'jumps') {
    return withAssets(market, (_, index) => {
      const { jumps, volatility } = market.assets[index];
      return { jumps: jumps?.perYear ? { ...jumps, perYear: 2 * jumps.perYear } : lawFor(volatility) };
    });
  }
  const covariance = logCovarianceOf(scenario);
  const volatilities = covariance.map((row, i) => Math.sqrt(row[i]));
  const expected = expectedReturnsOf(scenario);
  return {
    model: 'jumps',
    cashRate: yearlyCashRate(scenario),
    assets: (market.assets as Asset[]).map(({ name, fee, min, max }, i) => ({
      name,
      fee,
      min,
      max,
      drift: Math.log1p(expected[i]),
      volatility: volatilities[i],
      jumps: lawFor(volatilities[i]),
    })),
    correlation: squareMatrix(volatilities.length, (i, j) =>
      i === j ? 1 : covariance[i][j] / (volatilities[i] * volatilities[j]) || 0,
    ),
  };
}

/**
 * Each asset's return in a crash. The one that brings most risk to `mix` falls by `fall`, and each other moves
 * as it tends to with that one: by its beta, in logarithms.
 */
export function crashReturns(scenario: Scenario, mix: number[], fall: number): number[] {
  const covariance = logCovarianceOf(scenario);
  // The small share lets volatility decide where the mix holds only cash.
  const risks = covariance.map((row, i) => (Math.max(mix[i], 0) + 1e-3) * Math.sqrt(row[i]));
  const leader = risks.indexOf(Math.max(...risks));
  const variance = covariance[leader][leader];
  return covariance.map(
    (row, i) => (1 - fall) ** (variance > 0 ? row[leader] / variance : Number(i === leader)) - 1,
  );
}

const plainName = (name: string): string => name.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();

/** Where each asset's name is among `names`, exactly or but for case and spaces; −1 where it is not. */
export function matchByName(assets: { name: string }[], names: string[]): number[] {
  return assets.map(({ name }) =>
    names.includes(name) ? names.indexOf(name) : names.map(plainName).indexOf(plainName(name)),
  );
}

export function requireByName(assets: { name: string }[], names: string[], source: string): number[] {
  const places = matchByName(assets, names);
  const list = (some: string[]): string => formatList(some.slice(0, 20).map((name) => `"${name}"`));
  const missing = assets.filter((_, index) => places[index] < 0).map(({ name }) => name);
  if (missing.length === 0) return places;
  throw new InputError(
    `Assets are matched by name, and ${source} lacks the plan's ${list(missing)}. It has ${list(names)}.`,
  );
}

/** Another market's law and fees for the plan's assets, in the plan's order and with its limits. */
export function borrowedMarket({ market: own }: Scenario, other: MarketSpec, source: string): Market {
  const places = requireByName(
    own.assets,
    other.assets.map(({ name }) => name),
    source,
  );
  const assets = (own.assets as Asset[]).map(({ name, min, max }, index) => ({
    ...other.assets[places[index]],
    name,
    min,
    max,
  }));
  if (other.model === 'bootstrap') {
    const columns = columnsOf(other.assets);
    return withAssets({ ...other, assets }, (_, index) => ({ column: columns[places[index]] }));
  }
  const correlation = correlationOf(other);
  return {
    ...other,
    assets,
    correlation: squareMatrix(places.length, (i, j) => correlation[places[i]][places[j]]),
  } as Market;
}
