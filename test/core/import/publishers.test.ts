// The layouts are those of real publishers. Every number is made up: each table holds +10%, −20% and +25%.
import { describe, expect, test } from 'vitest';
import { readHistory } from '../../../src/engine/history/read.ts';

const PRICES = ['1000.00', '1100.00', '880.00', '1100.00'];
const PERCENT = ['10.00', '-20.00', '25.00'];
const DAYS = ['2021-03-11', '2021-03-12', '2021-03-15', '2021-03-16'];
const MONTH_ENDS = ['2020-12-31', '2021-01-29', '2021-02-26', '2021-03-31'];

const lines = (dates: string[], values: string[], line: (date: string, value: string) => string) =>
  values.map((value, row) => line(dates[row], value)).join('\n');
const prices = (dates: string[], line = (date: string, price: string) => `${date},${price}`) =>
  lines(dates, PRICES, line);
const reversed = (text: string) => text.split('\n').reverse().join('\n');
const grouped = (price: string) => price.replace(/^(\d)(\d{3})/, '$1,$2');
const continental = (price: string) => price.replace('.', ',').replace(/^(\d)(\d{3})/, '$1.$2');
const dotted = (date: string) => date.split('-').reverse().join('.');

const LAYOUTS: [title: string, series: string, frequency: string, text: string][] = [
  [
    'factors in text, aligned with spaces',
    'Mkt-RF',
    'monthly',
    `Made from a database.\n\n          Mkt-RF     SMB      RF\n${lines(['192607', '192608', '192609'], PERCENT, (d, v) => `${d}  ${v.padStart(8)}   -2.30    0.22`)}\n\nCopyright 2020`,
  ],
  [
    'portfolios in several tables, with codes for gaps',
    'Lo 10',
    'monthly',
    `Missing data are indicated by -99.99 or -999.\n\n  Value Weighted Returns -- Monthly\n,<= 0,Lo 10\n192606, 1.00, -99.99\n${lines(['192607', '192608', '192609'], PERCENT, (d, v) => `${d}, -99.99, ${v}`)}\n\n  Equal Weighted Returns -- Monthly\n,<= 0,Lo 10\n192606, 1.00, 1.00\n192607, 1.00, 2.00\n192608, -3.00, 4.00\n192609, -3.00, 4.00`,
  ],
  [
    'daily factors',
    'Mkt-RF',
    'daily',
    `,Mkt-RF,RF\n${lines(['19260701', '19260702', '19260706'], PERCENT, (d, v) => `${d}, ${v}, 0.009`)}`,
  ],
  ['a blank for a holiday', 'SP500', 'daily', `observation_date,SP500\n2021-03-10,\n${prices(DAYS)}`],
  [
    'a download with three header rows',
    'Close',
    'daily',
    `Price,Close,High,Volume\nTicker,SPY,SPY,SPY\nDate,,,\n${prices(DAYS, (d, p) => `${d},${p},${p},5000000`)}`,
  ],
  [
    'the same with two tickers',
    'Close SPY',
    'daily',
    `Price,Close,Close,High,High\nTicker,AGG,SPY,AGG,SPY\nDate,,,,\n${prices(DAYS, (d, p) => `${d},90.5,${p},91.5,${p}`)}`,
  ],
  [
    'times with a zone',
    'Close',
    'daily',
    `Date,Close,Volume,Dividends,Stock Splits\n${prices(DAYS, (d, p) => `${d} 00:00:00-05:00,${p},100,0.0,0.0`)}`,
  ],
  [
    'a monthly download that ends in mid-month',
    'Adj Close',
    'monthly',
    `Date,Adj Close\n${prices(['2020-12-01', '2021-01-01', '2021-02-01', '2021-03-01'])}\n2021-03-17,1105`,
  ],
  [
    'a copied web table with a dividend row',
    'Adj Close**',
    'daily',
    `Date\tClose*\tAdj Close**\tVolume\n${reversed(prices(['Mar 11, 2021', 'Mar 12, 2021', 'Mar 15, 2021', 'Mar 16, 2021'], (d, p) => `${d}\t${grouped(p)}\t${grouped(p)}\t1,200,300`)).replace('Mar 12', 'Mar 12, 2021\t1.278 Dividend\nMar 12')}\n*Close price adjusted for splits.`,
  ],
  [
    'Polish headings',
    'Zamkniecie',
    'monthly',
    `Data,Otwarcie,Zamkniecie,Wolumen\n${prices(MONTH_ENDS, (d, p) => `${d},${p},${p},12345`)}`,
  ],
  [
    'a bulk file',
    '<CLOSE>',
    'daily',
    `<TICKER>,<PER>,<DATE>,<TIME>,<CLOSE>,<VOL>,<OPENINT>\n${prices(DAYS, (d, p) => `SPY.US,D,${d.replaceAll('-', '')},000000,${p},4000,0`)}`,
  ],
  [
    'years with the month as decimals',
    'P',
    'monthly',
    `Stock Market Data\n,S&P,\n,Comp.,Dividend\nDate,P,D\n${prices(['1871.09', '1871.1', '1871.11', '1871.12'], (d, p) => `${d},${p},0.26`)}`,
  ],
  [
    'index levels between notes and a legal notice',
    'WORLD Standard (Large+Mid Cap)',
    'monthly',
    `Index Level :,Gross\nCurrency :,USD\n,\n,\nDate,WORLD Standard (Large+Mid Cap)\n${prices(['Dec 31, 2020', 'Jan 29, 2021', 'Feb 26, 2021', 'Mar 31, 2021'], (d, p) => `"${d}","${grouped(p)}0"`)}\n,\n"Copyright 2021, all rights reserved.\nNo warranty.",`,
  ],
  [
    'exchange rates, newest first, with a trailing comma',
    'HUF',
    'daily',
    `Date,USD,HUF,CYP,\n${reversed(prices(DAYS, (d, p) => `${d},1.1933,${p},N/A,`))}`,
  ],
  [
    'a data portal with two date columns',
    'Equity index (FM.M.U2)',
    'monthly',
    `"DATE","TIME PERIOD","Equity index (FM.M.U2)"\n${prices(MONTH_ENDS, (d, p) => `"${d}","${d.slice(0, 4)}Jan","${p}"`)}`,
  ],
  [
    'stacked statistical series',
    'FM.M.B',
    'monthly',
    `KEY,FREQ,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS\n${['A', 'B'].map((key) => prices(['2020-12', '2021-01', '2021-02', '2021-03'], (d, p) => `FM.M.${key},M,${d},${key === 'B' ? p : 95.5},A,4`)).join('\n')}`,
  ],
  [
    'a central bank with notes under the header',
    'DAX Performanceindex',
    'monthly',
    `;BBK01.WU3141;BBK01.WU3141_FLAGS\n;DAX Performanceindex;\nEinheit;Ende 1987 = 1000;\nDimension;Eins;\nStand vom;01.04.2021 10:15:00 Uhr;\n2020-11;.;Kein Wert vorhanden\n${prices(['2020-12', '2021-01', '2021-02', '2021-03'], (d, p) => `${d};${p.replace('.', ',')};`)}\n;Quelle: Börse;`,
  ],
  [
    'another, with a block of descriptions',
    'Share index',
    'monthly',
    `F7 SHARE MARKET\nTitle,Share index\nDescription,Accumulation index of shares\nFrequency,Monthly\nUnits,Index\n\nSource,Exchange\nPublication date,01-Apr-2021\nSeries ID,FSMSA\n${prices(['31-Dec-2020', '31-Jan-2021', '28-Feb-2021', '31-Mar-2021'])}`,
  ],
  [
    'a statistics office with years, quarters and months in one column',
    'Price index',
    'monthly',
    `"Title","Price index"\n"CDID","D7BT"\n"Unit","Index"\n"Release date","21-04-2021"\n"2020","990"\n"2020 Q4","995"\n${prices(['2020 DEC', '2021 JAN', '2021 FEB', '2021 MAR'], (d, p) => `"${d}","${p}"`)}`,
  ],
  [
    'two-digit years',
    'XUMLUSS',
    'monthly',
    `"Date","XUMLUSS"\n${reversed(prices(['30 Nov 99', '31 Dec 99', '31 Jan 00', '29 Feb 00'], (d, p) => `"${d}","${p}"`))}`,
  ],
  [
    'years across the page',
    'Finland',
    'annual',
    `"Data Source","Indicators"\n\n"Country Name","2017","2018","2019","2020"\n"Aruba","","","",""\n"Finland",${PRICES.join(',')}`,
  ],
  [
    'a German quotes site',
    'Zuletzt',
    'daily',
    `"Datum","Zuletzt","Vol.","+/- %"\n${reversed(prices(DAYS, (d, p) => `"${dotted(d)}","${continental(p)}","82,45M","0,52%"`))}`,
  ],
  [
    'dollar signs after spaces',
    'Close/Last',
    'daily',
    `Date, Close/Last, Volume\n${reversed(prices(['03/11/2021', '03/12/2021', '03/15/2021', '03/16/2021'], (d, p) => `${d}, $${p}, 9000`))}`,
  ],
  [
    'a Nordic exchange',
    'Closing price',
    'daily',
    `sep=;\nDate;Closing price;Turnover;\n${reversed(prices(DAYS, (d, p) => `${d};${continental(p).replace('.', '\u00a0')};1;`))}`,
  ],
  [
    'a fact sheet with a column for each month',
    'Monthly figures',
    'monthly',
    'Year\tJan\tFeb\tMar\tApr\tMay\tJun\tJul\tAug\tSep\tOct\tNov\tDec\tYTD\n2021\t25%\t\t\t\t\t\t\t\t\t\t\t\t25%\n2020\t\t\t\t\t\t\t\t\t\t\t10%\t(20%)\t-12%',
  ],
  [
    'the year and the month in columns of their own',
    'Fund',
    'monthly',
    'Year,Month,Fund\n2020,11,10\n2020,12,-20\n2021,1,25',
  ],
  [
    'the same within one year, by name',
    'Fund',
    'monthly',
    'Year,Month,Fund\n2020,March,10\n2020,April,-20\n2020,May,25',
  ],
  [
    'averages below the years',
    'Stocks',
    'annual',
    `,Annual returns on,\nYear,Stocks,Bills\n${lines(['1928', '1929', '1930'], PERCENT, (d, v) => `${d},${v}%,3.08%`)}\n\nArithmetic average,,\n1928-1930,5.00%,3.08%`,
  ],
  [
    'no heading above the dates',
    'Fund',
    'quarterly',
    `"Fund" "Other"\n${lines(['2020-Q3', '2020-Q4', '2021-Q1'], ['0.1', '-0.2', '0.25'], (d, v) => `"${d}" ${v} 0.01`)}`,
  ],
  [
    'numbered rows',
    'Fund',
    'monthly',
    `,date,Fund\n${prices(MONTH_ENDS)
      .split('\n')
      .map((line, row) => `${row},${line}`)
      .join('\n')}`,
  ],
  ['Unix time', 'close', 'daily', `time,close\n${prices(DAYS.map((day) => String(Date.parse(day) / 1000)))}`],
  [
    'Japanese dates',
    '終値',
    'monthly',
    `日付,終値\n${prices(['2020年12月', '2021年1月', '2021年2月', '2021年3月'])}`,
  ],
  [
    'French month names',
    'Cours',
    'monthly',
    `Mois;Cours\n${prices(['déc.-20', 'janv.-21', 'févr.-21', 'mars-21'], (d, p) => `${d};${p.replace('.', ',')} €`)}`,
  ],
  [
    'Swiss thousands',
    'SPI',
    'annual',
    `Jahr;SPI\n${prices(['31.12.17', '31.12.18', '31.12.19', '31.12.20'], (d, p) => `${d};${grouped(p).replace(',', '’')}`)}`,
  ],
  [
    'whole lines in quotes, after opening with the wrong separator',
    'Fund',
    'monthly',
    `"Date,Fund"\n${prices(MONTH_ENDS, (d, p) => `"${d},${p}"`)}`,
  ],
  [
    'a Markdown table',
    'Fund',
    'annual',
    `| Year | Fund |\n|---|--:|\n${lines(['2018', '2019', '2020'], PERCENT, (d, v) => `| ${d} | ${v.replace('-', '−')} % |`)}`,
  ],
  ['a title with a stray quote', 'Fund', 'monthly', `"The 5 best funds\nDate,Fund\n${prices(MONTH_ENDS)}`],
  [
    'two downloads pasted together',
    'Fund',
    'monthly',
    `Date,Fund\n${prices(MONTH_ENDS).replace('2021-02', 'Date,Fund\n2021-02')}`,
  ],
  [
    'month ends rolled past a weekend',
    'Fund',
    'monthly',
    `Date,Fund\n${prices(['2020-12-31', '2021-02-01', '2021-03-01', '2021-03-31'])}`,
  ],
  ['financial years', 'Fund', 'annual', `Year,Fund\n${prices(['2009-10', '2010-11', '2011-12', '2012-13'])}`],
  ['no header', 'Column 2', 'annual', prices(['2017', '2018', '2019', '2020'])],
  [
    'a date of export above the table',
    'Fund',
    'monthly',
    `Exported,2021-04-02\n2021-04-02\nDate,Fund\n${prices(MONTH_ENDS)}\n2021-04-02,`,
  ],
];

describe('layouts that publishers use', () => {
  test.each(LAYOUTS)('%s', async (_, name, frequency, text) => {
    const { series, questions } = await readHistory(text, 'test');
    expect(questions).toEqual([]);
    expect(series.map((one) => one.name)).toContain(name);
    const found = series.find((one) => one.name === name)!;
    expect(found).toMatchObject({ frequency, count: 3 });
    expect(found.mean).toBeCloseTo(0.05, 12);
    expect(found.sd).toBeCloseTo(Math.sqrt(0.0525), 12);
  });
});
