// A review in words.
import type { Scenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import { dayInWords } from '../../studies/review/dates.ts';
import type { CallBalances } from '../../studies/review/foreseen.ts';
import { formatHeadline, formatHeadlineChange, headlineStep } from '../../studies/review/headline.ts';
import type { Cause, PlanReview } from '../../studies/review/review.ts';
import { formatAmount, formatGivenAmount } from '../../text/amounts.ts';
import { formatPercent } from '../../text/format.ts';
import type { Table } from '../../text/table.ts';

const CAUSE_WORDS: Record<Cause, string> = {
  time: 'Time passing as expected',
  balance: 'The real balance and prices',
  assumptions: 'New assumptions',
  facts: 'Changed facts',
};

type Changed = Pick<PlanReview, 'headline' | 'changes'>;

/** Each effect, rounded so that together they lead from the one headline, as it is shown, to the other. */
export function roundedChanges(
  { headline: { before, after }, changes }: Changed,
  currency?: string,
): { cause: Cause; text: string }[] {
  const coarser = Math.abs(before.value) > Math.abs(after.value) ? before : after;
  const step = headlineStep(coarser);
  const sumTo = (count: number): number =>
    Math.round((before.value + totalOf(changes.slice(0, count).map(({ effect }) => effect))) / step);
  return changes.flatMap(({ cause }, index) => {
    const steps = sumTo(index + 1) - sumTo(index);
    return steps === 0 ? [] : [{ cause, text: formatHeadlineChange(steps * step, coarser, currency) }];
  });
}

export function changesTable(
  review: Changed & Pick<PlanReview, 'since' | 'on' | 'died'>,
  currency?: string,
): Table {
  const { before, after } = review.headline;
  const words = { ...CAUSE_WORDS, ...(review.died && { facts: 'The death, and any edits' }) };
  return {
    title: 'What changed, and why',
    columns: [{ heading: '' }, { heading: after.label }],
    rows: [
      [`On ${dayInWords(review.since)}`, formatHeadline(before, currency)],
      ...roundedChanges(review, currency).map(({ cause, text }) => [words[cause], text]),
      [`On ${dayInWords(review.on)}`, formatHeadline(after, currency)],
    ],
    ...(after.unit !== 'chance' && { note: 'Both are in the money of the later date.' }),
  };
}

/** Where the aim is a chance, a fall shows first in what is left, and only later in the chance. */
export function likelyLeftInWords(
  { likelyLeft }: Pick<PlanReview, 'likelyLeft'>,
  currency?: string,
): string[] {
  if (!likelyLeft) return [];
  const [was, is] = [likelyLeft.before, likelyLeft.after].map((amount) =>
    formatAmount(Math.max(0, amount), currency),
  );
  return was === is
    ? []
    : [
        `The investments change to keep the chance up. The amount likely to be left at the end was ${was}, and is now ${is}.`,
      ];
}

/** To follow "is". */
export function againstForeseenInWords(
  { shareBelow, foreseen }: PlanReview['standing'],
  currency?: string,
): string {
  const expected = `the ${formatAmount(Math.max(0, foreseen[2]), currency)} that was expected`;
  if (Math.abs(shareBelow - 0.5) < 0.1) return `close to ${expected}`;
  const side = shareBelow > 0.5 ? 'above' : 'below';
  if (foreseen[4] - foreseen[0] <= 1e-3 * Math.abs(foreseen[2])) return `${side} ${expected}`;
  const beyond = Math.round(100 * Math.min(shareBelow, 1 - shareBelow));
  const rarity = beyond < 5 ? 'fewer than 1 future in 20' : `about ${beyond} futures out of 100`;
  return `${side} ${expected}: ${rarity} did ${side === 'above' ? 'better' : 'worse'}`;
}

export function balanceInWords({ standing }: PlanReview, { initialWealth, currency }: Scenario): string {
  const settled =
    Math.abs(standing.balance - initialWealth) < 0.005 ? '' : ', once what is due has been paid,';
  return `The balance of ${formatGivenAmount(standing.balance, currency)}${settled} is ${againstForeseenInWords(standing, currency)}.`;
}

export function timePassedInWords({
  months,
  since,
  priceGrowth,
}: Pick<PlanReview, 'months' | 'since' | 'priceGrowth'>): string {
  if (months === 0) return `No whole month has passed since ${dayInWords(since)}.`;
  const prices = `${priceGrowth < 1 ? 'fallen' : 'risen'} by ${formatPercent(Math.abs(priceGrowth - 1), 1)}`;
  return `In the ${months === 1 ? 'month' : `${months} months`} since ${dayInWords(since)}, prices have ${prices}.`;
}

/** To follow "if the balance" or "if it". */
export function callBalancesInWords({ below, above }: CallBalances, currency?: string): string {
  const rises = `rises above ${formatAmount(above, currency)}`;
  return below > 0 ? `falls below ${formatAmount(below, currency)} or ${rises}` : rises;
}
