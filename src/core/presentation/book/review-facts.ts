import type { ReviewSummary } from '../../studies/book/review-summary.ts';
import { formatHeadline } from '../../studies/review/headline.ts';
import { formatGivenAmount } from '../../text/amounts.ts';

/** The figures at the head of a stored review. */
export function reviewFacts(review: ReviewSummary, currency?: string): { label: string; text: string }[] {
  const { age, balance, before, after } = review;
  return [
    { label: 'Age', text: String(Math.floor(age + 1e-9)) },
    { label: 'Balance', text: formatGivenAmount(balance, currency) },
    { label: after.label, text: formatHeadline(after, currency) },
    ...(before.measure === after.measure
      ? [{ label: 'Before the review', text: formatHeadline(before, currency) }]
      : []),
  ];
}
