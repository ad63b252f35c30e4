import type { SeriesOption, YAXisComponentOption } from 'echarts';
import type { Chart } from '../charts/chart.ts';
import { framed, type Axis, type Frame } from '../charts/frame.ts';
import { line, rule } from '../charts/marks.ts';
import { colourOf } from '../charts/palette.ts';
import { quantity, type Table } from '../../text/table.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { moneyUnit } from '../charts/units.ts';
import type { Replay, StressResult } from '../../studies/stress/result.ts';
import { formatAmount, formatChance } from '../../text/amounts.ts';
import type { Strategy } from '../../wealth/result/strategies.ts';
import { clientFigureOf, strategyInWords } from './answer.ts';
import { placeOfStrategy } from './cases.ts';
import { advantageIsChance, advantageMeaning, advantageTable, amountFormat, outcomeTable } from './tables.ts';

/** The client's figure under each stress, for one strategy. Its table has them all. */
export function outcomeChart(stress: StressResult, strategy: Strategy = 'dynamic'): Chart {
  const figure = clientFigureOf(stress);
  const place = placeOfStrategy(stress, strategy);
  const table = outcomeTable(stress, figure);
  const values = stress.cases.map(({ outcomes }) => figure.of(outcomes[place]).value);
  const inks = stress.strategies.map((one) => one.strategy);
  return {
    id: 'stress-outcome',
    title: figure.label,
    caption: `Following ${strategyInWords(stress, place)} unchanged, under one stress at a time. The dashed line is the plan’s own figure.`,
    table,
    option(surface) {
      const { palette, fontFamily } = surface;
      const bars: SeriesOption = {
        type: 'bar',
        silent: true,
        barMaxWidth: 14,
        itemStyle: { color: colourOf(inks[place], palette) },
        data: values,
      };
      const x: Axis =
        figure.unit === 'chance'
          ? { name: 'Share of futures', ticks: 'percent', min: 0, max: 1 }
          : { name: `Final wealth (${moneyUnit(stress)})`, fromZero: true };
      const y = { name: '', categories: stress.cases.map(({ name }) => name) };
      const option = framed(surface, { x, y, rightMargin: 4 }, [bars, rule('', { x: values[0] }, palette)]);
      // The figures stand in a column of their own, where neither a bar nor the line can cross them.
      const figures = {
        type: 'category' as const,
        inverse: true,
        data: values.map((value) =>
          figure.unit === 'chance' ? formatChance(value) : formatAmount(value, stress.currency),
        ),
        axisLine: { show: false },
        axisTick: { show: false },
        axisLabel: { color: palette.text, fontFamily, fontSize: 12, fontWeight: 600, interval: 0 },
      };
      return { ...option, yAxis: [option.yAxis as YAXisComponentOption, figures] };
    },
    tooltip: ({ y }) => rowTooltip(table, Math.round(y), inks),
  };
}

export function advantageChart(stress: StressResult): Chart {
  const { cases } = stress;
  const table = advantageTable(stress);
  const rivals = cases[0].advantages.map(({ against }) => against);
  return {
    id: 'stress-advantage',
    title: table.title,
    caption: `Right of the line, the glide map is ahead. No policy is optimised again. ${advantageMeaning(stress)}`,
    table,
    option(surface) {
      const bars = rivals.map((rival, index): SeriesOption => ({
        type: 'bar',
        name: rival,
        silent: true,
        barMaxWidth: 12,
        barGap: '15%',
        itemStyle: { color: colourOf(rival, surface.palette) },
        data: cases.map(({ advantages }) => advantages[index].value),
      }));
      const frame: Frame = {
        x: advantageIsChance(stress)
          ? { name: 'Advantage (percentage points)', ticks: 'percent', fromZero: true }
          : { name: `Advantage (${moneyUnit(stress)})`, fromZero: true },
        y: { name: '', categories: cases.map(({ name }) => name) },
        legend: rivals.map((key, index) => ({ key, label: table.columns[index + 1].heading, block: true })),
      };
      return framed(surface, frame, [...bars, rule('', { x: 0 }, surface.palette)]);
    },
    tooltip: ({ y }) => rowTooltip(table, Math.round(y), rivals),
  };
}

export function replayChart(stress: StressResult, { windows, description, isDated }: Replay): Chart {
  const unit = moneyUnit(stress);
  const inks = stress.strategies.map(({ strategy }) => strategy);
  const table: Table = {
    title: 'Replay over every actual window',
    columns: [
      { heading: 'Plan begun in' },
      ...stress.strategies.map(({ name }) => ({ heading: name, unit })),
    ],
    rows: windows.map(({ start, finalWealth }) => [
      start,
      ...finalWealth.map((wealth) => quantity(wealth, amountFormat(stress))),
    ]),
  };
  const span = { min: Math.floor(windows[0].at), max: Math.floor(windows[windows.length - 1].at) + 1 };
  return {
    id: 'stress-replay',
    title: table.title,
    caption: description,
    table,
    option: (surface) =>
      framed(
        surface,
        {
          x: {
            name: isDated ? 'Year in which the plan began' : 'Period in which the plan began',
            ticks: 'plain',
            ...span,
          },
          y: { name: `Final wealth (${unit})`, fromZero: true },
          legend: stress.strategies.map(({ strategy, name }) => ({ key: strategy, label: name })),
        },
        inks.map((ink, index) =>
          line(
            ink,
            windows.map(({ at, finalWealth }) => [at, finalWealth[index]]),
            { ink, width: index === 0 ? 2 : 1.5 },
            surface.palette,
          ),
        ),
      ),
    tooltip({ x }) {
      const nearest = windows.reduce(
        (best, { at }, i) => (Math.abs(at - x) < Math.abs(windows[best].at - x) ? i : best),
        0,
      );
      const tooltip = rowTooltip(table, nearest, inks);
      return (
        tooltip && { ...tooltip, heading: `Begun in ${tooltip.heading}`, anchor: { x: windows[nearest].at } }
      );
    },
  };
}

export function stressCharts(stress: StressResult, strategy?: Strategy): Chart[] {
  return [
    outcomeChart(stress, strategy),
    advantageChart(stress),
    ...(stress.replay ? [replayChart(stress, stress.replay)] : []),
  ];
}
