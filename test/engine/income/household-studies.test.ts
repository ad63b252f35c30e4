import { beforeAll, expect, test } from 'vitest';
import { mapPoint } from '../../../src/core/income/result/select.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { presentStudy } from '../../../src/core/presentation/studies.ts';
import { findAffordability } from '../../../src/core/studies/afford/study.ts';
import { standardRequest } from '../../../src/core/studies/stress/request.ts';
import { incomeScenario } from '../../core/income/plans.ts';
import { sharedSolver } from '../../support/solving.ts';
import { studyOf } from '../../support/studies.ts';
import { householdInput } from './households.ts';

const solver = sharedSolver();
const runStress = studyOf('stress');

/** Nothing is earned or taxed, and nobody dies before the end, so every figure can be worked by hand. */
const still = (income = {}, fields = {}) =>
  parseScenario(
    householdInput(
      {
        life: { model: 'gompertz', modalAge: 120, dispersion: 2 },
        partner: { age: 68, life: { model: 'gompertz', modalAge: 120, dispersion: 2 } },
        guaranteed: [{ perYear: 10_000, owner: 'saver', survivorShare: 0.4 }],
        needs: undefined,
        accounts: [{ kind: 'free', balance: 100_000 }],
        tax: undefined,
        ...income,
      },
      {
        inflation: 0,
        market: {
          model: 'lognormal',
          cashRate: 0,
          assets: [{ name: 'Bills', expectedReturn: 0, volatility: 0.01 }],
        },
        limits: { maxTotal: 0 },
        ...fields,
      },
    ),
  );

let result;
beforeAll(async () => {
  result = await solver.solveAny(still());
});

test('an early death costs the pension that stops, and care what it is paid', async () => {
  const request = { earlyDeath: 5, care: { perYear: 4000, years: 3, year: 2 } };
  const { cases } = await runStress(solver, result, { point: 0 }, request);
  expect(
    cases.map(({ name, outcomes }) => [name, Math.round(outcomes[0].meanIncome.value / 50) * 50]),
  ).toEqual([
    ['As planned', 20_000],
    ['The saver dies at 75', 20_000 - (5 * 6000) / 10],
    ['The partner dies at 73', 20_000],
    ['3 years of care from 72', 20_000 - (3 * 4000) / 10],
  ]);
});

test('both are standard for a household alone, and are refused where they mean nothing', async () => {
  expect(standardRequest(still())).toMatchObject({
    earlyDeath: 5,
    care: { perYear: 20_000, years: 4, year: 6 },
  });
  expect(Object.keys(standardRequest(incomeScenario()))).not.toContain('care');
  await expect(runStress(solver, result, { point: 0 }, { earlyDeath: 10 })).rejects.toThrow(
    /age 80 is outside the years of income/,
  );
  const single = await solver.solveAny(incomeScenario({}, { years: 3 }), { rivals: false });
  await expect(runStress(solver, single, { point: 0 }, { earlyDeath: 1 })).rejects.toThrow(
    /needs a plan with a partner/,
  );
});

test("a household's levers start from its worth, and more saving adds its share of each year", async () => {
  const saving = await solver.solveAny(
    still({ fromAge: 72 }, { cashFlows: [{ perYear: 20_000, toYear: 2 }] }),
  );
  const { baseline, levers } = await studyOf('levers')(solver, saving, { point: 0 });
  expect(baseline).toBe(mapPoint(saving, 0).outcome.worth);
  expect(levers.find(({ lever }) => lever === 'save-more').change.value).toBeCloseTo(4000 / 8, -1);
});

const SAVER = [
  { fromAge: 72, least: 26_100 },
  { cashFlows: [{ name: 'Saving', perYear: 5000, toAge: 'retirement' }] },
];

test.each([
  // 100,000 over ten years, beside a pension of 10,000.
  [[], {}, [19_750, 20_000], /^A level £[\d,]+ a year after tax has a 90% chance of lasting for life/],
  // Eight years of 16,100 take 128,800, of which 28,800 is saved in two years.
  [SAVER, { flow: 'Saving' }, [14_400, 14_700], /^With “Saving” at £14,/],
  // From 73 there is 115,000 for seven years, and from 72 only 110,000 for eight.
  [SAVER, { retirement: true }, [73, 73], /^From age 73, the floor of £26,100 a year/],
])('afford finds what the money covers: %#', async (plan, request, [least, most], sentence) => {
  const scenario = still(...plan);
  const found = await findAffordability(solver.onPaths({}), scenario, request, {});
  expect(found.answer.value).toBeGreaterThanOrEqual(least);
  expect(found.answer.value).toBeLessThanOrEqual(most);
  expect(
    presentStudy('afford', found, { result: { scenario }, selection: { point: 0 } }).sentences[0],
  ).toMatch(sentence);
});
