// What becomes of the fees, limits and mixes of a plan's assets when a history brings assets with other names.
import { createMarket } from '../../model/market/models.ts';
import { checkScenario } from '../../model/scenario/parse.ts';
import type { ScenarioInput } from '../../model/scenario/schema.ts';
import { formatList, formatPercent } from '../../text/format.ts';
import type { Fit } from './fit.ts';

type Shares = Record<string, number>;

/** The fee that a new asset could take over from one of the plan's. */
export interface FeeTransfer {
  from: string;
  to: string;
  fee: number;
}

/** A new asset stands in for the one nearest in volatility among those that leave, or among all if none does. */
export function lostFees(input: ScenarioInput, { assets: fitted }: Fit): FeeTransfer[] {
  const scenario = checkScenario(input).value;
  const covariance = scenario && createMarket(scenario.market, scenario.stepsPerYear).covariance;
  const own = input.market.assets.map(({ name, fee = 0 }, index) => ({
    name: name.trim(),
    fee,
    volatility: Math.sqrt((covariance?.[index][index] ?? 0) * input.stepsPerYear),
  }));
  const leaving = own.filter(({ name }) => !fitted.some((asset) => asset.name === name));
  return fitted
    .filter(({ name }) => !own.some((asset) => asset.name === name))
    .flatMap(({ name, volatility }) => {
      const distance = (asset: (typeof own)[number]): number => Math.abs(asset.volatility - volatility.value);
      const nearest = (leaving.length > 0 ? leaving : own)
        .toSorted((a, b) => distance(a) - distance(b))
        .at(0);
      return nearest && nearest.fee > 0 ? [{ from: nearest.name, to: name, fee: nearest.fee }] : [];
    });
}

export function describeFees(fees: FeeTransfer[], areKept: boolean): string {
  if (areKept)
    return `${formatList(fees.map(({ from, to, fee }) => `${to} takes the ${formatPercent(fee)} fee of ${from}`))}.`;
  const before = [...new Set(fees.map(({ from, fee }) => `${formatPercent(fee)} on ${from}`))];
  return `${formatList(fees.map(({ to }) => to))} will have no fee, though the plan paid ${formatList(before)}. That flatters the result.`;
}

/** The plan without anything that names the assets that leave it, and what had to go, in plain words. */
export function withoutAssets(
  input: ScenarioInput,
  leaving: { name: string; min?: number; max?: number }[],
): { input: ScenarioInput; changes: string[] } {
  if (leaving.length === 0) return { input, changes: [] };
  const next = { ...input };
  const gone = leaving.map(({ name }) => name.trim());
  const changes = [`${formatList(gone)} ${gone.length > 1 ? 'leave' : 'leaves'} the plan.`];
  const holdsOne = (mix: Shares = {}): boolean => Object.keys(mix).some((name) => gone.includes(name.trim()));

  const { byAge = [] } = input.limits ?? {};
  const isLimitedByAge = byAge.some(({ min, max }) => holdsOne(min) || holdsOne(max));
  if (isLimitedByAge) {
    const rest = (mix?: Shares): Shares | undefined =>
      mix && Object.fromEntries(Object.entries(mix).filter(([name]) => !gone.includes(name.trim())));
    next.limits = {
      ...input.limits,
      byAge: byAge.map((entry) => ({ ...entry, min: rest(entry.min), max: rest(entry.max) })),
    };
  }
  if (isLimitedByAge || leaving.some(({ min = 0, max = 1 }) => min !== 0 || max !== 1))
    changes.push(
      `The limits on ${gone.length > 1 ? 'them' : 'it'} go too, and a new asset has none of its own.`,
    );
  if (input.portfolios?.some(({ mix }) => holdsOne(mix))) {
    delete next.portfolios;
    changes.push('The model portfolios are removed, because they hold an asset that leaves.');
  }
  const { mix, glidePath = [] } = input.ownStrategy ?? {};
  if ([mix, ...glidePath.map((entry) => entry.mix)].some(holdsOne)) {
    delete next.ownStrategy;
    changes.push('The own strategy is removed, because it holds an asset that leaves.');
  }
  return { input: next, changes };
}
