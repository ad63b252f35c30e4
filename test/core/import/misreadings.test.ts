// Files that would give wrong numbers without a word. Those in inputs/ are made up, in the layouts of real publishers.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fitHistory } from '../../../src/core/import/history/fit.ts';
import { joinHistories } from '../../../src/core/import/history/join.ts';
import type { ReadOptions } from '../../../src/core/import/reading/reading.ts';
import { checkConflicts } from '../../../src/core/import/reading/repeats.ts';
import { likelySeries } from '../../../src/core/import/reading/select.ts';
import { readHistory } from '../../../src/engine/history/read.ts';

const input = (name: string) => readFileSync(new URL(`inputs/${name}`, import.meta.url));
const read = (source: string | Uint8Array, options?: ReadOptions) => readHistory(source, 'test', options);
const iso = (time: number) => new Date(time).toISOString().slice(0, 10);
const table = (date: (row: number) => string | number, columns: Record<string, (string | number)[]>) =>
  [
    ['Date', ...Object.keys(columns)],
    ...Object.values(columns)[0].map((_, row) => [
      date(row),
      ...Object.values(columns).map((cells) => cells[row]),
    ]),
  ].join('\n');
const years = (row: number) => 2001 + row;
const months = (row: number) => iso(Date.UTC(2020, row + 1, 0));
/** From Monday 4 January 2021. */
const weekday = (row: number) => Date.UTC(2021, 0, 4 + row + 2 * Math.floor(row / 5));
const days = (row: number) => iso(weekday(row));
const PRICES = [100, 103, 101, 106, 104, 109, 112, 108, 113, 117];

const expected: Record<string, Record<string, { count: number; mean: number; sd: number }>> = JSON.parse(
  String(input('expected.json')),
);

test.each(Object.entries(expected))('%s has its known figures', async (file, wanted) => {
  const { series, questions } = await read(input(file), { deferConflicts: true });
  expect(questions).toEqual([]);
  if (Object.keys(wanted).length === 0) expect(series.map(({ kind }) => kind)).toEqual(['rates']);
  for (const [name, { count, mean, sd }] of Object.entries(wanted)) {
    const figures = { count, mean: expect.closeTo(mean, 12), sd: expect.closeTo(sd, 12) };
    expect(
      series.find((one) => one.name === name),
      name,
    ).toMatchObject(figures);
  }
});

describe('a unit is borrowed only from columns of the same kind', () => {
  const FRACTIONS = [0.12, -0.31, 0.27, 0.08, 0.41, -0.06, 0.19, -0.14];
  const PERCENT = [12, -31, 27, 8, 41, -6, 19, -14];
  const Bills = [0.031, 0.042, 0.018, 0.009, 0.024, 0.037, 0.051, 0.046];
  const Inflation = [3.2, 4.4, 1.7, -1.2, 2.5, 3.9, 5.3, 4.5];

  test.each([
    ['inflation in per cent', { Stocks: FRACTIONS, Inflation }],
    ['investments in both units', { Stocks: FRACTIONS, Gold: PERCENT }],
  ])('bills stay fractions beside %s', async (_, others) => {
    const { history, questions } = await read(table(years, { Bills, ...others }));
    expect([history.series[0].returns, questions]).toEqual([Bills, []]);
  });

  test.each([
    ['only inflation to go by', years, { Bills, Inflation }],
    ['per cent would leave them nothing', years, { Bills, Stocks: PERCENT }],
    [
      'as fractions they would double each year',
      months,
      { Bills: Bills.map((value) => 3 * value), Stocks: FRACTIONS.map((value) => value / 4) },
    ],
  ])('the user is asked where %s', async (_, date, columns) => {
    expect((await read(table(date, columns))).questions).toMatchObject([{ option: 'unit', column: 'Bills' }]);
  });
});

