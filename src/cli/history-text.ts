import { PERIOD_NAMES } from '../core/model/history/calendar.ts';
import { meaningWord, type Reading } from '../core/import/reading/reading.ts';
import {
  DECIMAL_WORDS,
  describeRows,
  MEANING_WORDS,
  ORDER_WORDS,
  SEPARATOR_WORDS,
  TIME_ZONE_WORDS,
} from '../core/import/reading/words.ts';
import { formatNumber, formatPercent } from '../core/text/format.ts';
import { formatTable } from './terminal.ts';

function layoutText({ layout, tables }: Reading): string {
  const { encoding, separator, decimal, dates, timeZone, headerRow, dateColumn, table } = layout;
  const guesses = [
    encoding && ['Encoding', encoding],
    separator && ['Separator', SEPARATOR_WORDS[separator]],
    decimal && ['Decimal mark', DECIMAL_WORDS[decimal]],
    ['Header', headerRow ? `Row ${headerRow}` : 'None'],
    [
      'Dates',
      dateColumn ? `Column ${dateColumn}${dates ? `, ${ORDER_WORDS[dates].toLowerCase()}` : ''}` : 'None',
    ],
    timeZone && ['Times', TIME_ZONE_WORDS[timeZone]],
    ...(tables.length > 1 ? tables : []).map((title, index) => [
      `Table ${index + 1}`,
      `${title}${index + 1 === table ? ' (read)' : ''}`,
    ]),
  ];
  return formatTable(
    guesses.filter((guess) => guess !== undefined),
    2,
  );
}

/** Every guess, and the figures of every series. */
export function readingText(reading: Reading): string {
  const period = PERIOD_NAMES[reading.layout.frequency];
  const percent = (value: number | null): string => (value === null ? '–' : formatPercent(value, 2));
  const isAnnual = reading.layout.frequency === 'annual';
  const heading = [
    'Series',
    'Read as',
    'From',
    'To',
    'Returns',
    `Mean a ${period}`,
    'Deviation',
    'Mean a year',
    'Deviation',
  ];
  const rows = reading.series.map(({ name, plus, kind, unit, first, last, count, mean, sd, yearly }) => [
    plus === undefined ? name : `${name} + ${plus}`,
    MEANING_WORDS[meaningWord({ kind, unit })],
    first,
    last,
    formatNumber(count, 0),
    ...[mean, sd, yearly.mean, yearly.sd].map(percent),
  ]);
  return [
    `${reading.history.name}\n${layoutText(reading)}\n${describeRows(reading)}`,
    formatTable(
      [heading, ...rows].map((row) => (isAnnual ? row.slice(0, -2) : row)),
      4,
    ),
  ].join('\n\n');
}
