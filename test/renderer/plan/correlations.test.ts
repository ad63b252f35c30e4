import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkScenario } from '../../../src/core/model/scenario/parse.ts';
import { isImpossibleMatrix, mendedCorrelations } from '../../../src/renderer/plan/correlations.ts';
import { threeAssets } from './plans.ts';

test('0.9, 0.9 and −0.9 are mended to about 0.5, 0.5 and −0.5', () => {
  // By symmetry the answer is r, r, −r, whose least eigenvalue is 1 − 2r.
  const { changes } = mendedCorrelations(threeAssets(0.9, 0.9, -0.9));
  expect(changes).toEqual([
    { pair: 'A – B', from: 0.9, to: expect.closeTo(0.5, 1) },
    { pair: 'A – C', from: 0.9, to: expect.closeTo(0.5, 1) },
    { pair: 'B – C', from: -0.9, to: expect.closeTo(-0.5, 1) },
  ]);
});

test('what is offered is always accepted', () => {
  const entry = fc.integer({ min: -100, max: 100 }).map((hundredths) => hundredths / 100);
  fc.assert(
    fc.property(entry, entry, entry, (ab, ac, bc) => {
      const input = threeAssets(ab, ac, bc);
      fc.pre(checkScenario(input).problems?.some(isImpossibleMatrix) ?? false);
      const mending = mendedCorrelations(input);
      expect(checkScenario(mending.input).problems).toBeUndefined();
      expect(mending.changes).not.toEqual([]);
    }),
    { seed: 1, numRuns: 50 },
  );
});
