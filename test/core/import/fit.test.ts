import { describe, expect, test } from 'vitest';
import { fitHistory, type Fit } from '../../../src/core/import/history/fit.ts';
import type { History } from '../../../src/core/model/history/history.ts';
import { joinHistories } from '../../../src/core/import/history/join.ts';
import { extractFrom, likelySeries } from '../../../src/core/import/reading/select.ts';
import { adoptHistory, asLognormal, cashRateOf } from '../../../src/core/import/history/to-market.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { deviation, mean, randomSource } from '../../support/samples.ts';
import { releasedExample } from '../../support/released-examples.ts';

const TRUTH = [0.07, 0.16, 0.035, 0.06, 0.3];

/** Lognormal months whose years have the means, volatilities and correlation of TRUTH. */
function simulated(months: number, seed: number): History {
  const { normal } = randomSource(seed);
  const relative = [TRUTH[1] / (1 + TRUTH[0]), TRUTH[3] / (1 + TRUTH[2])];
  const variances = relative.map((value) => Math.log1p(value ** 2));
  const rho = Math.log1p(TRUTH[4] * relative[0] * relative[1]) / Math.sqrt(variances[0] * variances[1]);
  const shocks = Array.from({ length: months }, normal).map((shock) => [
    shock,
    rho * shock + Math.sqrt(1 - rho ** 2) * normal(),
  ]);
  const series = ['Global equity', 'Bonds'].map((name, asset) => ({
    name,
    returns: shocks.map((row) =>
      Math.expm1(
        (Math.log1p(TRUTH[2 * asset]) - variances[asset] / 2) / 12 +
          Math.sqrt(variances[asset] / 12) * row[asset],
      ),
    ),
  }));
  return { name: 'Simulated', frequency: 'monthly', start: '1900-01', series };
}

const estimates = ({ assets, correlation }: Fit) => [
  ...assets.flatMap((asset) => [asset.expectedReturn, asset.volatility]),
  correlation[0][1],
];
const annual = (series: Record<string, (number | null)[]>, start = '2000'): History => ({
  name: 'Years',
  frequency: 'annual',
  start,
  series: Object.entries(series).map(([name, returns]) => ({ name, returns })),
});

describe('fitting', () => {
  test('a long simulated history gives back its parameters', () => {
    const fit = fitHistory(simulated(12_000, 1));
    for (const [index, { value, standardError }] of estimates(fit).entries()) {
      expect(Math.abs(value - TRUTH[index])).toBeLessThan(3 * standardError);
      expect(standardError).toBeLessThan(0.01);
    }
    expect(fit.warnings).toEqual([]);
  });

  test('the standard errors are the spread between histories', () => {
    const fits = Array.from({ length: 400 }, (_, seed) => estimates(fitHistory(simulated(240, 1000 * seed))));
    for (const index of TRUTH.keys()) {
      const ratio =
        mean(fits.map((fit) => fit[index].standardError)) / deviation(fits.map((fit) => fit[index].value));
      expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
    }
  });

  test('1% a month is 12.68% a year, in the fit and in both markets', () => {
    const history: History = {
      name: 'Steady',
      frequency: 'monthly',
      series: [{ name: 'Fund', returns: Array(24).fill(0.01) }],
    };
    expect(fitHistory(history).assets[0]).toMatchObject({
      expectedReturn: { value: expect.closeTo(0.126825, 6) },
      volatility: { value: 0 },
    });
    const { input } = adoptHistory(releasedExample('one-risky'), history, { model: 'lognormal' });
    expect(input.market.assets).toEqual([{ name: 'Fund', expectedReturn: 0.1268, volatility: 0 }]);
    expect(
      asLognormal({ model: 'bootstrap', cashRate: 0, assets: [{ name: 'Fund' }], history }).assets,
    ).toEqual(input.market.assets);
  });

  test('uses the chosen dates and only whole rows, and says which', () => {
    const history = annual({
      A: [0.5, 0.04, 0.9, 0.08, 0.06, 0.7],
      B: [0, 0.01, null, 0.03, 0.01, 0],
      Cash: [1, 0.01, 1, 0.02, 0.03, 1],
    });
    const extract = { series: ['A', 'B'].map((name) => ({ column: name, name })), from: '2001', to: '2004' };
    const fit = fitHistory(extractFrom(history, extract));
    expect(fit.assets[0].expectedReturn.value).toBeCloseTo(0.06, 12);
    expect(fit.assets[0].volatility.value).toBeCloseTo(0.02, 12);
    expect(fit.rows.description).toBe('3 years, 2001 to 2004, leaving out 1 with gaps');
    expect(cashRateOf(extractFrom(history, { ...extract, cash: 'Cash' }))).toBe(0.02);
  });

  test('too few rows, and dates outside the history, are refused', () => {
    expect(() => fitHistory(annual({ A: [0.1, 0.2, null], B: [null, 0.1, 0.2] }))).toThrow(
      /1 year in common/,
    );
    expect(() =>
      extractFrom(annual({ A: [0.1] }), { series: [{ column: 'A', name: 'A' }], from: '2010' }),
    ).toThrow(/runs from 2000 to 2000/);
  });

  test('smoothed returns bring a warning', () => {
    const returns = Array.from({ length: 100 }, (_, year) => 0.05 + 0.02 * Math.sin(year / 3));
    expect(fitHistory(annual({ Property: returns })).warnings.join()).toMatch(/understates its risk/);
  });
});

