import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { line } from '../charts/marks.ts';
import { numberFormat, percentFormat, quantity, type Table } from '../../text/table.ts';
import { formatPercent } from '../../text/format.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { PERIOD_NAMES, periodNumber, PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import type { Fit } from '../../import/history/fit.ts';
import { periodName, type History } from '../../model/history/history.ts';

const START_VALUE = 100;

/** What 100 grew to in each series. A wrong guess shows at once, as a line that is flat or runs off the scale. */
export function growthChart(history: History): Chart {
  const { start, frequency, series } = history;
  // A short history would get ticks such as 2020.2, so its periods are counted instead.
  const spansYears = series[0].returns.length >= 5 * PERIODS_PER_YEAR[frequency];
  const first = start !== undefined && spansYears ? periodNumber(start, frequency) : undefined;
  const perYear = first === undefined ? 1 : PERIODS_PER_YEAR[frequency];
  const endOf = (period: number): number => ((first ?? 0) + period + 1) / perYear;
  const values = series.map(({ returns }) => {
    let value = START_VALUE;
    return returns.map((change) => (change === null ? null : (value *= 1 + change)));
  });
  const table: Table = {
    title: `Growth of ${START_VALUE}`,
    columns: [
      { heading: `End of ${PERIOD_NAMES[frequency]}` },
      ...series.map(({ name }) => ({ heading: name })),
    ],
    rows: values[0].map((_, period) => [
      periodName(history, period),
      ...values.map((one) => quantity(one[period], numberFormat(1))),
    ]),
  };
  // A logarithmic axis cannot show nothing, nor infinity.
  const drawn = values.map((one) =>
    one.map((value) => (value && value > 1e-12 && value < 1e18 ? value : null)),
  );
  const all = [START_VALUE, ...drawn.flat().filter((value) => value !== null)];
  const [least, most] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
  const logarithmic = most > 20 * least;
  return {
    id: 'history-growth',
    title: table.title,
    caption: 'Each series from its own start. A line that is flat or runs away has been read wrongly.',
    table,
    option: (surface) =>
      framed(
        surface,
        {
          x: {
            name: first === undefined ? `Time (${PERIOD_NAMES[frequency]}s)` : 'Year',
            ticks: 'plain',
            min: Math.floor(endOf(-1)),
            max: Math.ceil(endOf(table.rows.length - 1)),
          },
          y: { name: logarithmic ? 'Value (logarithmic)' : 'Value', logarithmic },
          legend: series.map(({ name }, index) => ({ key: String(index), label: name })),
        },
        drawn.map((one, ink) => {
          const begins = one.findIndex((value) => value !== null);
          const points = one.map((value, period): [number, number | null] => [endOf(period), value]);
          return line(
            String(ink),
            [[endOf(begins - 1), START_VALUE], ...points.slice(begins)],
            { ink, width: 1.5 },
            surface.palette,
          );
        }),
      ),
    tooltip({ x }) {
      const period = Math.min(Math.max(Math.round((x - endOf(0)) * perYear), 0), table.rows.length - 1);
      const tooltip = rowTooltip(table, period, [...series.keys()]);
      return tooltip && { ...tooltip, anchor: { x: endOf(period) } };
    },
  };
}

/** `inflation` is the history's own, where the fit is of real returns. */
export function fitTable({ assets, correlation, rows }: Fit, inflation?: number): Table {
  const terms =
    inflation === undefined
      ? ''
      : ` after inflation${inflation === 0 ? '' : ` of ${formatPercent(inflation, 1)}`}`;
  const others = assets.slice(0, -1);
  return {
    title: 'Fitted market',
    columns: [
      { heading: 'Asset' },
      { heading: terms ? 'Expected real return' : 'Expected return' },
      { heading: 'Volatility' },
      ...others.map(({ name }) => ({ heading: `Correlation with ${name}` })),
    ],
    rows: assets.map(({ name, expectedReturn, volatility }, row) => [
      name,
      quantity(expectedReturn, percentFormat(2)),
      quantity(volatility, percentFormat(2)),
      ...others.map((_, column) => (column < row ? quantity(correlation[row][column], numberFormat(2)) : '')),
    ]),
    note: `Per year${terms}, from ${rows.description}. ± is one standard error.`,
  };
}
