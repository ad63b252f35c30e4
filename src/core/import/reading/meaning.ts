// Whether a column holds prices, returns or interest rates. Signs settle it; else the reading under which the
// numbers look like an investment; else the heading; else the other columns; else the user.
import { areFactors, risesAsPriceLevel, shapeOf, type Shape } from './column-shape.ts';
import type { DataColumn } from './columns.ts';
import { objectionTo } from './false-returns.ts';
import { INFLATION_WORDS, LEVEL_WORDS, QUOTE_WORDS, RETURN_WORDS } from './headings.ts';
import { couldBeLowRates, couldBeRates, holdsYearlyRates } from './rates.ts';
import type { Kind, ReadOptions, Remarks, Unit } from './reading.ts';
import type { Timeline } from './timeline.ts';
import { unitEvidence, unitOfRates, unitOfReturns } from './units.ts';

export interface Meaning {
  kind: Kind;
  unit: Unit | null;
  /** Why the column is no series of its own, if so. */
  objection?: string;
}

/** A yearly volatility below which positive numbers move as prices do. */
const SMOOTH = 0.25;
/** One above which they move more than nearly any price. */
const WILD = 1.2;

/** What the numbers or the heading leave no doubt of. */
function evidentKind(shape: Shape): Kind | undefined {
  const { column, negativeShare, yearlyMean, priceVolatility, roughness } = shape;
  if (column.hasPercentSigns || areFactors(shape)) return 'returns';
  if (risesAsPriceLevel(shape)) return 'prices';
  // Oil has had a negative price.
  if (negativeShare > 0)
    return negativeShare < 0.01 && roughness < 0.1 && yearlyMean > 100 ? 'prices' : 'returns';
  const isTooHighForReturns = yearlyMean > 40;
  if (column.hasCurrencySigns || (isTooHighForReturns && (priceVolatility < WILD || shape.mean > 30)))
    return 'prices';
  const saysReturns = RETURN_WORDS.test(shape.heading);
  const saysPrices = QUOTE_WORDS.test(shape.heading) || LEVEL_WORDS.test(shape.heading);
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
  // "CPI" heads inflation as often as the index, and these numbers do not climb as the index does.
  const couldBeInflation = INFLATION_WORDS.test(shape.heading) && shape.deepestFall > 0.1;
  if (prices > evident.length / 2 && !couldBeInflation) return 'prices';
  if (isSmooth && !couldBeInflation) {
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

function askIfRates({ column, example, least }: Shape, remarks: Remarks): Kind {
  remarks.questions.push({
    option: 'kind',
    column: column.name,
    text: `"${column.name}" may be a rate a year, such as an interest rate of ${example}. What does it hold?`,
    answers: [
      { value: 'rates', label: 'Rates a year' },
      { value: 'returns', label: 'Returns of each period' },
      ...(least >= 0 && !column.hasPercentSigns ? [{ value: 'prices', label: 'Prices' }] : []),
    ],
  });
  return 'rates';
}

function guessKind(shape: Shape, options: ReadOptions, remarks: Remarks): Kind | undefined {
  const rates = holdsYearlyRates(shape);
  if (rates === 'yes') return 'rates';
  // To give a unit is to say that the numbers are returns.
  if (rates === 'maybe') return options.unit ? 'returns' : askIfRates(shape, remarks);
  return evidentKind(shape) ?? (options.unit && 'returns');
}

export function readMeanings(
  columns: DataColumn[],
  timeline: Timeline,
  options: ReadOptions,
  remarks: Remarks,
): Meaning[] {
  const shapes = columns.map((column) => shapeOf(column, timeline));
  const chosen = columns.map((column) => options.columns?.find(({ name }) => name === column.name));
  const told = columns.map(
    ({ hasPercentSigns }, index) =>
      chosen[index]?.kind ?? (hasPercentSigns && options.kind === 'prices' ? undefined : options.kind),
  );
  const settled = shapes.map((shape, index) => told[index] ?? guessKind(shape, options, remarks));
  const evident = settled.filter((kind) => kind === 'prices' || kind === 'returns');
  const kinds = shapes.map((shape, index) => settled[index] ?? kindOf(shape, evident, remarks));
  const others = unitEvidence(shapes.filter((_, index) => kinds[index] === 'returns'));
  return shapes.map((shape, index) => {
    const kind = kinds[index];
    const objection =
      told[index] || kind === 'prices' ? undefined : objectionTo(shape, shapes, kinds, timeline);
    if (objection) {
      remarks.questions = remarks.questions.filter(({ column }) => column !== shape.column.name);
      return { kind, unit: null, objection };
    }
    if (kind === 'returns' && !told[index] && couldBeLowRates(shape))
      shape.column.warnings.push('Read as the return of each period. Check that it is not a rate a year.');
    if (kind === 'prices') {
      if (!told[index] && couldBeRates(shape))
        shape.column.warnings.push('Read as prices. Check that it is not an interest rate or a ratio.');
      return { kind, unit: null };
    }
    const unit = chosen[index]?.unit ?? (shape.column.hasPercentSigns ? 'percent' : options.unit);
    return {
      kind,
      unit: unit ?? (kind === 'rates' ? unitOfRates(shape, remarks) : unitOfReturns(shape, others, remarks)),
    };
  });
}
