// An interest rate is a level, as a price is, and is in per cent, as a return is. Read as either, it is far wrong.
import { risesAsPriceLevel, type Shape } from './column-shape.ts';
import {
  CASH_WORDS,
  INFLATION_WORDS,
  NOT_A_RATE,
  QUOTE_WORDS,
  RATE_HINTS,
  RATE_WORDS,
  RETURN_WORDS,
  TERM_WORDS,
  TRADING_DAY_WORDS,
  YEARLY_WORDS,
} from './headings.ts';

/** In per cent a year. Rates and inflation seldom average more. */
const HIGH_RATE = 25;
/** Fewer numbers than this do not show how a series moves. */
const FEWEST_TO_JUDGE = 8;

type Likelihood = 'yes' | 'maybe' | 'no';

/** Each number lies near the one before, which a risky investment's returns do not. */
const isPersistent = ({ roughness }: Shape): boolean => !(roughness > 0.45);

/** A smooth fund has losing months all through its history. An interest rate crosses zero once in many years. */
const oftenChangesSign = ({ signChanges, count, periodsPerYear }: Shape): boolean =>
  periodsPerYear <= 12 && signChanges >= Math.max(4, count / 20);

/** Sites that quote shares quote yields under the same headings, but with no volume and no dividends. */
const couldBeQuotedRate = ({ heading, column, greatest, mean }: Shape): boolean =>
  TRADING_DAY_WORDS.test(heading) && !column.isTraded && greatest < HIGH_RATE && mean < HIGH_RATE / 3;

/** For cash or inflation, whose figures may be for one period or for a year. */
function byYearlySize(yearlyPercent: number, isSuspected: boolean): Likelihood {
  if (yearlyPercent > HIGH_RATE) return 'yes';
  return isSuspected || yearlyPercent > HIGH_RATE / 2 ? 'maybe' : 'no';
}

/** As fractions these are ordinary rates a year, and far too much for a month. */
const suitYearlyFractions = (shape: Shape): boolean =>
  shape.greatest < 0.25 && shape.mean > 0.012 && isPersistent(shape);

function holdsYearlyInflation(shape: Shape): Likelihood {
  const { heading, count, periodsPerYear, yearlyMean, roughness } = shape;
  if (periodsPerYear === 1 || /adjusted|linked/i.test(heading) || risesAsPriceLevel(shape)) return 'no';
  if (YEARLY_WORDS.test(heading)) return 'yes';
  // Each figure for twelve months shares eleven with the one before, and so lies very near it.
  const overlaps = count >= 24 && roughness < 0.12;
  return byYearlySize(suitYearlyFractions(shape) ? 100 * yearlyMean : yearlyMean, overlaps);
}

function holdsCashRates(shape: Shape, isCalledRate: boolean): Likelihood {
  const { heading, periodsPerYear, yearlyMean, deepestFall, priceVolatility } = shape;
  // A year's return on cash is its rate, so yearly figures need no other reading.
  if (periodsPerYear === 1) return 'no';
  // A cash fund's price only creeps upwards.
  if (deepestFall < 0.001 && priceVolatility < 0.05 && !isCalledRate) return 'no';
  if (YEARLY_WORDS.test(heading)) return 'yes';
  return byYearlySize(yearlyMean, isCalledRate || (suitYearlyFractions(shape) && heading !== 'RF'));
}

/** Whether a column holds rates a year: of interest, or of inflation over the past twelve months. */
export function holdsYearlyRates(shape: Shape): Likelihood {
  const { column, heading, count, periodsPerYear, mean, yearlyMean, greatest, negativeShare } = shape;
  const isNamed = RATE_WORDS.test(heading);
  const isCalledRate = /\brates?\b|\btaux\b|\btasa\b/i.test(heading);
  const movesAsReturns = negativeShare > 0.15 && !isPersistent(shape);
  if (column.hasCurrencySigns || movesAsReturns) return 'no';
  if (mean > (isNamed ? 2 : 1) * HIGH_RATE)
    return isNamed && isCalledRate && !NOT_A_RATE.test(heading) && !/index/i.test(heading) ? 'maybe' : 'no';
  if (INFLATION_WORDS.test(heading) && (YEARLY_WORDS.test(heading) || /infl|%/i.test(heading)))
    return holdsYearlyInflation(shape);
  if (NOT_A_RATE.test(heading) && !/^price$/i.test(heading)) return 'no';
  if (isNamed) return 'yes';
  if (CASH_WORDS.test(heading)) return holdsCashRates(shape, isCalledRate);
  if (oftenChangesSign(shape) && !isCalledRate) return 'no';
  const isHinted =
    TERM_WORDS.test(heading) ||
    [heading, column.context].some((text) => RATE_HINTS.test(text) || RATE_WORDS.test(text));
  if (
    isHinted &&
    count >= FEWEST_TO_JUDGE &&
    isPersistent(shape) &&
    !INFLATION_WORDS.test(heading) &&
    !NOT_A_RATE.test(column.context)
  )
    return 'maybe';
  if (couldBeQuotedRate(shape) && count >= FEWEST_TO_JUDGE && !NOT_A_RATE.test(column.context)) {
    // An exchange rate and a bond fund's price are as small, but calmer.
    if (negativeShare > 0 || shape.priceVolatility > 0.12 || shape.deepestFall > 1 / 3) return 'maybe';
  }
  if (QUOTE_WORDS.test(heading) || risesAsPriceLevel(shape)) return 'no';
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
export function couldBeRates(shape: Shape): boolean {
  const { heading, greatest, column } = shape;
  return (
    greatest < HIGH_RATE &&
    !column.hasCurrencySigns &&
    (!QUOTE_WORDS.test(heading) || couldBeQuotedRate(shape)) &&
    !NOT_A_RATE.test(heading)
  );
}

/** Whether returns of cash, read as those of each period, could as well be low rates a year. */
export function couldBeLowRates({ heading, periodsPerYear }: Shape): boolean {
  return periodsPerYear > 1 && CASH_WORDS.test(heading) && !NOT_A_RATE.test(heading) && heading !== 'RF';
}
