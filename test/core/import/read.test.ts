import { describe, expect, test } from 'vitest';
import { overlapCaution } from '../../../src/core/import/reading/cautions.ts';
import { readHistory } from '../../../src/engine/history/read.ts';
import type { ReadOptions } from '../../../src/core/import/reading/reading.ts';
import { sampleHistoryText } from '../../../src/core/import/history/sample.ts';

const read = (text: string | Uint8Array, options?: ReadOptions) => readHistory(text, 'test', options);
const returnsOf = async (text: string | Uint8Array, options?: ReadOptions) =>
  (await read(text, options)).history.series[0].returns;
const yearly = (values: (string | number)[], name = 'Fund') =>
  [`Year,${name}`, ...values.map((value, row) => `${2000 + row},${value}`)].join('\n');
const monthEnd = (month: number) => new Date(Date.UTC(2020, month + 1, 0)).toISOString().slice(0, 10);
const monthly = (values: (string | number)[], name = 'Fund') =>
  [`Date,${name}`, ...values.map((value, row) => `${monthEnd(row)},${value}`)].join('\n');

describe('order and dates', () => {
  test('prices, newest first, give returns in the order of time', async () => {
    const { history, rows } = await read('Year,Fund\n2022,144\n2021,120\n2020,100');
    expect(history).toMatchObject({ start: '2021', series: [{ returns: [0.2, 0.2] }] });
    expect(rows.newestFirst).toBe(true);
  });

  test('a date with two values is refused by row', async () => {
    await expect(read('Year,Fund\n2022,144\n2021,120\n2021,121\n2020,100')).rejects.toThrow(
      /Rows 3 and 4 give different numbers for 2021/,
    );
    await expect(read('2022,144\n2021,120\n2020,100\n2021,121')).rejects.toThrow(/Rows 2 and 4 give/);
    await expect(read('Kausi;Rahasto\n2021;144\n2021;120')).rejects.toThrow(/Rows 2 and 3 give/);
  });

  test('month ends are monthly, and compound to a year', async () => {
    const [series] = (await read(monthly(Array(24).fill(0.01)))).series;
    expect(series).toMatchObject({ frequency: 'monthly', kind: 'returns', count: 24 });
    expect(series.yearly.mean).toBeCloseTo(0.126825, 6);
  });

  test('dates that fit both orders bring a question, and its answer decides', async () => {
    const text = 'Date,Price\n01/02/2024,100\n01/03/2024,110\n01/04/2024,121';
    const [question] = (await read(text)).questions;
    expect(question.answers.map(({ label }) => label).sort()).toEqual(['1 February 2024', '2 January 2024']);
    expect(await read(text, { dates: 'dmy' })).toMatchObject({
      questions: [],
      layout: { frequency: 'monthly' },
    });
    expect(await read(text, { dates: 'mdy' })).toMatchObject({
      questions: [],
      layout: { frequency: 'daily' },
    });
  });

  test('the first of each month is told from the first days of each January', async () => {
    const rows = Array.from(
      { length: 14 },
      (_, month) => `${(month % 12) + 1}/1/${month < 12 ? 2020 : 2021},${100 + month}`,
    );
    expect(await read(rows.join('\n'))).toMatchObject({
      questions: [],
      layout: { dates: 'mdy', frequency: 'monthly' },
    });
  });

  test('a century of two-digit years keeps its order', async () => {
    const rows = Array.from(
      { length: 96 },
      (_, row) => `Dec-${String((28 + row) % 100).padStart(2, '0')},${100 + row}`,
    );
    expect((await read(rows.join('\n'))).series[0]).toMatchObject({ first: '1929', last: '2023', count: 95 });
  });

  test.each([
    ['2020-02-30', /Row 3: "2020-02-30" is not a real date/],
    ['2020-13-01', /Row 3 has "2020-13-01", which is not a date/],
    ['2020-02', /Row 3 has "2020-02", which is not a date/],
    ['', /Row 3 has numbers but no date/],
  ])('the date "%s" among the data is refused', async (date, message) => {
    await expect(read(monthly([100, 101, 102, 103]).replace('2020-02-29', date))).rejects.toThrow(message);
  });

  test('a date out of order is pointed out', async () => {
    const { warnings } = await read(monthly([100, 101, 102, 103, 104, 105]).replace('2020-04', '2002-04'));
    expect(warnings.join()).toMatch(/Row 5 is out of order: "2002-04-30" follows "2020-03-31"/);
  });

  test('rows without dates bring a question about their period', async () => {
    const { questions, history } = await read('5, -12, 8');
    expect(questions.map(({ option }) => option)).toEqual(['frequency']);
    expect(history.series[0].returns).toEqual([0.05, -0.12, 0.08]);
    expect(await returnsOf('Tuotto\n5,5\n-3,2\n1,25')).toEqual([0.055, -0.032, 0.0125]);
    expect(await returnsOf('Kurs\n1250,0\n1562,5')).toEqual([0.25]);
    expect(await returnsOf('Gold\n1800\n1980\n2079')).toEqual([0.1, 0.05]);
  });
});