describe('times in UTC', () => {
  const firstOf = async (date: (row: number) => string | number, options?: ReadOptions) =>
    (await read(table(date, { Close: PRICES }), options)).series[0].first;
  const HOUR = 3_600_000;

  test('a file dated by local midnight lines up with its twin', async () => {
    const [first, second] = await Promise.all(
      ['epoch_local_midnight.csv', 'epoch_twin_iso.csv'].map((file) => read(input(file))),
    );
    const twin = { ...second.history, series: [{ ...second.history.series[0], name: 'twin' }] };
    expect(fitHistory(joinHistories([first.history, twin])).correlation[0][1].value).toBeCloseTo(1, 12);
    expect(first.warnings.join()).toMatch(/midnight in the zone UTC\+8/);
  });

  test.each([13, 9, 5.5, 1, 0, -5, -10])(
    'midnight at an offset of %d hours, in seconds or as text',
    async (hours) => {
      const monthStart = (row: number) => Date.UTC(2022, row) - hours * HOUR;
      expect(await firstOf((row) => monthStart(row) / 1000)).toBe('2022-02');
      expect(await firstOf((row) => new Date(monthStart(row)).toISOString())).toBe('2022-02');
      expect(await firstOf((row) => weekday(row) - hours * HOUR)).toBe('2021-01-05');
    },
  );

  test('midnight in Berlin is known without a zone, and so is the end of a day in New York', async () => {
    const berlin = (row: number) => Date.UTC(2022, row) - HOUR;
    expect(await firstOf((row) => new Date(berlin(row)).toISOString().slice(0, 16))).toBe('2022-02');
    expect(await firstOf((row) => berlin(row) / (24 * HOUR) + 25_569)).toBe('2022-02');
    expect(await firstOf((row) => (Date.UTC(2022, row + 1) + 5 * HOUR) / 1000 - 1)).toBe('2022-02');
  });

  test('a time that may or may not be midnight is pointed out', async () => {
    const { warnings } = await read(table((row) => `${months(row)} 15:00`, { Close: PRICES }));
    expect(warnings.join()).toMatch(/dated as written. If their times are midnight in the zone UTC\+9/);
  });

  test('London’s midnight moves with summer time', async () => {
    const { series } = await read(
      table((row) => Date.UTC(2022, row) - (row >= 3 ? HOUR : 0), { Close: PRICES }),
    );
    expect(series[0]).toMatchObject({ first: '2022-02', last: '2022-10', count: 9 });
  });

  test('a time of trading, a time in a stated zone, and a choice of UTC all keep their day', async () => {
    expect(await firstOf((row) => weekday(row) + 21 * HOUR)).toBe('2021-01-05');
    expect(await firstOf((row) => `${months(row)} 16:00:00-05:00`)).toBe('2020-02');
    expect(await firstOf((row) => `${months(row)} 16:00`)).toBe('2020-02');
    expect(await firstOf((row) => Date.UTC(2022, row) - 8 * HOUR, { timeZone: 'utc' })).toBe('2022-01');
  });
});

describe('interest rates', () => {
  const RATES = [5.2, 5.1, 5.15, 4.9, 4.6, 4.4, 4.45, 4.1, 3.9, 3.8];
  const NEGATIVE = RATES.map((rate) => (rate / 10 - 0.9).toFixed(3));
  const FALLING = [1.5, 1.45, 1.4, 1.1, 0.9, 0.6, 0.3, 0.25, 0.2, 0.1];

  test.each([
    ['FEDFUNDS', months, RATES],
    ['3-month T-bill', months, RATES],
    ['10 Yr', days, RATES],
    ['Bank Rate', months, RATES.map((rate) => `${rate}%`)],
    ['Euribor 3M', months, NEGATIVE],
    ['Leitzins', years, RATES],
    ['Inflation', months, RATES],
  ])('%s is a rate', async (name, date, cells) => {
    expect(await read(table(date, { [name]: cells }))).toMatchObject({
      questions: [],
      series: [{ kind: 'rates', unit: 'percent' }],
    });
  });

  test.each([
    ['Value', months, FALLING],
    ['Close', months, FALLING],
    ['Close', days, RATES],
    ['Last', days, NEGATIVE],
    ['XYZ123', days, NEGATIVE],
    ['Risk-free rate', months, RATES.map((rate) => rate / 12)],
  ])('%s may be one, so the user is asked', async (name, date, cells) => {
    expect((await read(table(date, { [name]: cells }))).questions[0].answers[0].value).toBe('rates');
  });

  test.each([
    ['SONIA Compounded Index', PRICES, 'prices'],
    ['Exchange rate', RATES, 'prices'],
    ['High yield', [1.2, -2.1, 0.4, 3.3, -0.8], 'returns'],
    ['Fixed Interest', [1.2, -2.1, 0.4, 3.3, -0.8], 'returns'],
    ['RF', RATES.map((rate) => rate / 12), 'returns'],
  ])('%s is not one', async (name, cells, kind) => {
    expect(await read(table(months, { [name]: cells }))).toMatchObject({ questions: [], series: [{ kind }] });
  });

  test('a day’s rate is earned until the next row', async () => {
    // Friday 8 January's rate runs over the weekend, and Monday's is never earned.
    const { series } = await read(table(days, { SOFR: [0, 0, 0, 0, 5, 9] }));
    expect(series[0].mean).toBeCloseTo((1.05 ** (3 / 365) - 1) / 5, 12);
  });

  test('the span of the data in a title is not the term of a yield', async () => {
    expect(
      (await read(`Last 5 years\n\n${table(months, { Close: RATES.map((rate) => 3 * rate) })}`)).questions,
    ).toEqual([]);
  });

  test('cash at 5% a year earns that much, from months or from days', async () => {
    const monthly = await read(table(months, { SOFR: Array(12).fill(5) }));
    expect(
      monthly.history.series[0].returns.reduce((growth, value) => growth! * (1 + value!), 1),
    ).toBeCloseTo(1.05, 9);
    // From Friday 29 January to Friday 26 February.
    const daily = await read(table(days, { SOFR: Array(45).fill(5) }));
    expect(daily.history).toMatchObject({
      start: '2021-02',
      series: [{ returns: [expect.closeTo(1.05 ** (28 / 365) - 1, 9)] }],
    });
  });
});

