import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mixInWords, reactionsOf, todayInWords } from '../../../../src/core/presentation/advice/action.ts';
import { answerOf } from '../../../../src/core/presentation/advice/answer.ts';
import { formatAmount, formatChance, formatGivenAmount } from '../../../../src/core/text/amounts.ts';
import { solved } from '../charts/solved.ts';
import { clientPlan, FIRST, pointWith, resultWith } from '../made-up.ts';

const answer = (point, changes = {}) => answerOf(resultWith(clientPlan(changes), [pointWith(point)]), FIRST);

test.each([
  [537_896, 'GBP', '£538,000'],
  [999_600, 'eur', '€1 million'],
  [-1_236_000, 'USD', '−$1.24 million'],
  [8.2345, undefined, '8.23'],
  [30_000, 'CHF', 'CHF 30,000'],
  [30_000, 'constructor', 'constructor 30,000'],
  [1.234e-300, 'EUR', '€1.23e-300'],
])('%d in %s reads %s', (amount, currency, text) => {
  expect(formatAmount(amount, currency).replaceAll('\u00a0', ' ')).toBe(text);
});

test('a typed amount keeps its digits, and a chance is never rounded to a certainty', () => {
  expect(formatGivenAmount(1_230_250, 'GBP')).toBe('£1,230,250');
  expect([0, 0.001, 0.834, 0.999, 1].map(formatChance)).toEqual([
    '0%',
    'under 1%',
    '83%',
    'over 99%',
    '100%',
  ]);
});

