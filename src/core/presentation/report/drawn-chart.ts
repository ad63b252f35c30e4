/** The fallbacks are for a viewer that has to find the font itself. Their letters are nearly as wide. */
export const PRINT_FONT_STACK = 'Roboto, Helvetica, Arial, sans-serif';

/** Of the plot in a chart's own file, in pixels. */
export const IMAGE_SIZE = { width: 760, height: 440 };

/** A chart as plain data, which can cross to another process. */
export interface DrawnChart {
  title: string;
  caption: string;
  /** SVG documents, to stand side by side. Each has the width and height below. */
  plots: string[];
  width: number;
  height: number;
}
