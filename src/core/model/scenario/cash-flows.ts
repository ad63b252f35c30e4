import type { CashFlow, Scenario } from './schema.ts';
import { STEP_TOLERANCE, stepCount } from './timeline.ts';

/** The first step boundary at or after `year`. */
export function boundaryAt(year: number, stepsPerYear: number): number {
  return Math.max(0, Math.ceil(year * stepsPerYear - STEP_TOLERANCE));
}

/**
 * What the flows pay at each step boundary, in today's money. Entry 0 is paid at once, and entry n at the
 * end of step n − 1.
 */
export function paymentSchedule(scenario: Scenario, flows: CashFlow[] = scenario.cashFlows): Float64Array {
  const { stepsPerYear, inflation } = scenario;
  const payments = new Float64Array(stepCount(scenario) + 1);
  for (const flow of flows) {
    const pay = (boundary: number, amount: number): void => {
      payments[boundary] += flow.indexed ? amount : amount / (1 + inflation) ** (boundary / stepsPerYear);
    };
    if ('once' in flow) {
      pay(boundaryAt(flow.atYear, stepsPerYear), flow.once);
      continue;
    }
    const end = boundaryAt(flow.toYear, stepsPerYear);
    for (let step = boundaryAt(flow.fromYear, stepsPerYear); step < end; step++) {
      pay(
        step + 1,
        (flow.perYear / stepsPerYear) * (1 + flow.growth) ** (step / stepsPerYear - flow.fromYear),
      );
    }
  }
  return payments;
}
