// How low income may fall, and how deep and how frequent its cuts are.
import type { SeriesOption } from 'echarts';
import type { IncomeResult } from '../../income/result/schema.ts';
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import { chanceBelow, mapPoint, incomePolicyAt, incomePoliciesAt } from '../../income/result/select.ts';
import { formatChance, formatGivenAmount } from '../../text/amounts.ts';
import { formatPercent } from '../../text/format.ts';
import { quantity, type Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { framed, type Frame } from '../charts/frame.ts';
import { line, rule } from '../charts/marks.ts';
import { colourOf } from '../charts/palette.ts';
import { nearestRowTooltip, rowTooltip } from '../charts/tooltips.ts';
import { CHANCE_FORMAT, moneyUnit } from '../charts/units.ts';
import { whileBothLive } from './ages.ts';
import { moneyCells } from './amounts.ts';
import { STRATEGY_INKS } from './strategies.ts';

/** Without a floor, the amount to ask about is near this share of the first income. */
const USUAL_SHARE = 0.8;
/** The depths that sentences speak of: a cut from one year to the next, and a fall from the first income. */
const [TOLD_CUT, TOLD_FALL] = [0.05, 0.2];
/** The curves are drawn where they are between these chances. */
const [HARDLY_EVER, NEARLY_ALWAYS] = [0.002, 0.998];

/** The floor, or else a round amount that is well below the first income, at the lowest of the plan's needs. */
export function defaultBelowAmount(result: IncomeResult, point: number): number {
  const { outcome } = mapPoint(result, point);
  const { least, partner, needs: { survivor = 1, byAge = [] } = {} } = result.scenario.income;
  const shares = byAge.length > 0 ? byAge.map(({ share }) => share) : [1];
  const lowest = (Math.min(...shares) / Math.max(...shares)) * (partner ? Math.min(1, survivor) : 1);
  return least || Number(Math.max(0, USUAL_SHARE * lowest * outcome.firstIncome).toPrecision(2));
}

export function belowInWords(
  result: IncomeResult,
  point: number,
  amount: number,
  strategy: IncomeStrategy = 'dynamic',
): string {
  const { currency, income } = result.scenario;
  const { profile } = incomePolicyAt(result, point, strategy).valued;
  const read = chanceBelow(profile, amount);
  const [given, most] = [amount, profile.below.amounts.at(-1) ?? 0].map((one) =>
    formatGivenAmount(one, currency),
  );
  if (!read) return `Chances are worked out for incomes up to ${most} a year.`;
  // Many years sit exactly on a floor, so the chance leaps there and cannot be read off the curve.
  const exact = profile.chanceBelowLeast?.value;
  if (income.needs && exact !== undefined && amount === income.least)
    return `The chance that income is ever below the floor of ${given} a year, scaled to needs, is ${formatChance(exact)}.`;
  const isAtOrUnderFloor = exact !== undefined && !income.needs && amount <= (income.least ?? 0);
  const ever = isAtOrUnderFloor ? (amount === income.least ? exact : Math.min(exact, read.ever)) : read.ever;
  if (ever === 0) return `Income falls below ${given} a year in no simulated future.`;
  const years = isAtOrUnderFloor
    ? ''
    : ` It is below that in ${formatChance(read.shareOfYears)} of all the years lived${whileBothLive(result.scenario) && ', a survivor’s among them'}.`;
  return `The chance that income is ever below ${given} a year is ${formatChance(ever)}.${years}`;
}

export function belowChart(
  result: IncomeResult,
  point: number,
  marked: number = defaultBelowAmount(result, point),
  shown: IncomeStrategy = 'dynamic',
): Chart {
  const policies = incomePoliciesAt(result, point);
  const unit = moneyUnit(result.scenario);
  const { amounts: all } = mapPoint(result, point).profile.below;
  const chancesAt = (amount: number): (number | undefined)[] =>
    policies.map(({ valued }) => chanceBelow(valued.profile, amount)?.ever);
  const from = all.findIndex(
    (amount) => amount >= marked || chancesAt(amount).some((chance = 0) => chance > HARDLY_EVER),
  );
  const to = all.findLastIndex(
    (amount) => amount <= marked || chancesAt(amount).some((chance = 1) => chance < NEARLY_ALWAYS),
  );
  const amounts = all.slice(Math.max(0, from - 2), to + 3);
  const chances = amounts.map(chancesAt);
  const table: Table = {
    title: 'Chance that income ever falls below an amount',
    columns: [{ heading: 'Income', unit }, ...policies.map(({ name }) => ({ heading: name }))],
    rows: amounts.map((amount, row) => [
      ...moneyCells(result, [amount]),
      ...chances[row].map((chance) => quantity(chance, CHANCE_FORMAT)),
    ]),
  };
  const inks = policies.map(({ strategy }) => STRATEGY_INKS[strategy]);
  const frame: Frame = {
    x: { name: `Income a year (${unit})`, min: amounts[0], max: amounts.at(-1) },
    y: { name: 'Chance, at some time in life', ticks: 'percent', min: 0, max: 1 },
    legend: policies.map(({ strategy, name }) => ({ key: strategy, label: name })),
  };
  return {
    id: 'income-below',
    title: table.title,
    caption: `Even for one year. Lower is better; the upright line is at ${formatGivenAmount(marked, result.scenario.currency)}.`,
    table,
    tooltip: nearestRowTooltip(table, inks),
    option(surface) {
      const curves = policies.map(({ strategy }, index): SeriesOption => {
        const data = amounts.map((amount, row): [number, number | null] => [
          amount,
          chances[row][index] ?? null,
        ]);
        const style = { ink: inks[index], width: strategy === shown ? 2.75 : 1.5 };
        return { ...line(strategy, data, style, surface.palette), z: strategy === shown ? 4 : 3 };
      });
      return framed(surface, frame, [...curves, rule('', { x: marked }, surface.palette)]);
    },
  };
}

function depthsTable(
  result: IncomeResult,
  point: number,
  of: 'shareOfYears' | 'everBelowFirst',
): Omit<Table, 'title'> {
  const policies = incomePoliciesAt(result, point);
  return {
    columns: [{ heading: 'Fall' }, ...policies.map(({ name }) => ({ heading: name }))],
    rows: policies[0].valued.profile.cuts.depths.map((depth, row) => [
      `${formatPercent(depth)} or more`,
      ...policies.map(({ valued }) => quantity(valued.profile.cuts[of][row], CHANCE_FORMAT)),
    ]),
  };
}

export function cutsTable(result: IncomeResult, point: number): Table {
  return {
    title: 'How often income is cut',
    ...depthsTable(result, point, 'shareOfYears'),
    note: 'The share of the years lived in which income is that far below the year before’s, after inflation.',
  };
}

export function cutsChart(result: IncomeResult, point: number): Chart {
  const policies = incomePoliciesAt(result, point);
  const table: Table = { title: 'How deep the cuts go', ...depthsTable(result, point, 'everBelowFirst') };
  const inks = policies.map(({ strategy }) => STRATEGY_INKS[strategy]);
  const frame: Frame = {
    x: {
      name: 'Least fall from the first income',
      categories: policies[0].valued.profile.cuts.depths.map((depth) => formatPercent(depth)),
    },
    y: { name: 'Chance, at some time in life', ticks: 'percent', fromZero: true },
    legend: policies.map(({ strategy, name }) => ({ key: strategy, label: name, block: true })),
  };
  return {
    id: 'income-cuts',
    title: table.title,
    caption:
      'The chance that income is ever at least that far below where it started. A strategy that starts higher has further to fall.',
    table,
    tooltip: ({ x }) => rowTooltip(table, Math.round(x), inks),
    option: (surface) =>
      framed(
        surface,
        frame,
        policies.map(({ strategy, valued }, index) => ({
          type: 'bar',
          name: strategy,
          silent: true,
          barMaxWidth: 16,
          barGap: '12%',
          itemStyle: { color: colourOf(inks[index], surface.palette) },
          data: valued.profile.cuts.everBelowFirst,
        })),
      ),
  };
}

function oftenInWords(share: number): string {
  if (share === 0) return 'in no simulated year';
  if (share < 0.01) return 'in fewer than 1 year out of 100';
  return share > 0.25
    ? `in about ${Math.round(10 * share)} years out of 10`
    : `in about 1 year out of ${Math.round(1 / share)}`;
}

export function cutsInWords(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): string {
  const { depths, shareOfYears, everBelowFirst } = incomePolicyAt(result, point, strategy).valued.profile
    .cuts;
  if (everBelowFirst[0] === 0 && shareOfYears[0] === 0) return 'Income is cut in no simulated future.';
  const [often, ever] = [shareOfYears[depths.indexOf(TOLD_CUT)], everBelowFirst[depths.indexOf(TOLD_FALL)]];
  const fall = `${formatPercent(TOLD_FALL)} or more below where it started`;
  const deep =
    ever === 0
      ? `In no simulated future is it ${fall}.`
      : `The chance that it is ever ${fall} is ${formatChance(ever)}.`;
  const beyond = result.scenario.income.needs ? 'Apart from changes in needs, income' : 'Income';
  return `${beyond} is cut by ${formatPercent(TOLD_CUT)} or more ${oftenInWords(often)}. ${deep}`;
}
