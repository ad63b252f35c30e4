import { expect, test } from 'vitest';
import { bandsOf, findBands } from '../../../../src/core/wealth/valuation/bands.ts';
import { pairedDifference, valuationOf } from '../../../../src/core/wealth/valuation/valuation.ts';
import { randomSource } from '../../../support/samples.ts';
import { newWorkbench, sharedSolver, smallScenario } from '../../../support/solving.ts';

const PATHS = 65_536;
const scenario = smallScenario({ years: 2, targetWealth: 700, risks: [{ measure: 'semivariance' }] });
const solver = sharedSolver();
const workbench = newWorkbench();
const { uniform } = randomSource(5);
const draws = Float32Array.from({ length: PATHS }, uniform);

/** Final wealth is uniform from 0 to 1,000, plus `shift`. */
const valued = (shift = 0) =>
  valuationOf(scenario, {
    workbench,
    wealth: draws.map((draw) => draw + shift / 1000),
    unit: 1000,
    ranOutAt: new Int32Array(2),
    bands: new Float64Array(),
  });
const valuation = valued();
const { percentiles, worstFivePercent, chanceOfTarget } = valuation.profile;

// Each deviation is that of one path's influence on the figure.
test.each([
  ['the mean', valuation.mean, 500, 1000 / Math.sqrt(12)],
  [
    'the semivariance',
    valuation.semivariance,
    1e6 / 24,
    1e6 * Math.sqrt(1 / 160 - 1 / 576 - 1 / 128 + 1 / 192),
  ],
  ['the median', percentiles[4], 500, 500],
  ['the worst 5%', worstFivePercent, 25, 20_000 * Math.sqrt(0.05 ** 3 / 3 - 0.05 ** 4 / 4)],
  ['the chance of the target', chanceOfTarget, 0.3, Math.sqrt(0.21)],
])('%s of a uniform outcome, and its error, are as theory says', (_, estimate, exact, deviation) => {
  const error = deviation / Math.sqrt(PATHS);
  expect(Math.abs(estimate.value - exact)).toBeLessThan(3 * error);
  // An error from 256 batches is itself known to 4.4%.
  expect(Math.abs(estimate.standardError / error - 1)).toBeLessThan(0.13);
});

test('a difference on the same paths has none of their common noise', () => {
  const { value, standardError } = pairedDifference(valued(10), valuation, { mean: 1 });
  expect(value).toBeCloseTo(10, 3);
  expect(standardError).toBeLessThan(1e-4);
});

/** The balances are the same in both years, and in thousands. */
const bandsFor = (policy, balances) =>
  solver.withSimulator(scenario, {}, async (simulator) => {
    const [table] = await findBands(simulator, [
      { policy, balances: Float32Array.of(...balances, ...balances) },
    ]);
    return bandsOf(scenario, table, 1000, []);
  });
const even = Float32Array.from({ length: 4096 }, (_, path) => ((path * 1237) % 4096) / 4096);

test('paths in debt hold nothing', async () => {
  const policy = { nodes: 1, wealth: Float64Array.of(0, 0), weights: Float64Array.of(0.8, 0.8) };
  const { riskyTotal } = await bandsFor(
    policy,
    even.map((balance) => balance - 0.3),
  );
  expect(riskyTotal[1]).toEqual([0, 0, 0.8, 0.8, 0.8]);
});

test("a glide map's bands are the balance's own quantiles, and what is held at them", async () => {
  // The share falls from 1 to 0 as the balance rises from 0 to 1.
  const policy = { nodes: 2, wealth: Float64Array.of(0, 1, 0, 1), weights: Float64Array.of(1, 0, 1, 0) };
  const { wealth, weights, levels } = await bandsFor(policy, even);
  expect(levels).toHaveLength(5);
  for (const [index, level] of levels.entries()) {
    expect(Math.abs(wealth[1][index] - 1000 * level)).toBeLessThan(1);
    expect(Math.abs(weights[1][0][index] - level)).toBeLessThan(0.002);
  }
});