test.each([
  [
    ',,,Real,\n,S&P,Real,Total,Real\nDate,P,Price,Return,Dividend',
    ['P', 'Real Price', 'Real Total Return', 'Real Dividend'],
  ],
  [',,,Real,Real\nDate,Price,Earnings,Price,Dividend', ['Price', 'Earnings', 'Real Price', 'Real Dividend']],
  [
    ',Equity,,Bonds,\nDate,Open,Close,Open,Close',
    ['Equity Open', 'Equity Close', 'Bonds Open', 'Bonds Close'],
  ],
  [',,,Real,\nDate,Stocks,Bonds,Stocks,Bonds', ['Stocks', 'Bonds', 'Real Stocks', 'Real Bonds']],
  [',,Real,,Real\nDate,Price,Price,Dividend,Dividend', ['Price', 'Real Price', 'Dividend', 'Real Dividend']],
  [',,,REAL,REAL\nDATE,PRICE,EPS,PRICE,DIV', ['PRICE', 'EPS', 'REAL PRICE', 'REAL DIV']],
  [',My funds,,,\nDate,One,Two,Three,Four', ['One', 'Two', 'Three', 'Four']],
])('a header of several rows (%#)', async (header, names) => {
  const rows = PRICES.map((price, row) => [months(row), price, price, price, price]);
  expect((await read([header, ...rows].join('\n'))).series.map(({ name }) => name)).toEqual(names);
});

describe('repeated dates', () => {
  test('an identical row counts once, with a note, even among stacked series', async () => {
    expect((await read(input('identical_row_twice.csv'))).warnings).toEqual([
      'Row 7 repeats another, and counts once.',
    ]);
    const stacked = await read('Year,Fund,Price\n2020,A,100\n2021,A,110\n2021,A,110\n2020,B,50\n2021,B,40');
    expect(stacked.history.series.map(({ returns }) => returns)).toEqual([[0.1], [-0.2]]);
    expect(stacked.warnings).toEqual(['Row 4 repeats another, and counts once.']);
  });

  test('rows that disagree are all named, and matter only within the dates used', async () => {
    const text = `${table(months, { Close: PRICES })}\n2020-02-29,99\n2020-02-29,98\n2020-09-30,120`;
    await expect(read(text)).rejects.toThrow(
      /Rows 3, 12 and 13 give different numbers for 2020-02\. Rows 10 and 14 .* 2020-09\./,
    );
    const { conflicts } = await read(text, { deferConflicts: true });
    expect(() => checkConflicts(conflicts, { from: '2020-03' })).toThrow(/^Rows 10 and 14/);
    expect(() => checkConflicts(conflicts, { to: '2020-Q1' })).toThrow(/^Rows 3, 12 and 13[^.]*\. Keep/);
    expect(checkConflicts(conflicts, { from: '2020-03', to: '2020-08' }).join()).toMatch(
      /outside the dates used/,
    );
  });
});

