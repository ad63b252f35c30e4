// Amounts by age, stacked. Parts below zero are stacked downwards, so that every part is read from the axis.
import type { SeriesOption } from 'echarts';
import type { IncomeResult } from '../../income/result/schema.ts';
import type { Table } from '../../text/table.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { line, type XY } from '../charts/marks.ts';
import { colourOf, type Ink } from '../charts/palette.ts';
import { nearestRowTooltip } from '../charts/tooltips.ts';
import { moneyUnit, timeAxis } from '../charts/units.ts';
import { ageCell, ageHeading, spanning } from './ages.ts';
import { moneyCells } from './amounts.ts';

export interface Layer {
  label: string;
  ink: Ink;
  /** [time] */
  amounts: number[];
}

export interface Stack {
  title: string;
  /** The name of the upright axis, without its unit. */
  axis: string;
  /** Indices into the timeline. */
  times: number[];
  layers: Layer[];
  /** What the layers come to. It is drawn as a line where some of them are below zero. */
  total?: Layer;
  /** True for amounts at an instant, such as balances. A yearly amount holds until the next age, and is drawn as steps. */
  isAtInstants?: boolean;
}

export function describeStack(result: IncomeResult, stack: Stack): Omit<Chart, 'id' | 'caption'> {
  const { scenario, timeline } = result;
  const { title, axis, times, layers, total, isAtInstants } = stack;
  const step = isAtInstants ? false : 'end';
  const [unit, ages] = [moneyUnit(scenario), times.map((time) => timeline.ages[time])];
  const listed = total ? [...layers, total] : layers;
  const table: Table = {
    title,
    columns: [{ heading: ageHeading(scenario) }, ...listed.map(({ label }) => ({ heading: label, unit }))],
    rows: times.map((time, row) => [
      ageCell(scenario, ages[row]),
      ...moneyCells(
        result,
        listed.map(({ amounts }) => amounts[time]),
      ),
    ]),
  };
  const end = Math.min(ages[ages.length - 1] + 1, scenario.startAge + scenario.years);
  const edges = isAtInstants && ages.length > 1 ? ages : [...ages, end];
  const steps = ({ amounts }: Layer, part: (amount: number) => number = (amount) => amount): XY[] =>
    edges.map((age, row) => [age, part(amounts[times[Math.min(row, times.length - 1)]])]);
  const lowest = Math.min(
    ...times.map((time) => totalOf(layers.map(({ amounts }) => Math.min(0, amounts[time])))),
  );
  const net = lowest < 0 ? total : undefined;
  const frame = {
    x: { ...timeAxis(spanning(scenario, edges)), name: ageHeading(scenario) },
    y: { name: `${axis} (${unit})`, fromZero: true, min: lowest < 0 ? 1.15 * lowest : undefined },
    legend: [
      ...layers.map(({ label }, index) => ({ key: `layer ${index}`, label, block: true })),
      ...(net ? [{ key: 'net', label: net.label }] : []),
    ],
  };
  return {
    title,
    table,
    tooltip: nearestRowTooltip(
      table,
      listed.map(({ ink }) => ink),
    ),
    option(surface) {
      const { palette } = surface;
      const side = (name: string, pick: typeof Math.max): SeriesOption[] =>
        [...layers.entries()]
          .filter(
            ([, { amounts }]) =>
              times.some((time) => pick(0, amounts[time]) !== 0) ||
              (name === 'above' && !amounts.some((amount) => amount < 0)),
          )
          .map(([index, layer]) => ({
            ...line(
              `layer ${index}`,
              steps(layer, (amount) => pick(0, amount)),
              { ink: layer.ink, width: 0 },
              palette,
            ),
            step,
            stack: name,
            stackStrategy: 'all',
            areaStyle: { color: colourOf(layer.ink, palette), opacity: 0.85 },
          }));
      const netLine = (layer: Layer): SeriesOption => ({
        ...line('net', steps(layer), { ink: 'text' }, palette),
        step,
        z: 4,
      });
      return framed(surface, frame, [
        ...side('above', Math.max),
        ...(lowest < 0 ? side('below', Math.min) : []),
        ...(net ? [netLine(net)] : []),
      ]);
    },
  };
}
