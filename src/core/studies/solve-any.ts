import { checkAnyIncomeSize, solveAnyIncome } from '../income/household/dispatch.ts';
import type { Scenario } from '../model/scenario/schema.ts';
import {
  kindOfScenario,
  type AnyResult,
  type AnySolveOptions,
  type ResultKind,
  type ResultsByKind,
} from './kinds.ts';
import { solveWith, WEALTH_SOLVER, type KindSolver, type OnPaths } from './on-paths.ts';

const SOLVERS: { [Name in ResultKind]: KindSolver<ResultsByKind[Name]> } = {
  wealth: WEALTH_SOLVER,
  income: { checkSize: checkAnyIncomeSize, solve: solveAnyIncome },
};

/** A plan of either kind. */
export function solveAnyOn(
  onPaths: OnPaths,
  scenario: Scenario,
  options?: AnySolveOptions,
): Promise<AnyResult> {
  return solveWith(SOLVERS[kindOfScenario(scenario)], onPaths, scenario, options);
}
