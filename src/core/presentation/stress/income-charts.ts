import type { SeriesOption } from 'echarts';
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import type { IncomeStress } from '../../studies/stress/income-result.ts';
import { quantity, type Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { framed, type Frame } from '../charts/frame.ts';
import { line, type XY } from '../charts/marks.ts';
import { colourOf, blend } from '../charts/palette.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { moneyUnit } from '../charts/units.ts';
import { incomeStrategyInWords, STRATEGY_INKS } from '../income/strategies.ts';
import { placeOfStrategy } from './cases.ts';
import { STRESSED_INCOMES, stressedAmount, leastBy } from './income-answer.ts';
import { incomeStressTable, stressedFormat } from './income-tables.ts';

export function incomeStressChart(stress: IncomeStress, strategy: IncomeStrategy = 'dynamic'): Chart {
  const { cases, strategies } = stress;
  const place = placeOfStrategy(stress, strategy);
  const table = incomeStressTable(stress, strategy);
  const frame: Frame = {
    x: { name: `Income a year (${moneyUnit(stress)})`, fromZero: true },
    y: { name: '', categories: cases.map(({ name }) => name) },
    legend: STRESSED_INCOMES.map(({ key, label }) => ({ key, label, block: true })),
    rightMargin: 64,
  };
  return {
    id: 'stress-income',
    title: 'Income under each stress',
    caption: `Following ${incomeStrategyInWords(strategies[place])} unchanged, under one stress at a time.`,
    table,
    tooltip: ({ y }) => rowTooltip(table, Math.round(y)),
    option(surface) {
      const { palette, fontFamily } = surface;
      const colour = colourOf(STRATEGY_INKS[strategies[place].strategy], palette);
      const bars = STRESSED_INCOMES.map(({ key }, index): SeriesOption => ({
        type: 'bar',
        name: key,
        silent: true,
        barMaxWidth: 13,
        barGap: '8%',
        barCategoryGap: '22%',
        itemStyle: { color: blend(colour, palette.background, 0.55 * index) },
        label: { show: true, position: 'right', color: palette.text, fontFamily, fontSize: 11 },
        data: cases.map(({ outcomes }) => {
          const { value } = outcomes[place][key];
          return { value, label: { formatter: () => stressedAmount(stress, value) } };
        }),
      }));
      return framed(surface, frame, bars);
    },
  };
}

/** One strategy's average and lowest income from each start. Its table has every strategy's. */
export function incomeReplayChart(
  stress: IncomeStress,
  strategy: IncomeStrategy = 'dynamic',
): Chart | undefined {
  if (!stress.replay) return undefined;
  const { windows, toAge, isDated, description } = stress.replay;
  const [place, unit] = [placeOfStrategy(stress, strategy), moneyUnit(stress)];
  const figures = [
    { key: 'meanIncome', label: 'Average income', word: 'average' },
    { key: 'lowestIncome', label: `Lowest by age ${toAge}`, word: `lowest by ${toAge}` },
  ] as const;
  const table: Table = {
    title: 'Income from each start in the history',
    columns: [
      { heading: 'Start' },
      ...stress.strategies.flatMap(({ name }) =>
        figures.map(({ word }) => ({ heading: `${name}, ${word}`, unit })),
      ),
    ],
    rows: windows.map(({ start, outcomes }) => [
      start,
      ...outcomes.flatMap((outcome) =>
        figures.map(({ key }) => quantity(outcome[key], stressedFormat(stress))),
      ),
    ]),
  };
  const [first, last] = [windows[0].at, windows[windows.length - 1].at];
  const frame: Frame = {
    x: {
      name: isDated ? 'When the plan began' : 'Period in which the plan began',
      ticks: 'plain',
      min: Math.floor(first),
      max: Math.max(Math.ceil(last), Math.floor(first) + 1),
    },
    y: { name: `Income a year (${unit})`, fromZero: true },
    legend: figures.map(({ key, label }) => ({ key, label })),
  };
  const ink = STRATEGY_INKS[stress.strategies[place].strategy];
  return {
    id: 'replay-income',
    title: table.title,
    caption: `Following ${incomeStrategyInWords(stress.strategies[place])}. ${description}`,
    table,
    tooltip({ x }) {
      const nearest = leastBy(windows, ({ at }) => Math.abs(at - x));
      const tooltip = rowTooltip(table, windows.indexOf(nearest));
      return tooltip && { ...tooltip, anchor: { x: nearest.at } };
    },
    option: (surface) =>
      framed(
        surface,
        frame,
        figures.map(({ key }, index) =>
          line(
            key,
            windows.map(({ at, outcomes }): XY => [at, outcomes[place][key]]),
            { ink, dash: index === 0 ? 'solid' : [5, 4] },
            surface.palette,
          ),
        ),
      ),
  };
}
