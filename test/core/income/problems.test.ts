import { expect, test } from 'vitest';
import { describeProblem } from '../../../src/core/input-error.ts';
import { checkScenario } from '../../../src/core/model/scenario/parse.ts';
import { GOMPERTZ, incomeInput } from './plans.ts';

const table = (fromAge, length) => ({ model: 'table', fromAge, deathRates: Array(length).fill(0.05) });
const bands = (...pairs) => ({ tax: { bands: pairs.map(([above, rate]) => ({ above, rate })) } });

test.each([
  [{ fromAge: 69 }, {}, /^income.fromAge: income cannot start before today/],
  [{ fromAge: 90 }, {}, /^income.fromAge: the plan ends at age 90/],
  [{}, { startAge: undefined }, /^startAge: is missing/],
  [{ least: 30_000, most: 20_000 }, {}, /^income.least: the floor, 30,000, is above the ceiling/],
  [bands([9000, 0.2], [9000, 0.4]), {}, /^income.tax.bands\[1\].above: must be more than the band before/],
  [bands([0, 20]), {}, /For 20%, write 0.2/],
  [{ life: table(75, 30) }, {}, /^income.life: the table covers ages 75 to 104, but the saver is 70/],
  [{ life: table(20, 50) }, {}, /^income.life: the table covers ages 20 to 69/],
  [
    { life: GOMPERTZ, partner: { age: 55, life: table(60, 40) } },
    {},
    /^income.partner.life: .* the partner is 55/,
  ],
  [{ partner: { age: 55, life: GOMPERTZ } }, {}, /^income.life: is missing/],
  [{ life: { ...GOMPERTZ, modalAge: 25 } }, {}, /^income.life: .* almost nobody/],
  [{}, { initialWealth: 0 }, /^income: there is nothing to live on/],
  [{}, { cashFlows: [{ once: -400_000, atYear: 3 }] }, /^income: there is nothing to live on/],
  [
    { fromAge: 72, guaranteed: [{ perYear: 1, toAge: 72 }] },
    {},
    /^income.guaranteed\[0\].toAge: must be after 72/,
  ],
  [{ fromAge: 72, annuity: { rate: 0.05 } }, {}, /^income.annuity: an annuity is bought today/],
  [{ ownRule: { rule: 'level', perYear: 1 } }, {}, /^income.ownRule: needs "ownStrategy"/],
  [{ ownRule: { rule: 'level' } }, { ownStrategy: { mix: {} } }, /^income.ownRule: needs either "perYear"/],
  [{}, { goal: { riskAversion: [0.00002] } }, /^goal.riskAversion\[0\]: .* relative risk aversion/],
  [{}, { goal: { expectedWealth: 1 } }, /^goal.expectedWealth: does not apply/],
  [{}, { solver: { method: 'adjoint' } }, /^solver.method: an income plan is always solved by induction/],
])('%j with %j is refused', (income, fields, message) => {
  expect(checkScenario(incomeInput(income, fields)).problems?.map(describeProblem)).toEqual([
    expect.stringMatching(message),
  ]);
});

test('a table need only cover the ages of income, and a checked plan reads back the same', () => {
  const { value } = checkScenario(incomeInput({ fromAge: 75, life: table(75, 30) }, { goal: undefined }));
  expect(value.goal).toEqual({ frontierPoints: 7 });
  expect(checkScenario(value).value).toEqual(value);
});

test('an income that has ended by today is kept', () => {
  const { value } = checkScenario(incomeInput({ guaranteed: [{ perYear: 1, toAge: 70 }] }));
  expect(value.income.guaranteed).toEqual([{ perYear: 1, toAge: 70, indexed: true }]);
});
