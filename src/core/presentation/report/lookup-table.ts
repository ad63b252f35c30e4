// A glide map as one table to be followed by hand.
import { weightsAt } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepAt, stepCount, timeWord } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatShortAmount } from '../../text/amounts.ts';
import { formatNumber } from '../../text/format.ts';
import { numberFormat, quantity, type Cell, type Column } from '../../text/table.ts';
import type { ValuedPolicy } from '../../wealth/result/schema.ts';
import { coveredBalances } from '../charts/advice.ts';
import { VISIBLE_SHARE } from '../charts/holdings.ts';
import { holdsPortfolios, portfolioRanges } from '../charts/portfolios.ts';
import { SHARE_FORMAT, timeCell, timeColumn } from '../charts/units.ts';
import type { ShadedTable } from './document.ts';
import { lookupBalances } from './lookup-balances.ts';

/** What fits under a section's introduction on either size of paper. */
const ROWS_ON_A_PAGE = 38;
/** What fits across a page beside the ages: pairs of shares, longer pairs, and shares beside an asset's name. */
const BALANCES = { pairs: 16, longPairs: 10, named: 12 };
/** With many assets, this many times are listed however many rows they take. */
const FEWEST_TIMES = 6;

export interface Lookup extends ShadedTable {
  /** How to read a row, in a sentence or two. */
  instructions: string;
}

/** Today and round ages, as close together as `most` allows, and closest near the end, where a policy changes fastest. */
export function listedSteps(scenario: Scenario, most: number): number[] {
  const { years, startAge = 0 } = scenario;
  if (stepCount(scenario) <= most) return [...Array(stepCount(scenario)).keys()];
  const stepsEvery = (interval: number, closing: number): number[] => {
    const times = [0];
    for (let year = 1 - (startAge % 1); year < years - 1e-9; year++) {
      if (Math.round(startAge + year) % interval === 0 || years - year <= closing) times.push(year);
    }
    return [...new Set(times.map((year) => stepAt(scenario, year)))];
  };
  const choices = [1, 2, 5, 10, 20].flatMap((interval) =>
    (interval === 2 ? [30, 20, 10, 5, 1] : [1]).map((closing) => stepsEvery(interval, closing)),
  );
  return choices.find(({ length }) => length <= most) ?? choices[choices.length - 1];
}

/** The columns that say when a row holds. The rise in prices turns a statement's balance into today's money. */
export function timeColumns(scenario: Scenario): Column[] {
  return [timeColumn(scenario), ...(scenario.inflation === 0 ? [] : [{ heading: 'Prices' }])];
}

export function timeCells(scenario: Scenario, step: number): Cell[] {
  const year = step / scenario.stepsPerYear;
  const prices = quantity((1 + scenario.inflation) ** year, numberFormat(2));
  return [timeCell(scenario, year), ...(scenario.inflation === 0 ? [] : [prices])];
}

function rangeText(from: number, to: number): string {
  if (from === 0) return to === Infinity ? 'any balance' : `under ${formatShortAmount(to)}`;
  return to === Infinity
    ? `over ${formatShortAmount(from)}`
    : `${formatShortAmount(from)} to ${formatShortAmount(to)}`;
}

function portfoliosLookup(scenario: Scenario, { policy }: ValuedPolicy, title: string): Lookup {
  const steps = listedSteps(scenario, ROWS_ON_A_PAGE);
  const ranges = steps.map((step) =>
    portfolioRanges(scenario, policy, step).filter(
      ({ from, to }) => to === Infinity || formatShortAmount(from) !== formatShortAmount(to),
    ),
  );
  const held = [...(scenario.portfolios ?? []).entries()].filter(([index]) =>
    ranges.flat().some(({ portfolio }) => portfolio === index),
  );
  const cellOf = (row: number, index: number): Cell => {
    const own = ranges[row].filter(({ portfolio }) => portfolio === index);
    // Today's balance is known, and the policy says nothing of any other.
    if (own.length > 0 && policy.wealth[steps[row]].length === 1 && row === 0) return 'today';
    return own.map(({ from, to }) => rangeText(from, to)).join(', ') || null;
  };
  return {
    instructions: 'Find the range that holds the balance, and hold the portfolio that heads its column.',
    table: {
      title,
      columns: [...timeColumns(scenario), ...held.map(([, { name }]) => ({ heading: name }))],
      rows: steps.map((step, row) => [
        ...timeCells(scenario, step),
        ...held.map(([index]) => cellOf(row, index)),
      ]),
      note: 'k is a thousand and M a million. A dash marks a portfolio that is not held then.',
    },
  };
}

