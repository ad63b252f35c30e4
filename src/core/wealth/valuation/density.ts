import type { Profile } from '../result/schema.ts';

const FINE_BINS = 4096;
/** About how many amounts the density is given at. */
const POINTS = 120;
/** A share of the range, added at each end so that a curve with a steep side comes down to the axis. */
const MARGIN = 0.05;

/**
 * A histogram between two amounts, with bins that narrow where outcomes crowd, smoothed with their neighbours.
 * A policy may gather most paths in a narrow peak and still have a long tail, which even bins cannot both show.
 */
export function densityOf(wealth: Float32Array, unit: number, low: number, high: number): Profile['density'] {
  if (!(high - low > 1e-5 * Math.abs(high))) return { wealth: [], density: [] };
  const start = low - MARGIN * (high - low);
  const width = ((1 + 2 * MARGIN) * (high - low)) / FINE_BINS;
  const counts = new Int32Array(FINE_BINS);
  for (let path = 0, perWidth = 1 / width; path < wealth.length; path++) {
    const bin = (wealth[path] - start) * perWidth;
    if (bin >= 0 && bin < FINE_BINS) counts[bin | 0]++;
  }

  // Each bin spends an equal budget, half of which goes on width and half on paths.
  const bins: { from: number; to: number; count: number }[] = [];
  for (let fine = 0, from = 0, count = 0; fine < FINE_BINS; fine++) {
    count += counts[fine];
    if ((fine + 1 - from) / FINE_BINS + count / wealth.length < 2 / POINTS) continue;
    bins.push({ from, to: fine + 1, count });
    [from, count] = [fine + 1, 0];
  }
  return {
    wealth: bins.map(({ from, to }) => (start + ((from + to) / 2) * width) * unit),
    density: bins.map((bin, index) => {
      const near = [bins[index - 1] ?? bin, bin, bin, bins[index + 1] ?? bin];
      const paths = near.reduce((sum, { count }) => sum + count, 0);
      const span = near.reduce((sum, { from, to }) => sum + to - from, 0);
      return paths / (wealth.length * span * width * unit);
    }),
  };
}
