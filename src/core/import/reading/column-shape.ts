import { PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import type { DataColumn } from './columns.ts';
import { INFLATION_WORDS, LEVEL_WORDS } from './headings.ts';
import { sampleOf } from './sheet.ts';
import type { Timeline } from './timeline.ts';

/** A column's numbers, summed up. Sizes are per year, taking the numbers as they stand. */
export interface Shape {
  column: DataColumn;
  /** Its name and the rest of its header, as words. */
  heading: string;
  count: number;
  periodsPerYear: number;
  example: number;
  least: number;
  greatest: number;
  /** The largest fall from an earlier number, as a share of it. */
  deepestFall: number;
  negativeShare: number;
  /** The share of its changes that are rises. */
  risingShare: number;
  /** How often it passes from one side of zero to the other. */
  signChanges: number;
  mean: number;
  yearlyMean: number;
  /** The median size, scaled like a volatility. */
  typicalSize: number;
  /** The root mean square, scaled likewise. */
  spread: number;
  /** The volatility that the numbers would have as prices. */
  priceVolatility: number;
  /** The mean square of a change over twice the variance: near 0 for prices, and near 1 for returns. */
  roughness: number;
  isNearOne: boolean;
}

export function shapeOf(column: DataColumn, { rows, frequency }: Timeline): Shape {
  const perYear = PERIODS_PER_YEAR[frequency];
  const sums = {
    count: 0,
    negatives: 0,
    rises: 0,
    signChanges: 0,
    values: 0,
    squares: 0,
    squaredChanges: 0,
    squaredLogRatios: 0,
  };
  const nonzero: number[] = [];
  let [least, greatest, deepestFall] = [Infinity, -Infinity, 0];
  for (const row of rows) {
    const value = column.values[row];
    if (Number.isNaN(value)) continue;
    sums.count++;
    sums.negatives += Number(value < 0);
    sums.values += value;
    sums.squares += value * value;
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
    // A zero may stand for a missing price.
    if (value === 0) continue;
    if (greatest > 0) deepestFall = Math.max(deepestFall, 1 - value / greatest);
    const before = nonzero.at(-1) ?? value;
    sums.rises += Number(value > before);
    sums.signChanges += Number(value * before < 0);
    sums.squaredChanges += (value - before) ** 2;
    sums.squaredLogRatios += Math.log(Math.abs(value / before)) ** 2;
    nonzero.push(value);
  }
  const sizes = Float64Array.from(sampleOf(nonzero, 2000), Math.abs).sort();
  const [mean, meanSquare] = [sums.values / sums.count, sums.squares / sums.count];
  const steps = Math.max(nonzero.length - 1, 1);
  return {
    column,
    heading: `${column.name} ${column.note}`.replaceAll('_', ' ').trim(),
    count: sums.count,
    periodsPerYear: perYear,
    example: nonzero[0] ?? 0,
    least,
    greatest,
    deepestFall,
    negativeShare: sums.negatives / sums.count,
    risingShare: sums.rises / steps,
    signChanges: sums.signChanges,
    mean,
    yearlyMean: mean * perYear,
    typicalSize: (sizes[sizes.length >> 1] ?? 0) * Math.sqrt(perYear),
    spread: Math.sqrt(meanSquare * perYear),
    priceVolatility: Math.sqrt((sums.squaredLogRatios / steps) * perYear),
    roughness: sums.squaredChanges / steps / (2 * (meanSquare - mean * mean)),
    isNearOne: sums.count >= 8 && Math.abs(mean - 1) * perYear < 0.3 && least < 1,
  };
}

export const areFactors = ({ isNearOne, roughness, least }: Shape): boolean =>
  isNearOne && roughness > 0.6 && least > 0;

/** Consumer prices climb steadily from any base, however small. Inflation falls as often as it rises. */
export function risesAsPriceLevel(shape: Shape): boolean {
  const { column, heading, count, least, risingShare, priceVolatility } = shape;
  if (!INFLATION_WORDS.test(heading) || column.hasPercentSigns || /%|\brate|change/i.test(heading))
    return false;
  const fewest = /infl/i.test(heading) && !LEVEL_WORDS.test(heading) ? 12 : 3;
  return count >= fewest && least > 0 && risingShare > 0.75 && priceVolatility < 0.2;
}
