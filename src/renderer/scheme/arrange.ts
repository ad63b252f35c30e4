// Which members a list shows, and in what order.
import type { MemberColumn } from '../../core/presentation/scheme/members.ts';
import {
  NOTICEABLE_CHANGE,
  ON_TRACK_CHANCE,
  type Figures,
  type SchemeAnalysis,
} from '../../core/scheme/result.ts';

export const MEMBER_FILTERS = {
  all: { label: 'All members', keeps: () => true },
  offTrack: { label: 'Off track', keeps: ({ chance }, member) => chance[member] < ON_TRACK_CHANCE },
  onTrack: { label: 'On track', keeps: ({ chance }, member) => chance[member] >= ON_TRACK_CHANCE },
  losers: {
    label: 'Worse off under the best default',
    keeps: ({ gain }, member) => gain[member] < -NOTICEABLE_CHANGE,
  },
  winners: {
    label: 'Better off under the best default',
    keeps: ({ gain }, member) => gain[member] > NOTICEABLE_CHANGE,
  },
} satisfies Record<string, { label: string; keeps(figures: Figures, member: number): boolean }>;
export type MemberFilter = keyof typeof MEMBER_FILTERS;

/** The members' places, by one column. Those without a figure come last either way, and equals keep the file's order. */
export function sortedMembers(
  column: MemberColumn | undefined,
  count: number,
  isDescending: boolean,
): Uint32Array {
  const order = new Uint32Array(count).map((_, member) => member);
  const sign = isDescending ? -1 : 1;
  if (!column) return order;
  if ('numbers' in column) {
    const keys = column.numbers.map((value) => (Number.isNaN(value) ? Number.MAX_VALUE : sign * value));
    return order.sort((a, b) => keys[a] - keys[b] || a - b);
  }
  // Identifiers that differ only in their number, such as M9 and M10, go by that number. A collator would take seconds.
  const keys = column.texts.map((text) =>
    text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(16, '0')),
  );
  return order.sort((a, b) => (keys[a] < keys[b] ? -sign : keys[a] > keys[b] ? sign : a - b));
}

/** `search` is part of an identifier or of a section's name. */
export function filteredMembers(
  { members, figures }: SchemeAnalysis,
  order: Uint32Array,
  filter: MemberFilter,
  search: string,
): Uint32Array {
  const wanted = search.trim().toLowerCase();
  const isFound = (member: number): boolean =>
    wanted === '' ||
    members.id[member].toLowerCase().includes(wanted) ||
    members.section[member].toLowerCase().includes(wanted);
  return order.filter((member) => MEMBER_FILTERS[filter].keeps(figures, member) && isFound(member));
}
