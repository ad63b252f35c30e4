import type { LegendComponentOption, SeriesOption } from 'echarts';
import type { Surface } from './chart.ts';

const ROW_HEIGHT = 22;
const SWATCH_WIDTH = 24;
const GAP = 10;
/** On the wide side: no font can be measured when drawing for a file. */
const LETTER_WIDTH = 6.6;
const LONGEST_NAME = 34;

/** A name as it can be drawn. A long one loses its middle, because names in a list tend to differ at their ends. */
export function shorten(name: string, longest: number = LONGEST_NAME): string {
  // ECharts caches text in a plain object, where "__proto__" would write to every object there is.
  if (name in Object.prototype) return `${name} `;
  const letters = [...name.replace(/\s+/g, ' ')];
  if (letters.length <= longest) return letters.join('');
  const tail = Math.floor(longest / 3);
  return `${letters.slice(0, longest - tail - 1).join('')}…${letters.slice(-tail).join('')}`;
}

export interface LegendEntry {
  /** The name of its series in the option. Labels cannot serve: users may repeat them. */
  key: string;
  label: string;
  /** A block of colour, in place of the series' own line and symbol. */
  block?: boolean;
}

/** A legend above the plot. Its rows are broken here, so that its height is known. */
export function layOutLegend(
  entries: LegendEntry[],
  series: SeriesOption[],
  { palette, width, fontFamily }: Surface,
): { legend: LegendComponentOption; height: number } {
  const labels = new Map(entries.map(({ key, label }) => [key, shorten(label)]));
  const data: LegendComponentOption['data'] = [];
  let rows = Math.min(entries.length, 1);
  let used = 0;
  for (const { key, label, block } of entries) {
    const needed = SWATCH_WIDTH + 2 * GAP + LETTER_WIDTH * shorten(label).length;
    if (used > 0 && used + needed > width) {
      data.push('\n');
      rows++;
      used = 0;
    }
    // Left alone, ECharts gives every line a symbol here, even one that has none in the plot.
    const isBare = series.some(
      (drawn) => drawn.name === key && drawn.type === 'line' && drawn.symbol === 'none',
    );
    data.push({ name: key, ...(block ? { icon: 'roundRect' } : isBare && { itemStyle: { opacity: 0 } }) });
    used += needed;
  }
  const legend: LegendComponentOption = {
    show: rows > 0,
    data,
    top: 0,
    left: 0,
    itemWidth: SWATCH_WIDTH,
    itemHeight: 9,
    itemGap: GAP,
    selectedMode: false,
    formatter: (key) => labels.get(key) ?? '',
    textStyle: { color: palette.text, fontFamily, fontSize: 12, padding: [0, 4, 0, 0] },
  };
  return { legend, height: rows * ROW_HEIGHT };
}
