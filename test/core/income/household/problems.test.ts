import { expect, test } from 'vitest';
import { describeProblem } from '../../../../src/core/input-error.ts';
import { checkScenario, checkShape } from '../../../../src/core/model/scenario/parse.ts';
import { incomeInput } from '../plans.ts';

const pension = { name: 'Pension', kind: 'deferred', balance: 100_000 };
const savings = { name: 'Savings', kind: 'free', balance: 50_000 };
const band = { above: 0, rate: 0.2 };
const option = { fromAge: 72, perYear: 9000 };

test.each([
  [{ accounts: [{ ...pension, owner: 'partner' }] }, {}, /accounts\[0\].owner: is the partner, but/],
  [{ accounts: [pension, pension] }, {}, /accounts\[1\].name: two accounts are called "Pension"/],
  [{ accounts: [{ ...savings, freeShare: 0.25 }] }, {}, /freeShare: applies only to a deferred account/],
  [{ accounts: Array(7).fill(savings) }, {}, /accounts: must have at most 6 entries/],
  [
    { accounts: [{ ...pension, fromAge: 75, requiredDraws: { fromAge: 73, divisors: [20] } }] },
    {},
    /cannot be required before 75/,
  ],
  [{ accounts: [savings] }, { cashFlows: [{ perYear: 1, account: 'Saving' }] }, /Did you mean "Savings"/],
  [{ accounts: [pension, savings] }, { cashFlows: [{ perYear: -1, account: 'Pension' }] }, /draws are taxed/],
  [{ tax: { system: 'fr', year: 2026 } }, {}, /tax.system: must be "uk", "scotland" or "us"/],
  [{ tax: { system: 'uk', year: 2024 } }, {}, /tax.year: .* are 2025 and 2026/],
  [{ tax: { system: 'uk' } }, {}, /tax.year: is missing/],
  [{ tax: { system: 'uk', year: 2026, bands: [band] } }, {}, /tax.bands: .* has its own bands/],
  [{ tax: { perPerson: true, jointBands: [band] } }, {}, /tax.jointBands: are for one return/],
  [{ tax: { jointBands: [band, band] } }, {}, /jointBands\[1\].above: must be more than/],
  [{ needs: { byAge: [80, 75].map((age) => ({ age, share: 1 })) } }, {}, /byAge\[1\].age: must be after/],
  [{ guaranteed: [{ options: [option, option] }] }, {}, /two options start at 72/],
  [{ guaranteed: [{ perYear: 1, ownr: 'saver' }] }, {}, /Did you mean "owner"/],
  [{ annuity: { rate: 0.05, atAge: 95 } }, {}, /annuity.atAge: must be from 70/],
  [{ accounts: [{ ...pension, fromAge: 75 }], annuity: { rate: 0.05 } }, {}, /cannot be drawn on before 75/],
])('%j with %j is refused', (income, fields, message) => {
  const input = incomeInput(income, { ...('accounts' in income && { initialWealth: undefined }), ...fields });
  expect(checkScenario(input).problems?.map(describeProblem)).toEqual([expect.stringMatching(message)]);
});

test('an income that gives only its options has the first as its own terms', () => {
  const { value } = checkShape(incomeInput({ guaranteed: [{ options: [option] }] }));
  expect(value?.income?.guaranteed[0]).toMatchObject(option);
});
