import { describe, expect, test } from 'vitest';
import { fitHistory } from '../../../src/core/import/history/fit.ts';
import {
  inflationCaution,
  likelyInflation,
  meanInflation,
  restatedAt,
} from '../../../src/core/import/history/inflation.ts';
import { joinHistories } from '../../../src/core/import/history/join.ts';
import { describeFees } from '../../../src/core/import/history/replaced-assets.ts';
import { adoptHistory, cashRateOf, expectedReturnsOf } from '../../../src/core/import/history/to-market.ts';
import { extractFrom } from '../../../src/core/import/reading/select.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';

const PLAN = {
  format: 1,
  startAge: 58,
  years: 10,
  stepsPerYear: 1,
  initialWealth: 100,
  inflation: 0.02,
  market: {
    model: 'lognormal',
    cashRate: 0.02,
    assets: [
      { name: 'Equity', expectedReturn: 0.07, volatility: 0.16, fee: 0.005 },
      { name: 'Bonds', expectedReturn: 0.04, volatility: 0.06, fee: 0.004 },
    ],
  },
};
const historyOf = (series: Record<string, number[]>, more = {}) => ({
  name: 'Past',
  frequency: 'annual',
  start: '1973',
  series: Object.entries(series).map(([name, returns]) => ({ name, returns })),
  ...more,
});

test('a fit of half-years has the moments of every pair of them, compounded', () => {
  const [first, second] = [
    [0.5, -0.3, 0.2, 0.4],
    [0.1, -0.2, 0.5, 0.3],
  ];
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
  // Stretched about its mean, a sample's own variance becomes the unbiased estimate.
  const [a, b] = [first, second].map((all) =>
    all.map((value) => mean(all) + (value - mean(all)) * Math.sqrt(4 / 3)),
  );
  const [yearsOfA, yearsOfB] = [a, b].map((halves) =>
    halves.flatMap((x) => halves.map((y) => (1 + x) * (1 + y) - 1)),
  );
  const covariance = (x: number[], y: number[]) =>
    mean(x.map((value, i) => value * y[i])) - mean(x) * mean(y);
  const fit = fitHistory(historyOf({ first, second }, { frequency: 'semiannual', start: undefined }));
  const [ofA, ofB] = [yearsOfA, yearsOfB].map((years) => Math.sqrt(covariance(years, years)));
  expect(fit.assets[0]).toMatchObject({
    // (1 + m)² − 1 moves by 2(1 + m) for each unit of m.
    expectedReturn: {
      value: expect.closeTo(mean(yearsOfA), 12),
      standardError: expect.closeTo((2 * 1.2 * Math.sqrt(covariance(a, a))) / 2, 12),
    },
    volatility: { value: expect.closeTo(ofA, 12) },
  });
  expect(fit.correlation[0][1].value).toBeCloseTo(covariance(yearsOfA, yearsOfB) / (ofA * ofB), 12);
});

test('a joined history starts with its first whole period', () => {
  const months = historyOf({ Fund: Array(14).fill(0) }, { frequency: 'monthly', start: '1972-11' });
  expect(joinHistories([months, historyOf({ Gold: [0.1] })]).start).toBe('1973');
});

