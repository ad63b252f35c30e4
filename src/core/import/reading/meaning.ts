// Whether a column holds prices or returns, and in what unit. Signs settle it; else the reading under which the
// numbers look like an investment; else the heading; else the other columns; else the user.
import { PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import type { DataColumn } from './columns.ts';
import type { Kind, ReadOptions, Remarks, Unit } from './reading.ts';
import { sampleOf } from './sheet.ts';
import type { Timeline } from './timeline.ts';

export interface Meaning {
  kind: Kind;
  unit: Unit | null;
}

/** A column's numbers, summed up. Sizes are per year, taking the numbers as they stand. */
interface Shape {
  column: DataColumn;
  example: number;
  least: number;
  negativeShare: number;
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

const RETURN_WORDS =
  /%|return|\bret\b|\bchange|\bchg|per ?cent|\bpct|\brf\b|risk.?free|bill|cash|inflation|rendite|rendement|rendimiento|tuotto|avkastning/i;
const PRICE_WORDS =
  /price|\bcum|growth of|exchange|close|\b(?:open|high|low|last|nav|level|index|value)\b|kurs|cours|precio|prezzo|hinta/i;
const PERCENT_WORDS = /%|per ?cent|\bpct\b|prozent|prosent/i;

/** A yearly volatility below which positive numbers move as prices do. */
const SMOOTH = 0.25;
/** One above which they move more than nearly any price. */
const WILD = 1.2;

function shapeOf(column: DataColumn, { rows, frequency }: Timeline): Shape {
  const perYear = PERIODS_PER_YEAR[frequency];
  const sums = { count: 0, negatives: 0, values: 0, squares: 0, squaredChanges: 0, squaredLogRatios: 0 };
  const nonzero: number[] = [];
  let least = Infinity;
  for (const row of rows) {
    const value = column.values[row];
    if (Number.isNaN(value)) continue;
    sums.count++;
    sums.negatives += Number(value < 0);
    sums.values += value;
    sums.squares += value * value;
    least = Math.min(least, value);
    // A zero may stand for a missing price.
    if (value === 0) continue;
    const before = nonzero.at(-1) ?? value;
    sums.squaredChanges += (value - before) ** 2;
    sums.squaredLogRatios += Math.log(Math.abs(value / before)) ** 2;
    nonzero.push(value);
  }
  const sizes = Float64Array.from(sampleOf(nonzero, 2000), Math.abs).sort();
  const [mean, meanSquare] = [sums.values / sums.count, sums.squares / sums.count];
  const steps = Math.max(nonzero.length - 1, 1);
  return {
    column,
    example: nonzero[0] ?? 0,
    least,
    negativeShare: sums.negatives / sums.count,
    mean,
    yearlyMean: mean * perYear,
    typicalSize: (sizes[sizes.length >> 1] ?? 0) * Math.sqrt(perYear),
    spread: Math.sqrt(meanSquare * perYear),
    priceVolatility: Math.sqrt((sums.squaredLogRatios / steps) * perYear),
    roughness: sums.squaredChanges / steps / (2 * (meanSquare - mean * mean)),
    isNearOne: sums.count >= 8 && Math.abs(mean - 1) * perYear < 0.3 && least < 1,
  };
}

const areFactors = ({ isNearOne, roughness, least }: Shape): boolean =>
  isNearOne && roughness > 0.6 && least > 0;

/** What the numbers or the heading leave no doubt of. */
function evidentKind(shape: Shape): Kind | undefined {
  const { column, negativeShare, yearlyMean, priceVolatility, roughness } = shape;
  if (column.hasPercentSigns || areFactors(shape)) return 'returns';
  // Oil has had a negative price.
  if (negativeShare > 0)
    return negativeShare < 0.01 && roughness < 0.1 && yearlyMean > 100 ? 'prices' : 'returns';
  const isTooHighForReturns = yearlyMean > 40;
  if (column.hasCurrencySigns || (isTooHighForReturns && (priceVolatility < WILD || shape.mean > 30)))
    return 'prices';
  const [saysReturns, saysPrices] = [RETURN_WORDS, PRICE_WORDS].map((words) =>
    words.test(`${column.name} ${column.note}`),
  );
  if (saysReturns !== saysPrices) return saysReturns ? 'returns' : 'prices';
  if (yearlyMean >= 0.6) return priceVolatility > WILD && !isTooHighForReturns ? 'returns' : undefined;
  if (priceVolatility > 0 && priceVolatility < SMOOTH) {
    column.warnings.push(
      'Read as returns, because its numbers are so small. Check that they are not prices.',
    );
  }
  return 'returns';
}

function kindOf(shape: Shape, evident: Kind[], remarks: Remarks): Kind {
  const { column, example, priceVolatility } = shape;
  const prices = evident.filter((kind) => kind === 'prices').length;
  const isSmooth = priceVolatility < SMOOTH;
  if (evident.length > 0 && prices === 0) {
    if (isSmooth)
      column.warnings.push('Read as returns, like the other columns, though it never falls below zero.');
    return 'returns';
  }
  if (prices > evident.length / 2) return 'prices';
  if (isSmooth) {
    column.warnings.push(
      'Read as prices, because its numbers are positive and move little. Check that they are not returns in per cent.',
    );
    return 'prices';
  }
  remarks.questions.push({
    option: 'kind',
    column: column.name,
    text: `"${column.name}" has only positive numbers, such as ${example}. What are they?`,
    answers: [
      { value: 'returns', label: 'Returns' },
      { value: 'prices', label: 'Prices' },
    ],
  });
  return 'returns';
}

/** As fractions, these would lose more than everything, or double in a typical year. */
function arePercent(shape: Shape): boolean {
  return !areFactors(shape) && (shape.least <= -1 || shape.typicalSize > 1 || shape.yearlyMean > 2);
}

function unitOf(shape: Shape, othersArePercent: boolean, remarks: Remarks): Unit {
  const { column, example, spread, typicalSize, negativeShare } = shape;
  if (areFactors(shape)) return 'factor';
  if (arePercent(shape)) return 'percent';
  // Cash in per cent has small numbers too, but it seldom loses.
  const lookLikeFractions = spread < 0.5 && negativeShare > 0.15;
  if (PERCENT_WORDS.test(`${column.name} ${column.note}`)) {
    if (lookLikeFractions)
      column.warnings.push(
        'Read as per cent, as its heading says, but its numbers are small enough to be fractions.',
      );
    return 'percent';
  }
  if (othersArePercent && !lookLikeFractions) return 'percent';
  if (typicalSize > 0.5) {
    remarks.questions.push({
      option: 'unit',
      column: column.name,
      text: `In "${column.name}", what return is ${example}?`,
      answers: [
        { value: 'percent', label: `${example}%` },
        { value: 'fraction', label: `${Number((100 * example).toPrecision(12))}%` },
      ],
    });
    return 'percent';
  }
  if (othersArePercent || spread >= 0.5)
    column.warnings.push('Read as fractions (0.05 is 5%). Check that its numbers are not per cent.');
  return 'fraction';
}

export function readMeanings(
  columns: DataColumn[],
  timeline: Timeline,
  options: ReadOptions,
  remarks: Remarks,
): Meaning[] {
  const shapes = columns.map((column) => shapeOf(column, timeline));
  const chosen = columns.map((column) => options.columns?.find(({ name }) => name === column.name));
  const settled = shapes.map((shape, index) => {
    const forAll = shape.column.hasPercentSigns ? undefined : options.kind;
    // To give a unit is to say that the numbers are returns.
    return chosen[index]?.kind ?? forAll ?? evidentKind(shape) ?? (options.unit && 'returns');
  });
  const evident = settled.filter((kind) => kind !== undefined);
  const kinds = shapes.map((shape, index) => settled[index] ?? kindOf(shape, evident, remarks));
  const anyArePercent = shapes.some(
    (shape, index) => kinds[index] === 'returns' && !shape.column.hasPercentSigns && arePercent(shape),
  );
  return shapes.map((shape, index) => {
    if (kinds[index] === 'prices') return { kind: 'prices', unit: null };
    const forAll = shape.column.hasPercentSigns ? 'percent' : options.unit;
    return { kind: 'returns', unit: chosen[index]?.unit ?? forAll ?? unitOf(shape, anyArePercent, remarks) };
  });
}
