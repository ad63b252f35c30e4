// The best worth of six plans, found by a separate program: induction on 4,000 nodes, 129 mixes and 41 points a return.
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import type { IncomeScenario } from '../../src/core/model/scenario/schema.ts';
import PLANS from './income-optima.json';

export const INCOME_PLANS = Object.keys(PLANS) as (keyof typeof PLANS)[];

/** The plan at its stored risk aversions, and their optima by falling risk aversion. */
export function incomeCase(name: keyof typeof PLANS, quality = 'standard') {
  const optima = PLANS[name].optima.toSorted((a, b) => b.riskAversion - a.riskAversion);
  const goal = { riskAversion: optima.map(({ riskAversion }) => riskAversion) };
  const scenario = parseScenario({ ...PLANS[name].scenario, goal, solver: { quality } }) as IncomeScenario;
  return { scenario, optima };
}
