import type { IncomeResult } from '../../../../src/core/income/result/schema.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { Solver } from '../../../../src/engine/solver.ts';
import { COUPLE } from '../../../reference/household-optima.ts';

/** Several files share it. With one thread it has nothing to close. */
export const solver = new Solver({ threads: 1 });

export const solved = (input, options = {}) =>
  solver.solveAny(parseScenario(input), options) as Promise<IncomeResult>;
export const pointOf = (result: IncomeResult) => result.frontiers[0].points[0];

/** A quick plan for the couple with three accounts, with any fields replaced. */
export function couple(income = {}, fields = {}) {
  return {
    ...COUPLE,
    years: 30,
    initialWealth: undefined,
    goal: { riskAversion: [4] },
    solver: { quality: 'draft', evaluationPaths: 1024 },
    ...fields,
    income: { ...COUPLE.income, ...income },
  };
}
