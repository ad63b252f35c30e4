import { describe, expect, test } from 'vitest';
import { objectiveAndGradient, simulatePath } from '../../../src/core/simulation/reference.ts';
import { STREAMS } from '../../../src/core/simulation/simulator.ts';
import { basisOf, contract } from '../../../src/core/solvers/adjoint/basis.ts';
import { marginalValuesOf } from '../../../src/core/solvers/adjoint/marginal-value.ts';
import { attempt } from '../../../src/core/wealth/search/objective.ts';
import { toGridPolicy } from '../../../src/core/model/plan/grid-policy.ts';
import { measureOf } from '../../../src/core/model/risk/measures.ts';
import { planOf } from '../../../src/core/model/plan/plan.ts';
import { estimateMean, meanOf } from '../../../src/core/statistics/estimate.ts';
import { randomSource } from '../../support/samples.ts';
import { drawnPaths, sharedSolver, smallScenario } from '../../support/solving.ts';

const solver = sharedSolver(2);
const PATHS = { stream: 'optimisation', count: 512 } as const;
const RISKS = [
  { measure: 'variance' },
  { measure: 'semivariance' },
  { measure: 'shortfall', target: 30 },
  { measure: 'cvar', level: 0.2 },
  { measure: 'utility', cushion: 60, riskAversion: 2, scale: 150 },
];

/** With fees, inflation, and withdrawals that many paths cannot bear. */
function drawdown(assetCount) {
  const assets = Array.from({ length: assetCount }, (_, i) => ({
    name: `Asset ${i}`,
    expectedReturn: 0.08 - 0.005 * i,
    volatility: 0.25 - 0.02 * i,
    fee: 0.002 * i + 0.003,
  }));
  const correlation = assets.map((_, i) => assets.map((_, j) => 0.5 ** Math.abs(i - j)));
  const cashFlows = [
    { perYear: -19, fromYear: 1 },
    { once: 10, atYear: 5 },
  ];
  return smallScenario({ years: 8, inflation: 0.02, cashFlows }, assets, { correlation });
}

/** In the plan's units, with uneven nodes that some paths pass on both sides. */
function wavyPolicy({ steps, assets }, nodes) {
  const { uniform } = randomSource(nodes + assets);
  const wealth = Array.from({ length: steps }, () =>
    Array.from({ length: nodes }, (_, node) => Math.fround(0.03 + (0.5 * (node + 0.5 * uniform())) / nodes)),
  );
  const weights = wealth.map((row, step) =>
    row.map((node) =>
      Array.from({ length: assets }, (_, i) => (0.8 + 0.4 * Math.sin(9 * node + step + i)) / assets),
    ),
  );
  return { wealth, weights };
}

describe('the reference gradient', () => {
  test.each(RISKS)('matches finite differences for $measure, with paths that run out', (risk) => {
    const plan = planOf(drawdown(2));
    const problem = { plan, paths: drawnPaths(plan, 1, 0, 1), risk, riskAversion: 2, smoothing: 0.02 };
    const policy = wavyPolicy(plan, 4);
    const finals = problem.paths.map((returns) => simulatePath(plan, policy, returns)[plan.steps - 1]);
    expect(finals.filter((wealth) => wealth < 0).length).toBeGreaterThan(20);

    const { gradient } = objectiveAndGradient(problem, policy);
    const nudged = (step, node, asset, by) => {
      const copy = structuredClone(policy);
      copy.weights[step][node][asset] += by;
      return objectiveAndGradient(problem, copy).objective;
    };
    for (const [step, node, asset] of [
      [0, 3, 0],
      [2, 2, 1],
      [3, 1, 0],
      [5, 0, 1],
      [6, 3, 1],
      [7, 1, 0],
    ]) {
      const difference = (nudged(step, node, asset, 1e-6) - nudged(step, node, asset, -1e-6)) / 2e-6;
      expect(Math.abs(difference)).toBeGreaterThan(1e-6);
      expect(gradient[step][node][asset]).toBeCloseTo(difference, 7);
    }
  });

  test('is finite where twice the leverage meets a 60% loss, which leaves −20% of the start', () => {
    const plan = { initialWealth: 1, flows: new Float64Array(2), cashReturn: 0, unit: 1 };
    const policy = {
      wealth: [
        [0, 2],
        [0, 2],
      ],
      weights: [
        [[2], [2]],
        [[2], [2]],
      ],
    };
    const paths = [
      [[-0.6], [0.5]],
      [[0.1], [0.1]],
    ];
    expect(simulatePath(plan, policy, paths[0])).toEqual([1, expect.closeTo(-0.2), expect.closeTo(-0.2)]);
    const { gradient } = objectiveAndGradient(
      { plan, paths, risk: RISKS[0], riskAversion: 1, smoothing: 0 },
      policy,
    );
    expect(gradient.flat(2).every(Number.isFinite)).toBe(true);
  });
});

