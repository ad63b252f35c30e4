import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/input-error.ts';
import { changedPlans } from '../../../src/core/studies/levers/changes.ts';
import { drawdownAtSteps, livingLonger } from '../../../src/core/studies/stress/income-cases.ts';
import { replayIncome } from '../../../src/core/studies/stress/income-replay.ts';
import { withStudies } from '../../../src/core/studies/studies.ts';
import { EQUITY, sharedSolver, smallScenario } from '../../support/solving.ts';
import { studyOf } from '../../support/studies.ts';
import { incomeScenario } from '../income/plans.ts';

const solver = sharedSolver();

describe('a plan that aims at a target', () => {
  const saving = (expectedReturn) =>
    smallScenario(
      {
        risks: [{ measure: 'miss', target: 160 }],
        ownStrategy: { mix: { Equity: 1 } },
        goal: { riskAversion: [500] },
        solver: { quality: 'draft', evaluationPaths: 65_536 },
      },
      [{ ...EQUITY, expectedReturn }],
    );
  const own = { risk: 0, point: 0, strategy: 'own' };
  const solved = () => solver.solve(saving(0.07), { strategies: ['dynamic', 'own'] });

  /** Ten lognormal years, by the midpoint rule on the normal density. */
  function chanceOfTarget(expectedReturn) {
    const variance = Math.log(1 + (EQUITY.volatility / (1 + expectedReturn)) ** 2);
    const least =
      (Math.log(1.6) - 10 * (Math.log(1 + expectedReturn) - variance / 2)) / Math.sqrt(10 * variance);
    let chance = 0;
    for (let z = least + 0.0005; z < 8; z += 0.001) chance += 0.001 * Math.exp((-z * z) / 2);
    return chance / Math.sqrt(2 * Math.PI);
  }

  test('has levers that move its chance of that target', async () => {
    const { levers } = await studyOf('levers')(solver, await solved(), own);
    const { change } = levers.find(({ lever }) => lever === 'lower-returns');
    expect(Math.abs(change.value - (chanceOfTarget(0.06) - chanceOfTarget(0.07)))).toBeLessThan(0.005);
  });

  test('keeps an answer that it has, notes a refusal, and lets any other failure through', async () => {
    const subject = { result: await solved(), selection: own };
    const failing = (error) => () => Promise.reject(error);
    const answered = { ...subject, levers: { levers: [] } };
    expect(await withStudies(failing(new Error('Run again.')), answered, ['levers'])).toBe(answered);
    const refused = await withStudies(failing(new InputError('Too large.')), subject, ['levers']);
    expect(refused.refusals).toEqual({ levers: 'Too large.' });
    await expect(withStudies(failing(new Error('No thread.')), subject, ['levers'])).rejects.toThrow(
      'No thread.',
    );
  });
});

describe('an income plan', () => {
  test('has no lever for spending, even with a yearly cost', () => {
    const scenario = incomeScenario({}, { cashFlows: [{ name: 'Mortgage', perYear: -4000, toYear: 5 }] });
    expect(changedPlans(scenario).map(({ lever }) => lever)).not.toContain('spend-less');
  });

  test('keeps a pension that ran to its end through a longer life, and not one that ended sooner', () => {
    const guaranteed = [89, 90].map((toAge) => ({ perYear: 1000, toAge }));
    const { income } = livingLonger(incomeScenario({ guaranteed }), 5);
    expect(income.guaranteed.map(({ toAge }) => toAge)).toEqual([89, undefined]);
  });

  test('holds each year’s first mix when a quarterly rule is followed yearly', () => {
    const [quarterly, yearly] = [4, 1].map((stepsPerYear) => incomeScenario({}, { years: 3, stepsPerYear }));
    const mixes = Array.from({ length: 12 }, (_, step) => [step / 100, 0]);
    const stepped = drawdownAtSteps({ rule: { rule: 'level', perYear: 1 }, mixes }, quarterly, yearly);
    expect(stepped.mixes.map(([equity]) => equity)).toEqual([0, 0.04, 0.08]);
  });

  test('pays its fees in a replay, where the history’s prices wear down a level cash flow', () => {
    const scenario = incomeScenario(
      {},
      {
        years: 2,
        initialWealth: 10_000,
        cashFlows: [{ once: 1000, atYear: 1, indexed: false }],
        market: { model: 'lognormal', cashRate: 0.02, assets: [{ ...EQUITY, fee: 0.1 }] },
      },
    );
    const history = {
      name: 'Made up',
      frequency: 'annual',
      start: '2001',
      series: [{ name: 'Equity', returns: [0, 0] }],
      inflation: [0.25, 0],
    };
    const drawdown = { rule: { rule: 'level', perYear: 6000 }, mixes: [[1], [1]] };
    const { windows } = replayIncome(scenario, [drawdown], history, ['Equity']);
    // 4,000 is left, and the second year draws all there is: 4,000 × 0.9 / 1.25 + 1,000 / 1.25.
    expect(windows[0].outcomes[0].lowestIncome).toBeCloseTo(3680, 6);
  });
});
