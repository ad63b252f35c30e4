// The map as one table to be followed by hand: a row for each age, with a few balances and what to do at each.
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import { yearOf } from '../../model/scenario/age-limits.ts';
import { boundaryAt } from '../../model/scenario/cash-flows.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatShortAmount } from '../../text/amounts.ts';
import { formatDecimal, formatList, formatNumber } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import type { Cell } from '../../text/table.ts';
import { NEGATIVE_SHARES } from '../advice/action.ts';
import { wealthBandAt } from '../charts/advice.ts';
import { VISIBLE_SHARE } from '../charts/holdings.ts';
import { holdsPortfolios, portfolioRanges } from '../charts/portfolios.ts';
import { timeCells, timeColumns, type Lookup } from '../report/lookup-table.ts';
import { balanceBands, holdingInWords, mapActions, type Action } from './action.ts';
import { heldAssets } from './maps.ts';
import { GOOD, LIKELY, livedTimes, moneyInWords, POOR } from './view.ts';

/** What fits on a page under its introduction, on either size of paper, and how much of it the years of saving take. */
const [MOST_ROWS, MOST_SAVING_ROWS] = [37, 10];
/** Five balances fit across a page beside the shares of so many assets, and four beside the shares of so many. */
const ASSETS_THAT_FIT = { five: 3, four: 5 };
/** A row reaches this far below the poor balance and above the good one. */
const REACH = { below: 0.5, above: 1.4 };
/** A balance below this share of the all-cash income needs no advice. */
const NEXT_TO_NOTHING = 0.05;
const BALANCE_TINT = 0.18;

interface Row {
  step: number;
  /** Rising. */
  entries: { balance: number; action: Action }[];
}

/** The steps at which the advice can change at once: an income starts or ends, a sum is paid, or a limit tightens. */
function eventSteps({ startAge, stepsPerYear, income, cashFlows, limits }: IncomeScenario): number[] {
  const ages = income.guaranteed.flatMap(({ fromAge, toAge }) => [fromAge, toAge]);
  return [
    ...ages.filter((age) => age !== undefined).map((age) => age - startAge),
    ...cashFlows.flatMap((flow) => ('once' in flow ? [flow.atYear] : [])),
    ...(limits.byAge ?? []).map((entry) => yearOf(entry, startAge)),
  ].map((year) => boundaryAt(year, stepsPerYear));
}

/** Every year of income, since draws change quickly with age, and round ages before it. The last entry ends the rows. */
function rowSteps(result: IncomeResult): number[] {
  const { steps, ages, firstIncome } = result.timeline;
  const savingEvery = (years: number): number[] =>
    steps.slice(0, firstIncome).filter((_, time) => time < 2 || Math.floor(ages[time]) % years === 0);
  const saving = [1, 2, 5].map(savingEvery).find(({ length }) => length <= MOST_SAVING_ROWS);
  const lived = livedTimes(result);
  const end = steps[lived[lived.length - 1] + 1] ?? mapPoint(result, 0).policy.wealth.length;
  const all = [
    ...(saving ?? savingEvery(10)),
    ...lived.map((time) => steps[time]),
    ...eventSteps(result.scenario).filter((step) => step > 0 && step < end),
  ];
  return [...new Set([...all, end])].sort((a, b) => a - b).slice(0, MOST_ROWS + 1);
}

/** Round balances, spread over those that are met from the first of two percentile bands to the second. */
function balancesFor(first: number[], last: number[], count: number): number[] {
  const good = Math.max(first[GOOD], last[GOOD]);
  // Where the poorer futures have little or nothing left, the balances are spaced from the good one.
  const likely = Math.max((first[LIKELY] + last[LIKELY]) / 2, good / 4);
  const poor = Math.max(Math.min(first[POOR], last[POOR]), likely / 4);
  const upper = count > 4 ? [good, REACH.above * good] : [REACH.above * good];
  const balances = [REACH.below * poor, poor, likely, ...upper];
  return [...new Set(balances.map((balance) => Number(balance.toPrecision(2))))];
}

function rowsOf(result: IncomeResult, point: number, steps: number[], count: number): Row[] {
  const [bands, actionAt] = [balanceBands(result, point), mapActions(result, point)];
  const bandAt = (step: number): number[] => wealthBandAt(bands, step / result.scenario.stepsPerYear);
  return steps.slice(0, -1).flatMap((step, row) => {
    const [first, last] = [bandAt(step), bandAt(steps[row + 1] - 1)];
    if (Math.max(first[GOOD], last[GOOD]) < NEXT_TO_NOTHING * result.allCashIncome) return [];
    // Today's balance is known.
    const balances = steps[row + 1] === 1 ? [first[LIKELY]] : balancesFor(first, last, count);
    return [{ step, entries: balances.map((balance) => ({ balance, action: actionAt(step, balance) })) }];
  });
}

