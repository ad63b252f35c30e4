// An interest rate is a level, as a price is, and is in per cent, as a return is. Read as either, it is far wrong.
import type { Shape } from './column-shape.ts';
import {
  CASH_WORDS,
  INFLATION_WORDS,
  NOT_A_RATE,
  QUOTE_WORDS,
  RATE_WORDS,
  RETURN_WORDS,
  YEARLY_WORDS,
} from './headings.ts';

/** In per cent a year. Rates and inflation seldom average more. */
const HIGH_RATE = 25;
/** Fewer numbers than this do not show how a series moves. */
const FEWEST_TO_JUDGE = 8;

type Likelihood = 'yes' | 'maybe' | 'no';

/** Each number lies near the one before, which a risky investment's returns do not. */
const isPersistent = ({ roughness }: Shape): boolean => !(roughness > 0.45);

/** For cash or inflation, whose figures may be for one period or for a year. */
function byYearlySize(yearlyPercent: number, isCalledRate: boolean): Likelihood {
  if (yearlyPercent > HIGH_RATE) return 'yes';
  return isCalledRate || yearlyPercent > HIGH_RATE / 2 ? 'maybe' : 'no';
}

/** Whether a column holds rates a year: of interest, or of inflation over the past twelve months. */
export function holdsYearlyRates(shape: Shape): Likelihood {
  const { column, heading, count, periodsPerYear, mean, yearlyMean, greatest, negativeShare } = shape;
  const isNamed = RATE_WORDS.test(heading);
  const movesAsReturns = negativeShare > 0.15 && !isPersistent(shape);
  if (mean > (isNamed ? 2 : 1) * HIGH_RATE || column.hasCurrencySigns) return 'no';
  if (
    INFLATION_WORDS.test(heading) &&
    !movesAsReturns &&
    (YEARLY_WORDS.test(heading) || /infl|%/i.test(heading))
  ) {
    if (periodsPerYear === 1 || /adjusted|linked/i.test(heading)) return 'no';
    if (YEARLY_WORDS.test(heading)) return 'yes';
    return byYearlySize(
      greatest < 0.25 && mean > 0.012 && isPersistent(shape) ? 100 * yearlyMean : yearlyMean,
      false,
    );
  }
  if (NOT_A_RATE.test(heading) || movesAsReturns) return 'no';
  if (isNamed) return 'yes';
  const isCalledRate = /\brates?\b|\btaux\b|\btasa\b/i.test(heading);
  // A year's return on cash is its rate, so yearly figures need no other reading.
  if (CASH_WORDS.test(heading)) {
    if (periodsPerYear === 1) return 'no';
    // A cash fund's price only creeps upwards.
    if (shape.deepestFall < 0.001 && shape.priceVolatility < 0.05 && !isCalledRate) return 'no';
    return YEARLY_WORDS.test(heading) ? 'yes' : byYearlySize(yearlyMean, isCalledRate);
  }
  if (QUOTE_WORDS.test(heading)) return 'no';
  if (isCalledRate) return 'maybe';
  if (count < FEWEST_TO_JUDGE || !isPersistent(shape) || periodsPerYear === 1) return 'no';
  const isInPercent = column.hasPercentSigns || RETURN_WORDS.test(heading) || negativeShare > 0;
  if (isInPercent) return Math.abs(yearlyMean) > HIGH_RATE / 2 || negativeShare > 0.15 ? 'maybe' : 'no';
  // Few prices move as much, or fall as far, as a low rate does.
  return greatest > 0.25 && greatest < HIGH_RATE && (shape.priceVolatility > 0.45 || shape.deepestFall > 0.7)
    ? 'maybe'
    : 'no';
}

/** Whether prices are of a size that an unnamed interest rate could have. */
export function couldBeRates({ heading, greatest, column }: Shape): boolean {
  return (
    greatest < HIGH_RATE &&
    !column.hasCurrencySigns &&
    !QUOTE_WORDS.test(heading) &&
    !NOT_A_RATE.test(heading)
  );
}
