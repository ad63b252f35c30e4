import { meanOf } from '../../statistics/estimate.ts';
import { quantiles } from '../../statistics/quantiles.ts';
import { formatPercent } from '../../text/format.ts';
import { countPeriods, isCalendarFrequency, PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import { shortHistoryCaution } from './cautions.ts';
import { FUNDAMENTAL_WORDS, INFLATION_WORDS } from './headings.ts';
import { sampleCovariance, yearlyCovariance, yearlyMean } from './moments.ts';
import type { SeriesSummary } from './reading.ts';
import type { Series } from './returns.ts';
import { placeOf, type DataTable } from './tables.ts';
import { timeLabel, type Timeline } from './timeline.ts';

const WITH_DIVIDENDS = /adj|total|\b(?:TR|NR|GR|TRI|net|gross|acc)\b|\bcum|divid|reinvest/i;
const EXCESS = /[-−–_ ]RF$|excess/i;

/** A mistyped number or a share split stands further out than any crash. Days have the fatter tails. */
const OUTLIER = {
  deviations: 8,
  dailyDeviations: 15,
  leastMove: 0.15,
  sureMove: Math.log(3),
  fewestReturns: 5,
};

function outlierWarning(
  { returns }: Series,
  present: Float64Array,
  table: DataTable,
  timeline: Timeline,
): string | undefined {
  const logs = present.map((value) => Math.log1p(Math.max(value, -0.9999)));
  const [median] = logs.length > 2 ? quantiles(logs, [0.5]) : [0];
  const distances = logs.map((value) => Math.abs(value - median));
  // For normal returns, the median distance is 0.6745 standard deviations.
  const deviation = quantiles(distances, [0.5])[0] / 0.6745;
  const deviations = timeline.frequency === 'daily' ? OUTLIER.dailyDeviations : OUTLIER.deviations;
  const bySpread = present.length < OUTLIER.fewestReturns ? Infinity : deviations * deviation;
  const limit = Math.min(Math.max(bySpread, OUTLIER.leastMove), OUTLIER.sureMove);
  const count = distances.filter((distance) => distance > limit).length;
  if (count === 0) return undefined;
  const worst = present[distances.indexOf(distances.reduce((most, distance) => Math.max(most, distance)))];
  const at = returns.indexOf(worst);
  const place = `${placeOf(table, table.rows[timeline.rows[at]]).toLowerCase()} (${timeLabel(timeline, timeline.times[at])})`;
  const others = count > 1 ? `, and ${count - 1} more` : '';
  return `An outlier: ${formatPercent(worst, 1)} in ${place}${others}. It is kept; check that it is real.`;
}

/** The last guard against a misreading that nothing else has caught. */
function sizeWarning(mean: number, years: number): string | undefined {
  if (years < 2 || (mean > -0.2 && mean < 0.5)) return undefined;
  const size = mean < 10 ? formatPercent(mean, 0) : 'over 1,000%';
  return `It averages ${size} a year, which few investments do. Check that it is read as what it is.`;
}

function meaningWarning({ name, kind, plus }: Series): string | undefined {
  if (kind === 'rates')
    return 'This is a rate a year, such as a yield or an interest rate. It can stand for cash or inflation, but not for an asset.';
  if (kind === 'returns') {
    return EXCESS.test(name) && !plus
      ? 'This looks like a return in excess of cash. Add the cash column back to get the whole return.'
      : undefined;
  }
  if (WITH_DIVIDENDS.test(name) || FUNDAMENTAL_WORDS.test(name) || INFLATION_WORDS.test(name))
    return undefined;
  return 'Prices usually leave out dividends, and so understate returns. Prefer a total return index or an adjusted close.';
}

export function summarise(series: Series, table: DataTable, timeline: Timeline): SeriesSummary {
  const { name, kind, unit, plus, returns, since } = series;
  const { frequency, times, isDated } = timeline;
  const isPresent = (value: number): boolean => !Number.isNaN(value);
  const present = returns.filter(isPresent);
  const [first, last] = [returns.findIndex(isPresent), returns.findLastIndex(isPresent)];
  const count = present.length;
  const mean = meanOf(present);
  const variance = count > 1 ? sampleCovariance(present, present) : null;

  const covered = returns.reduce(
    (sum, value, at) => (isPresent(value) ? sum + times[at] - since[at] : sum),
    0,
  );
  const inDays = isDated && !isCalendarFrequency(frequency);
  // Some markets trade on every day of the week.
  const perYear = inDays && covered > 180 ? (365.25 * count) / covered : PERIODS_PER_YEAR[frequency];
  const missing = times[last] - since[first] - covered;
  const warnings = [
    ...series.warnings,
    missing > 0
      ? `No return is known for ${countPeriods(missing, inDays ? 'daily' : frequency)} within its span. A gap is left out, and never taken as zero.`
      : undefined,
    meaningWarning(series),
    sizeWarning(yearlyMean(mean, perYear), count / perYear),
    outlierWarning(series, present, table, timeline),
    shortHistoryCaution(count, frequency),
  ];
  return {
    name,
    kind,
    unit,
    ...(plus && { plus }),
    frequency,
    count,
    mean,
    sd: variance === null ? null : Math.sqrt(variance),
    yearly: {
      mean: yearlyMean(mean, perYear),
      sd: variance === null ? null : Math.sqrt(yearlyCovariance(variance, [mean, mean], perYear)),
    },
    first: timeLabel(timeline, times[first]),
    last: timeLabel(timeline, times[last]),
    warnings: warnings.filter((warning) => warning !== undefined),
  };
}
