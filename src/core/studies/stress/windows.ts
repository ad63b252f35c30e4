import { findSeries } from '../../import/reading/select.ts';
import { createMarket, stepSpreadOf } from '../../model/market/models.ts';
import { grown } from '../../model/plan/plan.ts';
import { paymentSchedule } from '../../model/scenario/cash-flows.ts';
import { countPeriods, periodNumber, PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import { periodName, wholeRows, type History } from '../../model/history/history.ts';
import { weightsAt, type Policy } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatNumber } from '../../text/format.ts';
import { describeSteps, policyAtSteps, steppedFor } from './restep.ts';
import type { Replay } from './result.ts';

/** What one step of a history multiplied each of these by. */
export interface ActualStep {
  assets: number[];
  cash: number;
  prices: number;
}

/** Gives the balance in today's money at each step boundary, where cash and inflation differ from step to step. */
function follower(scenario: Scenario): (policy: Policy, path: ActualStep[]) => number[] {
  const afterFees = scenario.market.assets.map(({ fee }) => (1 - fee) ** (1 / scenario.stepsPerYear));
  const costs = scenario.market.assets.map(({ tradingCost = 0 }) => tradingCost);
  const spread = stepSpreadOf(scenario.market, scenario.stepsPerYear);
  const [indexed, level] = [true, false].map((isIndexed) =>
    paymentSchedule(
      { ...scenario, inflation: 0 },
      scenario.cashFlows.filter((flow) => flow.indexed === isIndexed),
    ),
  );
  return (policy, path) => {
    const balances = [scenario.initialWealth + indexed[0] + level[0]];
    let priceLevel = 1;
    let held: number[] | undefined;
    for (const [step, { assets, cash, prices }] of path.entries()) {
      const weights = weightsAt(policy, step, balances[step]);
      const trades =
        held?.map((amount, i) => Math.abs(weights[i] * Math.max(balances[step], 0) - amount)) ?? [];
      const balance = balances[step] - totalOf(trades.map((trade, i) => costs[i] * trade));
      const excess = weights.reduce((sum, weight, i) => sum + weight * (assets[i] * afterFees[i] - cash), 0);
      const borrowed = balance < 0 ? -balance : balance * Math.max(0, totalOf(weights) - 1);
      held = weights.map((weight, i) => (weight * Math.max(balance, 0) * assets[i] * afterFees[i]) / prices);
      priceLevel *= prices;
      const grownBalance = (grown(balance, cash, excess) - spread * borrowed) / prices;
      balances.push(grownBalance + indexed[step + 1] + level[step + 1] / priceLevel);
    }
    return balances;
  };
}

export interface HistoryWindows extends Omit<Replay, 'windows'> {
  /** The plan, in steps that the history can drive. */
  scenario: Scenario;
  windows: { start: string; at: number; path: ActualStep[] }[];
}

/** Every unbroken stretch of a history that is as long as the plan, or why there is none. */
export function historyWindows(
  planned: Scenario,
  history: History,
  columns: string[],
): HistoryWindows | string {
  const scenario = steppedFor(planned, history);
  const perYear = PERIODS_PER_YEAR[history.frequency];
  const rowsPerStep = perYear / scenario.stepsPerYear;
  const length = stepCount(scenario) * rowsPerStep;
  const { inflation, cash } = history;
  // The history's cash is of a piece with its inflation, so the one is not used without the other.
  const actual = inflation ? [inflation, ...(cash ? [cash] : [])] : [];
  const tracks = [...columns.map((column) => findSeries(history.series, column).returns), ...actual];
  const { periods, returns } = wholeRows(
    { series: tracks.map((track, index) => ({ name: String(index), returns: track })) },
    tracks.map((_, index) => String(index)),
  );
  const starts = [...periods.keys()].filter((row) => periods[row + length - 1] === periods[row] + length - 1);
  if (starts.length === 0) {
    return `There is no replay: the plan needs ${countPeriods(length, history.frequency)} in a row, and "${history.name}" has no stretch that long.`;
  }

  const [inflationAt, cashAt] = [columns.length, columns.length + 1];
  const plannedPrices = (1 + scenario.inflation) ** (1 / scenario.stepsPerYear);
  const { cashGrowth } = createMarket(scenario.market, scenario.stepsPerYear);
  const steps = returns.map((_, row): ActualStep => {
    const growth = tracks.map((_, track) =>
      returns.slice(row, row + rowsPerStep).reduce((product, next) => product * (1 + next[track]), 1),
    );
    const prices = growth[inflationAt] ?? plannedPrices;
    // Without a series of its own, cash earns what it does in the plan after inflation.
    return { assets: growth, prices, cash: growth[cashAt] ?? cashGrowth * (prices / plannedPrices) };
  });
  const first = history.start === undefined ? undefined : periodNumber(history.start, history.frequency);
  const windows = starts.map((row) => {
    const path = Array.from({ length: stepCount(scenario) }, (_, step) => steps[row + step * rowsPerStep]);
    return {
      start: periodName(history, periods[row]),
      at: first === undefined ? periods[row] + 1 : (first + periods[row]) / perYear,
      path,
    };
  });
  const ownCash = cash ? 'and cash rate, and the plan’s fees' : 'and the plan’s fees and real return on cash';
  const terms = inflation ? `its own inflation ${ownCash}` : 'the plan’s cash rate, fees and inflation';
  const separate = formatNumber(periods.length / length, 1);
  return {
    description: `The returns of "${history.name}" in their actual order, with ${terms}. The windows overlap: the history is only ${separate} times as long as the plan, so they illustrate and do not prove.${describeSteps(planned, scenario)}`,
    scenario,
    windows,
    isDated: first !== undefined,
  };
}

/** Follows the policies through every window of a history, or says why it has none. */
export function replayWindows(
  planned: Scenario,
  policies: Policy[],
  history: History,
  columns: string[],
): Replay | string {
  const found = historyWindows(planned, history, columns);
  if (typeof found === 'string') return found;
  const { scenario, description, isDated } = found;
  const stepped = policies.map((policy) => policyAtSteps(policy, planned, scenario));
  const replay = follower(scenario);
  const windows = found.windows.map(({ start, at, path }) => {
    const balances = stepped.map((policy) => replay(policy, path));
    return {
      start,
      at,
      finalWealth: balances.map((balance) => balance[balance.length - 1]),
      ranOut: balances.map((balance) => balance.some((wealth, boundary) => boundary > 0 && wealth < 0)),
    };
  });
  return { description, windows, isDated };
}