describe('kinds and units', () => {
  test('per cent and fractions agree, and say what was assumed', async () => {
    const [percent, fraction] = [await read(yearly([5, -12, 8])), await read(yearly([0.05, -0.12, 0.08]))];
    expect(percent.history).toEqual(fraction.history);
    expect([percent.series[0].unit, fraction.series[0].unit]).toEqual(['percent', 'fraction']);
  });

  test('1.2 among fractions is a return, with a word of doubt, and can be overruled', async () => {
    const text = yearly([0.05, 1.2, -0.3]);
    expect(await returnsOf(text)).toEqual([0.05, 1.2, -0.3]);
    expect((await read(text)).series[0].warnings.join()).toMatch(/Read as fractions/);
    expect(await returnsOf(text, { unit: 'percent' })).toEqual([0.0005, 0.012, -0.003]);
  });

  test('positive numbers that could be either bring a question', async () => {
    expect((await read(monthly([5, 9, 7, 8]))).questions).toMatchObject([{ option: 'kind' }]);
    const text = yearly([5, 10, 8]);
    expect((await read(text)).questions).toMatchObject([{ option: 'kind', column: 'Fund' }]);
    expect(await returnsOf(text, { kind: 'prices' })).toEqual([1, -0.2]);
    expect(await returnsOf(text, { columns: [{ name: 'Fund', kind: 'returns' }] })).toEqual([
      0.05, 0.1, 0.08,
    ]);
  });

  test('growth factors are not prices', async () => {
    expect((await returnsOf(yearly([1.05, 0.9, 1.2, 0.95, 1.1, 1.15, 0.8, 1.3]))).slice(0, 2)).toEqual([
      0.05, -0.1,
    ]);
  });

  test('small returns of cash are in the unit of their neighbours', async () => {
    const { history } = await read(monthly(['3.1,0.01', '-2.4,0.02', '1.5,0.01'], 'Stocks,Money'));
    expect(history.series[1].returns).toEqual([0.0001, 0.0002, 0.0001]);
  });

  test('a reading that is impossible is refused by row', async () => {
    await expect(read(yearly([5, -12, 8]), { unit: 'fraction' })).rejects.toThrow(
      /row 3 has -12, which would be a return of −1,200%/,
    );
    await expect(read(yearly([5, -12, 8]), { kind: 'prices' })).rejects.toThrow(
      /row 3 has -12, and a price cannot be negative/,
    );
  });

  test('cash is added back to excess returns', async () => {
    const text = monthly(['3,0.25', '1,', '-2,0.5'], 'Mkt-RF,RF');
    expect((await read(text)).series[0].warnings.join()).toMatch(/excess of cash/);
    expect(await returnsOf(text, { columns: [{ name: 'Mkt-RF', plus: 'RF' }] })).toEqual([
      0.0325,
      null,
      -0.015,
    ]);
  });
});

describe('numbers', () => {
  test('semicolons and decimal commas, after a byte-order mark', async () => {
    const { history } = await read(new TextEncoder().encode('\uFEFFVuosi;Osakkeet\n2020;5,5\n2021;-3,2'));
    expect(history.series).toEqual([{ name: 'Osakkeet', returns: [0.055, -0.032] }]);
  });

  test('a mark that could be either brings a question', async () => {
    const text = 'Year\tPrice\n2020\t800\n2021\t1,000\n2022\t1,200';
    expect((await read(text)).questions).toMatchObject([{ option: 'decimal' }]);
    expect(await returnsOf(text, { decimal: 'point' })).toEqual([0.25, 0.2]);
  });

  test('decimal commas between commas are refused, and not cut short', async () => {
    await expect(read('Vuosi,Osakkeet\n2020,5,5\n2021,-3,2')).rejects.toThrow(
      /Row 2 has 3 cells, but the header has 2/,
    );
    await expect(read('Aika,Osakkeet\n2020,5,5\n2021,-3,2')).rejects.toThrow(/Row 2 has 3 cells/);
  });
});