test('volumes and counts of shares are left out, by their names or by their numbers', async () => {
  const VOLUMES = [81, 40, 122, 65, 30, 99, 47, 150, 58, 91].map((thousands) => 1000 * thousands + 7);
  const names = [
    'Shares Outstanding',
    'Volume (BTC)',
    'total_volume',
    'TradedQty',
    'No. of Trades',
    'Total Net Assets',
  ];
  const { series, leftOut } = await read(
    table(days, {
      NAV: PRICES,
      'Low Vol': PRICES,
      'Volume weighted price': PRICES,
      Shares: PRICES,
      ...Object.fromEntries(names.map((name) => [name, PRICES])),
      Objem: VOLUMES,
      Anteile: PRICES.map((price) => (price > 110 ? 52_000_000 : 50_000_000)),
    }),
  );
  expect(series.map(({ name }) => name)).toEqual(['NAV', 'Low Vol', 'Volume weighted price', 'Shares']);
  expect(leftOut.map(({ name }) => name)).toEqual([...names, 'Objem', 'Anteile']);
});

describe('numbers that are not a period’s return as they stand', () => {
  const returnsOf = async (
    columns: Record<string, (string | number)[]>,
    date: typeof months | typeof years = months,
  ) => (await read(table(date, columns))).history.series.at(-1)!.returns;
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

  test('basis points and log returns are converted', async () => {
    expect(await returnsOf({ 'Return (bps)': [150, -320, 40] })).toEqual(near([0.015, -0.032, 0.004]));
    const growth = [1.1, 0.8, 1.05];
    expect(await returnsOf({ log_return: growth.map(Math.log) }, years)).toEqual(near([0.1, -0.2, 0.05]));
  });

  test('cash is in factors beside shares that are', async () => {
    const Stocks = [1.12, 0.69, 1.27, 1.08, 1.41, 0.94, 1.19, 0.86];
    const Cash = [1.03, 1.04, 1.02, 1.01, 1.02, 1.03, 1.05, 1.04];
    expect(await returnsOf({ Stocks, Cash }, years)).toEqual(near(Cash.map((factor) => factor - 1)));
  });

  test.each(['CPI', 'Inflation index'])('%s is a price level, however small its base', async (name) => {
    const columns = { Stocks: [0.12, -0.31, 0.27, 0.08], [name]: [2, 2.2, 2.42, 2.662] };
    expect(await returnsOf(columns, years)).toEqual([null, ...near([0.1, 0.1, 0.1])]);
  });

  const changes = (of: number[], rise: (now: number, before: number) => number) =>
    of.map((level, row) => rise(level, of[row - 1] ?? level).toFixed(2));
  const YIELDS = [4, 4.2, 4.1, 4.4, 4.6, 4.5, 4.9, 5, 4.8, 5.1];

  test.each([
    [
      'Change',
      {
        Close: PRICES.map((price) => 3 * price),
        Change: changes(PRICES, (now, before) => 3 * (now - before)),
      },
    ],
    ['Change %', { Yield: YIELDS, 'Change %': changes(YIELDS, (now, before) => 100 * (now / before - 1)) }],
    ['YTD %', { NAV: PRICES, 'YTD %': PRICES.map((price) => price - 102) }],
    ['Cumulative return %', { NAV: PRICES, 'Cumulative return %': PRICES.map((price) => price - 102) }],
  ])('%s is left out', async (name, columns) => {
    expect(await read(table(months, columns))).toMatchObject({
      leftOut: [{ name }],
      series: [{}],
      questions: [],
    });
  });

  const wave = (mean: number, size: number, speed: number) =>
    Array.from({ length: 60 }, (_, row) => (mean + size * Math.sin(speed * row)).toFixed(4));

  test.each([
    ['a yield named by its term', 'kind', '', { US10Y: wave(4, 0.5, 0.1) }],
    ['a yield that only the title names', 'kind', '10-year bond yield\n\n', { Price: wave(4, 0.5, 0.1) }],
    ['a very high rate', 'kind', '', { 'Policy rate': wave(60, 5, 0.1) }],
    ['a rate of cash as fractions', 'kind', '', { Cash: wave(0.04, 0.01, 0.1) }],
    ['low inflation over twelve months', 'kind', '', { Inflation: wave(0.6, 0.5, 0.1) }],
    ['fractions under a per cent sign', 'unit', '', { 'Return %': wave(0.005, 0.05, 2) }],
    ['small per cent that would double each year', 'unit', '', { Bonds: wave(0.07, 0.1, 2) }],
  ])('the user is asked about %s', async (_, option, title, columns) => {
    expect((await read(title + table(months, columns))).questions[0]).toMatchObject({ option });
  });

  test('a volume in millions is known beside a quote, under any name', async () => {
    const { leftOut } = await read(table(months, { Close: wave(100, 9, 0.1), Objem: wave(300, 150, 1.7) }));
    expect(leftOut).toMatchObject([{ name: 'Objem' }]);
  });
});

