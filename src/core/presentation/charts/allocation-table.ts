import { chosenPolicy, type Choice } from '../../studies/choice/choice.ts';
import { formatExact } from '../../text/format.ts';
import type { Profile, Result } from '../../wealth/result/schema.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepAt, stepCount, timeWord } from '../../model/scenario/timeline.ts';
import { adviceAt, balanceCeiling, medianBalanceAt } from './advice.ts';
import { holdingName, shareOf, type Holding } from './holdings.ts';
import { quantity, type Cell, type Table } from '../../text/table.ts';
import { roundStep } from './round-step.ts';
import { moneyFormatOf, moneyUnit, SHARE_FORMAT, timeCell, timeColumn } from './units.ts';

const MOST_BALANCES = 9;
const MOST_TIMES = 20;

/** Round balances, closest together where paths spend most time. */
function roundBalances(bands: Profile['bands']): number[] {
  const ceiling = balanceCeiling(bands);
  const visited = bands.wealth
    .slice(0, -1)
    .flat()
    .filter((balance) => balance > 0 && balance <= ceiling)
    .sort((a, b) => a - b);
  if (visited.length === 0) return [];
  // Mostly by rank, and partly by size, so that a thinly visited end is not left to one column.
  const [least, most] = [visited[0], visited[visited.length - 1]];
  const at = (column: number): number => {
    const along = Math.min(Math.max((column + 0.75) / MOST_BALANCES, 0), 1);
    return 0.75 * visited[Math.round(along * (visited.length - 1))] + 0.25 * (least + along * (most - least));
  };
  const rounded = Array.from({ length: MOST_BALANCES }, (_, column) => {
    const spacing = Math.max((at(column + 1) - at(column - 1)) / 2, most / 100);
    const step = roundStep(Math.min(spacing, at(column)) / 3, [1, 2, 5]);
    return Number((step * Math.round(at(column) / step)).toPrecision(6));
  });
  return [...new Set(rounded)];
}

/** Years into the plan: today, then round ages; or every step of a short plan. */
function roundYears(scenario: Scenario): number[] {
  const { years, stepsPerYear, startAge = 0 } = scenario;
  const steps = stepCount(scenario);
  if (years <= 2) return Array.from({ length: steps }, (_, step) => step / stepsPerYear);
  const interval = Math.max(1, roundStep(years / MOST_TIMES, [1, 2, 5]));
  const times = [0];
  for (let year = interval - (startAge % interval); year < years - 1e-9; year += interval) times.push(year);
  return times;
}

/**
 * The policy for one holding, to be followed by hand: a row for each age and a column for each balance. A row
 * starts with its median balance, because in early years all paths may lie between two columns.
 */
export function allocationTable(result: Result, selection: Choice, holding: Holding): Table {
  const { scenario } = result;
  const point = chosenPolicy(result, selection);
  const balances = roundBalances(point.profile.bands);
  const money = moneyFormatOf(result);
  const shareAt = (year: number, balance: number): Cell => {
    const advice = adviceAt(scenario, point, year, balance);
    return 'weights' in advice ? quantity(shareOf(advice.weights, holding), SHARE_FORMAT) : null;
  };
  return {
    title: `${holdingName(scenario, holding)}: share by ${timeWord(scenario)} and balance`,
    columns: [
      timeColumn(scenario),
      { heading: 'Median balance' },
      { heading: 'At the median' },
      ...balances.map((balance) => ({ heading: formatExact(balance) })),
    ],
    rows: roundYears(scenario).map((year) => {
      const median = medianBalanceAt(point, stepAt(scenario, year) / scenario.stepsPerYear);
      return [
        timeCell(scenario, year),
        quantity(median, money),
        ...[median, ...balances].map((balance) => shareAt(year, balance)),
      ];
    }),
    note: `The share to hold at the median balance, and at the balance that heads each column (${moneyUnit(scenario)}). Between two columns, go between their shares. A dash marks a balance that the policy does not cover: plan again from there.`,
  };
}
