import { flowsInPlan } from '../../model/scenario/cash-flows.ts';
import * as z from 'zod';
import { historySchema } from '../../model/history/history.ts';
import { marketSchema } from '../../model/market/models.ts';
import { fraction, label, list } from '../../model/fields/fields.ts';
import { retirementYear } from '../../model/scenario/retirement.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepAt } from '../../model/scenario/timeline.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { incomeStressFields, standardHouseholdRequest } from './income-request.ts';
import { canLiveLonger } from './longer-life.ts';

/** Which stresses to run. */
export const stressRequestSchema = z.strictObject({
  /** Taken off every asset's expected return, per year. */
  lowerReturns: fraction(0, 0.2).optional(),
  volatilityFactor: z.number().min(1).max(5).optional(),
  jumps: z.boolean().optional(),
  /** `year` is the year of the plan. */
  crash: z.strictObject({ fall: fraction(0, 0.99), year: z.number() }).optional(),
  /** Added to the plan's yearly inflation. */
  higherInflation: fraction(0, 0.2).optional(),
  /** Whole years for which the plan's spending goes on past its end. */
  longerLife: z.int().min(1).max(30).optional(),
  /** The means are as uncertain as if they were estimated from this many years. */
  yearsOfEvidence: z.number().min(1).max(10_000).optional(),
  /** Resampled and replayed. `columns` names each asset's series; left out, they are matched by name. */
  past: z
    .strictObject({
      history: historySchema,
      columns: list(label, SIZE_LIMITS.assets).optional(),
      blockLength: z.number().min(1).optional(),
    })
    .optional(),
  ...incomeStressFields,
  markets: list(z.strictObject({ name: label, market: marketSchema }), SIZE_LIMITS.stressMarkets).optional(),
});
export type StressRequest = z.output<typeof stressRequestSchema>;

/** A crash hurts most when an income begins. A plan without one gets it three quarters of the way through. */
export function defaultCrashYear(scenario: Scenario): number {
  const incomeStarts = scenario.income
    ? [retirementYear(scenario)]
    : flowsInPlan(scenario).flatMap((flow) => ('perYear' in flow && flow.perYear < 0 ? [flow.fromYear] : []));
  const year = incomeStarts.length > 0 ? Math.min(...incomeStarts) : Math.floor(0.75 * scenario.years);
  return stepAt(scenario, year) / scenario.stepsPerYear;
}

export const STANDARD = {
  lowerReturns: 0.02,
  volatilityFactor: 1.25,
  crashFall: 0.35,
  higherInflation: 0.01,
  longerLife: 5,
  yearsOfEvidence: 30,
};

/** Whether the plan is surer of its means than so many years of evidence would make it. */
export function isSurerThan({ market }: Scenario, yearsOfEvidence: number): boolean {
  return (market.yearsOfEvidence ?? Infinity) > yearsOfEvidence;
}

export function standardRequest(scenario: Scenario): StressRequest {
  const { lowerReturns, volatilityFactor, crashFall, higherInflation, longerLife, yearsOfEvidence } =
    STANDARD;
  return {
    lowerReturns,
    volatilityFactor,
    jumps: true,
    crash: { fall: crashFall, year: defaultCrashYear(scenario) },
    higherInflation,
    ...(canLiveLonger(scenario) && { longerLife }),
    ...standardHouseholdRequest(scenario),
    ...(isSurerThan(scenario, yearsOfEvidence) && { yearsOfEvidence }),
  };
}
