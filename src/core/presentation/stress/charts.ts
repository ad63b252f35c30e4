import type { SeriesOption } from 'echarts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { line, rule } from '../charts/marks.ts';
import { colourOf } from '../charts/palette.ts';
import { quantity, type Table } from '../../text/table.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { moneyUnit } from '../charts/units.ts';
import type { Replay, StressResult } from '../../studies/stress/result.ts';
import { advantageMeaning, advantageTable, amountFormat } from './tables.ts';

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
      const frame = {
        x: { name: `Advantage (${moneyUnit(stress)})`, fromZero: true },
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

export function stressCharts(stress: StressResult): Chart[] {
  return [advantageChart(stress), ...(stress.replay ? [replayChart(stress, stress.replay)] : [])];
}
