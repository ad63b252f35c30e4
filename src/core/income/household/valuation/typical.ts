// The course of a household while everybody lives, account by account.
import { PEOPLE } from '../../../model/income/household.ts';
import { HistoryRow } from '../../../simulation/household-layout.ts';
import { totalOf } from '../../../statistics/sum.ts';
import { rounderFor } from '../../plan.ts';
import type { HouseholdProfile } from '../../result/household.ts';
import { BAND_LEVELS } from '../../result/schema.ts';
import { profileSteps } from '../../valuation/profile.ts';
import type { FollowedHousehold } from '../kernel/simulate.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { Follower } from '../policy/follow.ts';
import type { Position, Settled, Settlement } from '../policy/settle.ts';

/** The typical path is the mean over the paths whose total balance lies between these percentiles. */
const MIDDLE = [0.4, 0.6];

export interface Course {
  /** [time]: the typical position at each of the profile's steps. */
  typical: Position[];
  /** [time][level]: the same accounts' shares at each percentile of the total. */
  byLevel: Position[][];
  profile: Omit<HouseholdProfile, 'lifetimeTax'>;
}

/** The same shares at another total. Where there is nothing, the shares are those of `fallback`. */
export function withTotal(position: Position, total: number, fallback: number[]): Position {
  const held = [position.balances, fallback, fallback.map(() => 1)]
    .map((balances) => balances.map((balance) => Math.max(balance, 0)))
    .find((balances) => totalOf(balances) > 0) as number[];
  return { ...position, balances: held.map((balance) => (balance * total) / totalOf(held)) };
}

/** [person]: the tax-free cash still to be had at a step, after draws that are given as [account][time]. */
export function freeCashAfter(
  { accounts, freeCashLeft, whole, scenario }: HouseholdPlan,
  draws: number[][],
  step: number,
): number[] {
  const { stepsPerYear, inflation } = scenario;
  const pricesAt = (at: number): number => (1 + inflation) ** (at / stepsPerYear);
  if (!freeCashLeft.some(Number.isFinite)) return freeCashLeft;
  const left = [...freeCashLeft];
  for (const [time, start] of profileSteps(whole).entries()) {
    if (start >= step) break;
    const years = (Math.min(step, start - (start % stepsPerYear) + stepsPerYear) - start) / stepsPerYear;
    for (const [index, { owner, freeShare }] of accounts.entries())
      left[PEOPLE.indexOf(owner)] -= freeShare * Math.max(draws[index][time], 0) * years * pricesAt(start);
  }
  return left.map((amount) => Math.max(amount, 0) / pricesAt(step));
}

/** From paths that were recorded by account, without a first death. */
export function courseOf(followed: FollowedHousehold): Course {
  const { plan, strategy } = followed.trial;
  const { whole, accounts, states } = plan;
  const round = rounderFor(whole, 6);
  const follower = new Follower(plan, strategy);
  /** [account][time] */
  const draws = accounts.map((): number[] => []);
  const times = profileSteps(whole).map((step) => {
    const totals = followed.history(step, HistoryRow.Wealth);
    const [low, high] = followed.workbench.quantiles(totals, MIDDLE);
    const middle: number[] = [];
    for (let path = 0; path < totals.length; path++)
      if (totals[path] >= low && totals[path] <= high) middle.push(path);
    const mean = (row: HistoryRow): number => {
      const values = followed.history(step, row);
      return (whole.unit * middle.reduce((sum, path) => sum + values[path], 0)) / middle.length;
    };
    const bandOf = (row: HistoryRow): number[] =>
      followed.workbench
        .quantiles(followed.history(step, row), BAND_LEVELS)
        .map((value) => value * whole.unit);
    const price = mean(HistoryRow.AnnuityPrice);
    const position = {
      step,
      state: 0,
      balances:
        step === 0 ? plan.balances : accounts.map((_, index) => mean(HistoryRow.Accounts + 2 * index)),
      freeCashLeft: freeCashAfter(plan, draws, step),
      annuityPrice: step === plan.annuity?.step ? 0 : price,
    };
    for (const [index, row] of draws.entries()) row.push(round(mean(HistoryRow.Accounts + 2 * index + 1)));
    const { sources, annuityRate } = plan.stages[step][0];
    return {
      position,
      byLevel: bandOf(HistoryRow.Wealth).map((total) => withTotal(position, total, plan.balances)),

      guaranteed: [...sources, ...(plan.annuity ? [price * annuityRate] : [])],
      tax: mean(HistoryRow.Tax),
      income: bandOf(HistoryRow.Income),
    };
  });
  const byTime = (row: (time: (typeof times)[number]) => number[]): number[][] =>
    row(times[0]).map((_, index) => times.map((time) => round(row(time)[index])));

  /** A rule's income is not a function of the position, so a survivor is taken to keep its share of the needs. */
  const survivorIncomes = (state: number): number[][] =>
    times.map(({ byLevel, income, position: { step } }) =>
      byLevel
        .map((position, level) => {
          const scaled = (income[level] * plan.stages[step][state].needs) / plan.stages[step][0].needs;
          const byRule = strategy.rule && ((settlement: Settlement): Settled => settlement.forIncome(scaled));
          return round(follower.decide({ ...position, state }, byRule).income);
        })
        .sort((a, b) => a - b),
    );
  const together = times.map(({ income }) => income.map(round));
  return {
    typical: times.map(({ position }) => position),
    byLevel: times.map(({ byLevel }) => byLevel),
    profile: {
      balances: byTime(({ position }) => position.balances),
      draws,
      guaranteed: byTime(({ guaranteed }) => guaranteed),
      tax: times.map(({ tax }) => round(tax)),
      incomeBy:
        states.length === 1
          ? { saver: together }
          : { both: together, saver: survivorIncomes(1), partner: survivorIncomes(2) },
    },
  };
}
