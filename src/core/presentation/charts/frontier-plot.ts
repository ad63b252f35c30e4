import type { EChartsOption, SeriesOption } from 'echarts';
import type { Pointer, Surface, Tooltip } from './chart.ts';
import { framed, type Axis } from './frame.ts';
import { line, type LineStyle, type XY } from './marks.ts';
import { colourOf } from './palette.ts';
import { riskColumn, type RiskAxis } from './risk-axes.ts';
import { headingText, type Table } from '../../text/table.ts';
import { rowTooltip } from './tooltips.ts';

/** Expected wealth against risk. */
export interface Curve {
  label: string;
  style: LineStyle;
  points: XY[];
  /** The index of a point to ring. */
  ringed?: number;
}

const REACH_PIXELS = 36;

export function betterCorner({ higherIsSafer }: Pick<RiskAxis, 'higherIsSafer'>): string {
  return `Higher and further ${higherIsSafer ? 'right' : 'left'} is better.`;
}

/** The point within reach of the pointer that is closest. Of points that coincide, the first curve's wins. */
export function nearestOnCurves(
  curves: Curve[],
  pointer: Pointer,
): { curve: number; point: number } | undefined {
  let nearest: { curve: number; point: number } | undefined;
  let distance = REACH_PIXELS;
  curves.forEach(({ points }, curve) => {
    points.forEach(([x, y], point) => {
      const pixels = pointer.pixelsTo(x, y);
      if (pixels < distance - 0.5) [nearest, distance] = [{ curve, point }, pixels];
    });
  });
  return nearest;
}

/** `table` has a row for each point, curve by curve. */
export function curveTooltip(curves: Curve[], table: Table, pointer: Pointer): Tooltip | undefined {
  const nearest = nearestOnCurves(curves, pointer);
  if (!nearest) return undefined;
  const earlierRows = curves.slice(0, nearest.curve).flatMap(({ points }) => points).length;
  const tooltip = rowTooltip(table, earlierRows + nearest.point);
  const [x, y] = curves[nearest.curve].points[nearest.point];
  return tooltip && { ...tooltip, anchor: { x, y } };
}

/** Earlier curves lie on top. */
export function curvesOption(curves: Curve[], x: Axis, y: Axis, surface: Surface): EChartsOption {
  const { palette } = surface;
  const lines = curves.map(({ points, style }, i): SeriesOption => {
    return { ...line(`curve ${i}`, points, { symbols: true, ...style }, palette), z: 2 + curves.length - i };
  });
  const rings = curves.flatMap(({ points, ringed, style }): SeriesOption[] => {
    if (ringed === undefined) return [];
    const itemStyle = {
      color: palette.background,
      borderColor: colourOf(style.ink, palette),
      borderWidth: 3.5,
      opacity: 1,
    };
    return [
      {
        type: 'scatter',
        data: [points[ringed]],
        symbolSize: 15,
        silent: true,
        itemStyle,
        z: 3 + curves.length,
      },
    ];
  });
  // Axes that fit a few lone points would make any difference between them look vast.
  const fromZero = curves.every(({ points }) => points.length <= 1);
  return framed(
    surface,
    {
      x: { ...x, fromZero },
      y: { ...y, fromZero },
      legend: curves.map(({ label }, i) => ({ key: `curve ${i}`, label })),
    },
    [...lines, ...rings],
  );
}

export function frontierOption(
  curves: Curve[],
  axis: RiskAxis,
  unit: string,
  surface: Surface,
): EChartsOption {
  const x: Axis = { name: headingText(riskColumn(axis, unit)), ticks: axis.isChance ? 'percent' : 'amount' };
  return curvesOption(curves, x, { name: `Expected final wealth (${unit})` }, surface);
}
