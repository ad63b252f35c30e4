import type { XAXisComponentOption } from 'echarts';
import type { Chart } from '../../core/presentation/charts/chart.ts';
import { framed } from '../../core/presentation/charts/frame.ts';
import { line, type XY } from '../../core/presentation/charts/marks.ts';
import { numberFormat, quantity, type Table } from '../../core/text/table.ts';
import { formatNumber } from '../../core/text/format.ts';
import type { PaperFigure } from './figure.ts';
import type { GridStudy } from './study.ts';

export interface Studies {
  nodes: GridStudy;
  paths: GridStudy;
}

const KINDS = [
  { key: 'nodes', name: 'Wealth nodes', publishedSlope: -2 },
  { key: 'paths', name: 'Paths', publishedSlope: -0.5 },
] as const;

/** The factor by which the horizontal axis runs past the first and the last count. */
const MARGIN = 1.25;

function panelOf(name: string, { counts, curves }: GridStudy): Pick<Chart, 'option'> {
  const ends = [counts[0], counts[counts.length - 1]];
  const frame = {
    x: { name, logarithmic: true, min: ends[0] / MARGIN, max: ends[1] * MARGIN },
    y: { name: 'Error of the objective', logarithmic: true },
    legend: curves.map(({ riskAversion, slope }) => ({
      key: String(riskAversion),
      label: `λ ${riskAversion}: slope ${formatNumber(slope, 2)}`,
    })),
  };
  return {
    option(surface) {
      const option = framed(
        surface,
        frame,
        curves.flatMap(({ riskAversion, errors, scale, slope }, ink) => {
          const measured = counts.map((count, i): XY => [count, errors[i]]).filter(([, error]) => error > 0);
          const fitted = ends.map((count): XY => [count, scale * count ** slope]);
          return [
            line(String(riskAversion), measured, { ink, symbols: true, dash: 'solid' }, surface.palette),
            line('fit', fitted, { ink, width: 1, dash: [3, 3] }, surface.palette),
          ];
        }),
      );
      // The counts span too few powers of ten for those to serve as ticks.
      const axis = option.xAxis as XAXisComponentOption & { type: 'log' };
      const axisLabel = {
        ...axis.axisLabel,
        customValues: counts,
        showMinLabel: true,
        showMaxLabel: true,
        formatter: (count: number) => formatNumber(count, 0),
      };
      return { ...option, xAxis: { ...axis, axisLabel, axisTick: { show: false, customValues: counts } } };
    },
  };
}

export function studyFigure(studies: Studies): PaperFigure {
  const title = 'Convergence in nodes and in paths';
  return {
    number: 4,
    title,
    caption:
      `The variance policy with one risky asset, against ${studies.nodes.reference} nodes on the left and ` +
      `${formatNumber(studies.paths.reference, 0)} paths on the right. The dotted lines are fitted by least squares.`,
    panels: KINDS.map(({ key, name }) => panelOf(name, studies[key])),
    table: {
      title,
      columns: ['Study', 'Risk aversion', 'Count', 'Error of the objective'].map((heading) => ({ heading })),
      rows: KINDS.flatMap(({ key, name }) =>
        studies[key].curves.flatMap(({ riskAversion, errors }) =>
          errors.map((error, i) => [
            name,
            quantity(riskAversion, numberFormat(2)),
            quantity(studies[key].counts[i], numberFormat(0)),
            quantity(error, numberFormat(6)),
          ]),
        ),
      ),
    },
  };
}

export function slopesTable(studies: Studies): Table {
  const slope = numberFormat(2);
  return {
    title: 'Slope of the error on logarithmic axes',
    columns: ['Against', 'Paper', ...studies.nodes.curves.map(({ riskAversion }) => `λ ${riskAversion}`)].map(
      (heading) => ({ heading }),
    ),
    rows: KINDS.map(({ key, name, publishedSlope }) => [
      name,
      quantity(publishedSlope, slope),
      ...studies[key].curves.map((curve) => quantity(curve.slope, slope)),
    ]),
  };
}
