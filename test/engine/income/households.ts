import { GOMPERTZ, incomeInput } from '../../core/income/plans.ts';

export const PENSION = '=1+1 <b>Pension</b>';

/** A short, quick household as it is written: a couple with two accounts, and a pension that can be claimed later. */
export function householdInput(income = {}, fields = {}) {
  return incomeInput(
    {
      life: GOMPERTZ,
      partner: { age: 68, life: GOMPERTZ },
      guaranteed: [
        { name: 'Works', perYear: 12_000, owner: 'saver' },
        {
          name: 'State',
          owner: 'partner',
          options: [
            { fromAge: 68, perYear: 5000 },
            { fromAge: 70, perYear: 9000 },
          ],
        },
      ],
      needs: { survivor: 0.7 },
      accounts: [
        { name: PENSION, kind: 'deferred', balance: 200_000 },
        { name: 'Savings', kind: 'free', balance: 100_000 },
      ],
      tax: { system: 'uk', year: 2026 },
      ...income,
    },
    {
      currency: 'GBP',
      years: 10,
      initialWealth: undefined,
      solver: { quality: 'draft', evaluationPaths: 1024 },
      ...fields,
    },
  );
}
