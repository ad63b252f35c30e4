import { describe, expect, test } from 'vitest';
import { planOf, withFixedLimits } from '../../../src/core/model/plan/plan.ts';
import { findPolicy } from '../../../src/core/wealth/solve/one-policy.ts';
import { BONDS, EQUITY, sharedSolver, smallScenario } from '../../support/solving.ts';

const solver = sharedSolver();
const OWN = {
  glidePath: [
    { year: 2.5, mix: { Equity: 0.8, Bonds: 0.2 } },
    { year: 8.5, mix: { Equity: 0.2, Bonds: 0.5 } },
  ],
};
const ownAt = (step) => {
  const along = Math.min(1, Math.max(0, (step - 2.5) / 6));
  return [0.8 - 0.6 * along, 0.2 + 0.3 * along];
};
const PORTFOLIOS = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => ({
  name: `${share}`,
  mix: { Equity: share, Bonds: 1 - share },
}));
const saver = (fields) =>
  smallScenario({ cashFlows: [{ perYear: 10 }], ownStrategy: OWN, ...fields }, [EQUITY, BONDS]);

function farthest({ weights }, centreAt) {
  return Math.max(
    ...weights.flatMap((mixes, step) =>
      mixes.flatMap((mix) => mix.map((share, i) => Math.abs(share - centreAt(step)[i]))),
    ),
  );
}

const CASES = [
  { risk: { measure: 'utility' }, method: 'auto' },
  { risk: { measure: 'shortfall', target: 250 }, method: 'auto' },
  { risk: { measure: 'semivariance' }, method: 'adjoint' },
];

test.each(CASES)(
  'every strategy keeps to a range round the own one: $risk.measure, $method',
  async ({ risk, method }) => {
    const limits = { range: 0.1, around: 'own' };
    const result = await solver.solve(saver({ risks: [risk], limits, solver: { quality: 'draft', method } }));
    for (const { points } of result.frontiers.slice(0, 3))
      expect(Math.max(...points.map(({ policy }) => farthest(policy, ownAt)))).toBeCloseTo(0.1, 9);
    expect(result.warningDetails!.map(({ code }) => code)).toContain('fixed-mix-changes');
  },
);

test.each(CASES)(
  'each map keeps to a range round its own best glide path: $risk.measure, $method',
  async ({ risk, method }) => {
    const { frontiers } = await solver.solve(
      saver({ risks: [risk], limits: { range: 0.1 }, solver: { quality: 'draft', method } }),
    );
    const [maps, paths] = frontiers.map(({ points }) => points);
    expect(maps.map(({ rangeCentre }) => rangeCentre)).toEqual(
      paths.map(({ policy }) => policy.weights.flat()),
    );
    const distances = maps.map(({ policy, rangeCentre }) => farthest(policy, (step) => rangeCentre![step]));
    expect(Math.max(...distances)).toBeCloseTo(0.1, 9);
  },
);

test('each step from a glide path through its range to the free map gains', async () => {
  const risks = [{ measure: 'shortfall', target: 250 }];
  const policies = [];
  for (const [strategy, limits] of [
    ['glide-path', {}],
    ['dynamic', { range: 0.05 }],
    ['dynamic', { range: 0.2 }],
    ['dynamic', {}],
  ]) {
    const order = { strategy, riskIndex: 0, goal: { riskAversion: [0.1] } };
    const found = await solver.withSimulator(saver({ risks, limits }), {}, (simulator) =>
      findPolicy(simulator, order),
    );
    policies.push(found.policy);
  }
  const objectives = (await solver.evaluate(saver({ risks }), policies)).map(
    ({ mean, risks }) => mean.value - 0.1 * risks[0].value,
  );
  for (let step = 1; step < 4; step++) expect(objectives[step]).toBeGreaterThan(objectives[step - 1] + 0.3);
});

describe('with model portfolios', () => {
  const planWith = (range, mix) =>
    saver({
      portfolios: PORTFOLIOS,
      ownStrategy: { mix },
      limits: { range, around: 'own' },
      risks: [{ measure: 'utility' }],
    });
  const heldIn = ({ frontiers }) =>
    new Set(
      frontiers
        .slice(0, 3)
        .flatMap(({ points }) =>
          points.flatMap(({ policy }) => policy.weights.flat().map(([equity]) => equity)),
        ),
    );

  test('those within the range are open', async () => {
    expect(heldIn(await solver.solve(planWith(0.2, { Equity: 0.5, Bonds: 0.5 })))).toEqual(
      new Set([0.3, 0.5, 0.7]),
    );
  });

  test('or else the nearest', async () => {
    expect(heldIn(await solver.solve(planWith(0.01, { Equity: 0.65, Bonds: 0.35 })))).toEqual(new Set([0.7]));
  });
});

test('a fixed mix that cannot keep the range changes as seldom as it can', () => {
  const { stepLimits } = withFixedLimits(planOf(saver({ limits: { range: 0.2, around: 'own' } })));
  expect(stepLimits.map((limits) => stepLimits.indexOf(limits))).toEqual([0, 0, 0, 0, 0, 0, 0, 7, 7, 7]);
});

test.each([
  [{ limits: { around: 'own' } }, /range.*is missing/],
  [{ limits: { range: 15 } }, /write 0.15/],
  [{ limits: { range: 0.1, around: 'own' }, ownStrategy: undefined }, /no own strategy/],
  [
    { limits: { range: 0.1, around: 'own', byAge: [{ year: 4, max: { Equity: 0.3 } }] } },
    /no mix within 10%.*at year 4/,
  ],
])('a range that cannot be kept is refused: %j', (fields, message) => {
  expect(() => saver(fields)).toThrow(message);
});

test("a result's steps have equally many nodes, and its policies still give its figures", async () => {
  const scenario = saver({ risks: [{ measure: 'shortfall', target: 250 }] });
  const [{ points }] = (await solver.solve(scenario)).frontiers;
  for (const { policy } of points) expect(new Set(policy.wealth.map((nodes) => nodes.length)).size).toBe(1);
  const valuations = await solver.evaluate(
    scenario,
    points.map(({ policy }) => policy),
  );
  expect(valuations.map(({ mean }) => mean.value)).toEqual(points.map(({ outcome }) => outcome.mean));
});
