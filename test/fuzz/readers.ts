// What must hold for any input to the readers of tables, dates, numbers and JSON.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { daysOf } from '../../src/core/import/reading/date-order.ts';
import { spellingOf } from '../../src/core/import/reading/date-spelling.ts';
import { numberIn } from '../../src/core/import/reading/numbers.ts';
import { readSheets } from '../../src/core/import/reading/read.ts';
import { openText } from '../../src/core/import/reading/text.ts';
import { InputError } from '../../src/core/input-error.ts';
import { historySchema, MOST_STORED_PERIODS } from '../../src/core/model/history/history.ts';
import { parseJson } from '../../src/core/text/json.ts';

const DAY_MS = 86_400_000;
const jumble = (pieces: string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: 'max' });

/** Text with a few stretches cut out, repeated or overwritten. */
const edited = (texts: fc.Arbitrary<string>, pieces: string[]) =>
  fc
    .tuple(
      texts,
      fc.array(fc.tuple(fc.nat(), fc.integer({ min: -20, max: 8 }), jumble(pieces, 2)), { maxLength: 4 }),
    )
    .map(([text, edits]) =>
      edits.reduce((before, [place, cut, insert]) => {
        const at = place % (before.length + 1);
        return before.slice(0, at) + insert + before.slice(Math.max(0, at + cut));
      }, text),
    );

/** The value, or undefined after a refusal that a person can read. */
function unlessRefused<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    assert.doesNotMatch(error.message, /undefined|\[object|NaN|Infinity|∞/);
    assert.ok(error.message.length < 1000, 'The message is long.');
    return undefined;
  }
}

const DATE_STYLES: Intl.DateTimeFormatOptions[] = [
  {},
  { dateStyle: 'long' },
  { dateStyle: 'medium' },
  { dateStyle: 'full' },
  { dateStyle: 'medium', timeStyle: 'short' },
];
const DATE_FORMATS = 'en-US en-GB de fr es it pt nl sv da fi pl cs hu ro tr ru ja zh ko'
  .split(' ')
  .flatMap((locale) =>
    DATE_STYLES.map((style) => {
      const format = new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' });
      return { order: locale === 'en-US' ? ('mdy' as const) : ('dmy' as const), spell: format.format };
    }),
  );
const DATE_PIECES = [
  ...'-/.,: 0129TQWMH年月日',
  '2020',
  '1871',
  '31',
  '13',
  '00',
  'Jan',
  'mars',
  'FY',
  '+01:00',
];
const days = fc.integer({ min: -40_000, max: 25_000 });

const dates = fc.property(
  days,
  fc.nat(DATE_FORMATS.length - 1),
  jumble(DATE_PIECES, 8),
  (day, format, noise) => {
    const { order, spell } = DATE_FORMATS[format];
    const text = spell(day * DAY_MS);
    const spelling = spellingOf(text);
    if (spelling) assert.deepEqual(daysOf([spelling], order), [day], `A date is misread: ${text}`);
    const guessed = spellingOf(noise);
    const [guessedDay] = guessed ? daysOf([guessed], 'dmy') : [NaN];
    assert.ok(Number.isNaN(guessedDay) || Number.isInteger(guessedDay), 'A day is not whole.');
  },
);

const NUMBER_STYLES: Intl.NumberFormatOptions[] = [
  {},
  { signDisplay: 'always' },
  { style: 'percent' },
  { notation: 'scientific', maximumFractionDigits: 12 },
  { style: 'currency', currency: 'USD', currencySign: 'accounting' },
  { style: 'currency', currency: 'EUR' },
  { style: 'currency', currency: 'CHF' },
];
const NUMBER_FORMATS = 'en-US en-IN de de-CH de-AT fr es it nl sv fi pl pt ru tr ja'
  .split(' ')
  .flatMap((locale) =>
    NUMBER_STYLES.map((style) => ({
      spell: new Intl.NumberFormat(locale, { maximumFractionDigits: 2, ...style }).format,
      mark: (0.5).toLocaleString(locale).includes(',') ? ('comma' as const) : ('point' as const),
      scale: style.style === 'percent' ? 100 : 1,
    })),
  );
const NUMBER_PIECES = [...'0159.,-+()% $€e−’\u00a0*', '000', 'USD', 'kr'];

