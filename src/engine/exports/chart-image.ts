import { setPlatformAPI } from 'echarts/core';
import type { Chart } from '../../core/presentation/charts/chart.ts';
import { PALETTES } from '../../core/presentation/charts/palette.ts';
import { chartSvg } from '../../core/presentation/charts/svg.ts';
import { PRINT_FONT_STACK, type DrawnChart } from '../../core/presentation/report/drawn-chart.ts';
import { textWidth, wrapText } from './font.ts';
import { COLOURS } from './house-style.ts';
import { escapeMarkup, withoutControls } from './markup.ts';

const MARGIN = 24;
const TITLE = { size: 17, leading: 23, weight: 500, colour: COLOURS.text };
const CAPTION = { size: 12, leading: 17, weight: 400, colour: COLOURS.muted };

// Without a canvas ECharts guesses, and takes every Greek or Cyrillic letter for as wide as it is high.
setPlatformAPI({
  measureText: (text, font = '') => ({ width: textWidth(text, Number(/([\d.]+)px/.exec(font)?.[1] ?? 12)) }),
});

/** The plot and its legend, in the colours for paper. */
export function plotSvg(chart: Pick<Chart, 'option'>, width: number, height: number): string {
  const surface = { palette: PALETTES.print, width, height, fontFamily: PRINT_FONT_STACK };
  return withoutControls(chartSvg(chart, surface));
}

/** A chart that can stand alone on a slide or in a letter: under its title and over its caption. */
export function captionedSvg({ title, caption, plots, width, height }: DrawnChart): string {
  const innerWidth = plots.length * (width + MARGIN) - MARGIN;
  const parts: string[] = [];
  let top = MARGIN;
  const addText = (text: string, { size, leading, weight, colour }: typeof TITLE): void => {
    for (const line of wrapText(text, innerWidth, size, weight > 400)) {
      const style = `font-size="${size}" font-weight="${weight}" fill="${colour}"`;
      parts.push(`<text x="${MARGIN}" y="${top + size}" ${style}>${escapeMarkup(line)}</text>`);
      top += leading;
    }
  };

  addText(title, TITLE);
  top += MARGIN / 2;
  for (const [index, plot] of plots.entries()) {
    const left = MARGIN + index * (width + MARGIN);
    // An inner picture clips by default, and the rasteriser fails on a clip within a clip if a line runs far outside.
    const unclipped = withoutControls(plot).replace('<svg ', '<svg overflow="visible" ');
    parts.push(`<g transform="translate(${left} ${top})">${unclipped}</g>`);
  }
  top += height + MARGIN / 2;
  addText(caption, CAPTION);

  const [right, bottom] = [innerWidth + 2 * MARGIN, top + MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${right}" height="${bottom}" viewBox="0 0 ${right} ${bottom}" font-family="${PRINT_FONT_STACK}">`,
    `<title>${escapeMarkup(title)}</title>`,
    `<rect width="${right}" height="${bottom}" fill="${PALETTES.print.background}"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}
