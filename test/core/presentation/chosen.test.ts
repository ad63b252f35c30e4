import { expect, test } from 'vitest';
import { choose } from '../../../src/core/presentation/choose.ts';
import { clientPlan, pointWith, resultWith } from './made-up.ts';

/** Policies by rising mean, each with a chance of running out and one share in equity. */
function frontierOf(ruins: number[], plan = clientPlan()) {
  const points = ruins.map((ruin, i) => ({
    ...pointWith({ mean: 1e5 * (i + 1), ruin }),
    policy: { wealth: Array(plan.years).fill([0]), weights: Array(plan.years).fill([[0.2 + 0.3 * i, 0]]) },
  }));
  return resultWith(plan, points);
}

test('a chance that was asked for picks its own point in each later result', () => {
  const pointIn = (ruins) => choose(frontierOf(ruins), { risk: 0, chance: 0.9 }).selection.point;
  expect([pointIn([0.02, 0.05, 0.09]), pointIn([0.06, 0.12, 0.2])]).toEqual([2, 0]);
});

test('a strategy or a risk that the plan no longer has falls back to the glide map', () => {
  const { selection } = choose(frontierOf([0.1, 0.02, 0.3]), { risk: 3, strategy: 'own' });
  expect(selection).toEqual({ risk: 0, point: 1 });
});

test('a plan made again starts like the earlier map, or says why not', () => {
  const plan = clientPlan({ risks: [{ measure: 'semivariance' }] });
  const result = frontierOf([0.02, 0.1, 0.2], plan);
  expect(choose(result, {}, [0.83, 0])).toMatchObject({
    selection: { point: 2 },
    isMet: true,
  });
  expect(choose(result, {}, [0.6, 0])).toMatchObject({
    selection: { point: 1 },
    isMet: false,
    reason: expect.stringMatching(/held 60% in Equity here, and this plan holds 50%.*futures still possible/),
  });
  expect(choose(result).selection.point).toBe(0);
});
