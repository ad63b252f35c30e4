// A glide map as one table to be followed by hand.
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepAt, stepCount, timeWord } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatAmount, formatShortAmount, wholePercents } from '../../text/amounts.ts';
import { formatNumber } from '../../text/format.ts';
import { numberFormat, quantity, type Cell, type Column } from '../../text/table.ts';
import type { MappedPolicy } from '../charts/advice.ts';
import { mixInWords } from '../advice/action.ts';
import { timeInWords } from '../advice/answer.ts';
import { VISIBLE_SHARE } from '../charts/holdings.ts';
import { holdsPortfolios, portfolioRanges } from '../charts/portfolios.ts';
import { timeCell, timeColumn, shareCells } from '../charts/units.ts';
import { shorten } from '../../text/shorten.ts';
import type { ShadedTable } from './document.ts';
import { lookupBalances, type Waypoint } from './lookup-balances.ts';

/** What fits under a section's introduction on either size of paper. */
const ROWS_ON_A_PAGE = 38;
/** The balances that fit across a page: beside pairs of shares, beside longer pairs, and above an asset's shares. */
const BALANCES = { pairs: 7, longPairs: 6, named: 8 };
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

function portfoliosLookup(scenario: Scenario, { policy }: MappedPolicy, title: string): Lookup {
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

/** A row's cells, each with its tint. */
type Line = [cell: Cell, shade: number | null][];

const unshaded = (cells: Cell[]): Line => cells.map((cell) => [cell, null]);
const shadeOf = (share: number): number | null =>
  Math.abs(share) < VISIBLE_SHARE ? null : Math.min(1, Math.abs(share));

/** One line: each balance, and then what to hold at it. */
function pairedLines(when: Cell[], waypoints: Waypoint[], assets: number[]): Line[] {
  const pairs = waypoints.flatMap(({ balance, weights }): Line => [
    [formatShortAmount(balance), null],
    [
      assets
        .map((asset) => formatNumber(wholePercents([...weights, 1 - totalOf(weights)])[asset], 0))
        .join('/'),
      shadeOf(weights[assets[0]]) ?? 0,
    ],
  ]);
  return [[...unshaded(when), ...pairs]];
}

/** A line of balances, and under it one for each asset that is held. */
function namedLines({ market }: Scenario, when: Cell[], waypoints: Waypoint[], assets: number[]): Line[] {
  const held = assets.filter((asset) => waypoints.some(({ weights }) => shadeOf(weights[asset]) !== null));
  return [
    unshaded([...when, 'Balance', ...waypoints.map(({ balance }) => formatShortAmount(balance))]),
    ...held.map((asset): Line => [
      ...unshaded([...when.map(() => ''), shorten(market.assets[asset].name)]),
      ...waypoints.map(({ weights }): Line[number] => [
        shareCells([...weights, 1 - totalOf(weights)])[asset],
        shadeOf(weights[asset]) ?? 0,
      ]),
    ]),
  ];
}

function sharesInstructions({ market }: Scenario, { policy }: MappedPolicy, assets: number[]): string {
  const [first, second] = assets.map((asset) => market.assets[asset].name);
  const isInvested = policy.weights.flat().every((mix) => Math.abs(totalOf(mix) - 1) < VISIBLE_SHARE);
  const reading =
    assets.length > 2
      ? 'Under each balance are the shares to hold at it.'
      : `After each balance is the percentage to hold in ${first}${assets.length === 2 ? `, and then in ${second}` : ''}.`;
  return [
    reading,
    ...(isInvested ? [] : ['The rest is cash.']),
    'Between two balances, hold something between their shares.',
  ].join(' ');
}

function exampleInWords(scenario: Scenario, rows: { step: number; waypoints: Waypoint[] }[]): string[] {
  const { step, waypoints } = rows[Math.floor(rows.length / 3)];
  if (waypoints.length < 2) return [];
  const { balance, weights } = waypoints[1];
  const where = `${timeInWords(scenario, step / scenario.stepsPerYear)} with ${formatAmount(balance, scenario.currency)}`;
  return [`For example, at ${where}, hold ${mixInWords(scenario, weights)}.`];
}

/** Each time has balances of its own, since the balance at which a policy turns moves from year to year. */
function sharesLookup(
  scenario: Scenario,
  valued: MappedPolicy,
  assets: number[],
  title: string,
): Lookup | undefined {
  const isPaired = assets.length <= 2;
  const isLong = valued.policy.weights
    .flat(2)
    .some((share) => share <= -VISIBLE_SHARE || share > 1 + VISIBLE_SHARE);
  const most = BALANCES[isPaired ? (isLong ? 'longPairs' : 'pairs') : 'named'];
  const times = isPaired ? ROWS_ON_A_PAGE : Math.floor((2 * ROWS_ON_A_PAGE) / (assets.length + 1));
  const rows = listedSteps(scenario, Math.max(FEWEST_TIMES, times))
    .map((step) => ({ step, waypoints: lookupBalances(scenario, valued, step, most) }))
    .filter(({ waypoints }) => waypoints.length > 0);
  const lines = rows.flatMap(({ step, waypoints }) => {
    const when = timeCells(scenario, step);
    return isPaired ? pairedLines(when, waypoints, assets) : namedLines(scenario, when, waypoints, assets);
  });
  if (lines.length === 0) return undefined;
  const width = Math.max(...lines.map(({ length }) => length));
  const padded = lines.map((line) => [...line, ...unshaded(Array<Cell>(width - line.length).fill(''))]);
  const labels = [...timeColumns(scenario), ...(isPaired ? [] : [{ heading: 'Holding' }])];
  const headingAt = (i: number): string =>
    isPaired ? ['At', 'hold'][i % 2] : i === 0 ? 'Low' : i === width - labels.length - 1 ? 'High' : '';
  return {
    instructions: [sharesInstructions(scenario, valued, assets), ...exampleInWords(scenario, rows)].join(' '),
    isDense: true,
    groupRows: isPaired ? [] : [...padded.keys()].filter((row) => padded[row][0][0] !== ''),
    shades: padded.map((line) => line.map(([, shade]) => shade)),
    table: {
      title,
      columns: [
        ...labels,
        ...Array.from({ length: width - labels.length }, (_, i) => ({ heading: headingAt(i) })),
      ],
      rows: padded.map((line) => line.map(([cell]) => cell)),
      note: 'k is a thousand and M a million. Below the first balance or above the last, keep its shares, and plan again if the balance is far outside them.',
    },
  };
}

/** `assets` are those that the policy holds, the riskiest first. Nothing where there is never anything to invest. */
export function lookupTable(scenario: Scenario, valued: MappedPolicy, assets: number[]): Lookup | undefined {
  const by = `by ${timeWord(scenario)} and balance`;
  return holdsPortfolios(scenario, valued.policy)
    ? portfoliosLookup(scenario, valued, `Portfolio ${by}`)
    : sharesLookup(scenario, valued, assets, `Shares ${by}`);
}
