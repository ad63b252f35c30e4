import { resolveAge, tidy, withYears } from '../../model/scenario/ages.ts';
import { flowsInPlan, isInPlan } from '../../model/scenario/cash-flows.ts';
import type { CashFlow, Scenario } from '../../model/scenario/schema.ts';
import { ageAt, STEP_TOLERANCE } from '../../model/scenario/timeline.ts';

const isAtEnd = ({ years, stepsPerYear }: Scenario, year: number): boolean =>
  (years - year) * stepsPerYear <= STEP_TOLERANCE;

/** Only then does the plan end with the client's life, so that a longer one costs more. */
export function spendsToTheEnd(scenario: Scenario): boolean {
  return flowsInPlan(scenario).some(
    (flow) => 'perYear' in flow && flow.perYear < 0 && isAtEnd(scenario, flow.toYear),
  );
}

/**
 * Flows that run to the end go on, and an amount due at the end, such as a legacy, waits for the new one. What lay
 * beyond the end keeps its age, and may now be paid.
 */
export function lengthened(scenario: Scenario, extraYears: number): Scenario {
  const years = scenario.years + extraYears;
  const oldEnd = scenario.endAge ?? tidy(ageAt(scenario, scenario.years));
  const endAge = tidy(oldEnd + extraYears);
  const moved = (flow: CashFlow): CashFlow => {
    if ('once' in flow) {
      const waits = flow.atAge === oldEnd || (isInPlan(scenario, flow) && isAtEnd(scenario, flow.atYear));
      return waits ? { ...flow, atYear: years, ...(flow.atAge !== undefined && { atAge: endAge }) } : flow;
    }
    const goesOn = flow.toAge === undefined || resolveAge(scenario, flow.toAge) <= oldEnd;
    const isLastAge = flow.toAge !== undefined && flow.toAge === scenario.endAge;
    if (!isLastAge && !(goesOn && isAtEnd(scenario, flow.toYear))) return flow;
    return { ...flow, toYear: years, ...(flow.toAge !== undefined && { toAge: endAge }) };
  };
  const end = scenario.endAge === undefined ? { years } : { endAge };
  return withYears({ ...scenario, ...end, cashFlows: scenario.cashFlows.map(moved) });
}

/** Whether a longer life would cost the plan anything. */
export function canLiveLonger(scenario: Scenario): boolean {
  return scenario.income !== undefined || spendsToTheEnd(scenario);
}
