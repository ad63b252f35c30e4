import { describe, expect, test } from 'vitest';
import { example, EXAMPLE_NAMES } from '../../../../src/core/model/scenario/examples.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { accuracyOf } from '../../../../src/core/presentation/advice/accuracy.ts';
import { cautionsOf } from '../../../../src/core/presentation/advice/cautions.ts';
import { verdictOf } from '../../../../src/core/presentation/advice/verdict.ts';
import { clientPlan, exactly, FIRST, pointWith, resultWith } from '../made-up.ts';

describe('"safe"', () => {
  const comparisons = ['glide-path', 'constant-mix'].map((against) => ({
    against,
    basis: 'matched',
    extraWealth: null,
  }));
  const headline = (ours, glidePath, mix = glidePath) => {
    const plan = clientPlan({ risks: [{ measure: 'shortfall', target: 0 }] });
    const result = resultWith(
      plan,
      [pointWith({ ...ours, comparisons })],
      [pointWith(glidePath)],
      [pointWith(mix)],
    );
    return verdictOf(result, FIRST).headline;
  };

  test('is said, with the lead in risk, of a policy with less risk that runs out no more often', () => {
    expect(headline({ risk: 20_000 ** 2, ruin: 0.1 }, { risk: 30_000 ** 2, ruin: 0.17 })).toMatch(
      /No glide path or fixed mix is as safe: the .*shortfall below 0 is £20,000, against £30,000 for a glide path/,
    );
  });

  test('is not said of one that runs out more often', () => {
    const text = headline({ risk: 20_000 ** 2, ruin: 0.58 }, { risk: 30_000 ** 2, ruin: 0.17 });
    expect(text).not.toContain('safe');
    expect(text).toContain('runs out more often than one of them does: 58% against 17%');
  });

  test('is not said beside a safer fixed mix', () => {
    expect(headline({ risk: 4 }, { risk: 9 }, { risk: 1 })).not.toMatch(/safe|No glide path/);
  });
});

test('a chance is compared as a chance, and a glide path with the glide map', () => {
  const result = resultWith(clientPlan(), [pointWith({ ruin: 0.12 })], [pointWith({ ruin: 0.2 })]);
  expect(verdictOf(result, FIRST).better[0].changes).toEqual([
    'The chance of running out falls from 20.0% to 12.0%.',
  ]);
  expect(verdictOf(result, { ...FIRST, strategy: 'glide-path' }).worse).toEqual([
    {
      against: 'Against the best glide map with the same expected wealth',
      changes: ['The chance of running out rises from 12.0% to 20.0%.'],
    },
  ]);
});

test('between two glide paths, a quarter of the way in wealth is a quarter of the way in risk', () => {
  const paths = [pointWith({ mean: 400_000, ruin: 0.2 }), pointWith({ mean: 800_000, ruin: 0.4 })];
  const result = resultWith(clientPlan(), [pointWith({ mean: 500_000, ruin: 0.1 })], paths);
  expect(verdictOf(result, FIRST).better[0].changes).toEqual([
    'The chance of running out falls from 25.0% to 10.0%.',
  ]);
});

test('a difference is claimed only beyond two standard errors', () => {
  // Errors of 0.6 and 0.8 of a point make one of a whole point in the difference.
  const point = (ruin, standardError) => pointWith({ ruin, risks: [{ value: ruin, standardError }] });
  const gains = (theirs) =>
    verdictOf(resultWith(clientPlan(), [point(0.1, 0.006)], [point(theirs, 0.008)]), FIRST).better.length;
  expect([0.119, 0.121].map(gains)).toEqual([0, 1]);
});

test('the glide path that was solved beside a point is the one that it is weighed against', () => {
  const atEqualMean = pointWith({ mean: 375_000, ruin: 0.12 });
  const comparisons = [{ against: 'glide-path', basis: 'matched', extraWealth: null, atEqualMean }];
  const ours = pointWith({ mean: 244_000, ruin: 0.02, comparisons });
  const result = resultWith(clientPlan(), [ours], [pointWith({ mean: 338_000, ruin: 0.12 })]);
  expect(verdictOf(result, FIRST).worse[0].changes).toEqual([
    'Expected wealth falls from £375,000 to £244,000.',
  ]);
});

test('where no glide path expects so little, what the safest one leaves counts as a cost', () => {
  const paths = [324_000, 500_000].map((mean) => pointWith({ mean, ruin: 0.12 }));
  const { worse } = verdictOf(
    resultWith(clientPlan(), [pointWith({ mean: 244_000, ruin: 0.02 })], paths),
    FIRST,
  );
  expect(worse).toEqual([
    {
      against: 'Against the best glide path that expects at least as much',
      changes: ['Expected wealth falls from £324,000 to £244,000.'],
    },
  ]);
});

test.each([
  [{ forgone: 500 }, 'close', 'about £500 (0.1%) more'],
  [{ forgone: 5000 }, 'short', 'about £5,000 (1%) more'],
  [{ forgone: 70_000 }, 'far', 'far from the best'],
  [{ forgone: 500, stop: 'stalled' }, 'short', 'did not converge'],
  [{ forgone: 500, leadOverOtherMethod: exactly(-40_000) }, 'far', 'about £40,000 (8%) more'],
  [{ forgone: null, leadOverOtherMethod: exactly(-100) }, 'unknown', 'no estimate'],
  [{}, 'unknown', 'no estimate'],
])('a policy that expects 500,000 with %j is %s', (fields, standing, words) => {
  const point = pointWith(fields);
  const accuracy = accuracyOf(resultWith(clientPlan(), [point]), point);
  expect(accuracy.standing).toBe(standing);
  expect(accuracy.sentences.join(' ')).toContain(words);
});

describe('cautions', () => {
  const fieldsOf = (plan) => cautionsOf(parseScenario(plan)).map(({ path }) => path.join('.'));
  const withEquity = (changes) => {
    const plan = clientPlan();
    Object.assign(plan.market.assets[0], changes);
    return plan;
  };

  test.each([
    ['market.assets.0.expectedReturn', withEquity({ expectedReturn: 0.7 })],
    ['market.assets.0.expectedReturn', withEquity({ expectedReturn: 0.0007 })],
    ['market.assets.0.volatility', withEquity({ volatility: 0.016 })],
    ['market.assets.0.volatility', withEquity({ volatility: 1.2 })],
    ['market.assets.0.fee', withEquity({ fee: 0.05 })],
    ['market.cashRate', clientPlan({ market: { ...clientPlan().market, cashRate: 0.25 } })],
    ['cashFlows.0.growth', clientPlan({ cashFlows: [{ perYear: 1, growth: 0.2 }] })],
    ['incomeRate', clientPlan({ incomeRate: 0.4 })],
    ['years', clientPlan({ years: 70 })],
  ])('one is given at %s', (field, plan) => expect(fieldsOf(plan)).toEqual([field]));

  test('a return is judged after inflation', () => {
    const plan = withEquity({ expectedReturn: 0.15 });
    const at = (inflation) => fieldsOf({ ...plan, inflation });
    expect([at(0.02), at(0.04)]).toEqual([['market.assets.0.expectedReturn'], []]);
  });

  test('none is given for spending that saving follows', () => {
    const cashFlows = [
      { perYear: -5000, toYear: 3 },
      { perYear: 10_000, fromYear: 3 },
    ];
    expect(fieldsOf(clientPlan({ cashFlows }))).toEqual([]);
  });

  test('none is given for the examples or the client', () => {
    expect([clientPlan(), ...EXAMPLE_NAMES.map(example)].flatMap(fieldsOf)).toEqual([]);
  });
});