describe('gaps', () => {
  test('are never zeros', async () => {
    const [series] = (await read(yearly(['', 'NA', 0.04, 0.08, 0.06]))).series;
    expect(series.count).toBe(3);
    expect(series.mean).toBeCloseTo(0.06, 12);
    expect(series.sd).toBeCloseTo(0.02, 12);
    expect(series.warnings.join()).toMatch(/3 years are too few/);
  });

  test('a missing month does not make two months into one', async () => {
    const { history, series } = await read(monthly([100, 110, '#N/A', 150, 120]));
    expect(history.series[0].returns).toEqual([0.1, null, null, -0.2]);
    expect(series[0].warnings.join()).toMatch(/No return is known for 2 months/);
  });

  test('a cell that is not a number is reported by row', async () => {
    expect((await read(yearly([5, 'about 3', -12, 8]))).series[0].warnings.join()).toMatch(
      /Row 3 has "about 3"/,
    );
  });
});

describe('days become months', () => {
  const weekdays = Array.from({ length: 110 }, (_, day) => new Date(Date.UTC(2021, 0, 13 + day))).filter(
    (date) => date.getUTCDay() % 6 !== 0,
  );
  const daily = (value: (row: number) => string | number) =>
    ['Date,Fund', ...weekdays.map((date, row) => `${date.toISOString().slice(0, 10)},${value(row)}`)].join(
      '\n',
    );
  const growthOver = (days: number) => expect.closeTo(1.01 ** days - 1, 9);

  test('only whole months are kept, from prices and returns alike', async () => {
    for (const text of [daily((row) => 100 * 1.01 ** row), daily(() => '1%')]) {
      const { history } = await read(text);
      expect(history).toMatchObject({ frequency: 'monthly', start: '2021-02' });
      expect(history.series[0].returns).toEqual([20, 23, 22].map(growthOver));
    }
  });

  test('a holiday costs nothing, but a month with a missing return is a gap', async () => {
    const withHoliday = await returnsOf(daily((row) => (row === 40 ? '.' : 100 * 1.01 ** row)));
    expect(withHoliday).toEqual([20, 23, 22].map(growthOver));
    const withGap = await returnsOf(
      daily((row) => (row === 40 ? ',1%' : '1%,1%')).replace('Fund', 'Fund,Other'),
    );
    expect(withGap).toEqual([growthOver(20), null, growthOver(22)]);
  });
});

describe('warnings', () => {
  const warningsOf = async (text: string) => (await read(text)).series[0].warnings.join('\n');

  test('prices may lack dividends, unless their name says otherwise', async () => {
    expect(await warningsOf(yearly([100, 110], 'Close'))).toMatch(/dividends/);
    expect(await warningsOf(yearly([100, 110], 'Adj Close'))).not.toMatch(/dividends/);
  });

  test('an outlier is named by row, and kept', async () => {
    const text = monthly([1.2, -0.8, 2.1, 150, -1.7, 0.4, 1.1]);
    expect(await warningsOf(text)).toMatch(/outlier: 150.0% in row 5 \(2020-04\)/);
    expect(await returnsOf(text)).toContain(1.5);
  });

  test('a yield is not a price', async () => {
    expect(await warningsOf(monthly([4.1, 4.2, 4.0], 'DGS10'))).toMatch(/yield/);
  });

  test('series that barely overlap', async () => {
    const { history } = await read(yearly(['5,', '-3,', '4,', '2,-6', ',7'], 'Old,New'));
    expect(overlapCaution(history)).toMatch(/1 year in common.*"New"/);
  });

  test('the sample has nothing to warn of', async () => {
    const { series, warnings, questions } = await read(sampleHistoryText());
    expect([...warnings, ...questions, ...series.flatMap((one) => one.warnings)]).toEqual([]);
  });
});

describe('what is not a history', () => {
  test.each([
    ['', /empty/],
    ['Date,Fund', /No row has numbers/],
    ['<!DOCTYPE html><html>', /web page/],
    ['{ "format": 1 }', /JSON/],
    ['%PDF-1.7', /PDF/],
    ['Date,Close\n2020-01-31,100', /no two prices/],
  ])('%j is refused in plain words', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  test('a table of too many cells is refused, however few are filled', async () => {
    await expect(read(`${Array(2000).fill(1)}\n${'1,2\n'.repeat(8000)}`)).rejects.toThrow(/15 million cells/);
  });

  test.each([
    ['2 million lines', () => '1\r\n'.repeat(2_000_001)],
    ['2 million lines', () => '1\r'.repeat(2_000_001)],
    ['a million characters', () => '"'.repeat(1_000_002)],
    ['2 million cells', () => `<table>${'<tr><td colspan=1999>1'.repeat(1000)}`],
  ])('more than %s is refused', async (limit, text) => {
    await expect(read(text())).rejects.toThrow(`more than ${limit}, which is the limit`);
  });

  test('more than 50 MB is refused', async () => {
    await expect(read(new Uint8Array(50 * 2 ** 20 + 1))).rejects.toThrow(/limit of 50 MB/);
  });
});
