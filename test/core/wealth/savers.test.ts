import { expect, test } from 'vitest';
import { policyByAge } from '../../../src/core/model/policy/policy.ts';
import { lognormalOutcome } from '../../reference/lognormal-outcome.ts';
import { allowedSaverGap, gapOf, saverName, SAVERS, saverScenario } from '../../reference/savers.ts';
import { sharedSolver, smallScenario } from '../../support/solving.ts';

const solver = sharedSolver();

/** The benchmark has every row at both qualities. Here they take turns, and the paper's method has one. */
const CASES = SAVERS.map((saver, row) => [row % 2 ? 'draft' : 'standard', saverName(saver), saver]);

async function solved(saver, quality, method?) {
  const { frontiers } = await solver.solve(saverScenario(saver, quality, method), {
    strategies: ['dynamic'],
  });
  const [point] = frontiers[0].points;
  return { point, gap: gapOf(saver, point.policy), stated: point.forgone / saver.outcome.mean };
}

test.each(CASES)('a %s policy is near the optimum, and says how near: %s', async (quality, _, saver) => {
  const { point, gap, stated } = await solved(saver, quality);
  expect(point).toMatchObject({ method: 'induction', stop: 'converged' });
  expect(gap).toBeLessThan(allowedSaverGap(saver, quality));
  expect(gap).toBeLessThan(2 * stated + 0.001);
  // The reference aims further above a target than it need, which costs it up to a few per cent.
  expect(gap).toBeGreaterThan(saver.risk.measure === 'miss' ? -0.04 : -0.002);
});

test('a policy of the adjoint search that is far off says so', async () => {
  const saver = SAVERS.find(({ plan, risk }) => plan === 'retiree' && risk.measure === 'cvar');
  const { point, gap, stated } = await solved(saver, 'draft', 'adjoint');
  expect(point.method).toBe('adjoint');
  expect(gap).toBeGreaterThan(0.01);
  expect(stated / gap).toBeGreaterThan(0.75);
  expect(stated / gap).toBeLessThan(1.25);
});

test("the reference gives a fixed mix's closed-form mean and variance", () => {
  const halves = policyByAge(Array.from({ length: 10 }, () => [0.5]));
  const { mean, risk } = lognormalOutcome(smallScenario({ risks: [{ measure: 'variance' }] }), halves);
  const variance = 100 ** 2 * ((1.045 ** 2 + 0.08 ** 2) ** 10 - 1.045 ** 20);
  expect(Math.abs(mean / (100 * 1.045 ** 10) - 1)).toBeLessThan(1e-6);
  expect(Math.abs(risk / variance - 1)).toBeLessThan(1e-4);
});
