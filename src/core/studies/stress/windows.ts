import { replayer } from '../../model/plan/replay.ts';
import { countPeriods, periodNumber, PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import { periodName, wholeRows, type History } from '../../model/history/history.ts';
import type { Policy } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import { formatNumber } from '../../text/format.ts';
import { describeSteps, policyAtSteps, steppedFor } from './restep.ts';
import type { Replay } from './result.ts';

/** Follows the policies through every unbroken stretch of a history that is as long as the plan, or says why not. */
export function replayWindows(
  planned: Scenario,
  policies: Policy[],
  history: History,
  columns: string[],
): Replay | string {
  const scenario = steppedFor(planned, history);
  const stepped = policies.map((policy) => policyAtSteps(policy, planned, scenario));
  const perYear = PERIODS_PER_YEAR[history.frequency];
  const rowsPerStep = perYear / scenario.stepsPerYear;
  const length = stepCount(scenario) * rowsPerStep;
  const { periods, returns } = wholeRows(history, columns);
  const starts = [...periods.keys()].filter((row) => periods[row + length - 1] === periods[row] + length - 1);
  if (starts.length === 0) {
    return `There is no replay: the plan needs ${countPeriods(length, history.frequency)} in a row, and "${history.name}" has no stretch that long.`;
  }

  const stepReturns = returns.map((_, row) =>
    columns.map(
      (_, asset) =>
        returns.slice(row, row + rowsPerStep).reduce((growth, next) => growth * (1 + next[asset]), 1) - 1,
    ),
  );
  const first = history.start === undefined ? undefined : periodNumber(history.start, history.frequency);
  const replay = replayer(scenario);
  const windows = starts.map((row) => {
    const path = Array.from(
      { length: stepCount(scenario) },
      (_, step) => stepReturns[row + step * rowsPerStep],
    );
    const balances = stepped.map((policy) => replay(policy, path));
    return {
      start: periodName(history, periods[row]),
      at: first === undefined ? periods[row] + 1 : (first + periods[row]) / perYear,
      finalWealth: balances.map((balance) => balance[balance.length - 1]),
      ranOut: balances.map((balance) => balance.some((wealth, boundary) => boundary > 0 && wealth < 0)),
    };
  });
  const separate = formatNumber(periods.length / length, 1);
  return {
    description: `The returns of "${history.name}" in their actual order, with the plan’s cash rate, fees and inflation. The windows overlap: the history is only ${separate} times as long as the plan, so they illustrate and do not prove.${describeSteps(planned, scenario)}`,
    windows,
    isDated: first !== undefined,
  };
}
