// Days are written as year-month-day, and have no time zone.

const partsOf = (day: string): number[] => day.split('-').map(Number);
const daysInMonth = (year: number, month: number): number => new Date(Date.UTC(year, month, 0)).getUTCDate();

/** The days of the month are left out, so that the counts over successive spans add up to the count over them all. */
export function calendarMonthsBetween(first: string, last: string): number {
  const [[fromYear, fromMonth], [year, month]] = [first, last].map(partsOf);
  return 12 * (year - fromYear) + month - fromMonth;
}

export function monthsAfter(day: string, months: number): string {
  const [year, month, date] = partsOf(day);
  const later = Date.UTC(year, month - 1 + months, Math.min(date, daysInMonth(year, month + months)));
  return new Date(later).toISOString().slice(0, 10);
}

/** The day that it is on this computer's clock. */
export function localDay(now = new Date()): string {
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/** "24 December 2027". */
export function dayInWords(day: string): string {
  return new Date(day).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
}
