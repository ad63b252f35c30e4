import { expect, test } from 'vitest';
import { leadAnswer } from '../../../../src/core/studies/stress/lead.ts';

const RIVALS = ['glide-path', 'constant-mix'];

const caseOf = (name, means, verdict) => ({
  name,
  outcomes: ['dynamic', ...RIVALS].map((strategy, index) => ({
    strategy,
    mean: { value: means[index] },
    chanceOfRunningOut: { value: 0 },
  })),
  advantages: RIVALS.map((against) => ({ against, verdict })),
});

test.each([
  [
    'ahead',
    'Under “Slump” the lead is in risk alone: the glide map expects 25% less final wealth than the fixed mix.',
  ],
  ['behind', 'Under “Slump” the glide map expects 25% less final wealth than the fixed mix.'],
])('a glide map that is %s and poorer is said to be both', (verdict, sentence) => {
  const cases = [caseOf('As planned', [100, 100, 100], 'ahead'), caseOf('Slump', [60, 70, 80], verdict)];
  expect(leadAnswer({ cases }).at(-1)).toBe(sentence);
});
