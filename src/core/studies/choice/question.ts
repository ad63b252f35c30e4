import { paymentSchedule, flowsInPlan } from '../../model/scenario/cash-flows.ts';
import type { RecurringFlow, Scenario } from '../../model/scenario/schema.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import type { ValuedPolicy } from '../../wealth/result/schema.ts';
import { targetOf } from '../../wealth/result/select.ts';

/** What a wealth plan asks: "How large a pot?" or "Will the money last?". */
export type WealthQuestion = 'pot' | 'last';

/** A poor case is the amount that 1 future in 10 falls short of, and a good case that which 1 in 10 passes. */
export const CASE_LEVELS = { poor: 0.1, likely: 0.5, good: 0.9 };

export function recurringFlows(scenario: Scenario): RecurringFlow[] {
  return flowsInPlan(scenario).filter((flow) => 'perYear' in flow);
}

/**
 * Whether the withdrawals, like school fees, are only a spell within the saving: it spans them or follows them.
 * A pension starts during them.
 */
export function isInterlude(flows: RecurringFlow[]): boolean {
  const withdrawals = flows.filter(({ perYear }) => perYear < 0);
  const start = Math.min(...withdrawals.map(({ fromYear }) => fromYear));
  const end = Math.max(...withdrawals.map(({ toYear }) => toYear));
  return flows.some(
    ({ perYear, fromYear, toYear }) => perYear > 0 && toYear > end && (fromYear < start || fromYear >= end),
  );
}

/** A plan asks whether the money lasts if running out is its measure of risk, or if it retires on regular withdrawals. */
export function questionOf(scenario: Scenario): WealthQuestion {
  const flows = recurringFlows(scenario);
  if (!paymentSchedule(scenario, flows).some((payment) => payment < 0)) return 'pot';
  if (scenario.risks.some((risk) => risk.measure === 'miss' && risk.target === 0)) return 'last';
  return isInterlude(flows) ? 'pot' : 'last';
}

export function finalWealthAt({ profile, outcome }: ValuedPolicy, level: number): number {
  return profile.percentiles.find((each) => each.level === level)?.value ?? outcome.mean;
}

export function poorCaseOf(valued: ValuedPolicy): number {
  return finalWealthAt(valued, CASE_LEVELS.poor);
}

/** Whether `successOf` has an answer. A pot without a target can neither succeed nor fail. */
export function hasSuccess(scenario: Scenario): boolean {
  return questionOf(scenario) === 'last' || targetOf(scenario) !== undefined;
}

/** The chance that the money lasts, or that the pot reaches its target. */
export function successOf(scenario: Scenario, { profile }: Pick<ValuedPolicy, 'profile'>): Estimate | null {
  if (questionOf(scenario) === 'pot') return profile.chanceOfTarget;
  const { value, standardError } = profile.chanceOfRunningOut;
  return { value: 1 - value, standardError };
}

/** What a plan that spends is to leave as well, where the chosen risk is the chance of leaving less. */
export function legacyOf(scenario: Scenario, riskIndex: number): number | undefined {
  const risk = scenario.risks[riskIndex];
  return risk.measure === 'miss' && risk.target > 0 && questionOf(scenario) === 'last'
    ? risk.target
    : undefined;
}

/** The chance that an aim asks for: of leaving the legacy where there is one, and otherwise of success. */
export function aimedChanceOf(scenario: Scenario, risk: number, valued: ValuedPolicy): number {
  if (legacyOf(scenario, risk) !== undefined) return 1 - valued.risks[risk].value;
  return successOf(scenario, valued)?.value ?? 0;
}