/** "62/38", rounded so that the total is right too. */
function sharesText(weights: number[], assets: number[]): string {
  const upTo = (count: number): number =>
    Math.round(100 * totalOf(assets.slice(0, count).map((asset) => weights[asset])));
  return assets.map((_, index) => formatNumber(upTo(index + 1) - upTo(index), 0)).join('/');
}

/** "Growth to 310k, then Cautious", over a row's balances. */
function portfoliosText(result: IncomeResult, point: number, { step, entries }: Row): Cell {
  const { scenario } = result;
  const invested = entries.filter(({ action }) => action.kept > 0).map(({ balance }) => balance);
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

function sharesInWords({ market }: IncomeScenario, rows: Row[], assets: number[]): string[] {
  const mixes = rows.flatMap(({ entries }) =>
    entries.filter(({ action }) => action.kept > 0).map(({ action }) => action.weights),
  );
  const rests = mixes.map((mix) => 1 - totalOf(mix));
  const names = formatList(assets.map((asset) => market.assets[asset].name));
  const cash = rests.some((rest) => Math.abs(rest) >= VISIBLE_SHARE) ? '; the rest is cash' : '';
  return [
    `“Hold” is the percentage${assets.length > 1 ? 's' : ''} of what is left to keep in ${names}${cash}.`,
    ...(mixes.some((mix) => Math.min(...mix) <= -VISIBLE_SHARE) ? [NEGATIVE_SHARES] : []),
  ];
}

function exampleInWords(result: IncomeResult, rows: Row[]): string[] {
  const { scenario } = result;
  const drawing = rows.filter(({ entries }) => entries.length > 1 && entries[0].action.isDrawing);
  const row = drawing.at(Math.min(5, drawing.length - 1));
  if (!row) return [];
  const { balance, action } = row.entries[Math.floor(row.entries.length / 2)];
  const money = moneyInWords(result);
  const age = formatDecimal(scenario.startAge + row.step / scenario.stepsPerYear);
  const spend = action.draw === action.income ? '' : `, which gives ${money(action.income)} to spend`;
  const hold = action.kept > 0 ? `, and hold ${holdingInWords(scenario, action.weights)}` : '';
  return [`For example, at ${age} with ${money(balance)}, draw ${money(action.draw)} a year${spend}${hold}.`];
}

function noteOf(result: IncomeResult, steps: number[]): string {
  const { scenario, timeline } = result;
  const end = steps[steps.length - 1];
  const isCut = livedTimes(result).some((time) => timeline.steps[time] >= end);
  return [
    'k is a thousand and M a million.',
    scenario.inflation !== 0 &&
      'Amounts are in today’s money: divide the balance on a statement by the rise in prices since today, and multiply the draw by it. “Prices” is the assumed rise.',
    `Plan again if the balance is outside its row${isCut ? `, and by ${formatDecimal(scenario.startAge + end / scenario.stepsPerYear)}` : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export interface IncomeLookup extends Lookup {
  /** False where the map holds too many assets for their shares to fit beside the draws. */
  hasHoldings: boolean;
}

/** Nothing where there is never a balance. */
export function incomeLookup(result: IncomeResult, point: number): IncomeLookup | undefined {
  const { scenario } = result;
  const byPortfolio = holdsPortfolios(scenario, mapPoint(result, point).policy);
  const steps = rowSteps(result);
  const widest = rowsOf(result, point, steps, 5);
  if (widest.length === 0) return undefined;
  const isListed = (asset: number): boolean =>
    widest.some(({ entries }) =>
      entries.some(({ action }) => Math.abs(action.weights[asset]) >= VISIBLE_SHARE),
    );
  const assets = [
    ...new Set([...heldAssets(result, point), ...[...scenario.market.assets.keys()].filter(isListed)]),
  ];
  const hasShares = !byPortfolio && assets.length <= ASSETS_THAT_FIT.four;
  const rows = hasShares && assets.length > ASSETS_THAT_FIT.five ? rowsOf(result, point, steps, 4) : widest;

  const headings = ['With', 'draw', ...(hasShares ? ['hold'] : [])];
  const places = [...Array(Math.max(...rows.map(({ entries }) => entries.length))).keys()];
  const entryCells = (entry: Row['entries'][number] | undefined): Cell[] => {
    if (!entry) return headings.map(() => '');
    const { isDrawing, draw, kept, weights } = entry.action;
    const cells = [
      formatShortAmount(entry.balance),
      isDrawing ? formatShortAmount(Math.abs(draw) < 1e-4 * result.allCashIncome ? 0 : draw) : null,
      kept > 0 ? sharesText(weights, assets) : null,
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
      ...(hasShares ? sharesInWords(scenario, rows, assets) : []),
      'Between two balances, do something in between.',
      ...exampleInWords(result, rows),
    ].join(' '),
    isDense: true,
    shades: lines.map((line) =>
      line.map((cell, column) => (cell && columns[column].heading === headings[0] ? BALANCE_TINT : null)),
    ),
    table: {
      title: `${hasHoldings ? 'Draws and holdings' : 'Draws'} by age and balance`,
      columns,
      rows: lines,
      note: noteOf(result, steps),
    },
  };
}
