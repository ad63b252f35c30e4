import { expect, test } from 'vitest';
import { planOf } from '../../../src/core/model/plan/plan.ts';
import { cashFrameOf } from '../../../src/core/solvers/induction/grid.ts';
import { priceAtAversion } from '../../../src/core/wealth/search/goals.ts';
import { SolveContext } from '../../../src/core/wealth/solve/context.ts';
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

test('what all equity forgoes for its higher mean is stated within 2%', async () => {
  const saver = SAVERS.find(({ plan, risk }) => plan === 'young-saver' && risk.measure === 'shortfall');
  const policy = policyByAge(Array(80).fill([1, 0]));
  const [forgone] = await solver.withSimulator(saverScenario(saver, 'draft'), {}, async (simulator) => {
    const price = priceAtAversion(saver.riskAversion, saver.risk, simulator.plan);
    return (await SolveContext.prepare(simulator)).induction(0).forgoneBy([{ policy, price }]);
  });
  expect(Math.abs(forgone / saver.outcome.mean / gapOf(saver, policy) - 1)).toBeLessThan(0.02);
});

test("the induction's state today is what cash alone would give", () => {
  const plan = planOf(smallScenario({ cashFlows: [{ perYear: 10 }] }, undefined, { cashRate: 0.05 }));
  const inCash = 100 * 1.05 ** 10 + (10 * (1.05 ** 10 - 1)) / 0.05;
  expect(Math.abs(cashFrameOf(plan).start * plan.unit - inCash)).toBeLessThan(1e-4);
});

test("the reference gives a fixed mix's closed-form mean and variance", () => {
  const halves = policyByAge(Array.from({ length: 10 }, () => [0.5]));
  const { mean, risk } = lognormalOutcome(smallScenario({ risks: [{ measure: 'variance' }] }), halves);
  const variance = 100 ** 2 * ((1.045 ** 2 + 0.08 ** 2) ** 10 - 1.045 ** 20);
  expect(Math.abs(mean / (100 * 1.045 ** 10) - 1)).toBeLessThan(1e-6);
  expect(Math.abs(risk / variance - 1)).toBeLessThan(1e-4);
});
