export const FREQUENCIES = ['daily', 'weekly', 'monthly', 'quarterly', 'semiannual', 'annual'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

/** No plan steps more often than monthly, so a stored history has one of these. */
export const CALENDAR_FREQUENCIES = ['monthly', 'quarterly', 'semiannual', 'annual'] as const;
export type CalendarFrequency = (typeof CALENDAR_FREQUENCIES)[number];

/** A year has about 252 trading days. */
export const PERIODS_PER_YEAR: Record<Frequency, number> = {
  daily: 252,
  weekly: 52,
  monthly: 12,
  quarterly: 4,
  semiannual: 2,
  annual: 1,
};

export const PERIOD_NAMES: Record<Frequency, string> = {
  daily: 'day',
  weekly: 'week',
  monthly: 'month',
  quarterly: 'quarter',
  semiannual: 'half-year',
  annual: 'year',
};

export function isCalendarFrequency(frequency: Frequency): frequency is CalendarFrequency {
  return frequency !== 'daily' && frequency !== 'weekly';
}

/** "1 month", "1,134 months". */
export function countPeriods(count: number, frequency: Frequency): string {
  return `${count.toLocaleString('en-US', { maximumFractionDigits: 2 })} ${PERIOD_NAMES[frequency]}${count === 1 ? '' : 's'}`;
}

/** Periods are numbered from the start of year 0, and named "1996-01", "1996-Q1", "1996-H1" or "1996". */
export function periodLabel(period: number, frequency: CalendarFrequency): string {
  const perYear = PERIODS_PER_YEAR[frequency];
  const part = (period % perYear) + 1;
  const suffixes = {
    monthly: `-${String(part).padStart(2, '0')}`,
    quarterly: `-Q${part}`,
    semiannual: `-H${part}`,
    annual: '',
  };
  return String(Math.floor(period / perYear)) + suffixes[frequency];
}

/** The inverse of periodLabel; undefined for any other text. */
export function periodNumber(label: string, frequency: CalendarFrequency): number | undefined {
  const match = /^(\d{4})(?:-[QH]?(\d\d?))?$/.exec(label);
  if (!match) return undefined;
  const period = Number(match[1]) * PERIODS_PER_YEAR[frequency] + Number(match[2] ?? 1) - 1;
  return periodLabel(period, frequency) === label ? period : undefined;
}
