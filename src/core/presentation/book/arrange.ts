// Filtering and sorting the book.
import { changeOf, failureOf, withPotAsHeadline, type BookEntry } from '../../studies/book/entry.ts';
import type { Headline } from '../../studies/review/headline.ts';
import { compareNames, nameKey } from '../../text/same-name.ts';
import { trendOf } from './book-table.ts';

export const BOOK_FILTERS = [
  { value: 'all', label: 'Everyone' },
  { value: 'due', label: 'No review in the last year' },
  { value: 'worse', label: 'Worse off' },
  { value: 'waiting', label: 'New assumptions waiting' },
  { value: 'failed', label: 'Cannot be solved' },
] as const;
export type BookFilter = (typeof BOOK_FILTERS)[number]['value'];

const FILTERS: Record<BookFilter, (entry: BookEntry, yearAgo: string) => boolean> = {
  all: () => true,
  due: ({ lastReview = '' }, yearAgo) => lastReview <= yearAgo,
  worse: (entry) => [entry, withPotAsHeadline(entry)].some((either) => either && trendOf(either) === 'worse'),
  waiting: ({ proposal }) => proposal !== undefined,
  failed: (entry) => failureOf(entry) !== undefined,
};

/** A group, such as the unit, and a place within it. An entry without a key comes last in either direction. */
type SortKey = [group: string, value: number] | undefined;

const textKey = (text: string | undefined): SortKey => (text === undefined ? undefined : [text, 0]);
const figureKey = (headline: Headline | undefined): SortKey => headline && [headline.unit, headline.value];

/** A chance changes by points and an amount by a share of itself, so that all clients fall in one order. */
function changeKey(entry: BookEntry): SortKey {
  const change = changeOf(entry);
  if (!change) return undefined;
  const { from, to } = change;
  return ['', (to.value - from.value) / (to.unit === 'chance' ? 1 : Math.abs(from.value) || 1)];
}

const SORT_KEYS = {
  name: ({ name }) => textKey(name),
  measure: ({ headline }) => textKey(headline?.label),
  figure: ({ headline }) => figureKey(headline),
  proposal: ({ proposal }) => figureKey(proposal?.headline),
  change: changeKey,
  lastReview: ({ lastReview }) => textKey(lastReview),
  assumptions: ({ assumptions }) => textKey(assumptions),
} satisfies Record<string, (entry: BookEntry) => SortKey>;
export type BookColumn = keyof typeof SORT_KEYS;

export interface BookOrder {
  column: BookColumn;
  descending: boolean;
}

interface Arrangement {
  search: string;
  filter: BookFilter;
  order: BookOrder;
  /** As year-month-day. */
  today: string;
}

/** Entries that tie stay in the order in which they came. */
export function arrangeBook(
  entries: BookEntry[],
  { search, filter, order, today }: Arrangement,
): BookEntry[] {
  const wanted = nameKey(search);
  const yearAgo = `${Number(today.slice(0, 4)) - 1}${today.slice(4)}`;
  const direction = order.descending ? -1 : 1;
  return entries
    .filter((entry) => FILTERS[filter](entry, yearAgo))
    .filter(({ name, assumptions = '' }) =>
      [name, assumptions].some((text) => nameKey(text).includes(wanted)),
    )
    .map((entry) => ({ entry, key: SORT_KEYS[order.column](entry) }))
    .sort(({ key: a }, { key: b }) => {
      if (!a || !b) return Number(!a) - Number(!b);
      return direction * (compareNames(a[0], b[0]) || a[1] - b[1]);
    })
    .map(({ entry }) => entry);
}
