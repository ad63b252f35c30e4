import type { Limits } from '../scenario/age-limits.ts';
import { totalOf } from '../../statistics/sum.ts';

const PRECISION = 1e6;

/** Weights rounded to six decimals for export, with what rounding did to the limits mended. */
export function roundWithinLimits(weights: ArrayLike<number>, limits: Limits): number[] {
  const within = (weight: number, i: number): number =>
    Math.min(limits.max[i], Math.max(limits.min[i], weight)) + 0;
  const round = (weight: number): number => Math.round(weight * PRECISION) / PRECISION;
  const mix = limits.min.map((_, i) => within(round(weights[i]), i));
  const overshoot = (): number => {
    const total = totalOf(mix);
    return total - Math.min(limits.maxTotal, Math.max(limits.minTotal, total));
  };
  // The first attempts keep six decimals. The others mend the last bits of a sum such as 0.1 + 0.2.
  for (let attempt = 0, excess = overshoot(); excess !== 0 && attempt < 4 * mix.length; attempt++) {
    const room = mix.map((weight, i) => (excess > 0 ? weight - limits.min[i] : limits.max[i] - weight));
    const held = mix.map((weight, i) => (room[i] > Math.abs(excess) && weight !== 0 ? i : -1));
    const asset = Math.max(...held) >= 0 ? Math.max(...held) : room.indexOf(Math.max(...room));
    const mended = mix[asset] - (attempt > 2 * mix.length ? 2 : 1) * excess;
    mix[asset] = within(Math.abs(excess) > 0.9 / PRECISION ? round(mended) : mended, asset);
    excess = overshoot();
  }
  return mix;
}