describe('the SIMD kernel', () => {
  test.each([
    [1, 2],
    [3, 5],
    [4, 19],
    [9, 11],
    [2, 128],
  ])('matches the reference with %i assets and %i nodes', async (assets, nodes) => {
    const scenario = drawdown(assets);
    await solver.withSimulator(scenario, {}, async (simulator) => {
      const { plan } = simulator;
      const policy = wavyPolicy(plan, nodes);
      const grid = toGridPolicy(policy, { ...plan, unit: 1 });
      const paths = drawnPaths(plan, scenario.solver.seed, STREAMS.optimisation, 2);
      const expected = paths.map((returns) => simulatePath(plan, policy, returns));

      const [{ wealth, ranOut, history }] = await simulator.forward([grid], PATHS, {
        steps: [3],
        count: 256,
      });
      expect([...wealth]).toEqual(expected.map((path) => expect.closeTo(path[plan.steps], 4)));
      expect([...history]).toEqual(expected.slice(0, 256).map((path) => expect.closeTo(path[3], 5)));
      expect(ranOut).toBe(expected.filter((path) => path.some((value) => value < 0)).length);

      const risk = measureOf(RISKS[1]).measure(RISKS[1], wealth, {
        mean: meanOf(wealth),
        unit: 1,
        smoothing: 0,
      });
      const { gradient } = await simulator.backward(grid, PATHS, (slope, curvature) => {
        slope.set(wealth.map((final) => 1 - 2 * (risk.slope(final) + risk.meanSlope)));
        curvature.fill(1);
      });
      const reference = objectiveAndGradient(
        { plan, paths, risk: RISKS[1], riskAversion: 2, smoothing: 0 },
        policy,
      ).gradient.flat(2);
      const size = Math.max(...reference.map(Math.abs));
      expect(Math.max(...reference.map((value, at) => Math.abs(value - gradient[at])))).toBeLessThan(
        2e-4 * size,
      );
    });
  });

  test.each([1, 2, 5])(
    'gives a policy by age with %i assets the sums of the general sweep',
    async (assets) => {
      await solver.withSimulator(drawdown(assets), {}, async (simulator) => {
        const { plan } = simulator;
        const wavy = wavyPolicy(plan, 7);
        const level = { ...wavy, weights: wavy.weights.map((mixes) => mixes.map(() => mixes[0])) };
        const grid = toGridPolicy(level, { ...plan, unit: 1 });
        const marginalValues = marginalValuesOf(simulator, grid, (wealth) => wealth);
        const sweep = async (isByAge) => {
          const policy = { ...grid, marginalValues, isByAge };
          const [{ wealth, controlVariates }] = await simulator.forward([policy], PATHS);
          const forward = [...wealth, ...controlVariates[0], ...controlVariates[1]];
          const derivatives = await simulator.backward(policy, PATHS, (slope, curvature) => {
            slope.set(wealth.map((final) => 1 - final));
            curvature.fill(1);
          });
          const basis = basisOf(simulator, {
            ...plan,
            knots: [...level.wealth.keys()],
            nodes: 7,
            byWealth: false,
          });
          const { gradient, curvature } = contract(basis, derivatives);
          return [...forward, ...gradient, ...curvature];
        };
        const [general, byAge] = [await sweep(false), await sweep(true)];
        expect(Math.max(...general.map((value, at) => Math.abs(value - byAge[at])))).toBeLessThan(1e-5);
      });
    },
  );

  test('takes the same steps for a policy of one node as for the same weights on many', async () => {
    await solver.withSimulator(drawdown(3), {}, async (simulator) => {
      const { plan } = simulator;
      const level = (nodes) =>
        toGridPolicy(
          {
            wealth: Array(plan.steps).fill(nodes),
            weights: Array(plan.steps).fill(nodes.map(() => [0.5, -0.1, 0.3])),
          },
          plan,
        );
      const [one, many] = await simulator.forward([level([0]), level([10, 50, 90])], PATHS);
      expect([...one.wealth]).toEqual([...many.wealth].map((value) => expect.closeTo(value, 5)));
      expect(one.ranOut).toBe(many.ranOut);
    });
  });
});

describe('the control variates', () => {
  test('have mean zero, and remove most of the noise in the mean', async () => {
    await solver.withSimulator(drawdown(2), {}, async (simulator) => {
      const grid = toGridPolicy(wavyPolicy(simulator.plan, 11), { ...simulator.plan, unit: 1 });
      const marginalValues = marginalValuesOf(simulator, grid, (wealth) => Math.min(wealth, 0));
      const [{ wealth, controlVariates }] = await simulator.forward([{ ...grid, marginalValues }], {
        ...PATHS,
        count: 200_000,
      });
      for (const { value, standardError } of controlVariates.map(estimateMean))
        expect(Math.abs(value)).toBeLessThan(3.5 * standardError);
      const controlled = wealth.map((final, path) => final - controlVariates[0][path]);
      expect(estimateMean(controlled).standardError).toBeLessThan(estimateMean(wealth).standardError / 3);
    });
  });

  test.each(RISKS)("leave the optimiser's gradient that of its objective, for $measure", async (risk) => {
    await solver.withSimulator(drawdown(3), {}, async (simulator) => {
      const { plan } = simulator;
      const grid = toGridPolicy(wavyPolicy(plan, 7), { ...plan, unit: 1 });
      const objective = {
        simulator,
        paths: { ...PATHS, count: 4096 },
        basis: basisOf(simulator, { assets: 3, knots: [0, 3, 7], nodes: 7, byWealth: true }),
        wealth: grid.wealth,
        marginalValues: marginalValuesOf(simulator, grid, (wealth) => wealth),
        risk,
        smoothing: 0.05,
        pricing: { price: 0.5, target: 0.05, stiffness: 2, floor: 0.01 },
        leastCurvature: 0.01,
        scalesByCurvature: true,
      };
      const at = (length) =>
        Float64Array.from(
          { length: 63 },
          (_, i) => 0.3 + 0.05 * Math.sin(i / 4) + length * (1 + Math.cos(i / 7)),
        );
      const { gradient } = await (await attempt(objective, at(0))).derivatives();
      const slope = gradient.reduce((sum, value, i) => sum + value * (1 + Math.cos(i / 7)), 0);
      const difference =
        ((await attempt(objective, at(0.002))).value - (await attempt(objective, at(-0.002))).value) / 0.004;
      expect(Math.abs(slope / difference - 1)).toBeLessThan(0.005);
    });
  });
});
