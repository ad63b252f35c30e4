import type { Workbench } from '../../simulation/workbench.ts';
import type { Profile } from '../result/schema.ts';

const FINE_BINS = 4096;
/** About how many amounts the density is given at. */
const POINTS = 120;
/** A share of the range, added at each end so that a curve with a steep side comes down to the axis. */
const MARGIN = 0.05;

/** Wider bins, measured in fine ones. Each spends an equal budget, half of which goes on width and half on paths. */
function merged(counts: Int32Array, total: number): Record<'middles' | 'widths' | 'paths', number[]> {
  const bins: ReturnType<typeof merged> = { middles: [], widths: [], paths: [] };
  for (let fine = 0, from = 0, count = 0; fine < FINE_BINS; fine++) {
    count += counts[fine];
    if ((fine + 1 - from) / FINE_BINS + count / total < 2 / POINTS) continue;
    bins.middles.push((from + fine + 1) / 2);
    bins.widths.push(fine + 1 - from);
    bins.paths.push(count);
    from = fine + 1;
    count = 0;
  }
  return bins;
}

/**
 * A histogram between two amounts, with bins that narrow where outcomes crowd, smoothed with their neighbours.
 * A policy may gather most paths in a narrow peak and still have a long tail, which even bins cannot both show.
 */
export function densityOf(
  workbench: Workbench,
  wealth: Float32Array,
  unit: number,
  low: number,
  high: number,
): Profile['density'] {
  if (!(high - low > 1e-5 * Math.abs(high))) return { wealth: [], density: [] };
  const start = low - MARGIN * (high - low);
  const width = ((1 + 2 * MARGIN) * (high - low)) / FINE_BINS;
  const counts = workbench.histogram(wealth, start, width, FINE_BINS);
  const bins = merged(counts, wealth.length);
  const density: Profile['density'] = { wealth: [], density: [] };
  const last = bins.paths.length - 1;
  for (let bin = 0; bin <= last; bin++) {
    const below = Math.max(0, bin - 1);
    const above = Math.min(last, bin + 1);
    const paths = bins.paths[below] + 2 * bins.paths[bin] + bins.paths[above];
    const span = bins.widths[below] + 2 * bins.widths[bin] + bins.widths[above];
    density.wealth.push((start + bins.middles[bin] * width) * unit);
    density.density.push(paths / (wealth.length * span * width * unit));
  }
  return density;
}
