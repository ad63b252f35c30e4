import type { AnnuityShares, IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatPercent } from '../../text/format.ts';
import { percentFormat, quantity, type Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { framed, type Frame } from '../charts/frame.ts';
import { line, rule, type XY } from '../charts/marks.ts';
import { nearestRowTooltip } from '../charts/tooltips.ts';
import { moneyUnit } from '../charts/units.ts';
import { moneyInWords, moneyCells, WORTH_NOTE, directionOf } from './amounts.ts';

/** A smaller purchase is mentioned where it has this share of the best one's gain. */
const MOST_OF_THE_GAIN = 0.8;

function bestAndPlanned(
  result: IncomeResult,
  point: number,
): (AnnuityShares['shares'][number] | undefined)[] {
  const { annuity } = mapPoint(result, point);
  return [annuity?.bestShare, result.scenario.income.annuity?.share].map((wanted) =>
    annuity?.shares.find(({ share }) => share === wanted),
  );
}

/** The best share, where it is measurably better than the plan's own. */
export function betterAnnuityShare(result: IncomeResult, point: number): number | undefined {
  const [best, planned] = bestAndPlanned(result, point);
  if (!best || !planned) return undefined;
  const gain = {
    value: best.gain.value - planned.gain.value,
    standardError: Math.hypot(best.gain.standardError, planned.gain.standardError),
  };
  return directionOf(gain, mapPoint(result, point).outcome.worth) > 0 ? best.share : undefined;
}

/** The first sentence is the advice. There are none where no shares were tried. */
export function annuityInWords(result: IncomeResult, point: number): string[] {
  const { initialWealth, currency, income } = result.scenario;
  const { annuity } = mapPoint(result, point);
  const [best, planned] = bestAndPlanned(result, point);
  if (!annuity || !income.annuity || !best || !planned) return [];
  const money = moneyInWords(result);
  const { survivorShare = 1 } = income.annuity;
  const quote = `the annuity at ${formatPercent(income.annuity.rate)}`;
  if (betterAnnuityShare(result, point) === undefined) {
    return [
      planned.share === 0
        ? `Spending part of the pot on ${quote} would gain nothing.`
        : `The planned ${formatPercent(planned.share)} of the pot is as good a share as any to spend on ${quote}.`,
    ];
  }
  const instead = planned.share === 0 ? '' : `, in place of ${formatPercent(planned.share)},`;
  const advice = `Spending ${best.share === 0 ? 'none' : formatPercent(best.share)} of the pot on ${quote}${instead} would be worth ${money(best.gain.value - planned.gain.value)} a year more.`;
  if (best.share === 0) return [advice];
  const enough = annuity.shares.find((one) => one.gain.value >= MOST_OF_THE_GAIN * best.gain.value) ?? best;
  const aims = income.legacyYears > 0 ? '' : ' The plan puts no value on what is left.';
  return [
    advice,
    `It would cost ${formatGivenAmount(best.share * initialWealth, currency)} and pay ${money(best.perYear)} a year before tax, ${income.annuity.indexed ? 'rising with prices' : 'not rising with prices'}.`,
    ...(enough.share > planned.share && enough.share < best.share
      ? [`A share of ${formatPercent(enough.share)} has most of the gain.`]
      : []),
    ...(income.partner
      ? [
          survivorShare === 1
            ? 'It is taken to be paid in full until the second death.'
            : `The partner keeps ${formatPercent(survivorShare)} of it after the saver’s death.`,
        ]
      : []),
    `A purchase cannot be undone, and its price is not left to heirs.${aims}`,
  ];
}

export function annuityChart(result: IncomeResult, point: number): Chart | undefined {
  const { annuity } = mapPoint(result, point);
  if (!annuity) return undefined;
  const { shares, bestShare } = annuity;
  const unit = moneyUnit(result.scenario);
  const format = percentFormat(shares.every(({ share }) => !formatPercent(share).includes('.')) ? 0 : 1);
  const table: Table = {
    title: 'Spending part of the pot on the annuity',
    columns: [{ heading: 'Share' }, ...['Pays', 'Worth', 'Gain'].map((heading) => ({ heading }))],
    rows: shares.map(({ share, perYear, worth, gain }) => [
      quantity(share, format),
      ...moneyCells(result, [perYear, worth, gain]),
    ]),
    note: `A year, in ${unit}. What it pays is before tax. ${WORTH_NOTE}`,
  };
  // Spending the whole pot can lose many times what the best share gains, which would flatten the peak.
  const [least, most] = [Math.min, Math.max].map((pick) => pick(...shares.map(({ gain }) => gain.value)));
  const isClipped = most > 0 && least < -2 * most;
  const frame: Frame = {
    x: { name: 'Share of the pot spent on the annuity', ticks: 'percent', min: 0, max: 1 },
    y: { name: `Gain in worth, a year (${unit})`, fromZero: true, min: isClipped ? -most : undefined },
    legend: [
      {
        key: 'gain',
        label: `Over buying ${shares[0].share === 0 ? 'none' : formatPercent(shares[0].share)}`,
      },
      { key: 'best', label: `Best share: ${formatPercent(bestShare)}` },
    ],
  };
  const gains = shares.map(({ share, gain }): XY => [share, gain.value]);
  return {
    id: 'annuity-shares',
    title: table.title,
    caption: `What to draw and hold is solved again for each share.${isClipped ? ' The largest losses are below the chart.' : ''} ${WORTH_NOTE}`,
    table,
    tooltip: nearestRowTooltip(table),
    option: (surface) =>
      framed(surface, frame, [
        line('gain', gains, { ink: 'dynamic', symbols: true, width: 2.5 }, surface.palette),
        rule('best', { x: bestShare }, surface.palette),
      ]),
  };
}
