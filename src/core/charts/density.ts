import type { SeriesOption } from 'echarts';
import type { Profile, Result } from '../result/schema.ts';
import { targetOf, type Selection } from '../result/select.ts';
import type { Chart } from './chart.ts';
import { valuedContenders } from './contenders.ts';
import { framed } from './frame.ts';
import { line, rule, type XY } from './marks.ts';
import { colourOf } from './palette.ts';
import { formatValue, percentFormat, quantity, type Table } from './table.ts';
import { rowTooltip } from './tooltips.ts';
import { moneyFormatOf, moneyUnit, roundStep } from './units.ts';

const TABLE_ROWS = 40;

/** The area under a density from `from` to `to`, taking it as linear between its points. */
export function chanceBetween({ wealth, density }: Profile['density'], from: number, to: number): number {
  let chance = 0;
  for (let i = 1; i < wealth.length; i++) {
    const [left, right] = [Math.max(from, wealth[i - 1]), Math.min(to, wealth[i])];
    const along = ((left + right) / 2 - wealth[i - 1]) / (wealth[i] - wealth[i - 1]);
    if (right > left) chance += (right - left) * (density[i - 1] + along * (density[i] - density[i - 1]));
  }
  return chance;
}

/** Final wealth under each strategy, the rivals at the selected point's expected wealth. */
export function densityChart(result: Result, selection: Selection): Chart {
  const contenders = valuedContenders(result, selection);
  const { mean } = contenders[0].valued.outcome;
  const money = moneyFormatOf(result);
  const unit = moneyUnit(result.scenario);
  const target = targetOf(result.scenario);

  // From the 1st percentile to a little past the 95th: a long tail would squeeze the rest into a corner.
  const ends = contenders.flatMap(({ valued: { profile, outcome } }) => {
    const at = (level: number): number =>
      profile.percentiles.find((each) => each.level === level)?.value ?? outcome.mean;
    return [at(0.01), outcome.mean, Math.min(at(0.99), 2 * at(0.95) - at(0.75))];
  });
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const margin = Math.max(0.06 * (most - least), 0.01 * Math.abs(mean)) || 1;
  const step = roundStep((most - least + 2 * margin) / TABLE_ROWS);
  const first = Math.floor(Math.max(least - margin, least >= 0 ? 0 : -Infinity) / step);
  const starts = Array.from(
    { length: Math.floor((most + margin) / step) - first + 1 },
    (_, i) => (first + i) * step,
  );

  const isCertain = ({ valued }: (typeof contenders)[number]): boolean =>
    valued.profile.density.wealth.length === 0;
  const table: Table = {
    title: 'Distribution of final wealth',
    columns: [{ heading: 'Final wealth from', unit }, ...contenders.map(({ name }) => ({ heading: name }))],
    rows: starts.map((from) => [
      quantity(from, money),
      ...contenders.map((contender) => {
        const { profile, outcome } = contender.valued;
        const chance = isCertain(contender)
          ? Number(Math.floor(outcome.mean / step) === Math.round(from / step))
          : chanceBetween(profile.density, from, from + step);
        return quantity(chance, percentFormat(1));
      }),
    ]),
    note: `The chance of ending within ${formatValue(step, money)} above each amount.`,
  };
  const inks = contenders.map(({ strategy }) => strategy);
  const remarks = [
    'The higher the curve, the likelier the amount.',
    ...(inks.includes('glide-path') || inks.includes('constant-mix')
      ? ['The optimised strategies have the same expected wealth.']
      : []),
    ...(contenders.some(isCertain) ? ['An upright line is an outcome that is certain.'] : []),
  ];
  return {
    id: 'final-wealth',
    title: table.title,
    caption: remarks.join(' '),
    table,
    tooltip({ x }) {
      const row = Math.floor(x / step) - first;
      const tooltip = rowTooltip(table, row, inks);
      const range = `${formatValue(starts[row], money)} to ${formatValue(starts[row] + step, money)}`;
      return (
        tooltip && {
          ...tooltip,
          heading: `Chance of ending with ${range}`,
          anchor: { x: starts[row] + step / 2 },
        }
      );
    },
    option(surface) {
      const { palette } = surface;
      const peak =
        step * Math.max(0, ...contenders.flatMap(({ valued }) => valued.profile.density.density)) || 1;
      const curves = contenders.map((contender): SeriesOption => {
        const { strategy, valued } = contender;
        const { wealth, density } = valued.profile.density;
        const data = isCertain(contender)
          ? [0, peak].map((height): XY => [valued.outcome.mean, height])
          : wealth.map((amount, i): XY => [amount, step * density[i]]);
        const drawn = line(strategy, data, { ink: strategy }, palette);
        return strategy === 'dynamic'
          ? { ...drawn, areaStyle: { color: colourOf(strategy, palette), opacity: 0.12 } }
          : drawn;
      });
      const rules = [
        rule('Expected', { x: mean }, palette),
        ...(target === undefined ? [] : [rule('Target', { x: target }, palette)]),
      ];
      return framed(
        surface,
        {
          x: { name: `Final wealth (${unit})`, min: starts[0], max: starts[starts.length - 1] + step },
          y: { name: `Chance in a range of ${formatValue(step, money)}`, ticks: 'percent', fromZero: true },
          legend: contenders.map(({ strategy, name }) => ({ key: strategy, label: name })),
        },
        [...curves, ...rules],
      );
    },
  };
}
