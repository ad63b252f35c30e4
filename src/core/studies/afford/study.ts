import * as z from 'zod';
import { isHousehold } from '../../model/income/schema.ts';
import { isIncomeScenario } from '../../model/scenario/income-schedule.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Watched } from '../../progress.ts';
import { hasSuccess, recurringFlows } from '../choice/question.ts';
import type { OnPaths } from '../on-paths.ts';
import type { Study } from '../study.ts';
import { earliestRetirement, affordableAmount, type Affordability } from './afford.ts';
import { affordHousehold, type HouseholdAffordability } from './household.ts';
import { CHANCES, checkQuestion } from './question.ts';

const requestSchema = z.strictObject({
  /** Left out, that of the scenario's aim, else the usual one. */
  chance: z.number().optional(),
  flow: z.union([z.string(), z.number()]).optional(),
  /** Moves retirement, and leaves the amounts alone. */
  retirement: z.boolean().optional(),
});
export type AffordRequest = z.output<typeof requestSchema>;

export type AnyAffordability = Affordability | HouseholdAffordability;

export async function findAffordability(
  onPaths: OnPaths,
  scenario: Scenario,
  { chance = scenario.aim?.chance ?? CHANCES.usual, flow, retirement }: AffordRequest,
  watch: Watched,
): Promise<AnyAffordability> {
  if (isIncomeScenario(scenario)) {
    checkQuestion(scenario, chance);
    return affordHousehold(onPaths, scenario, { chance, flow, retirement }, watch);
  }
  return (retirement ? earliestRetirement : affordableAmount)(onPaths, scenario, { chance, flow }, watch);
}

export const affordStudy: Study<AffordRequest, AnyAffordability> = {
  request: requestSchema,
  usualRequest: () => ({}),
  appliesTo: (scenario) => !scenario.income || isHousehold(scenario),
  isRoutineFor: (scenario) => !scenario.income && hasSuccess(scenario) && recurringFlows(scenario).length > 0,
  ignoresChoice: true,
  run: (onPaths, { result }, request, watch) => findAffordability(onPaths, result.scenario, request, watch),
};
