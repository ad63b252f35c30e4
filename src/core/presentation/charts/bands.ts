import type { SeriesOption } from 'echarts';
import { strategyOf, chosenPolicy, type Choice } from '../../studies/choice/choice.ts';
import { valuedPoliciesBeside } from '../../studies/choice/side-by-side.ts';
import type { Result } from '../../wealth/result/schema.ts';
import type { Strategy } from '../../wealth/result/strategies.ts';
import { targetOf } from '../../wealth/result/select.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { ageAt, timeWord } from '../../model/scenario/timeline.ts';
import type { Chart } from './chart.ts';
import { framed, type Axis } from './frame.ts';
import { holdingId, holdingName, type Holding } from './holdings.ts';
import { line, type XY } from './marks.ts';
import { colourOf, type Ink, type Palette } from './palette.ts';
import { isQuantity, quantity, type Cell, type NumberFormat, type Table } from '../../text/table.ts';
import { nearestRowTooltip } from './tooltips.ts';
import {
  moneyFormatOf,
  moneyUnit,
  percentileName,
  SHARE_FORMAT,
  timeAxis,
  timeCell,
  timeColumn,
} from './units.ts';

/** Five percentiles of something over time. */
interface Fan {
  title: string;
  scenario: Scenario;
  strategy: Ink;
  years: number[];
  levels: number[];
  /** [time][level]. Where the last time has none, the one before holds to the end. */
  values: number[][];
  format: NumberFormat;
  unit?: string;
  y: Axis;
  target?: number;
  /** Draws a balance below zero as an empty pot. The table keeps the debt. */
  hidesDebt?: boolean;
}

const RANGES = [
  { label: 'Middle half of futures', lower: 1, upper: 3, opacity: 0.3 },
  { label: 'Nine futures in ten', lower: 0, upper: 4, opacity: 0.16 },
];

function fanSeries(fan: Fan, palette: Palette): SeriesOption[] {
  const { scenario, strategy, years, target, hidesDebt } = fan;
  const values = hidesDebt ? fan.values.map((band) => band.map((value) => Math.max(0, value))) : fan.values;
  const curve = (of: (band: number[]) => number): XY[] =>
    years.map((year, time) => [ageAt(scenario, year), of(values[Math.min(time, values.length - 1)])]);
  const color = colourOf(strategy, palette);
  const ranges = RANGES.flatMap(({ label, lower, upper, opacity }): SeriesOption[] => {
    const edge = {
      type: 'line',
      stack: label,
      stackStrategy: 'all',
      symbol: 'none',
      silent: true,
      lineStyle: { width: 0 },
    } as const;
    return [
      { ...edge, data: curve((band) => band[lower]) },
      {
        ...edge,
        name: label,
        data: curve((band) => band[upper] - band[lower]),
        areaStyle: { color, opacity },
        itemStyle: { color, opacity: 1.3 * opacity },
      },
    ];
  });
  return [
    ...ranges,
    line(
      'Median',
      curve((band) => band[2]),
      { ink: strategy, width: 2.5, dash: 'solid' },
      palette,
    ),
    ...(target === undefined
      ? []
      : [
          line(
            'Target',
            curve(() => target),
            { ink: 'mutedText', width: 1, dash: [2, 3] },
            palette,
          ),
        ]),
  ];
}

export function describeFan(fan: Fan): Omit<Chart, 'id' | 'caption'> {
  const { title, scenario, years, levels, values, format, unit, y } = fan;
  const table: Table = {
    title,
    columns: [timeColumn(scenario), ...levels.map((level) => ({ heading: percentileName(level), unit }))],
    rows: values.map((band, time) => [
      timeCell(scenario, years[time]),
      ...band.map((value) => quantity(value, format)),
    ]),
  };
  const shownCell = (cell: Cell): Cell =>
    fan.hidesDebt && isQuantity(cell) && cell.value < 0 ? 'Run out' : cell;
  const legend = [
    { key: 'Median', label: 'Median' },
    ...RANGES.map(({ label }) => ({ key: label, label, block: true })),
    ...(fan.target === undefined ? [] : [{ key: 'Target', label: 'Target at the end' }]),
  ];
  return {
    title,
    table,
    tooltip: nearestRowTooltip({ ...table, rows: table.rows.map((row) => row.map(shownCell)) }),
    option: (surface) =>
      framed(surface, { x: timeAxis(scenario), y, legend }, fanSeries(fan, surface.palette)),
  };
}

/** The balance over time. A rival that has not been matched yet gives way to the glide map. */
export function fanChart(
  result: Result,
  selection: Choice,
  strategy: Strategy = strategyOf(selection),
): Chart {
  const { scenario } = result;
  const policies = valuedPoliciesBeside(result, selection);
  const shown = policies.find((named) => named.strategy === strategy) ?? policies[0];
  const { years, levels, wealth } = shown.valued.profile.bands;
  const unit = moneyUnit(scenario);
  const lowest = Math.min(...wealth.map(([balance]) => balance));
  // A debt that is paid off later is part of the plan, and is shown.
  const recovers = wealth[wealth.length - 1][0] > lowest;
  const showsDebt = lowest < 0 && recovers;
  const remark = showsDebt
    ? ' Below zero it is a debt.'
    : ' Where a band reaches zero, the money has run out.';
  return {
    id: `balance-${shown.strategy}`,
    caption: `The range of the balance at each ${timeWord(scenario)}.${lowest < 0 ? remark : ''}`,
    ...describeFan({
      title: `Balance over time: ${shown.name}`,
      scenario,
      strategy: shown.strategy,
      years,
      levels,
      values: wealth,
      format: moneyFormatOf(result),
      unit,
      // A small debt must not take a whole tick of the axis.
      y: { name: `Balance (${unit})`, fromZero: true, min: showsDebt ? 1.1 * lowest : undefined },
      target: targetOf(scenario) || undefined,
      hidesDebt: !showsDebt,
    }),
  };
}

/** How much a holding's share differs from path to path. */
export function allocationBandsChart(result: Result, selection: Choice, holding: Holding): Chart {
  const { scenario } = result;
  const { years, levels, weights, riskyTotal } = chosenPolicy(result, selection).profile.bands;
  const values = holding === 'total' ? riskyTotal : weights.map((time) => time[holding]);
  // Rounding error must not push the axis on to its next tick.
  const rounded = values.map((band) => band.map((share) => Number(share.toFixed(5))));
  return {
    id: `allocation-range-${holdingId(holding)}`,
    caption: 'How far the share differs between paths. A glide path would be a single line.',
    ...describeFan({
      title: `Range of the share: ${holdingName(scenario, holding)}`,
      scenario,
      strategy: strategyOf(selection),
      years,
      levels,
      values: rounded,
      format: SHARE_FORMAT,
      y: { name: 'Share of the balance', ticks: 'percent', fromZero: true },
    }),
  };
}
