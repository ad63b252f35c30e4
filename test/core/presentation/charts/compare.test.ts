import { expect, test } from 'vitest';
import { commonRiskLabels, counterpartIn } from '../../../../src/core/presentation/charts/compare.ts';
import { clientPlan, FIRST, pointWith, resultWith } from '../made-up.ts';

test('a plan that keeps running out rare is compared by that, whatever the other plan keeps low', () => {
  const current = {
    name: 'A',
    result: resultWith(clientPlan(), [pointWith({ ruin: 0.1 })]),
    selection: FIRST,
  };
  const points = [0.3, 0.11, 0.2].map((ruin) => pointWith({ ruin, risk: 1e10 }));
  const other = resultWith(clientPlan({ risks: [{ measure: 'variance' }] }), points);
  expect(commonRiskLabels([current, { ...current, result: other }])[0]).toBe('Chance of running out');
  expect(counterpartIn(other, current, 'risk')).toEqual({ risk: 0, point: 1 });
});
