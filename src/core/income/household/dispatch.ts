// An income plan is solved as one pot unless it says something that only a household can.
import { isHousehold } from '../../model/income/schema.ts';
import { isIncomeScenario } from '../../model/scenario/income-schedule.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { IncomeResult } from '../result/schema.ts';
import { checkIncomeSize, solveIncome, type IncomeSolveOptions } from '../solve/solve.ts';
import { valueDrawdowns, type IncomeValuation, type JudgedDrawdown } from '../valuation/valuation.ts';
import { checkHouseholdSize, solveHousehold } from './solve/solve.ts';
import { valueHousehold, type HouseholdValueOptions } from './valuation/valuation.ts';

export function checkAnyIncomeSize(scenario: Scenario): void {
  checkIncomeSize(scenario);
  if (isIncomeScenario(scenario) && isHousehold(scenario)) checkHouseholdSize(scenario);
}

export function solveAnyIncome(simulator: Simulator, options?: IncomeSolveOptions): Promise<IncomeResult> {
  return (isHousehold(simulator.scenario) ? solveHousehold : solveIncome)(simulator, options);
}

/** `death` and `planned` apply only to a household. */
export function valueAnyDrawdowns(
  simulator: Simulator,
  groups: JudgedDrawdown[][],
  options?: HouseholdValueOptions,
): Promise<IncomeValuation[][]> {
  return (isHousehold(simulator.scenario) ? valueHousehold : valueDrawdowns)(simulator, groups, options);
}
