import { describe, expect, test } from 'vitest';
import { mapPoints, rivalsAt } from '../../../src/core/income/result/select.ts';
import { exactWorth, interpolate } from '../../reference/income-model.ts';
import { INCOME_PLANS, incomeCase } from '../../reference/income-optima.ts';
import { sharedSolver } from '../../support/solving.ts';

const solver = sharedSolver();

describe.each(INCOME_PLANS)('%s', (name) => {
  test.each([
    ['standard', 0.0005],
    ['draft', 0.003],
  ])(
    'a %s map loses less than %f of the best worth, and reports the figures of the optimum',
    async (quality, tolerance) => {
      const { scenario, optima } = incomeCase(name, quality);
      scenario.solver.evaluationPaths = 8192;
      const points = mapPoints(await solver.solveAny(scenario, { rivals: false }));
      expect(points.map(({ riskAversion }) => riskAversion)).toEqual(scenario.goal.riskAversion);
      for (const [index, { policy, riskAversion, outcome, standardError }] of points.entries()) {
        const best = optima[index].outcome;
        expect(
          Math.abs(
            1 - exactWorth(scenario, policy, riskAversion, scenario.income.most ? 1500 : 300) / best.worth,
          ),
        ).toBeLessThan(tolerance);
        // Near the optimum the worth is flat, so the other figures may differ by more than it does.
        for (const figure of Object.keys(best)) {
          expect(Math.abs(outcome[figure] - best[figure]), figure).toBeLessThan(
            4 * standardError[figure] + 0.006 * best[figure],
          );
        }
      }
    },
  );
});

test("draws and holdings are Samuelson's: a fixed share in equity, and a share of the balance by age", async () => {
  const { scenario } = incomeCase('closed-form');
  const [{ policy, riskAversion: aversion }] = mapPoints(await solver.solveAny(scenario, { rivals: false }));

  const sigma = Math.sqrt(Math.log1p((0.16 / 1.05) ** 2));
  const scores = Array.from({ length: 201 }, (_, index) => 0.06 * index - 6);
  const sureGrowth = (share) =>
    scores.reduce((sum, z) => {
      const growth = 1.01 + share * (1.05 * Math.exp(sigma * z - sigma ** 2 / 2) - 1.01);
      return sum + (0.06 * Math.exp(-(z ** 2) / 2) * growth ** (1 - aversion)) / Math.sqrt(2 * Math.PI);
    }, 0) **
    (1 / (1 - aversion));
  const shares = Array.from({ length: 1001 }, (_, index) => index / 1000);
  const best = shares.reduce((one, other) => (sureGrowth(other) > sureGrowth(one) ? other : one));
  const ratio = sureGrowth(best) ** (1 / aversion - 1);

  for (const [step, balance] of [
    [0, 500_000],
    [10, 900_000],
    [20, 250_000],
    [28, 60_000],
  ]) {
    const draw = (balance * (1 - ratio)) / (1 - ratio ** (30 - step));
    const read = (values) => interpolate(policy.wealth[step], values, balance);
    expect(Math.abs(read(policy.draws[step]) / draw - 1)).toBeLessThan(0.002);
    expect(Math.abs(read(policy.weights[step].flat()) - best)).toBeLessThan(0.005);
  }
});

test('the tuned rules reach the worth that a separate search found, and none beats the map', async () => {
  const { scenario } = incomeCase('near-retirement');
  const result = await solver.solveAny({ ...scenario, goal: { riskAversion: [5] } });
  const [level, guardrails, amortised] = rivalsAt(result, 0);
  for (const [{ outcome, standardError }, worth] of [
    [level, 27_330],
    [amortised, 31_360],
  ]) {
    expect(outcome.worth).toBeGreaterThan(worth - 3 * standardError.worth);
    expect(outcome.worth).toBeLessThan(1.01 * worth);
  }
  expect(guardrails.outcome.worth).toBeGreaterThan(level.outcome.worth);
  for (const { extraWorth, outcome } of [level, guardrails, amortised]) {
    expect(extraWorth.value).toBeCloseTo(mapPoints(result)[0].outcome.worth - outcome.worth, 6);
    expect(extraWorth.value).toBeGreaterThan(10 * extraWorth.standardError);
  }
  expect(amortised.extraWorth.standardError).toBeLessThan(amortised.standardError.worth / 2);
});
