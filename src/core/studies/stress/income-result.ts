// An income plan's stress test. Amounts are in today's money, and incomes are a year, after tax.
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import type { Replay, StressedCase } from './result.ts';

export interface StressedIncome {
  meanIncome: Estimate;
  /** The mean of the worst 5% of the years lived in retirement. */
  lowIncome: Estimate;
  worth: Estimate;
  /** The map's worth less this strategy's, on the same paths. */
  behindMap: Estimate;
  /** That the pot is used up at some time in life. */
  chanceOfEmpty: Estimate;
  /** That income is ever below the floor. Null where the plan has none. */
  chanceBelowLeast: Estimate | null;
}

export interface StressedIncomeCase extends Pick<StressedCase, 'kind' | 'name' | 'description'> {
  /** In the order of the strategies. */
  outcomes: StressedIncome[];
}

/** How one strategy fared in one window of a history. */
export interface ReplayedIncome {
  /** Each year counts by the chance of living to it. */
  meanIncome: number;
  /** These two look as far as the replay's `toAge`. */
  lowestIncome: number;
  /** The first age with nothing left to draw on, or null. */
  emptyAt: number | null;
}

export interface IncomeReplay extends Omit<Replay, 'windows'> {
  /** The last age of the plan that at least 1 in 4 live to see. */
  toAge: number;
  /** `start` is the window's first period, and `at` the same as a number. */
  windows: { start: string; at: number; outcomes: ReplayedIncome[] }[];
}

export interface IncomeStress {
  format: 1;
  kind: 'income';
  /** From 0. */
  point: number;
  currency?: string;
  /** The map comes first. */
  strategies: { strategy: IncomeStrategy; name: string }[];
  /** The plan's own assumptions come first. */
  cases: StressedIncomeCase[];
  replay?: IncomeReplay;
  /** What was left out or approximated, in plain words. */
  notes: string[];
}