describe('inflation', () => {
  const SEVENTIES = historyOf(
    { Equity: [0.1, 0.1, 0.1] },
    { inflation: [0.1, 0.1, 0.1], cash: [0.21, 0.21, 0.21] },
  );

  test.each(['lognormal', 'bootstrap'])(
    'returns of 10%% in years of 10%% inflation bring a %s plan no real growth',
    (model) => {
      const scenario = parseScenario(adoptHistory(PLAN, SEVENTIES, { model }).input);
      expect(expectedReturnsOf(scenario)[0]).toBeCloseTo(0.02, 10);
      expect(scenario.market.cashRate).toBeCloseTo(1.1 * 1.02 - 1, 10);
    },
  );

  test('restating twice is restating once, and a period without inflation is a gap', () => {
    const history = historyOf({ A: [0.03, 0.05] }, { frequency: 'monthly', inflation: [0.03, null] });
    expect(restatedAt(restatedAt(history, 0.5), 0.02).series[0].returns).toEqual([
      expect.closeTo(1.02 ** (1 / 12) - 1, 10),
      null,
    ]);
  });

  test('inflation and cash come from the rows that are used, and no others', () => {
    const file = historyOf({
      A: [0.1, 0.1, null, 0.1],
      CPI: [0.5, 0.02, 0.3, 0.02],
      Bills: [0.4, 0.03, 0.2, 0.05],
    });
    const history = extractFrom(file, {
      series: [{ column: 'A', name: 'A' }],
      from: '1974',
      inflation: 'CPI',
      cash: 'Bills',
    });
    expect(meanInflation(history)).toBeCloseTo(0.02, 12);
    expect(cashRateOf(history)).toBe(0.04);
  });

  test('monthly consumer prices from a file of their own are joined to yearly returns', () => {
    const prices = historyOf({}, { frequency: 'monthly', start: '1974-01', inflation: Array(12).fill(0.01) });
    expect(restatedAt(joinHistories([historyOf({ A: [0.5, 0.2] }), prices]), 0).series[0].returns).toEqual([
      null,
      expect.closeTo(1.2 / 1.01 ** 12 - 1, 10),
    ]);
  });

  test('it is missed where unknown, doubted where implausible, and not taken off real returns unawares', () => {
    expect(inflationCaution(historyOf({ A: [0.1] }), ['Real Estate'])).toMatch(
      /include the inflation of their time/,
    );
    expect(inflationCaution(SEVENTIES, ['Stocks'])).toBeUndefined();
    expect(inflationCaution({ ...SEVENTIES, frequency: 'monthly' }, ['Stocks'])).toMatch(/213.84% a year/);
    expect(inflationCaution({ ...SEVENTIES, inflation: [3e-4, 3e-4, 3e-4] }, ['Stocks'])).toMatch(
      /0.03% a year/,
    );
    expect(inflationCaution(SEVENTIES, ['Real Price'])).toMatch(/lose it twice/);
    expect(likelyInflation(['Inflation-linked bonds', 'Real Price', 'CPIAUCSL'])).toBe('CPIAUCSL');
  });
});

describe('assets with new names', () => {
  const RENAMED = historyOf({ Gilts: [0.02, 0.08, -0.03], Stocks: [0.25, -0.1, 0.1] });
  const feesAfter = (keepFees: boolean) =>
    parseScenario(adoptHistory(PLAN, RENAMED, { model: 'lognormal', keepFees }).input).market.assets.map(
      ({ fee }) => fee,
    );

  test('are said to lose their fees, and can keep those of the assets most like them', () => {
    expect(describeFees(adoptHistory(PLAN, RENAMED, { model: 'lognormal' }).fees, false)).toMatch(
      /^Gilts and Stocks will have no fee, though the plan paid 0.4% on Bonds and 0.5% on Equity/,
    );
    expect([feesAfter(false), feesAfter(true)]).toEqual([
      [0, 0],
      [0.004, 0.005],
    ]);
  });

  test('leave a valid plan, and a word on its limits by age and its portfolios', () => {
    const plan = {
      ...PLAN,
      limits: { byAge: [{ age: 65, max: { Equity: 0.5 }, maxTotal: 0.9 }] },
      portfolios: [0.2, 0.8].map((share) => ({ name: `${share}`, mix: { Equity: share } })),
    };
    const { input, changes } = adoptHistory(plan, RENAMED, { model: 'lognormal' });
    expect(parseScenario(input).limits.byAge).toEqual([{ age: 65, max: {}, maxTotal: 0.9 }]);
    expect(changes.join(' ')).toMatch(/limits on them go too.*model portfolios are removed/);
  });
});