const numbers = fc.property(
  fc.integer({ min: -2e9, max: 2e9 }),
  fc.nat(NUMBER_FORMATS.length - 1),
  jumble(NUMBER_PIECES, 8),
  (cents, format, noise) => {
    const { spell, mark, scale } = NUMBER_FORMATS[format];
    const text = spell(cents / 100 / scale);
    assert.equal(numberIn(text, mark) + 0, cents / 100, `A number is misread: ${text}`);
    const value = numberIn(noise, mark);
    if (Number.isNaN(value)) return;
    assert.ok(Number.isFinite(value), 'A number is infinite.');
    assert.ok(value >= 0 || /[-−(]/.test(noise), 'A sign is made up.');
    if (noise.includes('e')) return;
    const significant = (digits: string) => digits.replace(/\D/g, '').replace(/^0+|0+$/g, '');
    if (significant(noise).length > 15) return;
    assert.equal(significant(value.toExponential().split('e')[0]), significant(noise), 'Digits are lost.');
  },
);

const HEADINGS = [
  'Date',
  'Year',
  'Month',
  'Close',
  'Return %',
  'Rate',
  'CPI',
  'Volume',
  'Change',
  'YTD',
  'Log return',
  'Cash (bps)',
  '10Y',
  'Real',
  'Jan',
  '',
  '__proto__',
];
const TABLE_PIECES = [
  ...',;\t\n\n|"% -.0159',
  '2020',
  '2020-01',
  '1/2/20',
  'NA',
  '1e308',
  '1e-320',
  ...HEADINGS,
];
const cells = fc.oneof(
  fc.integer({ min: -3000, max: 30_000 }).map((value) => String(value / 100)),
  fc.integer({ min: -300, max: 300 }).map((value) => String(value / 1000)),
  fc.constantFrom('', 'NA', '0', '-100', '5%', '1,234', '1e300', 'A', 'B'),
);
const DATE_CELLS: ((time: number) => string)[] = [
  (time) => new Date(time).toISOString().slice(0, 10),
  (time) => new Date(time).toISOString(),
  (time) => new Date(time).toISOString().slice(0, 7),
  (time) => new Date(time).toISOString().slice(0, 4),
  (time) => String(time / 1000 - 3600),
  (time) => String(time / 1000 + 17_999),
  (time) => String(time / DAY_MS + 25_569),
  DATE_FORMATS[0].spell,
];
const soundTables = fc
  .record({
    first: days,
    step: fc.constantFrom(0, 1, 7, 30, 31, 91, 365, -1, -31),
    spelling: fc.nat(DATE_CELLS.length - 1),
    separator: fc.constantFrom(',', ';', '\t', '  '),
    header: fc.array(fc.array(fc.constantFrom(...HEADINGS), { maxLength: 5 }), { maxLength: 3 }),
    rows: fc.array(fc.array(cells, { minLength: 1, maxLength: 4 }), { maxLength: 16, size: 'max' }),
  })
  .map(({ first, step, spelling, separator, header, rows }) =>
    [...header, ...rows.map((row, at) => [DATE_CELLS[spelling]((first + at * step) * DAY_MS), ...row])]
      .map((row) => row.join(separator))
      .join('\n'),
  );

const tables = fc.property(fc.oneof(edited(soundTables, TABLE_PIECES), jumble(TABLE_PIECES, 60)), (text) => {
  const reading = unlessRefused(() => readSheets(openText(text, {}), 'test', {}));
  if (!reading) return;
  if (reading.history.series[0].returns.length <= MOST_STORED_PERIODS) historySchema.parse(reading.history);
  for (const { mean, sd, yearly } of reading.series)
    assert.ok([mean, sd ?? 0, yearly.mean, yearly.sd ?? 0].every(Number.isFinite), 'A figure is not finite.');
  const names = reading.series.map(({ name }) => name);
  assert.equal(new Set(names).size, names.length, 'Two series share a name.');
});

const JSON_PIECES = [...'{}[]",:\\/*\n 0-.e\uFEFF', 'null', '"__proto__":', '\\u', '//', '```'];
const documents = fc
  .dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }))
  .map((value) => JSON.stringify(value, null, 1));

const json = fc.property(documents, edited(documents, JSON_PIECES), (sound, damaged) => {
  const commented = `// [a note\n${sound.replace(/(?<=[^[{,])\n(?= *[\]}])/g, ', /* " */\n')}`;
  assert.deepEqual(parseJson(commented), parseJson(sound), 'Comments or commas change the value.');
  assert.deepEqual(parseJson(sound), JSON.parse(sound), 'Plain JSON is misread.');
  const value = unlessRefused(() => parseJson(damaged));
  if (typeof value === 'object' && value !== null && !Array.isArray(value))
    assert.equal(Object.getPrototypeOf(value), Object.prototype, 'A key set the prototype.');
});

export const READER_PROPERTIES: Record<string, fc.IProperty<unknown[]>> = { tables, dates, numbers, json };