describe('will the money last?', () => {
  test.each([
    [0.1, 30, 'lasts to 95 in 9 futures out of 10. In the tenth it runs out, typically at about 88.'],
    [
      0.172,
      28.4,
      'lasts to 95 in 83 futures out of 100. In the other 17 it runs out, typically at about 86.',
    ],
    [
      0.58,
      37,
      'lasts to 95 in 42 futures out of 100. In the other 58 it runs out, typically in the last year.',
    ],
    [
      0.002,
      33,
      'lasts to 95 in more than 99 futures out of 100. Where it runs out, that is typically at about 91.',
    ],
    [0, null, 'lasts to 95 in every simulated future.'],
    [1, 25, 'does not last to 95. It runs out in every simulated future, typically at about 83.'],
  ])('with ruin %d', (ruin, medianYear, ending) => {
    expect(answer({ ruin, medianYear }).headline).toBe(
      `Spending £30,000 a year from 65, the money ${ending}`,
    );
  });

  test('the balance is said to recover only if it does in most of the futures that run out', () => {
    const headline = (atEnd) => answer({ ruin: 0.2, atEnd, medianYear: 8 }).headline;
    expect(headline(0.09)).toContain('usually recovers');
    expect(headline(0.11)).toContain('lasts to 95 in 8 futures out of 10');
  });

  test('a debt is never shown', () => {
    const property = fc.property(fc.double({ min: 0.11, max: 1, noNaN: true }), (ruin) => {
      const point = { ruin, medianYear: 30, mean: -5e4, poor: -2e5, likely: ruin > 0.5 ? -1e4 : 1e4 };
      for (const changes of [{}, { cashFlows: [{ once: -9e5, atYear: 30 }] }]) {
        expect(JSON.stringify(answer(point, changes))).not.toMatch(/−|undefined|NaN/);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('a released result gets the age from its bands', () => {
    // The 5th percentile runs out in year 20 and the 25th in year 30, so 15% have by year 25.
    const point = pointWith({ ruin: 0.3, poor: -1, band: (year) => [19.5 - year, 29.5 - year, 50, 60, 70] });
    delete point.profile.runningOut;
    expect(answerOf(resultWith(clientPlan(), [point]), FIRST).headline).toContain('typically at about 83.');
  });
});

test('spending that stops short of a pension still asks whether the money lasts, and school fees do not', () => {
  const risks = [{ measure: 'variance' }];
  const spending = { perYear: -30_000, fromYear: 7, toYear: 30 };
  const titleWith = (flow) => answer({}, { risks, cashFlows: [spending, flow] }).title;
  expect(titleWith({ perYear: 11_500, fromYear: 9 })).toBe('Will the money last?');
  expect(titleWith({ perYear: 11_500 })).toBe('How large a pot?');
});

test('a pot has a likely and a poor case, its target and the income that it buys', () => {
  const plan = { cashFlows: [{ perYear: 5000 }], targetWealth: 450_000, incomeRate: 0.045 };
  const { title, headline, details } = answer({ likely: 537_896, poor: 301_234, target: 0.7 }, plan);
  expect([title, headline, ...details]).toEqual([
    'How large a pot?',
    'The pot at 95 is likely to be about £538,000. In 1 future out of 10 it is £301,000 or less.',
    'It reaches the target of £450,000 in 7 futures out of 10.',
    'At 4.5% a year, the pot would buy an income of about £24,200, or £13,600 in the poor case.',
  ]);
});

test('the income from a pot says what a cushion would add to it', () => {
  const risks = [{ measure: 'utility', cushion: 240_000 }];
  const { details, figures } = answer({ likely: 400_000 }, { cashFlows: [], incomeRate: 0.05, risks });
  expect(details.at(-1)).toBe(
    'That leaves out the cushion, such as a state pension. At the same rate it adds £12,000 a year, for about £32,000 in all.',
  );
  expect(figures).toContainEqual(
    expect.objectContaining({ value: '£20,000', note: 'at 5% of the pot alone' }),
  );
});

test('a steep fall just beyond the poor case is in the headline', () => {
  const point = pointWith({ likely: 403_000, poor: 400_000 });
  point.profile.percentiles[1].value = 275_000;
  expect(answerOf(resultWith(clientPlan({ cashFlows: [] }), [point]), FIRST).headline).toContain(
    'In 1 future out of 10 it is £400,000 or less, and in 1 out of 20 it is £275,000 or less.',
  );
});

test('what is left is called thin below two years of spending less the pension, which is 37,000', () => {
  expect(answer({ likely: 36_000 }).details[0]).toMatch(/^Only about £36,000 .* little margin/);
  expect(answer({ likely: 38_000 }).details[0]).toBe('About £38,000 is likely to be left at 95.');
});

test('the shares of a mix add up to 100, and each is within a point of the truth', () => {
  const { scenario } = resultWith(clientPlan(), []);
  expect(mixInWords(scenario, [0.234, 0.423])).toBe('24% in Equity, 42% in Bonds and 34% in cash');
  expect(mixInWords(scenario, [1.5, 0])).toBe('150% in Equity and −50% in cash');
  expect(mixInWords(scenario, [0.29, 0.71])).toBe('29% in Equity and 71% in Bonds');
});

test('a plan that withdraws first is said to recover, and to hold nothing until then', async () => {
  // 5,000 out at 41, 42 and 43, and then 10,000 a year in: still owing at 44, and in credit at 45.
  const cashFlows = [
    { perYear: -5000, toYear: 3 },
    { perYear: 10_000, fromYear: 3 },
  ];
  const risks = [{ measure: 'semivariance' }];
  const plan = { startAge: 40, years: 10, initialWealth: 0, cashFlows, risks, goal: { frontierPoints: 2 } };
  const result = await solved(clientPlan(plan));
  const { headline, details } = answerOf(result, FIRST);
  expect(headline).toContain('the pot at 50 is');
  expect(details[0]).toContain(
    'below zero in every simulated future, typically from 41, and recovers by 45.',
  );
  expect(todayInWords(result, FIRST)).toBe('There is nothing to invest yet. From 45, hold 100% in cash.');
});

test('a policy that goes all in when behind says so, though its median path is calm', () => {
  const step = () => [
    [100_000, 300_000, 600_000],
    [
      [1, 0],
      [0.45, 0.55],
      [0.2, 0.8],
    ],
  ];
  const result = resultWith(clientPlan(), [pointWith({ step })], [pointWith()]);
  expect(reactionsOf(result, FIRST)).toMatchObject({
    behind: expect.stringMatching(/more risk: at \d+ with £100,000 it holds 100% in Equity, against 45%/),
    ahead: expect.stringMatching(/less risk: at \d+ with £600,000 it holds 20% in Equity, against 45%/),
    raises: { asset: 0, share: 1 },
  });
  expect(reactionsOf(result, { ...FIRST, strategy: 'glide-path' })).toBeUndefined();
});

test('what a policy does beyond the 5th percentile is said too', () => {
  const step = () => [
    [0, 150_000, 250_000, 300_000],
    [1, 1, 0.45, 0.05].map((equity) => [equity, 1 - equity]),
  ];
  const point = pointWith({ step, band: () => [250_000, 290_000, 300_000, 300_000, 300_000] });
  expect(reactionsOf(resultWith(clientPlan(), [point]), FIRST)!.behind).toMatch(
    /holds 45% in Equity, against 5% when on track. With half that balance, it holds 100% in Equity.$/,
  );
});
