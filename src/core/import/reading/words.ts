// What the preview and the terminal call each guess.
import type { DateOrder, DecimalMark, MEANINGS, Reading, Separator, TimeZone } from './reading.ts';

export const SEPARATOR_WORDS: Record<Separator, string> = {
  tab: 'Tabs',
  semicolon: 'Semicolons',
  comma: 'Commas',
  bar: 'Bars',
  spaces: 'Spaces',
  none: 'None',
};
export const DECIMAL_WORDS: Record<DecimalMark, string> = { point: 'Point (1.5)', comma: 'Comma (1,5)' };
export const ORDER_WORDS: Record<DateOrder, string> = {
  dmy: 'Day first',
  mdy: 'Month first',
  ymd: 'Year first',
};
export const MEANING_WORDS: Record<(typeof MEANINGS)[number], string> = {
  prices: 'Prices',
  percent: 'Returns, per cent',
  fraction: 'Returns, fractions',
  factor: 'Returns, factors',
  rate: 'Yearly rate, per cent',
  'rate-fraction': 'Yearly rate, fraction',
};
export const TIME_ZONE_WORDS: Record<TimeZone, string> = { utc: 'UTC', local: 'Local midnight' };

export function describeRows({ rows, layout, history }: Reading): string {
  const order = layout.dateColumn === 0 ? 'undated' : rows.newestFirst ? 'newest first' : 'oldest first';
  const compounded =
    history.frequency === layout.frequency ? '' : ' They are compounded to whole months for use.';
  return `Rows ${rows.first} to ${rows.last} were read: ${layout.frequency}, ${order}.${compounded}`;
}
