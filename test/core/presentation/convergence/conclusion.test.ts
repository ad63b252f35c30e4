import { expect, test } from 'vitest';
import { conclusionOf, standingInWords } from '../../../../src/core/presentation/convergence/conclusion.ts';

const standing = { method: 'adjoint', stop: 'converged', forgone: null, wealthTolerance: 100 };

/** Gains are "value±error", for more paths, more nodes, both and the other solver. The tolerance is 100. */
function conclude(gains, changes = {}, trialChanges = {}) {
  const trials = gains.split(' ').map((gain, i) => {
    const [value, standardError] = gain.split('±').map(Number);
    return {
      change: ['paths', 'nodes', 'both', 'solver'][i],
      settings: { method: i < 3 ? 'adjoint' : 'induction' },
      gain: { value, standardError },
      extraMean: { value: 0, standardError: 0 },
      reallocated: 0.01,
      stop: 'converged',
      ...trialChanges,
    };
  });
  return conclusionOf({ ...standing, basis: 'wealth', tolerance: 100, trials, ...changes }, 'GBP');
}

test.each([
  ['small and precise', '30±5 10±5 60±10 0±5', 'close', 'at most £80'],
  ['all worse', '-30±5 -50±5 -60±10 -40±5', 'close', 'None of the other solves did better'],
  ['far worse for the finest solves', '0±5 -900±5 -500±10 -400±5', 'unclear', 'cannot show'],
  ['small but noisy', '0±80 0±5 0±5 0±5', 'unclear', 'between −£160 and £160'],
  ['large but noisy', '10±5 0±5 150±40 0±5', 'unclear', 'between £70 and £230'],
  ['large and precise', '200±10 0±5 300±10 0±5', 'short', 'More of both would add between £280 and £320'],
  ['one sure gain beside a noisier one', '200±10 0±5 300±200 0±5', 'short', 'More paths would add'],
  ['seen by the other solver alone', '0±5 0±5 0±5 900±10', 'short', 'Backward induction would add'],
])('gains that are %s', (_, gains, answer, words) => {
  const conclusion = conclude(gains);
  expect(conclusion.answer).toBe(answer);
  expect(conclusion.details[0]).toContain(words);
  expect(conclusion.better !== undefined).toBe(answer === 'short');
});

test.each([
  ['a large gap', { forgone: 150 }],
  ['the other solver ahead', { forgone: 0, leadOverOtherMethod: { value: -200, standardError: 10 } }],
  ['a solver that was stopped', { forgone: 0, stop: 'iteration-limit' }],
])('a point with %s is never called close, before a check or after one that finds nothing', (_, fault) => {
  expect(standingInWords({ ...standing, ...fault }).answer).toMatch(/short|unclear/);
  expect(conclude('0±5 0±5 0±5 0±5', fault).answer).toBe('unclear');
});

test('before a check, only a small stated gap is called close', () => {
  expect(standingInWords(standing).answer).toBe('unknown');
  const leadOverOtherMethod = { value: 4321, standardError: 10 };
  const { answer, details } = standingInWords(
    { ...standing, method: 'induction', forgone: 43.2, leadOverOtherMethod },
    'GBP',
  );
  expect(answer).toBe('close');
  expect(details.join(' ')).toMatch(
    /backward induction.*about £43 more.*adjoint search.*about £4,300 behind/,
  );
});

test('at the least-risk end, a policy as safe that expects more is better', () => {
  const richer = { extraMean: { value: 5000, standardError: 50 } };
  expect(conclude('0±0', { basis: 'risk' }, richer)).toMatchObject({ answer: 'short', better: richer });
  expect(conclude('0±0 0±0 0±0', {}, richer).answer).toBe('close');
  expect(conclude('-5±1 -5±1 -5±1', { basis: 'risk' }, richer).answer).toBe('close');
});

test('a chance is told in points, never as money', () => {
  const { details } = conclude('0.015±0.001', { basis: 'chance', tolerance: 0.002 });
  expect(details[0]).toBe(
    'More paths would add between 1.30 points and 1.70 points to the chance of success. Less than 0.20 points is taken not to matter.',
  );
});

test('it says what else a reader should know', () => {
  const { details } = conclude(
    '0±1 -300±10 0±1',
    { basis: 'risk' },
    { stop: 'iteration-limit', reallocated: 0.12 },
  );
  expect(details.join(' ')).toMatch(
    /off the risk.*12\.0%.*equally good.*fit the noise.*Not every other solve converged/,
  );
});
