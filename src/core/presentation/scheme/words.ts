// How a scheme's figures are put into words.
import type { MemberLayout } from '../../import/members/reading.ts';
import { FIELD_WORDS, MEMBER_FIELDS } from '../../import/members/reading.ts';
import type { AssignmentRule, DefaultGroup } from '../../scheme/result.ts';
import type { Scheme } from '../../scheme/scenario.ts';
import { formatAmount, formatGivenAmount } from '../../text/amounts.ts';
import { capitalised, formatNumber, formatPercent } from '../../text/format.ts';

export const BEST_NAME = 'Best default';
export const NUMBER_WORDS = ['no', 'one', 'two', 'three'];

export function countMembers(count: number): string {
  return `${formatNumber(count, 0)} member${count === 1 ? '' : 's'}`;
}

/** In whole per cent, never rounded to none or to all. */
export function shareOfMembers(count: number, all: number): string {
  if (count > 0 && count < 0.005 * all) return 'under 1%';
  return count < all && count >= 0.995 * all ? 'over 99%' : formatPercent(count / all || 0, 0);
}

/** "+1.2%", with two decimals where one would hide it. */
export function formatGain(gain: number, decimals = Math.abs(gain) < 0.00995 ? 2 : 1): string {
  const text = formatPercent(gain, decimals);
  return gain > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

export const formatGainSize = (gain: number): string => formatGain(Math.abs(gain)).replace('+', '');

export function describeTarget({ scheme: { replacement = 0, income }, currency }: Scheme): string {
  return income === undefined
    ? `${formatPercent(replacement)} of their final pay`
    : `${formatGivenAmount(income, currency)} a year`;
}

export const RULE_WORDS: Record<AssignmentRule, string> = {
  'projected-pot': 'their likely pot at retirement',
  'share-to-come': 'the share of their final pot that will come from future contributions',
};

/** "Likely pot under £120,000". */
export function describeGroup(
  rule: AssignmentRule,
  { from, below }: DefaultGroup,
  currency?: string,
): string {
  const isPot = rule === 'projected-pot';
  const figure = (value: number): string => (isPot ? formatAmount(value, currency) : formatPercent(value));
  const subject = isPot ? 'Likely pot' : 'Share still to come';
  if (below === undefined) return `${subject} ${figure(from)} or more`;
  return from === 0 ? `${subject} under ${figure(below)}` : `${subject} ${figure(from)} to ${figure(below)}`;
}

/** Each field that was read, with its column's heading. */
export function describeColumns({ columns }: MemberLayout): { label: string; text: string }[] {
  return MEMBER_FIELDS.flatMap((field) => {
    const label = capitalised(FIELD_WORDS[field]);
    return columns[field] ? [{ label, text: columns[field].join(' + ') }] : [];
  });
}
