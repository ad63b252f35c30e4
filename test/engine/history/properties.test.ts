import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { historySchema, MOST_STORED_PERIODS } from '../../../src/core/model/history/history.ts';
import { readHistory } from '../../../src/engine/history/read.ts';
import { readSheets } from '../../../src/core/import/reading/read.ts';
import { openWorkbook } from '../../../src/engine/history/workbook.ts';
import { InputError } from '../../../src/core/input-error.ts';

const two = (value: number) => String(value).padStart(2, '0');
const named = (locale: string, options: Intl.DateTimeFormatOptions) => {
  const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' });
  return (date: Date) => format.format(date);
};

const DATE_SPELLINGS: ((date: Date) => string)[] = [
  (date) => date.toISOString().slice(0, 10),
  (date) => date.toISOString(),
  (date) => date.toISOString().slice(0, 7),
  (date) => date.toISOString().slice(0, 10).replaceAll('-', ''),
  (date) => `${date.getUTCFullYear()}${two(date.getUTCMonth() + 1)}`,
  (date) => `${date.getUTCFullYear()}M${two(date.getUTCMonth() + 1)}`,
  (date) => String(date.getTime() / 86_400_000 + 25_569),
  ...['en-US', 'en-GB', 'de', 'fi', 'fr', 'nl', 'sv', 'pl', 'hu', 'ja', 'ko', 'pt'].map((locale) =>
    named(locale, {}),
  ),
  ...['en-US', 'en-GB', 'de', 'fr', 'es', 'it', 'fi', 'pl', 'ru', 'zh'].map((locale) =>
    named(locale, { dateStyle: 'long' }),
  ),
  ...['en-US', 'de', 'fr', 'nl', 'sv'].map((locale) => named(locale, { month: 'short', year: 'numeric' })),
];

const ENCODERS: ((text: string) => Uint8Array | string)[] = [
  (text) => text,
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  (text) => (/[^\0-\xff]/.test(text) ? text : Buffer.from(text, 'latin1')),
];

/** In hundredths of a per cent. The first loses enough to show the unit, and the second is no whole per cent. */
const column = (length: number) =>
  fc
    .array(fc.integer({ min: -1200, max: 1500 }), { minLength: length, maxLength: length })
    .map((rest) => [-750, 325, ...rest]);

const tables = fc
  .integer({ min: 2, max: 30 })
  .chain((length) => fc.array(column(length), { minLength: 1, maxLength: 3 }));

const forms = fc.record({
  firstYear: fc.integer({ min: 1930, max: 2020 }),
  spell: fc.constantFrom(...DATE_SPELLINGS),
  values: fc.constantFrom('fraction', 'percent', 'signed', 'prices'),
  locale: fc.constantFrom('en-US', 'de', 'fr', 'sv', 'de-CH', 'en-IN'),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  quotesAll: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  above: fc.constantFrom('', 'Monthly data, 2024 edition\n\n', 'Source: a bank\nUpdated 2024-05-06\n'),
  below: fc.constantFrom('', '\n', '\n\nCopyright 2024'),
  newestFirst: fc.boolean(),
  datesLast: fc.boolean(),
  encode: fc.constantFrom(...ENCODERS),
});
type Form = typeof forms extends fc.Arbitrary<infer Value> ? Value : never;

const NAMES = ['Actions européennes', 'Bonds, long', 'Gold'];

function cellsOf(points: number[], { values, locale }: Form): string[] {
  if (values === 'prices') {
    const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 8 });
    let price = 987.65;
    return [0, ...points].map((change) => format.format((price *= 1 + change / 1e4)));
  }
  const format = new Intl.NumberFormat(locale, {
    maximumFractionDigits: 4,
    style: values === 'signed' ? 'percent' : 'decimal',
  });
  return ['', ...points.map((change) => format.format(change / (values === 'percent' ? 100 : 1e4)))];
}

function written(table: number[][], form: Form) {
  const columns = table.map((points) => cellsOf(points, form));
  const rows = columns[0].map((_, row) => [
    form.spell(new Date(Date.UTC(form.firstYear, row, 0))),
    ...columns.map((cells) => cells[row]),
  ]);
  const lines = [
    ['Date', ...NAMES.slice(0, table.length)],
    ...(form.newestFirst ? rows.reverse() : rows),
  ].map((cells) =>
    (form.datesLast ? [...cells.slice(1), cells[0]] : cells)
      .map((cell) => (form.quotesAll || cell.includes(form.separator) ? `"${cell}"` : cell))
      .join(form.separator),
  );
  return form.encode((form.above + lines.join('\n') + form.below).replaceAll('\n', form.lineEnd));
}

test('a table written in any supported form reads back the same', async () => {
  const property = fc.asyncProperty(tables, forms, async (table, form) => {
    const { history, questions } = await readHistory(written(table, form), 'test');
    expect(questions).toEqual([]);
    expect(history).toEqual({
      name: 'test',
      frequency: 'monthly',
      start: `${form.firstYear}-01`,
      series: table.map((points, index) => ({
        name: NAMES[index],
        returns: points.map((change) => expect.closeTo(change / 1e4, 8)),
      })),
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

async function readsOrRefuses(source: Uint8Array | string, isWorkbook: boolean) {
  // A thread for each workbook would take most of the time.
  const read = async () =>
    isWorkbook ? readSheets(openWorkbook(source), 'test', {}) : readHistory(source, 'test');
  const reading = await read().catch((error) => {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
  });
  if (!reading) return;
  if (reading.history.series[0].returns.length <= MOST_STORED_PERIODS) historySchema.parse(reading.history);
  for (const { mean, sd } of reading.series) expect([mean, sd ?? 0].every(Number.isFinite)).toBe(true);
}

const damaged = (bytes: Uint8Array) =>
  fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 6 }).map((changes) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of changes) copy[at] = byte;
    return copy;
  });

const ROWS = [
  ['Date', 'Fund'],
  ['2020-01-31', 100],
  ['2020-02-29', 101.5],
  ['2020-03-31', 99],
  ['2020-04-30', 104],
];
const book = (bookType: 'xlsx' | 'xls') =>
  new Uint8Array(write(utils.book_new(utils.aoa_to_sheet(ROWS)), { type: 'array', bookType }));
const FRAGMENTS = [
  ...',;\t\n\n\n"% -.0159',
  '2020',
  '2021',
  '2020-01',
  '1/2/20',
  '31.12.2020',
  'Jan',
  'Date',
  'Year',
  'Month',
  'NA',
  '1e308',
  '-100',
];

test.each([
  ['arbitrary bytes', fc.uint8Array({ maxLength: 300 }), 200],
  [
    'jumbled pieces of tables',
    fc.string({ unit: fc.constantFrom(...FRAGMENTS), maxLength: 60, size: 'max' }),
    1000,
  ],
  ['a damaged CSV file', damaged(Buffer.from(ROWS.join('\n'))), 300],
  ['a damaged xlsx file', damaged(book('xlsx')), 60],
  ['a damaged xls file', damaged(book('xls')), 100],
] as [string, fc.Arbitrary<Uint8Array | string>, number][])(
  '%s: a result or a clear error',
  async (title, sources, numRuns) => {
    await fc.assert(
      fc.asyncProperty(sources, (source) => readsOrRefuses(source, title.includes('xls'))),
      { seed: 1, numRuns },
    );
  },
);
