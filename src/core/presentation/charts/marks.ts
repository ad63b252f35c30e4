import type { CustomSeriesOption, LineSeriesOption } from 'echarts';
import type { Strategy } from '../../wealth/result/strategies.ts';
import { colourOf, type Ink, type Palette } from './palette.ts';

export type XY = [x: number, y: number];

interface Stroke {
  dash: 'solid' | number[];
  symbol: string;
}

const STROKES: Stroke[] = [
  { dash: 'solid', symbol: 'circle' },
  { dash: [7, 4], symbol: 'triangle' },
  { dash: [2, 3], symbol: 'rect' },
  { dash: [9, 3, 2, 3], symbol: 'diamond' },
];
const STRATEGY_STROKES: Record<Strategy, number> = { dynamic: 0, 'glide-path': 1, 'constant-mix': 2, own: 3 };

/** Lines differ in dash and symbol too, so that none is told by colour alone. */
function strokeOf(ink: Ink): Stroke {
  if (typeof ink === 'number') return STROKES[ink % STROKES.length];
  return STROKES[ink in STRATEGY_STROKES ? STRATEGY_STROKES[ink as Strategy] : 0];
}

export interface LineStyle {
  ink: Ink;
  symbols?: boolean;
  width?: number;
  dash?: Stroke['dash'];
}

/** `key` ties the line to its legend entry. A null `y` leaves a gap. */
export function line(
  key: string,
  data: [x: number, y: number | null][],
  { ink, symbols = false, width = 2, dash = strokeOf(ink).dash }: LineStyle,
  palette: Palette,
): LineSeriesOption {
  const color = colourOf(ink, palette);
  return {
    type: 'line',
    name: key,
    data,
    silent: true,
    symbol: symbols || data.length === 1 ? strokeOf(ink).symbol : 'none',
    symbolSize: data.length === 1 ? 12 : 7,
    itemStyle: { color },
    lineStyle: { color, width, type: dash },
  };
}

export interface Fill {
  colour: string;
  opacity?: number;
  /** Also over the outline's own pixels, so that nothing beneath shows at the rim. */
  rimmed?: boolean;
}

/** In pixels. A point that lies this close to the straight line past it adds nothing to an outline. */
const FLATNESS = 0.1;

/** A closed SVG path through points in pixels, without those on straight stretches, which most of a contour's are. */
function pathThrough(points: number[][]): string {
  const kept: number[][] = [];
  let anchor = -1;
  for (const [index, point] of points.entries()) {
    const [from, to] = [points[anchor], points[index + 1]];
    const isOnLine = ([x, y]: number[]): boolean => {
      const [across, up] = [to[0] - from[0], to[1] - from[1]];
      return Math.abs(across * (y - from[1]) - up * (x - from[0])) < FLATNESS * Math.hypot(across, up);
    };
    if (from && to && points.slice(anchor + 1, index + 1).every(isOnLine)) continue;
    kept.push(point);
    anchor = index;
  }
  return `M${kept.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}Z`;
}

/** Filled outlines, in the axes' units. An outline that winds the other way is a hole. */
export function area(
  key: string,
  outlines: XY[][],
  { colour, opacity = 1, rimmed }: Fill,
): CustomSeriesOption {
  return {
    type: 'custom',
    name: key,
    data: [[]],
    silent: true,
    clip: true,
    z: 1,
    itemStyle: { color: colour, opacity },
    renderItem: (_, api) => {
      const pathData = outlines
        .map((outline) => pathThrough(outline.map((point) => api.coord(point))))
        .join('');
      return {
        type: 'path',
        shape: { pathData },
        style: { fill: colour, opacity, ...(rimmed && { stroke: colour, lineWidth: 1 }) },
      };
    },
  };
}

/** The outline of what lies between two curves over the same `xs`. */
export function between(xs: number[], lower: number[], upper: number[]): XY[] {
  return [...xs.map((x, i): XY => [x, lower[i]]), ...xs.map((x, i): XY => [x, upper[i]]).reverse()];
}

/** A thin line across the plot, upright at `x` or level at `y`. `key` ties it to its legend entry. */
export function rule(key: string, at: { x: number } | { y: number }, palette: Palette): LineSeriesOption {
  const lineStyle = { color: palette.mutedText, width: 1, type: [3, 3] };
  const data = ['x' in at ? { xAxis: at.x } : { yAxis: at.y }];
  const markLine = { silent: true, symbol: 'none', precision: -1, label: { show: false }, lineStyle, data };
  return { type: 'line', name: key, data: [], symbol: 'none', lineStyle, markLine };
}
