import type { EChartsOption, SeriesOption, XAXisComponentOption, YAXisComponentOption } from 'echarts';
import { formatPercent } from '../../text/format.ts';
import type { Surface } from './chart.ts';
import { legendHeight, legendRows, type LegendEntry } from './legend.ts';
import { shorten } from '../../text/shorten.ts';
import { roundStep } from './round-step.ts';

export interface Axis {
  /** With its unit. */
  name: string;
  /** "plain" is for ages and years. */
  ticks?: 'amount' | 'percent' | 'plain';
  min?: number;
  max?: number;
  /** Without it the axis fits the data. */
  fromZero?: boolean;
  logarithmic?: boolean;
  categories?: string[];
}

export interface Frame {
  x: Axis;
  y: Axis;
  legend?: LegendEntry[];
  /** Pixels kept free to the right of the plot. */
  rightMargin?: number;
}

/** Made when first needed, since Intl takes 20 ms to start. */
const amountFormats: Partial<Record<'standard' | 'compact', Intl.NumberFormat>> = {};

function amountText(value: number): string {
  const notation = Math.abs(value) < 1000 ? 'standard' : 'compact';
  amountFormats[notation] ??= new Intl.NumberFormat('en-US', { notation, maximumSignificantDigits: 6 });
  return amountFormats[notation].format(value).replace('-', '−').replace('K', 'k');
}

const TICK_TEXT = {
  amount: amountText,
  percent: (value: number) => formatPercent(value),
  plain: (value: number) => String(Number(value.toFixed(2))),
};

/** `length` is the room along the axis, and `tickSpacing` the least that a tick needs, both in pixels. */
function axisOption(
  axis: Axis,
  { palette, fontFamily, width }: Surface,
  length: number,
  tickSpacing: number,
): object {
  const { ticks = 'amount', categories, min, max } = axis;
  const text = { color: palette.mutedText, fontFamily, fontSize: 12 };
  const common = {
    name: shorten(axis.name, Math.floor(width / 6.6)),
    nameLocation: 'middle',
    nameGap: 28,
    nameTextStyle: text,
    axisLine: { onZero: false, lineStyle: { color: palette.axis } },
    axisTick: { show: false },
  };
  if (categories) {
    const axisLabel = { ...text, interval: 0, formatter: (name: string) => shorten(name) };
    return { ...common, type: 'category', data: categories, axisLabel };
  }
  // An end that is set by hand is seldom a round number, and its label would crowd the next.
  const ends = {
    showMinLabel: ticks === 'plain' || !min,
    showMaxLabel: ticks === 'plain' || max === undefined,
  };
  const splitNumber = Math.max(ticks === 'percent' ? 5 : 3, Math.min(8, Math.floor(length / tickSpacing)));
  // ECharts also counts in threes, which nobody does with ages.
  const span = ticks === 'plain' && min !== undefined && max !== undefined ? max - min : 0;
  const interval = span > 0 ? roundStep(span / (1.25 * splitNumber), [1, 2, 5]) : undefined;
  const isOfWholeAges = axis.name === 'Age' && interval !== undefined && interval >= 2;
  return {
    ...common,
    type: axis.logarithmic ? 'log' : 'value',
    min,
    max,
    scale: !axis.fromZero,
    splitNumber,
    minInterval: interval,
    maxInterval: interval,
    axisLabel: {
      ...text,
      ...(ticks === 'percent' ? {} : ends),
      hideOverlap: true,
      // After a review between birthdays the ends are not whole ages. Someone of 60.17 is 60.
      formatter: (value: number) => TICK_TEXT[ticks](isOfWholeAges ? Math.floor(value + 1e-4) : value),
    },
    splitLine: { lineStyle: { color: palette.gridLine } },
  };
}

/** Axes, legend and type in the style that all charts share. Categories on `y` run from the top down. */
export function framed(surface: Surface, frame: Frame, series: SeriesOption[]): EChartsOption {
  const { legend = [] } = frame;
  const height = legendHeight(legend, surface.width);
  const y = axisOption(frame.y, surface, surface.height - height - 20, 50);
  const inverse = frame.y.categories !== undefined;
  // Level above the plot: upright, a name with its unit is longer than a low chart is high.
  const nameOnTop = {
    nameLocation: inverse ? 'start' : 'end',
    nameGap: 14,
    nameMoveOverlap: false,
    nameTextStyle: {
      color: surface.palette.mutedText,
      fontFamily: surface.fontFamily,
      fontSize: 12,
      align: 'left',
    },
  };
  return {
    animation: false,
    textStyle: { fontFamily: surface.fontFamily },
    legend: legendRows(legend, series, surface),
    grid: {
      top: height + (frame.y.name ? 6 : 12),
      right: frame.rightMargin ?? 14,
      bottom: 4,
      left: 4,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
    },
    xAxis: axisOption(frame.x, surface, surface.width - 80, 85) as XAXisComponentOption,
    yAxis: { ...y, ...nameOnTop, inverse } as YAXisComponentOption,
    series,
  };
}
