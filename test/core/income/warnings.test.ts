import { expect, test } from 'vitest';
import { mapPoint, rivalsAt } from '../../../src/core/income/result/select.ts';
import { parseAnyResult } from '../../../src/core/studies/stored-result.ts';
import { concernsPoint, warningsOf } from '../../../src/core/warning.ts';
import { sharedSolver } from '../../support/solving.ts';
import { GOMPERTZ, incomeScenario } from './plans.ts';

const solver = sharedSolver();
const quick = { solver: { quality: 'draft', evaluationPaths: 1024 }, ownStrategy: { mix: { Equity: 0.5 } } };
const solve = (income, fields = {}) =>
  solver.solveAny(incomeScenario(income, { ...quick, ...fields }), { rivals: false });
const fourPerCent = { rule: 'fixed-draw', drawRate: 0.04 };
const pension = [{ perYear: 10_000, fromAge: 73 }];

test.each([
  [{ life: GOMPERTZ }, 'outlives-plan', /21% chance .* age 90/],
  [{ least: 16_000 }, 'floor-not-secured', /16,000 .* 15,000/],
  [{ least: 14_000, ownRule: fourPerCent }, 'floor-overrides-rule', /at 70 .* 12,000 .* 14,000/],
  [
    { most: 20_000, guaranteed: pension, ownRule: fourPerCent },
    'ceiling-overrides-rule',
    /at 73 .* 22,000 .* 20,000/,
  ],
])('%j warns of %s', async (income, code, text) => {
  const { warningDetails } = await solve(income);
  expect(warningDetails.find((one) => one.code === code)?.text).toMatch(text);
});

test('a sure income at its ceiling is no poor outcome, and a large balance is as typed', async () => {
  const result = await solve({ most: 30_000 }, { initialWealth: 20_000_003, years: 33 });
  expect(result.warnings).toEqual([]);
  expect(mapPoint(result, 0).profile.bands.wealth[0]).toEqual(Array(5).fill(20_000_003));
});

test('a fixed draw stays level when a pension starts, and a level income does not', async () => {
  const draws = async (ownRule) => {
    const [own] = rivalsAt(await solve({ guaranteed: pension, ownRule }), 0);
    return [2, 3].map((time) => own.profile.bands.draw[time][2]);
  };
  expect(await draws(fourPerCent)).toEqual([12_000, 12_000]);
  expect(await draws({ rule: 'fixed-draw', perYear: 9000 })).toEqual([9000, 9000]);
  expect(await draws({ rule: 'level', drawRate: 0.04 })).toEqual([12_000, 2000]);
});

test('a warning names its points as data, and one stored without data concerns them all', async () => {
  const fields = {
    years: 30,
    limits: { minTotal: 1 },
    goal: { riskAversion: [30, 2] },
    ownStrategy: undefined,
    solver: { quality: 'draft', evaluationPaths: 4096 },
  };
  const { warningDetails, ...stored } = await solve({}, fields);
  const rare = warningDetails.find(({ code }) => code === 'rare-outcomes');
  expect([0, 1].map((point) => concernsPoint(rare, point))).toEqual([true, false]);
  const opened = warningsOf(parseAnyResult(JSON.parse(JSON.stringify(stored))));
  expect(opened.map(({ text }) => text)).toEqual(warningDetails.map(({ text }) => text));
  expect(opened.every((warning) => concernsPoint(warning, 1))).toBe(true);
});
