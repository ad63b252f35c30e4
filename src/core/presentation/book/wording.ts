import { formatNumber } from '../../text/format.ts';

const DAY = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  timeZone: 'UTC',
});

/** "2027-03-09" gives "9 Mar 2027". */
export function formatDay(day: string): string {
  return DAY.format(new Date(day));
}

/** "1 client", "1,500 clients". */
export function countOf(count: number, noun: string): string {
  return `${formatNumber(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
}
