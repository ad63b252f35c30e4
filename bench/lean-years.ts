import { mapPoints } from '../src/core/income/result/select.ts';
import type { IncomeResult } from '../src/core/income/result/schema.ts';
import { Solver } from '../src/engine/solver.ts';
import { leanPlans, leanYearCount } from '../test/reference/lean-plans.ts';
import type { Figure } from './figure.ts';

/** Spending in a poor lean year, as a share of the pot spread evenly over those years, that counts as next to nothing. */
const NEXT_TO_NOTHING = 0.1;

export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  let faults = 0;
  for (const scenario of leanPlans(100)) {
    const result = (await solver.solveAny(scenario, { rivals: false })) as IncomeResult;
    const years = leanYearCount(scenario);
    const even = Math.min(scenario.initialWealth / years, result.allCashIncome);
    const lowest = mapPoints(result).flatMap(({ profile }) =>
      profile.bands.income.slice(0, years).map(([poor]) => poor),
    );
    faults += Number(Math.min(...lowest) < NEXT_TO_NOTHING * even);
  }
  await solver.close();
  const name = 'Of 100 plans with a late pension or lump sum, those told to spend next to nothing';
  return [{ name, value: faults, unit: 'plans', target: { atMost: 0 } }];
}
