// Where there is no reference optimum, induction is checked against another way to the same answer.
import { describe, expect, test } from 'vitest';
import { weightsAt } from '../../../src/core/model/policy/policy.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { pairedDifference } from '../../../src/core/wealth/valuation/valuation.ts';
import { BONDS, EQUITY, sharedSolver, smallScenario } from '../../support/solving.ts';

const solver = sharedSolver();
const pointOf = async (scenario) =>
  (await solver.solve(scenario, { strategies: ['dynamic'] })).frontiers[0].points[0];

describe('against the adjoint search with many paths', () => {
  const returns = Array.from({ length: 60 }, (_, year) =>
    year % 15 ? 0.1 + 0.17 * Math.sin(year ** 2) : -0.4,
  );
  const jumps = { perYear: 0.5, upProbability: 0.2, meanUp: 0.05, meanDown: 0.2 };
  const MARKETS = {
    jumps: { model: 'jumps', assets: [{ name: 'Equity', drift: 0.07, volatility: 0.12, jumps }] },
    'single rows of a history': {
      model: 'bootstrap',
      blockLength: 1,
      assets: [{ name: 'Equity' }],
      history: { frequency: 'annual', series: [{ name: 'Equity', returns }] },
    },
  };

  test.each(Object.keys(MARKETS))('under %s the two agree within 0.2 per cent of the mean', async (name) => {
    const by = (settings) =>
      parseScenario({
        format: 1,
        years: 8,
        stepsPerYear: 1,
        initialWealth: 100,
        cashFlows: [{ perYear: 5 }],
        market: { cashRate: 0.02, ...MARKETS[name] },
        risks: [{ measure: 'shortfall', target: 165 }],
        goal: { riskAversion: [0.05] },
        solver: { evaluationPaths: 262_144, ...settings },
      });
    const induced = await pointOf(by({ method: 'induction' }));
    const searched = await pointOf(by({ method: 'adjoint', paths: 131_072 }));
    const [first, second] = await solver.evaluate(by({}), [induced.policy, searched.policy]);
    const lead = pairedDifference(first, second, { mean: 1, risk: -0.05, riskIndex: 0 });
    expect([induced.method, searched.method]).toEqual(['induction', 'adjoint']);
    expect(Math.abs(lead.value) / first.mean.value).toBeLessThan(0.002);
  });
});

describe('against trying every choice at every node of a tree', () => {
  // Three years, each one of five equally likely pairs of returns.
  const YEARS = [
    [-0.25, 0.06],
    [-0.04, -0.05],
    [0.08, 0.03],
    [0.2, 0.09],
    [0.36, 0.02],
  ];
  const payoff = (wealth) => wealth - 0.08 * Math.max(105 - wealth, 0) ** 2;
  /** The expected payoff, where `mixesAt` lists what may be held and the best of them is. */
  const worth = (mixesAt, year = 0, wealth = 100) =>
    year === 3
      ? payoff(wealth)
      : Math.max(
          ...mixesAt(year, wealth).map(([equity, bonds]) =>
            YEARS.reduce(
              (sum, [up, calm]) =>
                sum + worth(mixesAt, year + 1, wealth * (1 + equity * up + bonds * calm)) / YEARS.length,
              0,
            ),
          ),
        );
  const worthFound = async (fields, assets = ['Equity', 'Bonds']) => {
    const series = assets.map((name, i) => ({
      name,
      returns: Array.from({ length: 30 }, (_, row) => YEARS[row % 5][i]),
    }));
    const { policy } = await pointOf(
      parseScenario({
        format: 1,
        years: 3,
        stepsPerYear: 1,
        initialWealth: 100,
        market: {
          model: 'bootstrap',
          cashRate: 0,
          blockLength: 1,
          assets: assets.map((name) => ({ name })),
          history: { frequency: 'annual', series },
        },
        risks: [{ measure: 'shortfall', target: 105 }],
        goal: { riskAversion: [0.08] },
        solver: { method: 'induction', evaluationPaths: 256 },
        ...fields,
      }),
    );
    return worth((year, wealth) => [[...weightsAt(policy, year, wealth), 0]]);
  };

  test('limits by age', async () => {
    const caps = [1, 0.5, 0.2];
    const byAge = [1, 2].map((year) => ({ year, max: { Equity: caps[year] } }));
    const shares = (cap) => Array.from({ length: 41 }, (_, step) => [(cap * step) / 40, 0]);
    const best = worth((year) => shares(caps[year]));
    expect(Math.abs((await worthFound({ limits: { byAge } }, ['Equity'])) - best)).toBeLessThan(0.01);
    expect(worth(() => shares(1).filter((_, step) => step % 4 === 0)) - best).toBeGreaterThan(0.5);
  });

  test('model portfolios, of which a limit by age closes the boldest', async () => {
    const mixes = [
      [0, 0.5],
      [0.2, 0.8],
      [0.5, 0.5],
      [0.9, 0.1],
    ];
    const portfolios = mixes.map(([Equity, Bonds], i) => ({ name: `Model ${i}`, mix: { Equity, Bonds } }));
    const best = worth((year) => mixes.slice(0, year === 2 ? 3 : 4));
    const found = await worthFound({ portfolios, limits: { byAge: [{ year: 2, max: { Equity: 0.6 } }] } });
    expect(best - found).toBeGreaterThan(-1e-9);
    expect(best - found).toBeLessThan(0.01);
  });
});

test('thorough quality runs both solvers, and they agree', async () => {
  const point = await pointOf(
    smallScenario({ goal: { riskAversion: [0.02] }, solver: { quality: 'thorough' } }, [EQUITY, BONDS]),
  );
  expect(point.leadOverOtherMethod.standardError).toBeGreaterThan(0);
  expect(Math.abs(point.leadOverOtherMethod.value) / point.outcome.mean).toBeLessThan(0.001);
});
