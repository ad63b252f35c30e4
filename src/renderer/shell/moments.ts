const DAY_AND_TIME = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
});

/** An ISO 8601 moment in the computer's time zone: "3 Mar 2027, 14:05". */
export function formatMoment(moment: string): string {
  return DAY_AND_TIME.format(new Date(moment));
}
