import type { SeriesOption } from 'echarts';
import { SURE_ERRORS } from './conclusion.ts';
import {
  METHOD_NAMES,
  refinementName,
  type Convergence,
  type SolveSettings,
} from '../../studies/convergence/convergence.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { formatNumber, capitalised } from '../../text/format.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { line, rule, type XY } from '../charts/marks.ts';
import { colourOf } from '../charts/palette.ts';
import { percentFormat, quantity, type Table } from '../../text/table.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { moneyFormatOf, moneyUnit } from '../charts/units.ts';

function settingsText(settings: SolveSettings): string {
  if ('quality' in settings) return `${capitalised(METHOD_NAMES[settings.method])}, ${settings.quality}`;
  const { paths, wealthNodes, timeKnots } = settings;
  return `${formatNumber(paths, 0)} paths, ${wealthNodes} × ${timeKnots} nodes`;
}

const GAIN_NAMES = { wealth: 'Extra wealth at equal risk', risk: 'Risk saved', chance: 'Chance gained' };

/** What each other solve gained, against the least gain that matters. */
export function convergenceChart(result: Result, convergence: Convergence): Chart {
  const { settings, trials, tolerance, basis, evaluationPaths } = convergence;
  const unit = basis === 'chance' ? undefined : moneyUnit(result.scenario);
  const gain = convergence.isByUtility ? 'Gain in worth' : GAIN_NAMES[basis];
  const names = trials.map(refinementName);
  const table: Table = {
    title: 'Other solves',
    columns: [
      { heading: 'Solve' },
      { heading: 'Settings' },
      { heading: gain, unit },
      { heading: 'Balance placed differently' },
    ],
    rows: [
      ['This result', settingsText(settings), '', ''],
      ...trials.map((trial, i) => [
        names[i],
        settingsText(trial.settings),
        quantity(trial.gain, basis === 'chance' ? percentFormat(2) : moneyFormatOf(result)),
        quantity(trial.reallocated, percentFormat(1)),
      ]),
    ],
    note: `± is one standard error. All were valued on the same ${formatNumber(evaluationPaths, 0)} fresh paths.${'paths' in settings ? ' Nodes are in balance × in time.' : ''}`,
  };
  const ranges = trials.map(({ gain: { value, standardError } }, i) =>
    [-SURE_ERRORS, SURE_ERRORS].map((errors): XY => [value + errors * standardError, i]),
  );
  return {
    id: 'convergence',
    title: 'What another solve gains',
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
          x: unit
            ? { name: `${gain} (${unit})`, fromZero: true }
            : { name: gain, ticks: 'percent', fromZero: true },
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
