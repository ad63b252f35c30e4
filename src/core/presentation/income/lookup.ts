// The map as one table to be followed by hand: a row for each age, with a few balances and what to do at each.
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatShortAmount, wholePercents } from '../../text/amounts.ts';
import { formatDecimal, formatList, formatNumber } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import type { Cell } from '../../text/table.ts';
import { NEGATIVE_SHARES } from '../advice/action.ts';
import { holdsPortfolios, portfolioRanges } from '../charts/portfolios.ts';
import { timeCells, timeColumns, type Lookup } from '../report/lookup-table.ts';
import { holdingInWords, likelyBalanceAt } from './action.ts';
import { livedTimes } from './ages.ts';
import { moneyInWords, GOOD } from './amounts.ts';
import { lookupRows, type Entry, type LookupRow } from './lookup-rows.ts';
import { heldAssets } from './maps.ts';

/** Five balances fit across a page beside the shares of so many assets, and four beside the shares of so many. */
const ASSETS_THAT_FIT = { five: 3, four: 5 };
/** A lead of this much in the riskiest asset's share, at a row's lowest balance, is remarked on. */
const BOLDER = 0.15;
const BALANCE_TINT = 0.18;

/** The assets' shares in whole per cent, as sentences round them. */
function percentages(weights: number[]): number[] {
  return wholePercents([...weights, 1 - totalOf(weights)]).slice(0, -1);
}

/** The mixes that the rows list. */
function mixesIn(rows: LookupRow[]): number[][] {
  return rows.flatMap(({ entries }) =>
    entries.filter(({ action }) => action.invested > 0).map(({ action }) => percentages(action.weights)),
  );
}

function assetsIn(rows: LookupRow[]): number[] {
  const mixes = mixesIn(rows);
  return [...(mixes.at(0) ?? []).keys()].filter((asset) => mixes.some((mix) => mix[asset] !== 0));
}

/** "Growth to 310k, then Cautious", over a row's balances. */
function portfoliosText(result: IncomeResult, point: number, { step, entries }: LookupRow): Cell {
  const { scenario } = result;
  const invested = entries.filter(({ action }) => action.invested > 0).map(({ balance }) => balance);
  const ranges = portfolioRanges(scenario, mapPoint(result, point).policy, step).filter(
    ({ from, to }) => to > Math.min(...invested) && from <= Math.max(...invested),
  );
  const parts = ranges.map(({ portfolio, to }, index) => {
    const name = shorten(scenario.portfolios?.[portfolio].name ?? '');
    if (index < ranges.length - 1) return `${name} to ${formatShortAmount(to)}`;
    return index > 0 ? `then ${name}` : name;
  });
  return parts.join(', ') || null;
}

function sharesInWords({ market }: IncomeScenario, rows: LookupRow[]): string[] {
  const [mixes, assets] = [mixesIn(rows), assetsIn(rows)];
  const names = formatList(assets.map((asset) => market.assets[asset].name));
  const cash = mixes.some((mix) => totalOf(mix) !== 100) ? '; the rest is cash' : '';
  return [
    `Next ${assets.length > 1 ? 'are the percentages' : 'is the percentage'} of what is left to hold in ${names}${cash}.`,
    ...(mixes.some((mix) => Math.min(...mix, 100 - totalOf(mix)) < 0) ? [NEGATIVE_SHARES] : []),
  ];
}

/** A client expects the opposite, so it must be said. */
function bolderInWords(result: IncomeResult, point: number, rows: LookupRow[]): string[] {
  const [riskiest] = heldAssets(result, point);
  const isBolder = ({ entries }: LookupRow): boolean => {
    const shares = entries
      .filter(({ action }) => action.invested > 0)
      .map(({ action }) => action.weights[riskiest]);
    return shares[0] - shares[shares.length - 1] > BOLDER;
  };
  if (2 * rows.filter(isBolder).length <= rows.length) return [];
  return [
    `With a low balance the map holds more in ${result.scenario.market.assets[riskiest].name}, not less.`,
  ];
}