/** The shares at each balance: those that the step covers, and the nearest on either side to read between. */
function sharesAcross({ policy }: ValuedPolicy, step: number, balances: number[]): (number[] | undefined)[] {
  const [low, high] = coveredBalances(policy, step);
  return balances.map((balance, i) => {
    const isNeeded = (balances[i + 1] ?? Infinity) > low && (balances[i - 1] ?? -Infinity) < high;
    return isNeeded ? weightsAt(policy, step, balance) : undefined;
  });
}

const shadeOf = (share: number | undefined): number | null =>
  share === undefined || Math.abs(share) < VISIBLE_SHARE ? null : Math.min(1, Math.abs(share));

function sharesLookup(
  scenario: Scenario,
  valued: ValuedPolicy,
  assets: number[],
  title: string,
): Lookup | undefined {
  const isPaired = assets.length <= 2;
  const times = isPaired ? ROWS_ON_A_PAGE : Math.floor((2 * ROWS_ON_A_PAGE) / assets.length);
  const steps = listedSteps(scenario, Math.max(FEWEST_TIMES, times));
  const isLong = valued.policy.weights
    .flat(2)
    .some((share) => share <= -VISIBLE_SHARE || share > 1 + VISIBLE_SHARE);
  const balances = lookupBalances(
    scenario,
    valued,
    steps,
    BALANCES[isPaired ? (isLong ? 'longPairs' : 'pairs') : 'named'],
  );
  if (balances.length === 0) return undefined;
  const names = assets.map((asset) => scenario.market.assets[asset].name);
  const blanks = timeColumns(scenario).map(() => '');
  const lines = steps.flatMap((step) => {
    const mixes = sharesAcross(valued, step, balances);
    const lineOf = (
      labels: Cell[],
      asset: number,
      cell: (mix: number[]) => Cell,
    ): { cells: Cell[]; shades: (number | null)[] } => ({
      cells: [...labels, ...mixes.map((mix) => (mix ? cell(mix) : ''))],
      shades: [...labels.map(() => null), ...mixes.map((mix) => shadeOf(mix?.[asset]))],
    });
    if (isPaired) {
      const pair = (mix: number[]): string =>
        assets.map((asset) => formatNumber(100 * mix[asset], 0)).join('/');
      return [lineOf(timeCells(scenario, step), assets[0], pair)];
    }
    const held = assets.filter((asset) => mixes.some((mix) => shadeOf(mix?.[asset]) !== null));
    return (held.length > 0 ? held : assets.slice(0, 1)).map((asset, i) =>
      lineOf(
        [...(i === 0 ? timeCells(scenario, step) : blanks), names[assets.indexOf(asset)]],
        asset,
        (mix) => quantity(mix[asset], SHARE_FORMAT),
      ),
    );
  });
  const isInvested = valued.policy.weights.every((nodes) =>
    nodes.every((mix) => Math.abs(totalOf(mix) - 1) < VISIBLE_SHARE),
  );
  const pairing =
    assets.length === 1
      ? `Each figure is the percentage in ${names[0]}.`
      : `Each pair is the percentage in ${names[0]}, then in ${names[1]}.`;
  return {
    instructions: [
      'Find the balance along the top, and between two columns hold something between their shares.',
      isPaired ? pairing : 'An asset that is not listed is not held.',
      ...(isInvested ? [] : ['The rest is cash.']),
    ].join(' '),
    isDense: true,
    shades: lines.map(({ shades }) => shades),
    table: {
      title,
      columns: [
        ...timeColumns(scenario),
        ...(isPaired ? [] : [{ heading: 'Asset' }]),
        ...balances.map((balance) => ({ heading: formatShortAmount(balance) })),
      ],
      rows: lines.map(({ cells }) => cells),
      note: `k is a thousand and M a million. Darker means more${isPaired ? ` ${names[0]}` : ''}. Where a row is blank, or beyond its ends, plan again from there.`,
    },
  };
}

/** `assets` are those that the policy holds, the riskiest first. Nothing where there is never anything to invest. */
export function lookupTable(scenario: Scenario, valued: ValuedPolicy, assets: number[]): Lookup | undefined {
  const by = `by ${timeWord(scenario)} and balance`;
  return holdsPortfolios(scenario, valued.policy)
    ? portfoliosLookup(scenario, valued, `Portfolio ${by}`)
    : sharesLookup(scenario, valued, assets, `Shares ${by}`);
}
