import type { SeriesOption } from 'echarts';
import type { Surface } from './chart.ts';
import { colourOf, type Ink } from './palette.ts';

export interface LabelledBar {
  value: number;
  label: string;
  ink: Ink;
}

/** Level bars from zero, each with its label to the right of it and of zero. The frame needs a margin for them. */
export function labelledBars(bars: LabelledBar[], { palette, fontFamily }: Surface): SeriesOption {
  return {
    type: 'bar',
    silent: true,
    barMaxWidth: 16,
    data: bars.map(({ value, label, ink }) => ({
      value,
      itemStyle: { color: colourOf(ink, palette), borderRadius: 2 },
      label: { formatter: () => label },
    })),
    label: {
      show: true,
      position: 'right',
      color: palette.text,
      backgroundColor: palette.background,
      padding: [3, 2],
      fontFamily,
      fontSize: 12,
    },
  };
}

/** The margin, in pixels, that the longest label needs. */
export function labelRoom(bars: LabelledBar[]): number {
  return 14 + 7 * Math.max(...bars.map(({ label }) => label.length));
}
