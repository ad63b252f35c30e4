import { beforeAll, describe, expect, test } from 'vitest';
import { incomeStressInWords } from '../../../src/core/presentation/stress/income-answer.ts';
import { incomeReplayTable } from '../../../src/core/presentation/stress/income-tables.ts';
import { GOMPERTZ, incomeScenario } from '../../core/income/plans.ts';
import { exactWorth } from '../../reference/income-model.ts';
import { BONDS, EQUITY, sharedSolver } from '../../support/solving.ts';
import { studyOf } from '../../support/studies.ts';

const runStress = studyOf('stress');

const solver = sharedSolver();

describe('a map that is followed unchanged', () => {
  const income = { life: GOMPERTZ, guaranteed: [{ perYear: 9000, indexed: false }] };
  let result, stress;
  beforeAll(async () => {
    result = await solver.solveAny(incomeScenario(income));
    stress = await runStress(
      solver,
      result,
      { point: 0 },
      {
        lowerReturns: 0.02,
        higherInflation: 0.03,
        longerLife: 5,
      },
    );
  });

  test('has the result’s own figures as planned', () => {
    const { outcomes } = stress.cases[0];
    for (const [index, { points }] of result.frontiers.entries()) {
      expect(outcomes[index].worth.value / points[0].outcome.worth).toBeCloseTo(1, 9);
      expect(outcomes[index].lowIncome.value / points[0].outcome.lowIncome).toBeCloseTo(1, 9);
    }
  });

  const lower = [
    { ...EQUITY, expectedReturn: 0.05 },
    { ...BONDS, expectedReturn: 0.015, fee: 0.002 },
  ];
  test.each([
    ['lower-returns', {}, { market: { model: 'lognormal', cashRate: 0.02, assets: lower } }],
    ['higher-inflation', {}, { inflation: 0.05 }],
    ['longer-life', { life: { ...GOMPERTZ, modalAge: 90 } }, { years: 25 }],
  ])('is worth under %s what it is in that plan typed in by hand', (kind, changedIncome, fields) => {
    const world = incomeScenario({ ...income, ...changedIncome }, fields);
    const { policy } = result.frontiers[0].points[0];
    const extended = (rows) => Array.from({ length: world.years }, (_, step) => rows[Math.min(step, 19)]);
    const [wealth, draws, weights] = [policy.wealth, policy.draws, policy.weights].map(extended);
    const exact = exactWorth(world, { wealth, draws, weights }, 4);
    const { worth } = stress.cases.find((one) => one.kind === kind).outcomes[0];
    expect(Math.abs(worth.value - exact)).toBeLessThan(4 * worth.standardError + 0.001 * exact);
    expect(exact).toBeLessThan(0.95 * stress.cases[0].outcomes[0].worth.value);
  });

  test('is told by the stress with the lowest average income', () => {
    const means = stress.cases.map(({ outcomes }) => outcomes[0].meanIncome.value);
    const worst = stress.cases[means.indexOf(Math.min(...means))];
    const [from, to] = [means[0], Math.min(...means)].map((mean) =>
      Number(mean.toPrecision(3)).toLocaleString('en-US'),
    );
    expect(incomeStressInWords(stress)[0]).toContain(
      `“${worst.name}”, average income falls from ${from} to ${to}`,
    );
  });
});

test('a replay takes off the history’s own inflation, from the pot and from a level pension', async () => {
  const scenario = incomeScenario(
    { guaranteed: [{ perYear: 1000, indexed: false }], ownRule: { rule: 'level', perYear: 5000 } },
    { years: 3, initialWealth: 10_000, ownStrategy: { mix: { Equity: 1 } } },
  );
  const history = {
    name: 'Made up',
    frequency: 'annual',
    start: '2001',
    series: [
      { name: 'Equity', returns: [-0.25, 0.25, 1.5, 0.1] },
      { name: 'Bonds', returns: [0.01, 0.03, 0.02, 0.04] },
    ],
    inflation: [0.25, 0, 0, 0.02],
  };
  const result = await solver.solveAny(scenario, { rivals: false });
  const stress = await runStress(solver, result, { point: 0 }, { past: { history } });
  const [first, second] = stress.replay.windows.map(({ start, outcomes }) => ({ start, ...outcomes.at(-1) }));
  // From 2001: 4,000 is drawn and 6,000 × 0.75 / 1.25 = 3,600 is left. The pension is then 800, so the incomes are
  // 5,000, 4,400 and 800.
  const near = (value) => expect.closeTo(value, 6);
  expect(first).toEqual({ start: '2001', meanIncome: near(3400), lowestIncome: near(800), emptyAt: 72 });
  // From 2002: the balance is 7,500 and then 8,750.
  expect(second).toEqual({ start: '2002', meanIncome: near(5000), lowestIncome: near(5000), emptyAt: null });
  const [, worstStart, average, , lowest, emptied] = incomeReplayTable(stress).rows.at(-1);
  expect([worstStart, average.value, lowest.value, emptied.value]).toEqual([
    '2001',
    near(3400),
    near(800),
    1,
  ]);
  expect(stress.notes).toEqual([]);

  const nominal = await runStress(
    solver,
    result,
    { point: 0 },
    {
      past: { history: { ...history, inflation: undefined } },
    },
  );
  expect(nominal.notes).toEqual([expect.stringContaining('inflation')]);
});
