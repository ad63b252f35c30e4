import { InputError } from '../../input-error.ts';
import { formatList } from '../../text/format.ts';
import {
  CALENDAR_FREQUENCIES,
  periodLabel,
  periodNumber,
  PERIODS_PER_YEAR,
} from '../../model/history/calendar.ts';
import type { History, Returns } from '../../model/history/history.ts';

/** Histories from several files as one, lined up by date and compounded to the longest of their periods. */
export function joinHistories(histories: History[]): History {
  if (histories.length === 1) return histories[0];
  const frequency =
    CALENDAR_FREQUENCIES.findLast((one) => histories.some((history) => history.frequency === one)) ??
    'monthly';
  const parts = histories.map((history) => {
    const first = periodNumber(history.start ?? '', history.frequency);
    if (first === undefined)
      throw new InputError(
        `"${history.name}" has no dated months, so it cannot be lined up with another file.`,
      );
    const rowsPerPeriod = PERIODS_PER_YEAR[history.frequency] / PERIODS_PER_YEAR[frequency];
    const length = (history.series.at(0)?.returns ?? history.inflation ?? history.cash ?? []).length;
    return { history, first, end: first + length, rowsPerPeriod };
  });
  const start = Math.min(...parts.map(({ first, rowsPerPeriod }) => Math.ceil(first / rowsPerPeriod)));
  const stop = Math.max(...parts.map(({ end, rowsPerPeriod }) => Math.floor(end / rowsPerPeriod)));
  const linedUp = ({ first, rowsPerPeriod }: (typeof parts)[number], returns: Returns): Returns =>
    Array.from({ length: stop - start }, (_, period) => {
      let growth = 1;
      for (let row = 0; row < rowsPerPeriod; row++)
        growth *= 1 + (returns[(start + period) * rowsPerPeriod + row - first] ?? NaN);
      return Number.isNaN(growth) ? null : Number((growth - 1).toFixed(12));
    });
  const series = parts.flatMap((part) =>
    part.history.series.map(({ name, returns }) => ({ name, returns: linedUp(part, returns) })),
  );
  /** From the last file that has it. */
  const common = (field: 'inflation' | 'cash'): Partial<History> => {
    const part = parts.findLast(({ history }) => history[field]);
    return part ? { [field]: linedUp(part, part.history[field] ?? []) } : {};
  };
  const repeated = series.find(({ name }, index) => series.findIndex((other) => other.name === name) < index);
  if (repeated) throw new InputError(`Two series are called "${repeated.name}". Rename one.`);
  return {
    name: formatList(histories.map(({ name }) => name)).slice(0, 200),
    frequency,
    start: periodLabel(start, frequency),
    series,
    ...common('inflation'),
    ...common('cash'),
  };
}
