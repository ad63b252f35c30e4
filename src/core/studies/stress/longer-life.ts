import type { Scenario } from '../../model/scenario/schema.ts';
import { STEP_TOLERANCE } from '../../model/scenario/timeline.ts';

const isAtEnd = ({ years, stepsPerYear }: Scenario, year: number): boolean =>
  (years - year) * stepsPerYear <= STEP_TOLERANCE;

/** Only then does the plan end with the client's life, so that a longer one costs more. */
export function spendsToTheEnd(scenario: Scenario): boolean {
  return scenario.cashFlows.some(
    (flow) => 'perYear' in flow && flow.perYear < 0 && isAtEnd(scenario, flow.toYear),
  );
}

/** Flows that run to the end go on, and an amount due at the end, such as a legacy, waits for the new one. */
export function lengthened(scenario: Scenario, extraYears: number): Scenario {
  const years = scenario.years + extraYears;
  const moved = (year: number): number => (isAtEnd(scenario, year) ? years : year);
  const cashFlows = scenario.cashFlows.map((flow) =>
    'once' in flow ? { ...flow, atYear: moved(flow.atYear) } : { ...flow, toYear: moved(flow.toYear) },
  );
  return { ...scenario, years, cashFlows };
}

/** Whether a longer life would cost the plan anything. */
export function canLiveLonger(scenario: Scenario): boolean {
  return scenario.income !== undefined || spendsToTheEnd(scenario);
}
