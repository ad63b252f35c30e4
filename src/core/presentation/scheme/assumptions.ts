import type { Problem } from '../../input-error.ts';
import type { SchemeSummary } from '../../scheme/result.ts';
import { horizonScenario, type Scheme } from '../../scheme/scenario.ts';
import type { Cell, Table } from '../../text/table.ts';
import { cautionsOf } from '../advice/cautions.ts';
import { amounts, detailTables, numbers, planTable, rates, single } from '../report/input-tables.ts';
import { moneyUnit } from '../charts/units.ts';

/** The rows of one saver's table of inputs that say nothing about a scheme. */
const PERSONAL_ROWS = /^(?:Scenario|Age today|Length of the plan|Starting balance)/;

/** Assumptions that are more likely slips than views, each at its field. */
export function schemeCautions(scheme: Scheme): Problem[] {
  return cautionsOf({ ...horizonScenario(scheme, 1), incomeRate: scheme.incomeRate });
}

/** The cautions, and then whatever the analysis warns of. */
export function schemeWarnings({ scenario, warnings }: SchemeSummary): string[] {
  return [...schemeCautions(scenario).map(({ message }) => message), ...warnings];
}

/** By a name that is fit for a file. The first is a table of labels and values. */
export function assumptionTables(scheme: Scheme): Record<string, Table> {
  const { statePension, replacement, income, salaryGrowth, riskAversion } = scheme.scheme;
  const shared = { ...horizonScenario(scheme, 1), limits: scheme.limits, ownStrategy: undefined };
  const plan = planTable(shared);
  const rows: Cell[][] = [
    ['Normal retirement age', single(scheme.retirementAge, numbers)],
    ['Target, as a share of final pay', single(replacement, rates)],
    [`Target income a year (${moneyUnit(scheme)})`, single(income, amounts)],
    [`State pension a year (${moneyUnit(scheme)})`, single(statePension, amounts)],
    ['Income a year for the pot', single(scheme.incomeRate, rates)],
    ['Pay rises a year, above inflation', single(salaryGrowth, rates)],
    ['Members’ risk aversion', single(riskAversion, numbers)],
    ...plan.rows.filter(([label]) => !PERSONAL_ROWS.test(String(label))),
  ];
  return {
    scheme: { ...plan, title: 'The scheme', rows: rows.filter(([, value]) => value !== null) },
    ...detailTables(shared),
  };
}
