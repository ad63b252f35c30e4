import type { Scenario } from '../../model/scenario/schema.ts';
import { ageAt } from '../../model/scenario/timeline.ts';
import type { Affordability } from '../../studies/afford/afford.ts';
import { formatNumber } from '../../text/format.ts';
import { moneyFormat, quantity, type Cell, type Column, type Table } from '../../text/table.ts';
import { strategyName } from '../../wealth/result/select.ts';
import { mixInWords } from '../advice/action.ts';
import { labelRoom, labelledBars } from '../charts/bars.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { rule } from '../charts/marks.ts';
import { portfolioName } from '../charts/portfolios.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { CHANCE_FORMAT, moneyUnit, timeCell } from '../charts/units.ts';
import { answerTexts, safelyRounded, verbFor } from './sentences.ts';

const AIM =
  'The glide map, the glide path and the fixed mix are those with the best chance, whatever they leave beyond it.';

interface Figures {
  column: Column;
  planned: number;
  /** By strategy, and null where the chance is out of reach. */
  values: (number | null)[];
  cells: Cell[];
}

function figuresOf(answer: Affordability, scenario: Scenario): Figures {
  if (!('flow' in answer)) {
    const years = answer.strategies.map(({ year }) => year);
    return {
      column: {
        heading: scenario.startAge === undefined ? 'Earliest year of retirement' : 'Earliest retirement age',
      },
      planned: ageAt(scenario, answer.plannedYear),
      values: years.map((year) => (year === null ? null : ageAt(scenario, year))),
      cells: years.map((year) => (year === null ? null : timeCell(scenario, year))),
    };
  }
  const { flow, strategies } = answer;
  const values = strategies.map(({ perYear }) =>
    perYear === null ? null : Math.abs(safelyRounded(perYear)),
  );
  // Three significant figures need one decimal fewer than a table's amounts usually have.
  const format = moneyFormat(10 * Math.max(...values.map((value) => value ?? 0)));
  return {
    column: {
      heading: `${flow.isSpending ? 'Most' : 'Least'} to ${verbFor(flow, scenario)} a year`,
      unit: flow.indexed || scenario.inflation === 0 ? moneyUnit(scenario) : 'not rising with prices',
    },
    planned: Math.abs(flow.perYear),
    values,
    cells: values.map((value) => quantity(value, format)),
  };
}

export function affordTable(answer: Affordability, scenario: Scenario): Table {
  const { column, cells } = figuresOf(answer, scenario);
  const { strategies, paths } = answer;
  const mix = strategies.find((each) => each.mix)?.mix;
  const portfolio = mix && portfolioName(scenario, mix);
  const notes = [
    AIM,
    mix
      ? `The fixed mix holds ${portfolio === undefined ? mixInWords(scenario, mix) : `the portfolio “${portfolio}”`}${scenario.limits.byAge?.length ? ' at first' : ''}.`
      : '',
    cells.includes(null) ? 'A dash is out of reach, with the best chance beside it.' : '',
    `Chances are counted on ${formatNumber(paths, 0)} simulated futures.`,
  ];
  return {
    title: column.heading,
    columns: [{ heading: 'Strategy' }, column, { heading: 'Chance' }, { heading: 'Chance as planned' }],
    rows: strategies.map(({ strategy, chance, plannedChance }, i) => [
      strategyName(strategy, scenario),
      cells[i],
      quantity(chance, CHANCE_FORMAT),
      quantity(plannedChance, CHANCE_FORMAT),
    ]),
    note: notes.filter(Boolean).join(' '),
  };
}

export function affordChart(answer: Affordability, scenario: Scenario): Chart {
  const table = affordTable(answer, scenario);
  const { column, planned, values } = figuresOf(answer, scenario);
  const texts = answerTexts(answer, scenario);
  // An age's bar starts today, so that its length is the years still to work.
  const origin = 'flow' in answer ? 0 : ageAt(scenario, 0);
  const bars = answer.strategies.map(({ strategy }, i) => ({
    value: values[i] ?? origin,
    label: texts[i] ?? 'out of reach',
    ink: strategy,
  }));
  const furthest = Math.max(planned, ...bars.map(({ value }) => value));
  const frame = {
    x:
      'flow' in answer
        ? { name: `A year (${column.unit})`, min: 0, max: 1.02 * furthest || 1 }
        : {
            name: scenario.startAge === undefined ? 'Years from now' : 'Age',
            ticks: 'plain' as const,
            min: origin,
            max: furthest + 1,
          },
    y: { name: '', categories: answer.strategies.map(({ strategy }) => strategyName(strategy, scenario)) },
    rightMargin: labelRoom(bars),
  };
  return {
    id: 'afford',
    title: table.title,
    caption: `The dashed line is the plan as it stands. ${AIM}`,
    table,
    option: (surface) =>
      framed(surface, frame, [
        { ...labelledBars(bars, surface), z: 6 },
        rule('', { x: planned }, surface.palette),
      ]),
    tooltip: ({ y }) => rowTooltip(table, Math.round(y)),
  };
}
