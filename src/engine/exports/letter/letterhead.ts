// What the PDF and the Word file share: the firm's look, and the page.
import type { Firm } from '../../../core/model/fields/firm.ts';
import { blend, PALETTES } from '../../../core/presentation/charts/palette.ts';
import { chartSvg } from '../../../core/presentation/charts/svg.ts';
import type { LetterSection } from '../../../core/presentation/letter/document.ts';
import { PRINT_FONT_STACK } from '../../../core/presentation/report/drawn-chart.ts';
import type { PaperSize } from '../../../core/presentation/report/settings.ts';
import '../chart-image.ts';
import { COLOURS } from '../house-style.ts';
import { withoutControls } from '../markup.ts';
import { drawLogo, type Logo } from './logo.ts';

/** Sizes are in points. */
export interface Letterhead {
  name: string;
  logo?: Logo;
  /** "#rrggbb", and dark enough to read on white. */
  colour: string;
  page: { width: number; height: number };
}

export const LETTER_MARGIN = { side: 60, top: 48, bottom: 52 };
const PAGE_SIZES = { a4: { width: 595.28, height: 841.89 }, letter: { width: 612, height: 792 } };
/** Of the first page's chart, and the second's. */
export const CHART_HEIGHTS = [200, 180];
/** A chart's text is 12 pixels high, and is printed at 9 points. */
const PIXELS_PER_POINT = 4 / 3;

export const textWidthOf = ({ page }: Letterhead): number => page.width - 2 * LETTER_MARGIN.side;

/** A pale colour is darkened until it has a contrast of about 4 to 1 with white. */
function readable(given: string): string {
  const colour = given.length === 4 ? given.replace(/\w/g, '$&$&') : given;
  const luminance = [0.2126, 0.7152, 0.0722].reduce(
    (sum, weight, channel) =>
      sum + weight * (parseInt(colour.slice(1 + 2 * channel, 3 + 2 * channel), 16) / 255) ** 2.2,
    0,
  );
  return luminance > 0.21 ? blend(colour, '#000000', 1 - (0.21 / luminance) ** (1 / 2.2)) : colour;
}

export async function letterheadOf(
  { name = '', logo, colour = COLOURS.accent }: Firm = {},
  paper: PaperSize = 'a4',
): Promise<Letterhead> {
  return {
    name,
    logo: logo ? await drawLogo(logo) : undefined,
    colour: readable(colour),
    page: PAGE_SIZES[paper],
  };
}

/** In the firm's colour, across the page. */
export function letterChartSvg(
  chart: NonNullable<LetterSection['chart']>,
  head: Letterhead,
  height: number,
): string {
  const { print } = PALETTES;
  const strategies = Object.fromEntries(Object.keys(print.strategies).map((name) => [name, head.colour]));
  const palette = {
    ...print,
    strategies,
    categories: print.categories.map(() => head.colour),
  } as typeof print;
  const [pixelsWide, pixelsHigh] = [textWidthOf(head), height].map((points) =>
    Math.round(points * PIXELS_PER_POINT),
  );
  return withoutControls(
    chartSvg(chart, { palette, width: pixelsWide, height: pixelsHigh, fontFamily: PRINT_FONT_STACK }),
  );
}
