import { shorten } from '../../text/shorten.ts';
import type { LegendComponentOption, SeriesOption } from 'echarts';
import type { Surface } from './chart.ts';

const ROW_HEIGHT = 22;
const SWATCH_WIDTH = 24;
const GAP = 10;

export interface LegendEntry {
  /** The name of its series in the option. Labels cannot serve: users may repeat them. */
  key: string;
  label: string;
  /** A block of colour, in place of the series' own line and symbol. */
  block?: boolean;
}

/** In pixels, on the wide side: a description does not know the font that it will be drawn in. */
function letterWidth(letter: string): number {
  if (/[ .,:;()'’iljft]/.test(letter)) return 4;
  if (/[MWmw%…\u2e80-\u{10ffff}]/u.test(letter)) return 12;
  return /\p{Lu}/u.test(letter) ? 8.5 : 7;
}

function rowsOf(entries: LegendEntry[], width: number): LegendEntry[][] {
  const rows: LegendEntry[][] = [];
  let used = Infinity;
  for (const entry of entries) {
    const needed = [...shorten(entry.label)].reduce(
      (sum, letter) => sum + letterWidth(letter),
      SWATCH_WIDTH + 2 * GAP,
    );
    if (used + needed > width) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(entry);
    used += needed;
  }
  return rows;
}

export function legendHeight(entries: LegendEntry[], width: number): number {
  return rowsOf(entries, width).length * ROW_HEIGHT;
}

/** A legend above the plot. Each row is a component of its own, so that the height of them all is known. */
export function legendRows(
  entries: LegendEntry[],
  series: SeriesOption[],
  { palette, width, fontFamily }: Surface,
): LegendComponentOption[] {
  const labels = new Map(entries.map(({ key, label }) => [key, shorten(label)]));
  // Left alone, ECharts gives every line a symbol here, even one that has none in the plot.
  const isBare = (key: string): boolean =>
    series.some((drawn) => drawn.name === key && drawn.type === 'line' && drawn.symbol === 'none');
  return rowsOf(entries, width).map((row, index) => ({
    data: row.map(({ key, block }) => ({
      name: key,
      ...(block ? { icon: 'roundRect' } : isBare(key) && { itemStyle: { opacity: 0 } }),
    })),
    top: index * ROW_HEIGHT,
    left: 0,
    itemWidth: SWATCH_WIDTH,
    itemHeight: 9,
    itemGap: GAP,
    selectedMode: false,
    formatter: (key) => labels.get(key) ?? '',
    textStyle: { color: palette.text, fontFamily, fontSize: 12, padding: [0, 4, 0, 0] },
  }));
}
