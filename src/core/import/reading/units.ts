// Whether returns are in per cent or fractions. Their size settles it; else the heading; else the file's other
// investments, where they agree; else the user.
import { areFactors, type Shape } from './column-shape.ts';
import type { DataColumn } from './columns.ts';
import { CASH_WORDS, INFLATION_WORDS, PERCENT_WORDS } from './headings.ts';
import type { Remarks, Unit } from './reading.ts';

/** As fractions, these would lose more than everything, or double in a typical year. */
function arePercent(shape: Shape): boolean {
  return !areFactors(shape) && (shape.least <= -1 || shape.typicalSize > 1 || shape.yearlyMean > 2);
}

/** Cash in per cent has small numbers too, but it seldom loses. */
const lookLikeFractions = ({ spread, negativeShare }: Shape): boolean => spread < 0.5 && negativeShare > 0.15;

/** What a file's columns of returns show of their own unit. */
export interface UnitEvidence {
  /** Of those that move as investments do. Inflation and interest are often in per cent beside fractions. */
  percent: boolean;
  fraction: boolean;
  /** Of any of them. */
  anyPercent: boolean;
  anyFactors: boolean;
}

export function unitEvidence(returns: Shape[]): UnitEvidence {
  const unsigned = returns.filter(({ column }) => !column.hasPercentSigns);
  const investments = unsigned.filter(
    ({ heading, negativeShare, roughness }) =>
      !INFLATION_WORDS.test(heading) && (negativeShare > 0.15 || (negativeShare > 0 && roughness > 0.6)),
  );
  return {
    percent: investments.some(arePercent),
    fraction: investments.some((shape) => !arePercent(shape) && lookLikeFractions(shape)),
    anyPercent: unsigned.some(arePercent),
    anyFactors: unsigned.some(areFactors),
  };
}

function askUnit({ column, example }: Shape, noun: string, remarks: Remarks): Unit {
  remarks.questions.push({
    option: 'unit',
    column: column.name,
    text: `In "${column.name}", what ${noun} is ${example}?`,
    answers: [
      { value: 'percent', label: `${example}%` },
      { value: 'fraction', label: `${Number((100 * example).toPrecision(12))}%` },
    ],
  });
  return 'percent';
}

/** Per cent are seldom written to four places, and fractions nearly always are. */
const hasFourPlaces = ({ values }: DataColumn): boolean =>
  values.some((value) => Math.abs(1000 * value - Math.round(1000 * value)) > 1e-6);

/** As fractions, these would gain more than anything so steady has. */
function gainTooSteadily({ heading, count, yearlyMean, spread, negativeShare }: Shape): boolean {
  if (count < 6) return false;
  if (CASH_WORDS.test(heading)) return yearlyMean > 0.15;
  return negativeShare <= 0.15 ? yearlyMean > 0.35 : count >= 48 && yearlyMean > Math.max(0.5, spread);
}

export function unitOfRates(shape: Shape, remarks: Remarks): Unit {
  const isPercent = Math.max(shape.greatest, -shape.least) > 0.25 || PERCENT_WORDS.test(shape.heading);
  return isPercent ? 'percent' : askUnit(shape, 'rate', remarks);
}

export function unitOfReturns(shape: Shape, others: UnitEvidence, remarks: Remarks): Unit {
  const { column, heading, count, periodsPerYear, spread, typicalSize, yearlyMean } = shape;
  if (areFactors(shape)) return 'factor';
  if (others.anyFactors && shape.least > 0.5 && Math.abs(shape.mean - 1) * periodsPerYear < 0.3)
    return 'factor';
  if (arePercent(shape)) return 'percent';
  if (PERCENT_WORDS.test(heading)) {
    if (!lookLikeFractions(shape)) return 'percent';
    if (count >= 8 && ![CASH_WORDS, INFLATION_WORDS].some((words) => words.test(heading)))
      return askUnit(shape, 'return', remarks);
    column.warnings.push(
      'Read as per cent, as its heading says, but its numbers are small enough to be fractions.',
    );
    return 'percent';
  }
  if (
    !others.fraction &&
    !others.percent &&
    !lookLikeFractions(shape) &&
    /per ?cent|in %|\(%\)/i.test(column.context)
  )
    return askUnit(shape, 'return', remarks);
  if (!lookLikeFractions(shape)) {
    // As fractions these earn what cash does, and in per cent next to nothing.
    const suitFractions = yearlyMean > 0.002 && yearlyMean < 0.2;
    const coversYears = periodsPerYear === 1 || count >= 8 * periodsPerYear;
    if (others.percent && !others.fraction) {
      if (suitFractions && (coversYears || hasFourPlaces(column))) return askUnit(shape, 'return', remarks);
      if (suitFractions)
        column.warnings.push(
          'Read as per cent, like the other columns, so it earns next to nothing. Check that its numbers are not fractions.',
        );
      return 'percent';
    }
    const isSettled = others.fraction && suitFractions && (coversYears || !others.percent);
    if ((others.anyPercent && !isSettled) || gainTooSteadily(shape)) return askUnit(shape, 'return', remarks);
  }
  if (typicalSize > 0.5 || (shape.negativeShare > 0.15 && gainTooSteadily(shape)))
    return askUnit(shape, 'return', remarks);
  if (others.anyPercent || spread >= 0.5)
    column.warnings.push('Read as fractions (0.05 is 5%). Check that its numbers are not per cent.');
  return 'fraction';
}
