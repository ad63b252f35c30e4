import { framed } from '../../core/presentation/charts/frame.ts';
import { line, type XY } from '../../core/presentation/charts/marks.ts';
import type { Ink } from '../../core/presentation/charts/palette.ts';
import { policyMapChart } from '../../core/presentation/charts/policy-map.ts';
import { meanOfPolicy, ownRiskAxis } from '../../core/presentation/charts/risk-axes.ts';
import { numberFormat, quantity, type Table } from '../../core/text/table.ts';
import { policyTable } from '../../core/presentation/report/sheets.ts';
import type { Point, Result } from '../../core/wealth/result/schema.ts';
import { pointsOf } from '../../core/wealth/result/select.ts';
import { riskInMoney } from '../../core/model/risk/measures.ts';
import type { Estimate } from '../../core/statistics/estimate.ts';
import { formatNumber } from '../../core/text/format.ts';
import type { PaperFigure } from './figure.ts';
import { PAPER_MEAN, RISK, type SolvedPlans } from './plans.ts';

const AMOUNT = numberFormat(3);
/** Of the densities' horizontal axis. */
const MOST_WEALTH = 20;

interface Series {
  label: string;
  ink: Ink;
  points: Point[];
}

function strategiesOf(result: Result): Series[] {
  const all: Series[] = [
    { label: 'Variance policy', ink: 'dynamic', points: pointsOf(result, 'dynamic', RISK.variance) },
    {
      label: 'Semivariance policy',
      ink: 'glide-path',
      points: pointsOf(result, 'dynamic', RISK.semivariance),
    },
    { label: 'Constant mix', ink: 'constant-mix', points: pointsOf(result, 'constant-mix', RISK.variance) },
  ];
  return all.filter(({ points }) => points.length > 0);
}

function deviationOf({ outcome, standardError }: Point): Estimate {
  return riskInMoney(
    { measure: 'variance' },
    { value: outcome.variance, standardError: standardError.variance },
  );
}

function frontiersFigure(number: number, title: string, result: Result): PaperFigure {
  const series = strategiesOf(result);
  const axes = [
    { ...ownRiskAxis(result.scenario, RISK.variance), label: 'Standard deviation' },
    { ...ownRiskAxis(result.scenario, RISK.semivariance), label: 'Semideviation' },
  ];
  const legend = series.map(({ label }) => ({ key: label, label }));
  return {
    number,
    title,
    caption: `Each frontier has ${series[0].points.length} points, valued on ${formatNumber(result.paths.evaluation, 0)} fresh paths.`,
    panels: axes.map((axis) => ({
      option: (surface) =>
        framed(
          surface,
          { x: { name: axis.label, fromZero: true }, y: { name: 'Expected final wealth' }, legend },
          series.map(({ label, ink, points }) => {
            const data = points.map((point): XY => [axis.of(point).value, point.outcome.mean]);
            return line(label, data, { ink, symbols: true }, surface.palette);
          }),
        ),
    })),
    table: {
      title,
      columns: ['Strategy', 'Risk aversion', 'Expected final wealth', ...axes.map(({ label }) => label)].map(
        (heading) => ({ heading }),
      ),
      rows: series.flatMap(({ label, points }) =>
        points.map((point) => [
          label,
          ...[point.riskAversion, meanOfPolicy(point), ...axes.map((axis) => axis.of(point))].map((figure) =>
            quantity(figure, AMOUNT),
          ),
        ]),
      ),
    },
  };
}

function densitiesFigure(number: number, title: string, series: Series[]): PaperFigure {
  const curves = series.map(({ label, ink, points: [point] }) => {
    const { wealth, density } = point.profile.density;
    const legend = `${label}, σ = ${formatNumber(deviationOf(point).value, 2)}`;
    return { label, legend, ink, data: wealth.map((amount, i): XY => [amount, density[i]]) };
  });
  const frame = {
    x: { name: 'Final wealth', min: 0, max: MOST_WEALTH, ticks: 'plain' as const },
    y: { name: 'Probability density', fromZero: true },
    legend: curves.map(({ label, legend }) => ({ key: label, label: legend })),
  };
  return {
    number,
    title,
    caption: `Every strategy expects a final wealth of ${PAPER_MEAN}. σ is its standard deviation.`,
    panels: [
      {
        option: (surface) =>
          framed(
            surface,
            frame,
            curves.map(({ label, ink, data }) => line(label, data, { ink }, surface.palette)),
          ),
      },
    ],
    table: {
      title,
      columns: [{ heading: 'Strategy' }, { heading: 'Final wealth' }, { heading: 'Density' }],
      rows: curves.flatMap(({ label, data }) =>
        data.map((pair) => [label, ...pair.map((value) => quantity(value, AMOUNT))]),
      ),
    },
  };
}

function policiesFigure(result: Result): PaperFigure {
  const title = `The two policies at expected wealth ${PAPER_MEAN}`;
  const policies = Object.entries(RISK).map(([measure, risk]) => {
    const selection = { risk, point: 0 };
    return {
      measure,
      chart: policyMapChart(result, selection, 0),
      table: policyTable({ result, selection }),
    };
  });
  return {
    number: 3,
    title,
    caption: `The share in the risky asset, for variance on the left and semivariance on the right. ${policies[0].chart.caption}`,
    panels: policies.map(({ chart }) => chart),
    table: {
      title,
      columns: [{ heading: 'Risk' }, ...policies[0].table.columns],
      rows: policies.flatMap(({ measure, table }) => table.rows.map((row) => [measure, ...row])),
    },
  };
}

/** All but figure 4, which is the convergence study. */
export function planFigures(plans: SolvedPlans): PaperFigure[] {
  const [oneAsset] = strategiesOf(plans.oneRiskyAtMean);
  const [fourAssets] = strategiesOf(plans.fourRiskyAtMean);
  return [
    frontiersFigure(1, 'Frontiers with one risky asset', plans.oneRisky),
    densitiesFigure(2, 'Final wealth with one risky asset', strategiesOf(plans.oneRiskyAtMean)),
    policiesFigure(plans.oneRiskyAtMean),
    frontiersFigure(5, 'Frontiers with leverage up to 1.5', plans.leveraged),
    frontiersFigure(6, 'Frontiers with four risky assets', plans.fourRisky),
    densitiesFigure(7, 'Final wealth of the variance policy, with one risky asset and with four', [
      { ...oneAsset, label: 'One risky asset' },
      { ...fourAssets, label: 'Four risky assets', ink: 'own' },
    ]),
  ];
}

/** Ours beside those in the legends of figures 2 and 7. */
export function deviationsTable({ oneRiskyAtMean, fourRiskyAtMean }: SolvedPlans): Table {
  const [variance, semivariance, mix] = strategiesOf(oneRiskyAtMean).map(({ points }) => points[0]);
  const cases: [string, Point, number][] = [
    ['One risky asset, variance policy', variance, 2.4],
    ['One risky asset, semivariance policy', semivariance, 4.2],
    ['One risky asset, constant mix', mix, 3.4],
    ['Four risky assets, variance policy', pointsOf(fourRiskyAtMean, 'dynamic', RISK.variance)[0], 2.0],
  ];
  return {
    title: `Standard deviation of final wealth at expected wealth ${PAPER_MEAN}`,
    columns: ['Strategy', 'Paper', 'Glidemap', 'Expected wealth'].map((heading) => ({ heading })),
    rows: cases.map(([label, point, published]) => [
      label,
      quantity(published, numberFormat(1)),
      quantity(deviationOf(point), AMOUNT),
      quantity(meanOfPolicy(point), AMOUNT),
    ]),
  };
}