describe('into a scenario', () => {
  test('an asset keeps its fee, and the notes name the rows once', () => {
    const once = adoptHistory(
      releasedExample('late-career'),
      { ...simulated(120, 2), cash: Array(120).fill(1.01 ** (1 / 12) - 1) },
      { model: 'lognormal' },
    );
    const { input, changes } = adoptHistory(once.input, simulated(240, 2), { model: 'lognormal' });
    expect(parseScenario(input).market).toMatchObject({
      cashRate: 0.01,
      assets: [{ fee: 0.003 }, { fee: 0.002 }],
    });
    expect(input.notes!.match(/\d+ months/g)).toEqual(['240 months']);
    expect(changes).toEqual([]);
  });

  test('a bootstrap can keep the expected returns of the plan', () => {
    const { input } = adoptHistory(releasedExample('late-career'), simulated(120, 2), {
      model: 'bootstrap',
      recentre: true,
    });
    expect(parseScenario(input).market.assets).toMatchObject([
      { expectedReturn: 0.07 },
      { expectedReturn: 0.038 },
    ]);
  });

  test('what must change with it is said', () => {
    const { input, changes } = adoptHistory(
      releasedExample('late-career'),
      annual({ Gold: [0.1, -0.2, 0.3] }),
      {
        model: 'bootstrap',
      },
    );
    expect(parseScenario(input)).toMatchObject({ stepsPerYear: 1 });
    expect(changes.join(' ')).toMatch(/from 2 to 1.*Global equity and Bonds leave.*own strategy is removed/);
  });

  test('correlations that lognormal returns cannot have are weakened', () => {
    const history = annual({ Up: [0.6, -0.4, 0.6, -0.4], Down: [-0.4, 0.6, -0.4, 0.6] });
    const { input, changes } = adoptHistory(releasedExample('one-risky'), history, { model: 'lognormal' });
    expect(() => parseScenario(input)).not.toThrow();
    expect(changes[0]).toMatch(/correlations are weakened/);
  });
});

test('files are joined by date, in whole periods of the coarser', () => {
  const months: History = {
    name: 'Months',
    frequency: 'monthly',
    start: '2000-11',
    series: [{ name: 'Fund', returns: Array(20).fill(0.01) }],
  };
  expect(joinHistories([months, annual({ Gold: [0.1, 0.2, 0.3] })])).toEqual({
    ...annual({ Fund: [null, expect.closeTo(0.126825, 6), null], Gold: [0.1, 0.2, 0.3] }),
    name: 'Months and Years',
  });
});

test.each([
  [
    ['Equity', 'Gold', 'Bonds'],
    ['Equity', 'Bonds'],
  ],
  [
    ['Global equity', 'Bonds'],
    ['Global equity', 'Bonds'],
  ],
  [[...'ABCDEFGH', 'Bonds'], ['Bonds']],
  [['Open', 'Close', 'Adj Close'], ['Adj Close']],
  [['Mkt-RF', 'SMB', 'RF'], ['Mkt-RF']],
])('of %j, a plan of Equity and Bonds likely wants %j', (columns, wanted) => {
  expect(likelySeries(columns, ['Equity', 'Bonds'])).toEqual(wanted);
});
