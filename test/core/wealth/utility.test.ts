import { describe, expect, test } from 'vitest';
import { policyByAge, weightsAt } from '../../../src/core/model/policy/policy.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { parseResult } from '../../../src/core/wealth/result/parse.ts';
import { lognormalCertaintyEquivalent } from '../../reference/lognormal-outcome.ts';
import PLANS from '../../reference/utility-optima.json' with { type: 'json' };
import { BONDS, EQUITY, sharedSolver, smallScenario } from '../../support/solving.ts';

const solver = sharedSolver();
const UTILITY = { risks: [{ measure: 'utility' }] };
const SAVER = { ...UTILITY, initialWealth: 20, cashFlows: [{ perYear: 10 }] };
const ROWS = Object.entries(PLANS).flatMap(([name, { scenario, optima }]) =>
  optima.map((optimum) => ({ name, scenario, ...optimum })),
);

test.each(ROWS)('$name at γ $riskAversion is within 0.02% of the optimum', async (row) => {
  const { risk, riskAversion, outcome } = row;
  const scenario = parseScenario({ ...row.scenario, risks: [risk], goal: { riskAversion: [riskAversion] } });
  const [point] = (await solver.solve(scenario, { strategies: ['dynamic'] })).frontiers[0].points;
  const exact = lognormalCertaintyEquivalent(scenario, point.policy, risk.cushion, riskAversion);
  expect(Math.abs(1 - exact / outcome.objective)).toBeLessThan(2e-4);
  expect(point.forgone).toBeLessThan(2e-4 * exact);
  expect(Math.abs(point.outcome.objective! - exact)).toBeLessThan(3 * point.standardError.objective!);
  expect(point.outcome.risk).toBeCloseTo(point.outcome.mean - point.outcome.objective!, 5);
});

/** Without cash flows the best share is the same at every age and balance: the best for one year. */
function samuelson(aversion) {
  const spread = Math.sqrt(Math.log1p((0.16 / 1.07) ** 2));
  const scores = Array.from({ length: 161 }, (_, i) => i / 10 - 8);
  const sureGrowth = (share) => {
    const growths = scores.map(
      (score) => 1.02 + share * (1.07 * Math.exp(spread * score - spread ** 2 / 2) - 1.02),
    );
    const mean = (of) =>
      scores.reduce((sum, score, i) => sum + of(growths[i]) * Math.exp(-(score ** 2) / 2), 0) /
      (10 * Math.sqrt(2 * Math.PI));
    return aversion === 1
      ? Math.exp(mean(Math.log))
      : mean((growth) => growth ** (1 - aversion)) ** (1 / (1 - aversion));
  };
  const shares = Array.from({ length: 1001 }, (_, i) => i / 1000);
  const growths = shares.map(sureGrowth);
  const best = Math.max(...growths);
  return { share: shares[growths.indexOf(best)], sure: 100 * best ** 10 };
}

test.each([
  ['induction', 0.01],
  ['adjoint', 0.05],
])("every strategy has Samuelson's share and certainty equivalent, by %s", async (method, slack) => {
  const scenario = smallScenario({ ...UTILITY, goal: { riskAversion: [1, 3, 8] }, solver: { method } });
  for (const { points } of (await solver.solve(scenario)).frontiers) {
    expect(points.map(({ riskAversion }) => riskAversion)).toEqual([8, 3, 1]);
    for (const { riskAversion, policy, outcome, standardError } of points) {
      const { share, sure } = samuelson(riskAversion);
      for (const [step, wealth] of [
        [0, 100],
        [5, 120],
        [9, 160],
      ])
        expect(Math.abs(weightsAt(policy, step, wealth)[0] - share)).toBeLessThan(slack);
      expect(Math.abs(outcome.objective! - sure)).toBeLessThan(3 * standardError.objective!);
    }
  }
});

