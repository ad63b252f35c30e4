import type { Profile, Result } from '../result/schema.ts';
import { selectedPoint, type Selection } from '../result/select.ts';
import type { Scenario } from '../scenario/schema.ts';
import { stepCount } from '../scenario/timeline.ts';
import { adviceAt, balanceCeiling } from './advice.ts';
import { holdingName, shareOf, type Holding } from './holdings.ts';
import { formatValue, moneyFormat, quantity, type Table } from './table.ts';
import { moneyUnit, roundStep, SHARE_FORMAT, timeCell, timeColumn } from './units.ts';

const MOST_BALANCES = 10;
const MOST_TIMES = 20;
/** Round numbers within a power of ten, from fine to coarse. */
const LADDERS = [
  [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
  [1, 1.5, 2, 3, 4, 5, 7],
  [1, 1.5, 2, 3, 5, 7],
  [1, 2, 3, 5],
  [1, 2, 5],
];

/** Round balances over the range that paths visit. They lie closer at the low end, where the early years are. */
function roundBalances(bands: Profile['bands']): number[] {
  const visited = bands.wealth.slice(0, -1).flat();
  const high = Math.min(Math.max(...visited), balanceCeiling(bands));
  if (!(high > 0)) return [];
  const low = Math.max(Math.min(...visited), high / 20);
  if (high < 3 * low) {
    const step = roundStep(Math.max(high - low, high / 100) / MOST_BALANCES);
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
  }
  const power = 10 ** Math.floor(Math.log10(low));
  const choices = LADDERS.map((ladder) =>
    [1, 10, 100]
      .flatMap((decade) => ladder.map((rung) => rung * decade * power))
      .filter((balance) => balance >= low && balance <= high),
  );
  return choices.find(({ length }) => length <= MOST_BALANCES) ?? [];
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

/** The policy for one holding, to be followed by hand: a row for each age and a column for each balance. */
export function allocationTable(result: Result, selection: Selection, holding: Holding): Table {
  const { scenario } = result;
  const point = selectedPoint(result, selection);
  const today = point.profile.bands.wealth[0][0];
  const round = roundBalances(point.profile.bands).filter((balance) => Math.abs(balance / today - 1) > 0.002);
  const balances = [...(today > 0 || round.length === 0 ? [today] : []), ...round].sort((a, b) => a - b);
  const time = timeColumn(scenario);
  return {
    title: `${holdingName(scenario, holding)}: share by ${time.heading.toLowerCase()} and balance`,
    columns: [
      time,
      ...balances.map((balance) => ({
        heading: formatValue(balance, moneyFormat(balance)).replace(/\.0+$|(\.\d*[1-9])0+$/, '$1'),
      })),
    ],
    rows: roundYears(scenario).map((year) => [
      timeCell(scenario, year),
      ...balances.map((balance) => {
        const advice = adviceAt(scenario, point, year, balance);
        return 'weights' in advice ? quantity(shareOf(advice.weights, holding), SHARE_FORMAT) : null;
      }),
    ]),
    note: `Each column is a balance (${moneyUnit(scenario)}). Between two columns, hold something between their shares. A dash marks a balance that the policy does not cover: plan again from there.`,
  };
}
