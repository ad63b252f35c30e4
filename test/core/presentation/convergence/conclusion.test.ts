import { expect, test } from 'vitest';
import { numberFormat } from '../../../../src/core/text/table.ts';
import { conclusionOf } from '../../../../src/core/presentation/convergence/conclusion.ts';

const fineness = { paths: 1000, wealthNodes: 8, timeKnots: 4 };

/** Gains are [value, standard error], for more paths, more nodes and both. The tolerance is 100. */
function conclude(gains, trialChanges = {}, basis = 'wealth') {
  const trials = gains.map(([value, standardError], i) => ({
    change: ['paths', 'nodes', 'both'][i],
    fineness,
    gain: { value, standardError },
    reallocated: 0.01,
    stop: 'converged',
    ...trialChanges,
  }));
  return conclusionOf({ fineness, evaluationPaths: 1000, basis, tolerance: 100, trials }, numberFormat(0));
}

test.each([
  [
    'small and precise',
    [
      [30, 5],
      [10, 5],
      [60, 10],
    ],
    'no',
    'at most 80',
  ],
  [
    'all worse',
    [
      [-30, 5],
      [-50, 5],
      [-60, 10],
    ],
    'no',
    'None of the finer solves did better',
  ],
  [
    'far worse for the finest solve',
    [
      [0, 5],
      [-900, 5],
      [-500, 10],
    ],
    'unclear',
    '500 worse',
  ],
  [
    'small but noisy',
    [
      [0, 80],
      [0, 5],
      [0, 5],
    ],
    'unclear',
    'between −160 and 160',
  ],
  [
    'large but noisy',
    [
      [10, 5],
      [0, 5],
      [150, 40],
    ],
    'unclear',
    'between 70 and 230',
  ],
  [
    'large and precise',
    [
      [200, 10],
      [0, 5],
      [300, 10],
    ],
    'yes',
    'More of both would add between 280 and 320',
  ],
  [
    'one sure gain beside a noisier one',
    [
      [200, 10],
      [0, 5],
      [300, 200],
    ],
    'yes',
    'More paths would add',
  ],
])('gains that are %s', (_, gains, answer, words) => {
  const conclusion = conclude(gains);
  expect(conclusion.answer).toBe(answer);
  expect(conclusion.details[0]).toContain(words);
  expect(conclusion.better !== undefined).toBe(answer === 'yes');
});

test('it says what else a reader should know', () => {
  const { details } = conclude(
    [
      [0, 1],
      [-300, 10],
      [0, 1],
    ],
    { stop: 'iteration-limit', reallocated: 0.12 },
    'risk',
  );
  expect(details.join(' ')).toMatch(
    /off the risk.*12\.0%.*equally good.*fit the noise.*Not every finer solve converged/,
  );
});
