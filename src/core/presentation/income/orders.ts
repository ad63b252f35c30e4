// What a household's order of drawing gains over the usual ones.
import type { OrderComparison, UsualOrder } from '../../income/result/household.ts';
import type { IncomeResult } from '../../income/result/schema.ts';
import { figureOf, mapPoint } from '../../income/result/select.ts';
import type { Table } from '../../text/table.ts';
import { labelledBars, labelRoom, type LabelledBar } from '../charts/bars.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { moneyUnit } from '../charts/units.ts';
import { directionOf, moneyCells, moneyInWords, WORTH_NOTE } from './amounts.ts';

const ORDERS: Record<UsualOrder, { name: string; doing: string }> = {
  'taxable-first': {
    name: 'Taxable, pensions, tax-free',
    doing: 'using up taxable accounts, then pensions, then tax-free accounts',
  },
  'deferred-first': { name: 'Pensions first', doing: 'using up the pensions first' },
  proportional: { name: 'All in proportion', doing: 'drawing on every account in proportion' },
};

/** From the best down. Where the plan's kinds of account make two orders the same, the plainer one stands for both. */
function ordersAt(result: IncomeResult, point: number): OrderComparison[] {
  const { orders = [] } = mapPoint(result, point);
  return orders
    .filter(
      ({ worth }, index) => orders.findLastIndex((other) => other.worth.value === worth.value) === index,
    )
    .sort((a, b) => a.extraWorth.value - b.extraWorth.value);
}

/** The first is the headline. There are none where no orders were tried. */
export function ordersInWords(result: IncomeResult, point: number): string[] {
  const orders = ordersAt(result, point);
  if (orders.length === 0) return [];
  const [money, { worth }] = [moneyInWords(result), mapPoint(result, point).outcome];
  const margin = ({ extraWorth, taxSaved }: OrderComparison): { income: string; tax: string } => ({
    income: `${money(Math.abs(extraWorth.value))} a year`,
    tax:
      directionOf(taxSaved, worth) === 0
        ? 'about the same tax'
        : `${money(Math.abs(taxSaved.value))} ${taxSaved.value > 0 ? 'less' : 'more'} tax`,
  });
  const [best, worst] = [orders[0], orders[orders.length - 1]];
  const { doing } = ORDERS[best.order];
  const direction = directionOf(best.extraWorth, worth);
  const headline =
    direction === 0
      ? `A usual order of drawing does as well here: ${doing}.`
      : `The plan’s order of drawing is worth ${margin(best).income} ${direction > 0 ? 'more' : 'less'} than the best usual one, and pays ${margin(best).tax} over life.`;
  const isWorse = directionOf(worst.extraWorth, worth) > 0 && margin(worst).income !== margin(best).income;
  return [
    headline,
    ...(direction === 0 ? [] : [`The best usual order is ${doing}.`]),
    ...(isWorse
      ? [
          `Against ${ORDERS[worst.order].doing}, the plan gains ${margin(worst).income} and pays ${margin(worst).tax}.`,
        ]
      : []),
    ...(direction > 0 && directionOf(best.taxSaved, worth) < 0
      ? ['The aim is the most to spend, and not the least tax.']
      : []),
  ];
}

export function ordersChart(result: IncomeResult, point: number): Chart | undefined {
  const orders = ordersAt(result, point);
  if (orders.length === 0) return undefined;
  const [map, unit] = [mapPoint(result, point), moneyUnit(result.scenario)];
  const table: Table = {
    title: 'Beside the usual orders of drawing',
    columns: ['Order', 'Worth', 'Average income', 'Lifetime tax', 'Plan’s gain', 'Tax saved'].map(
      (heading) => ({
        heading,
      }),
    ),
    rows: [
      [
        'The plan’s order',
        ...moneyCells(result, [
          figureOf(map, 'worth'),
          figureOf(map, 'meanIncome'),
          map.profile.household?.lifetimeTax,
          undefined,
          undefined,
        ]),
      ],
      ...orders.map(({ order, worth, meanIncome, lifetimeTax, extraWorth, taxSaved }) => [
        ORDERS[order].name,
        ...moneyCells(result, [worth, meanIncome, lifetimeTax, extraWorth, taxSaved]),
      ]),
    ],
    note: `In ${unit}. Tax is over the whole retirement, and the rest is a year. Each order has its own best spending and holdings. ± is one standard error.`,
  };
  const bars = orders.map(({ extraWorth }): LabelledBar => ({
    value: extraWorth.value,
    label:
      directionOf(extraWorth, map.outcome.worth) === 0 ? 'as good' : moneyInWords(result)(extraWorth.value),
    ink: 'dynamic',
  }));
  const frame = {
    x: { name: `Gain in worth, a year (${unit})`, fromZero: true },
    y: { name: '', categories: orders.map(({ order }) => ORDERS[order].name) },
    rightMargin: labelRoom(bars),
  };
  return {
    id: 'draw-orders',
    title: 'What the plan’s order is worth over each usual one',
    caption: `Every order meets the same futures. ${WORTH_NOTE}`,
    table,
    option: (surface) => framed(surface, frame, [labelledBars(bars, surface)]),
    tooltip: ({ y }) => (y < -0.5 ? undefined : rowTooltip(table, Math.round(y) + 1)),
  };
}