test('a conflict among stacked series names only its own rows', async () => {
  const rows = PRICES.flatMap((price, row) => [`${years(row)},A,${price}`, `${years(row)},B,${price}`]);
  const text = ['Year,Fund,Price', ...rows, '2010,B,5'].join('\n');
  const { conflicts, history } = await read(text, { deferConflicts: true });
  expect(conflicts).toMatchObject([{ text: 'Rows 21 and 22 give different numbers for 2010.' }]);
  expect(history.series.map(({ returns }) => returns.length)).toEqual([8, 8]);
});

test('a web page may begin with anything, and a footnote’s mark is no digit', async () => {
  const page =
    'Prices<br><table><tr><th>Year<th>Close<tr><td>2020<td>100<tr><td>2021<td>110<sup>1</sup></table>';
  expect((await read(page)).history.series[0].returns).toEqual([0.1]);
});

test('an XML workbook that is cut off says so', async () => {
  await expect(read(input('xml_spreadsheet_nav.xls').subarray(0, -100))).rejects.toThrow(/cut off/);
});

describe('columns are taken for what they are', () => {
  const CHEAP = [5.2, 5.1, 5.5, 4.9, 4.6, 4.4, 4.45, 4.1, 3.9, 3.8];

  test.each([
    ['a volume', { Volume: CHEAP.map((_, row) => 9000 + 700 * (row % 3)) }],
    ['dividends', { 'Adj Close': CHEAP.map((price, row) => price * (0.91 + row / 100)) }],
  ])('a cheap share with %s is no interest rate', async (_, beside) => {
    const { questions, series } = await read(table(days, { Close: CHEAP, ...beside }));
    expect([questions, series[0].kind]).toEqual([[], 'prices']);
  });

  test('a yield quoted with a volume of nothing is asked about', async () => {
    const { questions } = await read(
      table(days, { Close: CHEAP, 'Adj Close': CHEAP, Volume: CHEAP.map(() => 0) }),
    );
    expect(questions.map(({ column }) => column)).toEqual(['Close', 'Adj Close']);
  });

  test('dividends, earnings and ratios are not ticked as assets, but a fund of high dividends is', () => {
    const columns = ['SP500', 'Dividend', 'Earnings', 'CPI', 'Real Dividend', 'PE10', 'High Dividend'];
    expect(likelySeries(columns, ['Equity'], 'CPI')).toEqual(['SP500', 'High Dividend']);
  });

  test.each([
    ['month and year', (year, month) => [month, year], 1],
    ['year and month', (year, month) => [year, month], 1],
    ['day, month and year', (year, month) => [28, month, year], 1],
    ['year and quarter', (year, month) => [year, month / 3], 3],
  ])('%s are found with no header', async (_, date, step) => {
    const rows = Array.from({ length: 600 }, (_, row) => {
      const month = step * (row + 1) - 1;
      return [...date(1871 + Math.floor(month / 12), (month % 12) + 1), (100 * 1.01 ** row).toFixed(8)];
    });
    expect((await read(rows.join('\n'))).series).toMatchObject([
      { count: 599, mean: expect.closeTo(0.01, 8), frequency: step === 1 ? 'monthly' : 'quarterly' },
    ]);
  });

  test('a bare ampersand in a link, and a bare < in a note, do not damage a workbook', async () => {
    const text = String(input('markup_in_a_cell.xls'))
      .replace('<ss:Cell>', '<ss:Cell ss:HRef="https://example.com/?a=1&b=2">')
      .replace('no guide.', 'under <0.01% <a href="?a=1&b=2">of it</a><br><p>');
    expect((await read(text)).series).toMatchObject([{ name: 'NAV per Share', count: 7 }]);
  });
});
