import { InputError } from '../../input-error.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { estimateMean, meanOf, type Estimate } from '../../statistics/estimate.ts';
import { countPeriods, PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import { overlapCaution, shortHistoryCaution } from '../reading/cautions.ts';
import { describePeriods, periodName, wholeRows, type History } from '../../model/history/history.ts';
import { sampleCovariance, yearlyCovariance, yearlyMean } from '../reading/moments.ts';

/** The moments of one year's simple return, as the lognormal market takes them. */
export interface Fit {
  assets: { name: string; expectedReturn: Estimate; volatility: Estimate }[];
  correlation: Estimate[][];
  /** The periods in which every series has a return. No others are used. */
  rows: { count: number; first: string; last: string; description: string };
  warnings: string[];
}

const FEWEST_ROWS = 3;
/** A series that varies less is constant but for rounding. */
const NO_VARIANCE = 1e-24;

interface Sample {
  mean: number;
  variance: number;
  /** Each return's distance from the mean, in standard deviations. */
  scores: number[];
}

function sampleFrom(returns: number[]): Sample {
  const mean = meanOf(returns);
  const variance = sampleCovariance(returns, returns);
  if (variance < NO_VARIANCE) return { mean, variance: 0, scores: returns.map(() => 0) };
  return { mean, variance, scores: returns.map((value) => (value - mean) / Math.sqrt(variance)) };
}

// Errors come from each row's influence on the estimate, which allows for fat tails. Few rows show too little of
// their tails, so an error is never put below what normal returns would give.

function fitAsset({ mean, variance, scores }: Sample, perYear: number): Omit<Fit['assets'][number], 'name'> {
  const deviation = Math.sqrt(variance);
  const meanError = (perYear * (1 + mean) ** (perYear - 1) * deviation) / Math.sqrt(scores.length);
  const expectedReturn = { value: yearlyMean(mean, perYear), standardError: meanError };
  if (variance === 0) return { expectedReturn, volatility: { value: 0, standardError: 0 } };

  // volatility² = ((1 + mean)² + variance)^perYear − (1 + mean)^(2·perYear)
  const value = Math.sqrt(yearlyCovariance(variance, [mean, mean], perYear));
  const byVariance = (perYear * ((1 + mean) ** 2 + variance) ** (perYear - 1)) / (2 * value);
  const byMean = 2 * (1 + mean) * byVariance - (perYear * (1 + mean) ** (2 * perYear - 1)) / value;
  const influences = scores.map((score) => byMean * deviation * score + byVariance * variance * score ** 2);
  const ifNormal = byVariance * variance * Math.sqrt(2 / (scores.length - 1));
  return {
    expectedReturn,
    volatility: { value, standardError: Math.max(estimateMean(influences).standardError, ifNormal) },
  };
}

function fitCorrelation(first: Sample, second: Sample, perYear: number): Estimate {
  const scale = Math.sqrt(first.variance * second.variance);
  if (scale === 0) return { value: 0, standardError: 0 };
  const perPeriod = sampleCovariance(first.scores, second.scores);
  const yearlyVariance = ({ mean, variance }: Sample): number =>
    yearlyCovariance(variance, [mean, mean], perYear);
  const yearly =
    yearlyCovariance(perPeriod * scale, [first.mean, second.mean], perYear) /
    Math.sqrt(yearlyVariance(first) * yearlyVariance(second));
  const influences = first.scores.map((x, row) => {
    const y = second.scores[row];
    return x * y - (perPeriod / 2) * (x * x + y * y);
  });
  const ifNormal = (1 - perPeriod ** 2) / Math.sqrt(influences.length - 1);
  return {
    value: Math.max(-1, Math.min(1, yearly)),
    standardError: Math.max(estimateMean(influences).standardError, ifNormal),
  };
}

function smoothingCaution(name: string, { scores }: Sample): string | undefined {
  const autocorrelation = sampleCovariance(scores.slice(1), scores.slice(0, -1));
  if (!(autocorrelation > Math.max(0.25, 3 / Math.sqrt(scores.length)))) return undefined;
  return `In "${name}" one period's return tends to follow the last (autocorrelation ${autocorrelation.toFixed(2)}), as with cash, averaged prices or appraisals. The fit takes periods to be independent, and so understates its risk and its errors.`;
}

/** Fits every series of a history, on the rows that they have in common. */
export function fitHistory(history: History): Fit {
  const names = history.series.map(({ name }) => name);
  if (names.length === 0) throw new InputError('Choose at least one series.');
  if (names.length > SIZE_LIMITS.assets) {
    throw new InputError(
      `A market has at most ${SIZE_LIMITS.assets} assets. Choose among these ${names.length} series.`,
    );
  }
  const { periods, returns } = wholeRows(history, names);
  if (periods.length < FEWEST_ROWS) {
    const count = countPeriods(periods.length, history.frequency);
    throw new InputError(
      `The chosen series have ${count} in common, and a fit needs at least ${FEWEST_ROWS}.`,
    );
  }
  const perYear = PERIODS_PER_YEAR[history.frequency];
  const samples = names.map((_, column) => sampleFrom(returns.map((row) => row[column])));
  const warnings = [
    shortHistoryCaution(periods.length, history.frequency),
    overlapCaution(history),
    ...samples.map((sample, column) => smoothingCaution(names[column], sample)),
  ];
  return {
    assets: samples.map((sample, column) => ({ name: names[column], ...fitAsset(sample, perYear) })),
    correlation: samples.map((first) =>
      samples.map((second) =>
        first === second ? { value: 1, standardError: 0 } : fitCorrelation(first, second, perYear),
      ),
    ),
    rows: {
      count: periods.length,
      first: periodName(history, periods[0]),
      last: periodName(history, periods[periods.length - 1]),
      description: describePeriods(history, periods),
    },
    warnings: warnings.filter((warning) => warning !== undefined),
  };
}
