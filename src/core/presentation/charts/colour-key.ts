import type { GraphicComponentOption } from 'echarts';
import { formatPercent } from '../../text/format.ts';
import type { Surface } from './chart.ts';
import { alongRamp, type Palette } from './palette.ts';

export const COLOUR_KEY_WIDTH = 76;

interface Band {
  from: number;
  to: number;
}

/** Short positions have a hue of their own, so that they cannot pass for small holdings. */
export function bandColours(bands: Band[], { longRamp, shortRamp }: Palette): string[] {
  const shorts = bands.filter(({ from }) => from < 0).length;
  return bands.map((_, i) =>
    i < shorts
      ? alongRamp(shortRamp, (shorts - 1 - i) / Math.max(shorts - 1, 1))
      : alongRamp(longRamp, (i - shorts) / Math.max(bands.length - shorts - 1, 1)),
  );
}

/** An upright key at the right edge, from the least share at the bottom. */
export function colourKey(
  bands: Band[],
  { palette, width, height, fontFamily }: Surface,
  { title, edgeText } = { title: 'Share', edgeText: (edge: number) => formatPercent(edge) },
): GraphicComponentOption[] {
  const colours = bandColours(bands, palette);
  const bandHeight = Math.min(26, (height - 120) / bands.length);
  const x = width - COLOUR_KEY_WIDTH + 16;
  const edgeY = (edge: number): number => 66 + (bands.length - edge) * bandHeight;
  const label = (text: string, left: number, y: number): GraphicComponentOption => ({
    type: 'text',
    silent: true,
    x: left,
    y,
    style: { text, fill: palette.mutedText, fontFamily, fontSize: 12, verticalAlign: 'middle' },
  });
  const edges = [bands[0].from, ...bands.map(({ to }) => to)];
  return [
    label(title, x, edgeY(bands.length) - 18),
    ...colours.map((fill, i): GraphicComponentOption => ({
      type: 'rect',
      silent: true,
      shape: { x, y: edgeY(i + 1), width: 14, height: bandHeight },
      style: { fill },
    })),
    ...edges.flatMap((edge, i) =>
      bandHeight >= 14 || i % 2 === 0 ? [label(edgeText(edge), x + 19, edgeY(i))] : [],
    ),
  ];
}
