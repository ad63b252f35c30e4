import { expect, test } from 'vitest';
import { exactOutcome } from '../../reference/exact-outcome.ts';
import { allowedGap, nameOf, OPTIMA, scenarioOf } from '../../reference/optima.ts';
import { sharedSolver } from '../../support/solving.ts';

const solver = sharedSolver();

const PAPER_DEVIATIONS = {
  'one-risky, variance, mean 8': '2.4',
  'one-risky, semivariance, mean 8': '4.2',
  'four-risky, variance, mean 8': '2.0',
};

/** The benchmark has every row under both methods. Here the slower search has one row in three. */
const CASES = OPTIMA.flatMap((optimum, row) =>
  (row % 3 === 1 ? ['auto', 'adjoint'] : ['auto']).map((method) => [method, nameOf(optimum), optimum]),
);

test.each(CASES)('standard quality finds the true optimum under %s: %s', async (method, name, optimum) => {
  const scenario = scenarioOf(optimum, 'standard', method);
  scenario.solver.evaluationPaths = 16_384;
  const result = await solver.solve(scenario, { strategies: ['dynamic'] });
  const [{ policy, outcome, standardError, stop }] = result.frontiers[0].points;
  const { gap, mean, variance } = exactOutcome(scenario, policy, optimum);
  expect(stop).toBe('converged');
  expect(gap).toBeLessThan(allowedGap(optimum, method));
  expect(gap).toBeGreaterThan(-0.0003);
  expect(Math.abs(outcome.mean - mean)).toBeLessThan(4 * standardError.mean);
  if (optimum.expectedWealth) expect(Math.abs(mean / optimum.expectedWealth - 1)).toBeLessThan(0.003);
  if (name in PAPER_DEVIATIONS) expect(Math.sqrt(variance).toFixed(1)).toBe(PAPER_DEVIATIONS[name]);
});

test("the best constant mix at mean 8 has the paper's deviation, and its exact moments", async () => {
  const scenario = scenarioOf(OPTIMA.find((optimum) => nameOf(optimum) === 'one-risky, variance, mean 8'));
  const result = await solver.solve(scenario, { strategies: ['constant-mix'] });
  const [{ policy, outcome, standardError }] = result.frontiers[0].points;
  const [[[weight]]] = policy.weights;
  const growth = 1 + (0.03 + weight * 0.0495) / 4;
  let [mean, square] = [1, 1];
  for (let step = 0; step < 80; step++) {
    square = square * (growth ** 2 + (weight * 0.15) ** 2 / 4) + 2 * 0.025 * growth * mean + 0.025 ** 2;
    mean = mean * growth + 0.025;
  }
  expect(new Set(policy.weights.flat(2)).size).toBe(1);
  expect(Math.abs(mean / 8 - 1)).toBeLessThan(0.003);
  expect(Math.sqrt(square - mean ** 2).toFixed(1)).toBe('3.4');
  expect(Math.abs(outcome.mean - mean)).toBeLessThan(3.5 * standardError.mean);
  expect(Math.abs(outcome.variance - (square - mean ** 2))).toBeLessThan(3.5 * standardError.variance);
});

test.each([{ wealthNodes: 63 }, { wealthMax: 30, timeKnots: 80 }])(
  'a finer or a fixed grid is as good: %o',
  async (settings) => {
    const scenario = scenarioOf(OPTIMA[1]);
    Object.assign(scenario.solver, settings, { evaluationPaths: 256 });
    const result = await solver.solve(scenario, { strategies: ['dynamic'] });
    expect(exactOutcome(scenario, result.frontiers[0].points[0].policy, OPTIMA[1]).gap).toBeLessThan(0.001);
  },
);
