import { beforeAll, describe, expect, test } from 'vitest';
import { verdictOf } from '../../../src/core/presentation/advice/verdict.ts';
import { parseResult } from '../../../src/core/wealth/result/parse.ts';
import { pointsOf } from '../../../src/core/wealth/result/select.ts';
import { EXAMPLE_NAMES } from '../../../src/core/model/scenario/examples.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { estimateMean } from '../../../src/core/statistics/estimate.ts';
import { simulateSimply } from '../../reference/simple-simulation.ts';
import { sharedSolver } from '../../support/solving.ts';
import { releasedExample } from '../../support/released-examples.ts';

const solver = sharedSolver();

describe.each(EXAMPLE_NAMES)('%s', (name) => {
  const scenario = parseScenario({
    ...releasedExample(name),
    goal: { frontierPoints: 6 },
    solver: { evaluationPaths: 32_768 },
  });
  const risks = scenario.risks.map((_, index) => index);
  let result;
  beforeAll(async () => void (result = await solver.solve(scenario)));

  test('converges, and reads back as it was written', () => {
    expect(result.warnings).toEqual([]);
    expect(parseResult(JSON.parse(JSON.stringify(result)))).toEqual(result);
  });

  test('has frontiers that rise evenly in mean, and in risk', () => {
    for (const { points } of result.frontiers.filter(({ strategy }) => strategy !== 'own')) {
      const means = points.map(({ outcome }) => outcome.mean);
      const spacing = (means[5] - means[0]) / 5;
      expect(points.map(({ riskAversion }) => riskAversion).filter((aversion) => !aversion)).toEqual([
        null,
        0,
      ]);
      for (let index = 1; index < 6; index++) {
        expect(Math.abs((means[index] - means[index - 1]) / spacing - 1)).toBeLessThan(0.15);
        expect(points[index].outcome.risk).toBeGreaterThan(points[index - 1].outcome.risk);
      }
    }
  });

  test('ranks the dynamic policy above the glide path, and that above the constant mix', () => {
    for (const risk of risks) {
      for (const [better, worse] of [
        ['dynamic', 'glide-path'],
        ['glide-path', 'constant-mix'],
      ]) {
        // At its own λ, no point of the worse strategy may beat a point of the better.
        for (const { riskAversion, outcome, standardError } of pointsOf(result, better, risk).slice(1)) {
          const rivals = pointsOf(result, worse, risk).map(
            (rival) => rival.outcome.mean - riskAversion * rival.outcome.risk,
          );
          expect(outcome.objective).toBeGreaterThan(Math.max(...rivals) - standardError.objective);
        }
      }
    }
  });

  test('reports what a separate, simple simulation of the exported policy gives', () => {
    const { policy, outcome, standardError, profile } = pointsOf(result, 'dynamic', 0)[3];
    const paths = simulateSimply(scenario, policy, 4000);
    const finals = paths.map((path) => path.at(-1));
    const expectClose = (values, value, error) => {
      const simple = estimateMean(values);
      expect(Math.abs(simple.value - value)).toBeLessThanOrEqual(
        3.5 * Math.hypot(simple.standardError, error),
      );
    };
    expectClose(finals, outcome.mean, standardError.mean);
    expectClose(
      finals.map((wealth) => Math.min(wealth - outcome.mean, 0) ** 2),
      outcome.semivariance,
      standardError.semivariance,
    );
    expectClose(
      paths.map((path) => Number(path.some((wealth) => wealth < 0))),
      profile.chanceOfRunningOut.value,
      profile.chanceOfRunningOut.standardError,
    );
    for (const { level, value } of profile.percentiles)
      expectClose(
        finals.map((wealth) => Number(wealth < value)),
        level,
        0.002,
      );
    const { years, levels, wealth } = profile.bands;
    const step = Math.round(years[10] * scenario.stepsPerYear);
    for (const [index, level] of levels.entries())
      expectClose(
        paths.map((path) => Number(path[step] < wealth[10][index])),
        level,
        0.006,
      );
    const { wealth: amounts, density } = profile.density;
    const area = density
      .slice(1)
      .reduce((sum, value, i) => sum + ((value + density[i]) / 2) * (amounts[i + 1] - amounts[i]), 0);
    expect(Math.abs(area - 1)).toBeLessThan(0.05);
  });

  test('finds about the same extra wealth off the frontier as by a matched solve', async () => {
    const point = pointsOf(result, 'dynamic', 0)[4];
    const matched = await solver.match(result, { risk: 0, point: 4 });
    for (const [index, { extraWealth, atEqualMean }] of matched.entries()) {
      expect(extraWealth.value).toBeGreaterThan(3 * extraWealth.standardError);
      expect(Math.abs(point.comparisons[index].extraWealth.value / extraWealth.value - 1)).toBeLessThan(0.15);
      expect(Math.abs(atEqualMean.outcome.mean / point.outcome.mean - 1)).toBeLessThan(0.015);
      expect(atEqualMean.outcome.risk).toBeGreaterThan(point.outcome.risk);
    }
  });
});

test('the verdict says that a variance policy gives up the upside and has a worse tail', async () => {
  const plan = {
    ...releasedExample('one-risky'),
    goal: { riskAversion: [0.25] },
    solver: { quality: 'draft' },
  };
  const { headline, worse } = verdictOf(await solver.solve(parseScenario(plan)), { risk: 0, point: 0 });
  expect(headline).toMatch(
    /At equal risk, that is .* more than the best glide path and .* more than the best fixed mix/,
  );
  expect(worse[0].changes).toEqual([
    expect.stringMatching(/worst 5% falls/),
    expect.stringMatching(/upside .* falls/),
  ]);
});
