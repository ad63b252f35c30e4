import type { EChartsOption } from 'echarts';
import type { Ink, Palette } from './palette.ts';
import type { Table } from '../../text/table.ts';

/** What a chart is drawn on. Sizes are in pixels; text is 12 high. */
export interface Surface {
  palette: Palette;
  width: number;
  height: number;
  fontFamily: string;
}

/** A place on a chart, in the units of its axes. On an axis of categories it is an index. */
export interface Pointer {
  x: number;
  y: number;
  /** How far away another place is on the screen. */
  pixelsTo(x: number, y: number): number;
}

/** Plain text, never markup. */
export interface Tooltip {
  heading: string;
  lines: { label: string; text: string; ink?: Ink }[];
  note?: string;
  /** What it describes: a point, or without `y` an upright line. */
  anchor?: { x: number; y?: number };
}

/** A chart, described once for the screen and for every export. */
export interface Chart {
  /** Fit for a file name, and free of users' text. */
  id: string;
  title: string;
  /** How to read it, in a sentence or two. */
  caption: string;
  /** The plot and its legend. Title and caption are left to the page. */
  option(surface: Surface): EChartsOption;
  tooltip(pointer: Pointer): Tooltip | undefined;
  table: Table;
}
