// What the letter says of the last review.
import * as z from 'zod';
import { InputError } from '../../input-error.ts';
import { PEOPLE } from '../../model/income/household.ts';
import type { Chosen } from '../../studies/choice/chosen.ts';
import { dayInWords } from '../../studies/review/dates.ts';
import { chosenHeadline, formatHeadline, type Headline } from '../../studies/review/headline.ts';
import { CAUSES, type Cause } from '../../studies/review/review.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatList } from '../../text/format.ts';
import { likelyLeftInWords, roundedChanges, againstForeseenInWords } from '../review/sentences.ts';
import type { LetterLine } from './document.ts';

const headlineSchema = z.object({
  measure: z.enum(['lasting', 'target', 'median', 'worth']),
  label: z.string(),
  value: z.number(),
  unit: z.enum(['chance', 'money', 'income']),
});

const lastReviewSchema = z.object({
  since: z.iso.date(),
  on: z.iso.date(),
  died: z.enum(PEOPLE).optional(),
  headline: z.object({ before: headlineSchema }),
  changes: z.array(z.object({ cause: z.enum(CAUSES), effect: z.number() })).max(CAUSES.length),
  standing: z.object({
    balance: z.number(),
    foreseen: z.array(z.number()).length(5),
    shareBelow: z.number(),
  }),
  likelyLeft: z.object({ before: z.number() }).optional(),
  holdings: z
    .array(z.object({ name: z.string().max(500), amount: z.number() }))
    .max(100)
    .optional(),
});

/** The part of a review that a letter uses. */
export type LastReview = z.output<typeof lastReviewSchema>;

export function parseLastReview(input: unknown): LastReview {
  const { data } = lastReviewSchema.safeParse(input);
  if (!data) throw new InputError('This is not a review. "glidemap review --json" prints one.');
  return data;
}

const SUBJECTS: Record<Headline['measure'], string> = {
  lasting: 'The chance that your money lasts',
  target: 'The chance of reaching your target',
  median: 'Your likely pot',
  worth: 'Measured as a steady income for life, your plan’s worth',
};

const REASONS: Record<Cause, string> = {
  time: 'time passing',
  balance: 'how your savings and prices have moved',
  assumptions: 'our new assumptions',
  facts: 'changes to your circumstances or plan',
};

/** Whatever has changed since the review, such as the policy on show, counts among the changed facts. */
export function sinceInWords(chosen: Chosen, review: LastReview | undefined): LetterLine[] {
  if (!review)
    return ['There is no earlier review to compare with. Next time we will show what has changed, and why.'];
  const { currency } = chosen.result.scenario;
  const { before } = review.headline;
  const after = chosenHeadline(chosen, before.measure);
  const since = dayInWords(review.since);
  const standing = `Your savings of ${formatGivenAmount(review.standing.balance, currency)} are ${againstForeseenInWords(review.standing, currency)}.`;
  if (after.measure !== before.measure)
    return [standing, `The plan has changed too much since ${since} to compare further.`];
  const known = review.changes.filter(({ cause }) => cause !== 'facts');
  const rest = known.reduce((left, { effect }) => left - effect, after.value - before.value);
  const changes = roundedChanges(
    { headline: { before, after }, changes: [...known, { cause: 'facts', effect: rest }] },
    currency,
  );
  const [was, is] = [before, after].map((headline) => formatHeadline(headline, currency));
  const likelyLeft = review.likelyLeft && {
    ...review.likelyLeft,
    after: chosenHeadline(chosen, 'median').value,
  };
  const reasons = changes.map(
    ({ cause, text }) =>
      `${cause === 'facts' && review.died ? 'the plan now being for one person' : REASONS[cause]} (${text})`,
  );
  return [
    { full: standing },
    was === is
      ? `${SUBJECTS[after.measure]} is ${is}, as it was on ${since}.`
      : `${SUBJECTS[after.measure]} was ${was} on ${since}${after.unit === 'chance' ? '' : ', at today’s prices'}, and is now ${is}.${reasons.length > 0 ? ` That is due to ${formatList(reasons)}.` : ''}`,
    ...likelyLeftInWords({ likelyLeft }, currency).map((full) => ({ full })),
  ];
}