function exampleInWords(result: IncomeResult, point: number, rows: LookupRow[]): string[] {
  const { scenario } = result;
  const drawing = rows.filter(({ entries }) => entries.length > 1 && entries[0].action.isDrawing);
  const row = drawing.at(Math.min(5, drawing.length - 1));
  if (!row) return [];
  const money = moneyInWords(result);
  const age = formatDecimal(scenario.startAge + row.step / scenario.stepsPerYear);
  const likely = likelyBalanceAt(result, point, Number(age));
  const [{ balance, action }] = row.entries.toSorted(
    (a, b) => Math.abs(a.balance - likely) - Math.abs(b.balance - likely),
  );
  const spend = action.draw === action.income ? '' : `, which gives ${money(action.income)} to spend`;
  const hold = action.invested > 0 ? `, and hold ${holdingInWords(scenario, action.weights)}` : '';
  return [`For example, at ${age} with ${money(balance)}, draw ${money(action.draw)} a year${spend}${hold}.`];
}

function noteOf(result: IncomeResult, point: number, rows: LookupRow[]): string {
  const { scenario, timeline } = result;
  const { end } = rows[rows.length - 1];
  const { wealth } = mapPoint(result, point).profile.bands;
  const isCut = livedTimes(result).some((time) => timeline.steps[time] >= end && wealth[time][GOOD] > 0);
  const prices =
    ' Amounts are in today’s money: divide the balance on a statement by the rise in prices since today, and multiply the draw by it. “Prices” is the assumed rise.';
  const by = `, and by ${formatDecimal(scenario.startAge + end / scenario.stepsPerYear)}`;
  return `k is a thousand and M a million.${scenario.inflation === 0 ? '' : prices} Plan again if the balance is outside its row${isCut ? by : ''}.`;
}

export interface IncomeLookup extends Lookup {
  /** False where the map holds only cash, or too many assets for their shares to fit beside the draws. */
  hasHoldings: boolean;
}

/** Nothing where there is never a balance. */
export function incomeLookup(result: IncomeResult, point: number): IncomeLookup | undefined {
  const { scenario } = result;
  const byPortfolio = holdsPortfolios(scenario, mapPoint(result, point).policy);
  const widest = lookupRows(result, point, 5);
  if (widest.length === 0) return undefined;
  const { length } = assetsIn(widest);
  const isWide = byPortfolio || (length > ASSETS_THAT_FIT.five && length <= ASSETS_THAT_FIT.four);
  const rows = isWide ? lookupRows(result, point, 4) : widest;
  const assets = assetsIn(rows);
  const hasShares = !byPortfolio && assets.length > 0 && length <= ASSETS_THAT_FIT.four;

  const headings = ['With', 'draw', ...(hasShares ? ['hold'] : [])];
  const places = [...Array(Math.max(...rows.map(({ entries }) => entries.length))).keys()];
  const entryCells = (entry: Entry | undefined): Cell[] => {
    if (!entry) return headings.map(() => '');
    const { isDrawing, draw, invested, weights } = entry.action;
    const cells = [
      formatShortAmount(entry.balance),
      isDrawing ? formatShortAmount(Math.abs(draw) < 1e-4 * result.allCashIncome ? 0 : draw) : null,
      invested > 0 ? assets.map((asset) => formatNumber(percentages(weights)[asset], 0)).join('/') : null,
    ];
    return cells.slice(0, headings.length);
  };
  const columns = [
    ...timeColumns(scenario),
    ...places.flatMap(() => headings.map((heading) => ({ heading }))),
    ...(byPortfolio ? [{ heading: 'Portfolio to hold' }] : []),
  ];
  const lines = rows.map((row) => [
    ...timeCells(scenario, row.step),
    ...places.flatMap((place) => entryCells(row.entries.at(place))),
    ...(byPortfolio ? [portfoliosText(result, point, row)] : []),
  ]);
  const hasHoldings = hasShares || byPortfolio;
  return {
    hasHoldings,
    instructions: [
      'Take the last row at or before the age, and find the balance among the tinted ones.',
      `Beside it is what to draw from the pot a year${scenario.income.tax ? ', before tax' : ''}.`,
      ...(hasShares ? sharesInWords(scenario, rows) : []),
      `Between two balances, ${hasShares ? 'do' : 'draw'} something in between.`,
      ...exampleInWords(result, point, rows),
      ...bolderInWords(result, point, rows),
    ].join(' '),
    isDense: true,
    shades: lines.map((line) =>
      line.map((cell, column) => (cell && columns[column].heading === headings[0] ? BALANCE_TINT : null)),
    ),
    table: {
      title: `${hasHoldings ? 'Draws and holdings' : 'Draws'} by age and balance`,
      columns,
      rows: lines,
      note: noteOf(result, point, rows),
    },
  };
}
