import type { ScenarioInput } from '../../model/scenario/schema.ts';
import { formatList, formatPercent } from '../../text/format.ts';

/** What a plan assumes, in a few sentences. */
export function describeAssumptions({ market, inflation = 0, portfolios }: ScenarioInput): string {
  const assets = market.assets.map((asset) => {
    const mean =
      'expectedReturn' in asset ? asset.expectedReturn : 'drift' in asset ? asset.drift : undefined;
    return mean === undefined ? `${asset.name} as in the past` : `${asset.name} ${formatPercent(mean)}`;
  });
  return [
    `Returns a year: ${formatList([...assets, `cash ${formatPercent(market.cashRate)}`])}.`,
    `Inflation: ${formatPercent(inflation)}.`,
    ...(portfolios ? [`Portfolios: ${formatList(portfolios.map(({ name }) => name))}.`] : []),
  ].join(' ');
}
