import { InputError } from '../../input-error.ts';
import { suggestion } from '../../model/fields/shape-problems.ts';
import { formatList } from '../../text/format.ts';
import { PERIOD_NAMES, periodNumber, PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import { periodName, type History, type Returns } from '../../model/history/history.ts';
import { FUNDAMENTAL_WORDS } from './headings.ts';

/** Part of a history. */
export interface Extract {
  /** Each series takes the name of the asset that it stands for. */
  series: { column: string; name: string }[];
  /** The first and last period, such as "1990-01", or whole years. */
  from?: string;
  to?: string;
  /** The columns of consumer prices or inflation, and of cash. */
  inflation?: string;
  cash?: string;
  /** The returns have had inflation taken off already. */
  isReal?: boolean;
}

export function findSeries<Named extends { name: string }>(all: Named[], column: string): Named {
  const found = all.find(({ name }) => name.normalize() === column.normalize());
  if (found) return found;
  const names = all.map(({ name }) => name);
  const hint =
    suggestion(column, names) || ` It has ${formatList(names.slice(0, 20).map((name) => `"${name}"`))}.`;
  throw new InputError(`The history has no series "${column}".${hint}`);
}

function periodIndex(history: History, label: string, edge: 'first' | 'last'): number {
  const { start, frequency } = history;
  if (start === undefined) throw new InputError('The rows have no dates, so they cannot be chosen by date.');
  const perYear = PERIODS_PER_YEAR[frequency];
  const ofYear = /^\d{4}$/.test(label)
    ? Number(label) * perYear + (edge === 'last' ? perYear - 1 : 0)
    : undefined;
  const period = ofYear ?? periodNumber(label, frequency);
  if (period !== undefined) return period - (periodNumber(start, frequency) ?? 0);
  throw new InputError(`"${label}" is not a year or a ${PERIOD_NAMES[frequency]} such as ${start}.`);
}

export function extractFrom(
  history: History,
  { series, from, to, inflation, cash, isReal }: Extract,
): History {
  const { length } = history.series[0].returns;
  const first = Math.max(0, from === undefined ? 0 : periodIndex(history, from, 'first'));
  const end = Math.min(length, to === undefined ? length : periodIndex(history, to, 'last') + 1);
  if (length === 0)
    throw new InputError(
      'The history does not cover one whole calendar month. Days and weeks need dates to be compounded into months.',
    );
  if (first >= end) {
    const span = `${periodName(history, 0)} to ${periodName(history, length - 1)}`;
    throw new InputError(`No rows lie between those dates. The history runs from ${span}.`);
  }
  const names = series.map(({ name }) => name.trim());
  if (names.includes('')) throw new InputError('Every chosen series needs a name.');
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) throw new InputError(`Two series are called "${repeated}". Rename one.`);
  const returnsOf = (column: string): Returns => findSeries(history.series, column).returns.slice(first, end);
  return {
    name: history.name,
    frequency: history.frequency,
    ...(history.start && { start: periodName(history, first) }),
    series: series.map(({ column }, index) => ({ name: names[index], returns: returnsOf(column) })),
    ...(isReal && { inflation: Array<number>(end - first).fill(0) }),
    ...(inflation !== undefined && { inflation: returnsOf(inflation) }),
    ...(cash !== undefined && { cash: returnsOf(cash) }),
  };
}

export function rateAsAsset(name: string): InputError {
  return new InputError(
    `"${name}" is a rate a year, such as an interest rate, and not what an asset returned. It can stand for cash or inflation.`,
  );
}

const QUOTE_COLUMNS = [/\badj.*close/i, /^<?(?:close|price|last|zamknięcie|schluss\w*)>?$/i];
/** Long-short portfolios and cash, which stand beside the market in files of factors. */
const FACTORS = /^(?:SMB|HML|RMW|CMA|WML|Mom|RF)$/;
const FEW_SERIES = 8;

/** Dividends, earnings and ratios are read as series, but are taken for assets only on request. */
export const isFundamental = (column: string): boolean =>
  FUNDAMENTAL_WORDS.test(column.replace(/^.*:/, '').replaceAll('_', ' '));

/** The series that a user most likely wants: those named as the plan's assets, a quote's closing price, or the first few. */
export function likelySeries(columns: string[], assets: string[], inflation?: string): string[] {
  const named = columns.filter((column) =>
    assets.some((asset) => asset.toLowerCase() === column.toLowerCase()),
  );
  const close = QUOTE_COLUMNS.map((pattern) => columns.find((column) => pattern.test(column))).find(Boolean);
  const holdable = columns.filter(
    (column) =>
      !(FACTORS.test(column) || isFundamental(column) || column === inflation) || named.includes(column),
  );
  const areFew = holdable.length > 0 && holdable.length <= FEW_SERIES;
  // Where only some assets are named, a small file's other series most likely stand for the rest.
  if (named.length > 0) return named.length < assets.length && areFew && !close ? holdable : named;
  if (close) return [close];
  return areFew
    ? holdable
    : columns.filter((column) => column !== inflation && !isFundamental(column)).slice(0, 1);
}

/** A quote's column says nothing of what was quoted, but its file's name does. */
export function assetNameFor(column: string, fileName: string): string {
  return QUOTE_COLUMNS.some((pattern) => pattern.test(column)) ? fileName.replace(/\.\w+$/, '') : column;
}
