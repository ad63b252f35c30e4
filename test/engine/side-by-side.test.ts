// With helpers, a draft's inductions and fresh paths run beside its rivals' searches.
import { beforeAll, expect, test } from 'vitest';
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import { releasedExample } from '../support/released-examples.ts';
import { sharedSolver } from '../support/solving.ts';

const [alone, helped] = [sharedSolver(1), sharedSolver(3)];
const draft = (fields = {}) =>
  parseScenario({
    ...releasedExample('late-career'),
    goal: { frontierPoints: 5 },
    solver: { quality: 'draft', evaluationPaths: 4096 },
    ...fields,
  });

let expected;
beforeAll(async () => void (expected = await alone.solve(draft())));

test('the result is the same to the last bit, though the searches took turns', async () => {
  const found: string[] = [];
  const onProgress = ({ point }) => point && found.push(point.strategy);
  expect(await helped.solve(draft(), { onProgress })).toEqual(expected);
  expect(found.indexOf('glide-path')).toBeLessThan(found.lastIndexOf('dynamic'));
});

test.each([
  ['an expected wealth, for which the map has sweeps of its own', { goal: { expectedWealth: 200_000 } }],
  [
    'utility beside another risk, where the rivals have inductions of their own',
    {
      risks: [{ measure: 'utility', cushion: 250_000 }, { measure: 'semivariance' }],
      goal: { frontierPoints: 3 },
    },
  ],
])('so it is for %s', async (_, fields) => {
  expect(await helped.solve(draft(fields))).toEqual(await alone.solve(draft(fields)));
});

test('rivals that have inductions of their own wait for the maps', async () => {
  const found: string[] = [];
  const onProgress = ({ point }) => point && found.push(point.strategy);
  await helped.solve(draft({ risks: [{ measure: 'utility', cushion: 250_000 }] }), { onProgress });
  expect(found.slice(0, 6)).toEqual([...Array(5).fill('dynamic'), 'glide-path']);
});

test.each(['dynamic', 'glide-path'])(
  'cancelling at a point of the %s frontier leaves the solver sound',
  async (strategy) => {
    const cancelling = new AbortController();
    const onProgress = ({ point }) => point?.strategy === strategy && cancelling.abort();
    await expect(helped.solve(draft(), { signal: cancelling.signal, onProgress })).rejects.toThrow(
      'Cancelled.',
    );
    expect(await helped.solve(draft())).toEqual(expected);
  },
);