test('a frontier runs from γ 12 to 1.5, against rivals at the same γ', async () => {
  const result = await solver.solve(smallScenario({ ...SAVER, ownStrategy: { mix: {} } }, [EQUITY, BONDS]));
  const [maps, paths, mixes, [own]] = result.frontiers.map(({ points }) => points);
  expect(maps.map(({ riskAversion }) => riskAversion)).toEqual([12, 6, 3, 1.5]);
  for (const [index, { comparisons, outcome }] of maps.entries()) {
    const gains = [paths, mixes].map((rival) => outcome.objective! - rival[index].outcome.objective!);
    expect(comparisons!.map(({ extraWealth }) => extraWealth!.value)).toEqual(
      gains.map((gain) => expect.closeTo(gain, 8)),
    );
  }
  expect(maps[0].comparisons![1].extraWealth!.value).toBeGreaterThan(
    5 * maps[0].comparisons![1].extraWealth!.standardError,
  );
  // Cash is certain, so it is worth its outcome at any aversion.
  const inCash = 20 * 1.02 ** 10 + (10 * (1.02 ** 10 - 1)) / 0.02;
  expect(own.certaintyEquivalents!.map(({ value }) => value)).toEqual(
    Array(4).fill(expect.closeTo(inCash, 6)),
  );
  expect(parseResult(JSON.parse(JSON.stringify(result))).frontiers).toEqual(result.frontiers);
});

test('no nudge to the best glide path or fixed mix gains', async () => {
  const scenario = smallScenario({ ...SAVER, goal: { riskAversion: [10] } });
  const { frontiers } = await solver.solve(scenario, { strategies: ['glide-path', 'constant-mix'] });
  const nudges = [[() => 0.03, (step) => 0.01 * (step - 5)], [() => 0.02]];
  for (const [index, { points }] of frontiers.entries()) {
    const shares = points[0].policy.weights.flat(2);
    const sureOf = (nudge) =>
      lognormalCertaintyEquivalent(
        scenario,
        policyByAge(shares.map((share, step) => [Math.min(1, share + nudge(step))])),
        0,
        10,
      );
    const best = sureOf(() => 0);
    for (const nudge of nudges[index])
      expect(
        Math.max(
          sureOf(nudge),
          sureOf((step) => -nudge(step)),
        ),
      ).toBeLessThan(best);
  }
});

test('the error of a certainty equivalent is its spread between seeds', async () => {
  const policy = policyByAge(Array(10).fill([0.5]));
  const costs = [];
  for (let seed = 1; seed <= 40; seed++) {
    const scenario = smallScenario({
      ...UTILITY,
      goal: { riskAversion: [4] },
      solver: { seed, evaluationPaths: 4096 },
    });
    costs.push((await solver.evaluate(scenario, [policy]))[0].risks[0]);
  }
  const mean = costs.reduce((sum, { value }) => sum + value / 40, 0);
  const spread = Math.sqrt(costs.reduce((sum, { value }) => sum + (value - mean) ** 2 / 39, 0));
  expect(Math.abs(spread / costs[0].standardError - 1)).toBeLessThan(0.35);
});

test('an expected wealth is met by the choice of γ', async () => {
  const scenario = smallScenario({
    ...SAVER,
    goal: { expectedWealth: 155 },
    solver: { quality: 'draft', evaluationPaths: 65_536 },
  });
  const [map, ...rivals] = (await solver.solve(scenario)).frontiers.map(({ points }) => points[0]);
  expect(Math.abs(map.outcome.mean / 155 - 1)).toBeLessThan(0.003);
  expect(rivals.map(({ riskAversion }) => riskAversion)).toEqual([map.riskAversion, map.riskAversion]);
});

describe('a plan that cash alone would leave in debt', () => {
  const retiree = (cushion) =>
    smallScenario({ risks: [{ measure: 'utility', cushion }], cashFlows: [{ perYear: -15 }] }, [EQUITY], {
      cashRate: 0,
    });

  test('is refused with the cushion that it needs', async () => {
    await expect(solver.solve(retiree(50))).rejects.toThrow(
      /cushion.*would end 50(\.0+)? short.*"shortfall"/s,
    );
  });

  test('is solved with a greater one', async () => {
    const [{ points }] = (await solver.solve(retiree(150))).frontiers;
    expect(points.every(({ outcome }) => outcome.objective! > -50)).toBe(true);
  });
});
