// What to sell and buy, to get from what is held to what the policy holds today.
import { allocationAt } from '../../model/policy/policy.ts';
import { totalOf } from '../../statistics/sum.ts';
import { chosenPolicy } from '../../studies/choice/choice.ts';
import { isIncome, type Chosen } from '../../studies/choice/chosen.ts';
import type { NamedAmount } from '../../studies/review/request.ts';
import { formatAmount } from '../../text/amounts.ts';
import { capitalised, formatFirst } from '../../text/format.ts';
import { moneyFormat, quantity, type Table } from '../../text/table.ts';
import { todaysAction } from '../income/action.ts';

export interface Trade {
  /** An asset's name. Cash takes the rest, and is not listed. */
  asset: string;
  held: number;
  wanted: number;
  /** Below zero, sell. */
  buy: number;
}

/** A trade of a smaller share of the balance is not worth making. */
const LEAST_TRADE = 0.005;

/** Shares of what is invested once today's payments and the first draw have been made. */
function todaysMix(chosen: Chosen): { invested: number; shares: NamedAmount[] } {
  const named = (weights: number[]): NamedAmount[] =>
    chosen.result.scenario.market.assets.map(({ name }, asset) => ({ name, amount: weights[asset] }));
  if (isIncome(chosen)) {
    const { invested, weights } = todaysAction(
      chosen.result,
      chosen.selection.point,
      chosen.selection.strategy,
    );
    return { invested: Math.max(0, invested), shares: named(weights) };
  }
  const { policy, profile } = chosenPolicy(chosen.result, chosen.selection);
  const [balance] = profile.bands.wealth[0];
  return { invested: Math.max(0, balance), shares: named(allocationAt(policy, 0, balance).weights) };
}

/** Where the planner does not say what is held: the earlier plan's mix, at today's balance. */
export function likelyHoldings(earlier: Chosen, balance: number): NamedAmount[] {
  return todaysMix(earlier).shares.map(({ name, amount }) => ({ name, amount: amount * balance }));
}

export function tradesFor(chosen: Chosen, holdings: NamedAmount[]): Trade[] {
  const { invested, shares } = todaysMix(chosen);
  const amountIn = (amounts: NamedAmount[], asset: string): number =>
    amounts.find(({ name }) => name === asset)?.amount ?? 0;
  return [...new Set([...shares, ...holdings].map(({ name }) => name))].flatMap((asset) => {
    const [held, wanted] = [amountIn(holdings, asset), invested * amountIn(shares, asset)];
    return Math.abs(held) + Math.abs(wanted) > 1e-5 * invested
      ? [{ asset, held, wanted, buy: wanted - held }]
      : [];
  });
}

/** "Sell £21,000 of Equity, and buy £9,000 of Bonds." */
export function tradesInWords({ result: { scenario } }: Chosen, trades: Trade[], mostNamed = 20): string {
  const side = (verb: string, sign: number): string[] => {
    const amounts = trades
      .filter(({ buy }) => sign * buy > LEAST_TRADE * scenario.initialWealth)
      .sort((a, b) => sign * (b.buy - a.buy))
      .map(({ asset, buy }) => `${formatAmount(Math.abs(buy), scenario.currency)} of ${asset}`);
    return amounts.length > 0 ? [`${verb} ${formatFirst(mostNamed, amounts)}`] : [];
  };
  const sides = [...side('sell', -1), ...side('buy', 1)];
  return sides.length > 0 ? `${capitalised(sides.join(', and '))}.` : 'Nothing needs to be sold or bought.';
}

export function tradesTable({ result: { scenario } }: Chosen, trades: Trade[], isEstimated: boolean): Table {
  const { initialWealth: balance } = scenario;
  const [held, wanted] = (['held', 'wanted'] as const).map(
    (field) => balance - totalOf(trades.map((trade) => trade[field])),
  );
  const format = moneyFormat(balance);
  const hasCash = Math.abs(held) + Math.abs(wanted) > 1e-5 * balance;
  return {
    title: 'What to sell and buy',
    columns: ['Asset', 'Held', 'To hold', 'Change'].map((heading) => ({ heading })),
    rows: [...trades, ...(hasCash ? [{ asset: 'Cash', held, wanted, buy: wanted - held }] : [])].map(
      (trade) => [
        trade.asset,
        ...[trade.held, trade.wanted, trade.buy].map((amount) => quantity(amount, format)),
      ],
    ),
    note: [
      isEstimated &&
        'What is held is taken to be the mix last advised. Markets will have moved it: give the real holdings before you trade.',
      hasCash && 'Cash includes what is about to be paid out.',
    ]
      .filter(Boolean)
      .join(' '),
  };
}
