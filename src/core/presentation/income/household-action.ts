// What a household draws from each account.
import { householdAdvice } from '../../income/household/advice.ts';
import type { HouseholdProfile } from '../../income/result/household.ts';
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import type { Spending } from '../../income/follow.ts';
import type { Alive } from '../../model/income/household.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatList } from '../../text/format.ts';
import { LIKELY, moneyInWords } from './amounts.ts';

export interface AccountDraw {
  name: string;
  balance: number;
  /** A yearly rate. A payment in is below zero. */
  draw: number;
}

export interface HouseholdSpending extends Spending {
  accounts: AccountDraw[];
}

/** A smaller draw, as a share of the income, is the grid's noise and not an instruction. */
export const LEAST_TOLD = 0.005;

function spendingFrom(
  { timeline }: IncomeResult,
  balances: number[],
  draws: number[],
  guaranteed: number,
  tax: number,
): HouseholdSpending {
  const accounts = (timeline.household?.accounts ?? []).map(({ name }, account) => ({
    name,
    balance: balances[account],
    draw: draws[account],
  }));
  return { accounts, guaranteed, draw: totalOf(draws), tax, income: guaranteed + totalOf(draws) - tax };
}

/** Today's balances are known, so the first time of a strategy's typical path is today exactly. */
export function householdToday(
  result: IncomeResult,
  { balances, draws, guaranteed, tax }: HouseholdProfile,
): HouseholdSpending {
  const today = (rows: number[][]): number[] => rows.map(([amount]) => amount);
  return spendingFrom(result, today(balances), today(draws), totalOf(today(guaranteed)), tax[0]);
}

/** [account], on the map's typical path at the last time of the timeline up to a step. */
export function typicalBalances(result: IncomeResult, point: number, step: number): number[] {
  const time = Math.max(
    0,
    result.timeline.steps.findLastIndex((one) => one <= step),
  );
  return (mapPoint(result, point).profile.household?.balances ?? []).map((byTime) =>
    Math.max(0, byTime[time]),
  );
}

/** A total shared out among the accounts as it typically is, or equally where they are typically empty. */
export function sharedOut(result: IncomeResult, point: number, step: number, total: number): number[] {
  const typical = typicalBalances(result, point, step);
  const whole = totalOf(typical);
  return typical.map((balance) => total * (whole > 0 ? balance / whole : 1 / typical.length));
}

/** The map's advice. After the age of a later annuity, the likely one is taken to have been bought. */
export function householdSpending(
  result: IncomeResult,
  point: number,
  { step, balances, alive }: { step: number; balances: number[]; alive?: Alive },
): HouseholdSpending & { weights: number[]; annuityPrice: number } {
  const { startAge, stepsPerYear } = result.scenario;
  const annuityPrice = mapPoint(result, point).laterAnnuity?.purchases[LIKELY].price;
  const advice = householdAdvice(result, point, {
    age: startAge + step / stepsPerYear,
    balances,
    alive,
    annuityPrice,
  });
  return {
    ...spendingFrom(result, balances, advice.draws, advice.guaranteed, advice.tax),
    weights: advice.weights,
    annuityPrice: totalOf(advice.annuityPayments),
  };
}

/** "Draw £20,000 a year from “A” and £5,000 from “B”. Leave “C” alone." */
export function accountDrawsInWords(result: IncomeResult, accounts: AccountDraw[], income: number): string {
  const money = moneyInWords(result);
  const moved = accounts.filter(({ draw }) => Math.abs(draw) > LEAST_TOLD * Math.abs(income));
  const listed = (sign: number, way: string): string =>
    formatList(
      moved
        .filter(({ draw }) => sign * draw > 0)
        .map(
          ({ name, draw }, index) => `${money(sign * draw)}${index === 0 ? ' a year' : ''} ${way} “${name}”`,
        ),
    );
  const [drawn, paid] = [listed(1, 'from'), listed(-1, 'into')];
  const alone = accounts.filter((account) => account.balance > 0 && !moved.includes(account));
  return [
    drawn ? `Draw ${drawn}.` : 'Draw nothing.',
    ...(paid ? [`Pay ${paid}.`] : []),
    ...(drawn && alone.length > 0
      ? [`Leave ${formatList(alone.map(({ name }) => `“${name}”`))} alone.`]
      : []),
  ].join(' ');
}
