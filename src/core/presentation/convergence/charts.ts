import type { SeriesOption } from 'echarts';
import { REFINEMENT_NAMES, SURE_ERRORS } from './conclusion.ts';
import type { Convergence, Fineness } from '../../studies/convergence/convergence.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { formatNumber } from '../../text/format.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { line, rule, type XY } from '../charts/marks.ts';
import { colourOf } from '../charts/palette.ts';
import { numberFormat, percentFormat, quantity, type Cell, type Table } from '../../text/table.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { moneyFormatOf, moneyUnit } from '../charts/units.ts';

function counts({ paths, wealthNodes, timeKnots }: Fineness): Cell[] {
  return [paths, wealthNodes, timeKnots].map((count) => quantity(count, numberFormat(0)));
}

/** What each finer solve gained, against the least gain that matters. */
export function convergenceChart(result: Result, convergence: Convergence): Chart {
  const { fineness, trials, tolerance, basis, evaluationPaths } = convergence;
  const unit = moneyUnit(result.scenario);
  const gain = basis === 'wealth' ? 'Extra wealth at equal risk' : 'Risk saved';
  const names = trials.map(({ change }) => REFINEMENT_NAMES[change]);
  const table: Table = {
    title: 'Finer solves',
    columns: [
      { heading: 'Solve' },
      { heading: 'Paths' },
      { heading: 'Balance nodes' },
      { heading: 'Time nodes' },
      { heading: gain, unit },
      { heading: 'Balance placed differently' },
    ],
    rows: [
      ['This result', ...counts(fineness), '', ''],
      ...trials.map((trial, i) => [
        names[i],
        ...counts(trial.fineness),
        quantity(trial.gain, moneyFormatOf(result)),
        quantity(trial.reallocated, percentFormat(1)),
      ]),
    ],
    note: `± is one standard error. All were valued on the same ${formatNumber(evaluationPaths, 0)} fresh paths. Each is one solve: another seed would give a slightly different gain.`,
  };
  const ranges = trials.map(({ gain: { value, standardError } }, i) =>
    [-SURE_ERRORS, SURE_ERRORS].map((errors): XY => [value + errors * standardError, i]),
  );
  return {
    id: 'convergence',
    title: 'What a finer solve gains',
    caption:
      'Each bar spans two standard errors either side. A bar wholly left of the dashed line does not matter.',
    table,
    tooltip: ({ y }) => rowTooltip(table, Math.round(y) + 1),
    option(surface) {
      const { palette } = surface;
      const dots: SeriesOption = {
        type: 'scatter',
        data: trials.map((trial, i) => [trial.gain.value, i]),
        symbolSize: 10,
        silent: true,
        itemStyle: { color: colourOf('dynamic', palette), opacity: 1 },
      };
      // A rule does not stretch its axis, and a series does.
      const reach: SeriesOption = {
        type: 'scatter',
        data: [[1.1 * tolerance, 0]],
        symbolSize: 0,
        silent: true,
      };
      return framed(
        surface,
        {
          x: { name: `${gain} (${unit})`, fromZero: true },
          y: { name: '', categories: names },
          legend: [{ key: 'threshold', label: 'Least gain that matters' }],
        },
        [
          ...ranges.map((range, i) => line(`range ${i}`, range, { ink: 'dynamic', width: 3 }, palette)),
          dots,
          reach,
          rule('threshold', { x: tolerance }, palette),
        ],
      );
    },
  };
}
