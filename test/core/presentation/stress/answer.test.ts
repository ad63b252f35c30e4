import { expect, test } from 'vitest';
import { outcomeAnswer } from '../../../../src/core/presentation/stress/answer.ts';
import { stressCharts } from '../../../../src/core/presentation/stress/charts.ts';
import { leadAnswer } from '../../../../src/core/presentation/stress/lead.ts';
import { stressTables } from '../../../../src/core/presentation/stress/tables.ts';

const RIVALS = ['glide-path', 'constant-mix'];
const strategies = ['Glide map', 'Best glide path', 'Best fixed mix'].map((name, index) => ({
  name,
  strategy: ['dynamic', ...RIVALS][index],
}));
const exactly = (value) => ({ value, standardError: 0 });

/** With only the fields that the first release stored, unless `more` adds some. */
const caseOf = (name, { means = [100, 100, 100], ruin = [0, 0, 0], verdict = 'ahead', ...more } = {}) => ({
  name,
  outcomes: strategies.map(({ strategy }, index) => ({
    strategy,
    mean: exactly(means[index]),
    risk: exactly(10),
    worstFivePercent: exactly(means[index] / 2),
    chanceOfRunningOut: exactly(ruin[index]),
    ...more,
  })),
  advantages: RIVALS.map((against) => ({ against, verdict, ...exactly(1) })),
});
const resultOf = (cases, more = {}) => ({
  strategies,
  cases,
  riskLabel: 'Risk',
  priceOfRisk: 1,
  currency: 'GBP',
  ...more,
});

test('a retiree hears first whether the money lasts, however the lead over rivals fares', () => {
  const cases = [
    caseOf('As planned', { ruin: [0.1, 0.15, 0.2] }),
    caseOf('Crash', { ruin: [0.3, 0.35, 0.4] }),
    caseOf('Slump', { ruin: [0.45, 0.4, 0.5], runsOutAt: 84.2 }),
  ];
  const stress = resultOf(cases, { question: 'last', hasAges: true });
  expect([...outcomeAnswer(stress), ...leadAnswer(stress)]).toEqual([
    'With the glide map, the chance that the money lasts is 90% as planned, and 55% under the hardest stress, “Slump”.',
    'Where it does not last under that stress, it typically runs out at about 84.',
    'The next hardest is “Crash”, at 70%.',
    'The advantage survives both stresses.',
    'Under “Slump” the glide map runs out more often than the glide path: 45% against 40%.',
  ]);
  expect(outcomeAnswer(stress, 'constant-mix')[0]).toMatch(
    /^With the best fixed mix, .* 80% as planned, and 50%/,
  );
});

test('a saver hears first of the pot in a poor case', () => {
  const cases = [
    caseOf('As planned', { poorCase: exactly(312_400) }),
    caseOf('Slump', { poorCase: exactly(250_100) }),
  ];
  expect(outcomeAnswer(resultOf(cases, { question: 'pot' }))).toEqual([
    'With the glide map, the pot in a poor case (1 future in 10 does worse) is £312,000 as planned, and £250,000 under “Slump”.',
  ]);
});

test('a result that the first release stored still has its answer, charts and tables', () => {
  const stress = resultOf([caseOf('As planned'), caseOf('Slump', { means: [60, 70, 80] })]);
  expect(outcomeAnswer(stress)[0]).toMatch(/worst 5% of pots is £50 as planned, and £30 under “Slump”/);
  expect(
    [...stressCharts(stress).map(({ table }) => table), ...stressTables(stress)].map(({ title }) => title),
  ).toEqual([
    'Mean of the worst 5% under stress',
    'Advantage of the glide map',
    'Expected final wealth under stress',
    'Risk under stress',
  ]);
});

test.each([
  [
    'ahead',
    'Under “Slump” the lead is in risk alone: the glide map expects 25% less final wealth than the fixed mix.',
  ],
  ['behind', 'Under “Slump” the glide map expects 25% less final wealth than the fixed mix.'],
])('a glide map that is %s and poorer is said to be both', (verdict, sentence) => {
  const cases = [caseOf('As planned'), caseOf('Slump', { means: [60, 70, 80], verdict })];
  expect(leadAnswer(resultOf(cases)).at(-1)).toBe(sentence);
});
