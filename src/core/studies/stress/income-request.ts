// The stresses that only an income plan has: an early death, and years of care.
import * as z from 'zod';
import { money } from '../../model/fields/fields.ts';
import { isHousehold } from '../../model/income/schema.ts';
import { incomeSchedule, isIncomeScenario } from '../../model/scenario/income-schedule.ts';
import { retirementYear } from '../../model/scenario/retirement.ts';
import type { Scenario } from '../../model/scenario/schema.ts';

const careSchema = z.strictObject({
  /** In today's money. */
  perYear: money.positive(),
  years: z.number().min(1).max(30),
  /** The year of the plan in which it starts. */
  year: z.number(),
});
export type Care = z.output<typeof careSchema>;

export const incomeStressFields = {
  /** The year of the plan at which each of a couple dies, in a case of their own. */
  earlyDeath: z.number().optional(),
  care: careSchema.optional(),
};

export interface HouseholdStresses {
  earlyDeath?: number;
  care?: Care;
}

const STANDARD = { yearsToDeath: 5, careAge: 85, careYears: 4 };

/** Four years from 85, or as late as the plan allows, each costing about a year's income. */
export function usualCare(scenario: Scenario): Care {
  const { startAge = 0, years } = scenario;
  const income = isIncomeScenario(scenario) ? incomeSchedule(scenario).allCashIncome : 1;
  const latest = Math.max(0, Math.floor(years) - STANDARD.careYears);
  const year = Math.min(Math.max(STANDARD.careAge - startAge, retirementYear(scenario)), latest);
  return { perYear: Number(Math.abs(income).toPrecision(2)), years: STANDARD.careYears, year };
}

/** Nothing for a plan that is not a household's. */
export function standardHouseholdRequest(scenario: Scenario): HouseholdStresses {
  if (!isHousehold(scenario)) return {};
  const start = retirementYear(scenario);
  const earlyDeath = start + Math.min(STANDARD.yearsToDeath, Math.ceil((scenario.years - start) / 2));
  const canDie = scenario.income?.partner !== undefined && earlyDeath < scenario.years;
  return { ...(canDie && { earlyDeath }), care: usualCare(scenario) };
}
