import type { CashFlow, RecurringFlow, Scenario } from './schema.ts';
import { STEP_TOLERANCE, stepCount } from './timeline.ts';

type Steps = Pick<Scenario, 'years' | 'stepsPerYear' | 'startAge' | 'endAge'>;

/** The first step boundary at or after `year`. */
export function boundaryAt(year: number, stepsPerYear: number): number {
  return Math.max(0, Math.ceil(year * stepsPerYear - STEP_TOLERANCE));
}

/** A year of the plan counted in steps: a whole number where it is within STEP_TOLERANCE of one. */
export function inSteps(year: number, stepsPerYear: number): number {
  const steps = year * stepsPerYear;
  return Math.abs(steps - Math.round(steps)) <= STEP_TOLERANCE ? Math.round(steps) : steps;
}

/** The share of a step that lies between two times, which are counted in steps. */
export function shareOfStep(step: number, start: number, end: number): number {
  return Math.max(0, Math.min(end, step + 1) - Math.max(start, step));
}

/**
 * In steps. A time given by age may fall within a step, and one given in years moves to the next boundary. Every flow
 * stops at `endAge`, even where the plan's last step runs past it.
 */
function spanOf(flow: RecurringFlow, plan: Steps): [start: number, end: number] {
  const { stepsPerYear, startAge = 0, endAge = Infinity } = plan;
  const start = (flow.fromAge === undefined ? boundaryAt : inSteps)(flow.fromYear, stepsPerYear);
  const end = (flow.toAge === undefined ? boundaryAt : inSteps)(flow.toYear, stepsPerYear);
  return [start, Math.min(end, inSteps(endAge - startAge, stepsPerYear))];
}

/** Whether the plan pays any of a flow. One given by age may lie wholly before today or after the plan's end. */
export function isInPlan(plan: Steps, flow: CashFlow): boolean {
  if ('once' in flow) {
    const step = inSteps(flow.atYear, plan.stepsPerYear);
    return step >= 0 && step <= stepCount(plan);
  }
  const [start, end] = spanOf(flow, plan);
  return start < end;
}

/** The flows of which the plan pays something. */
export function flowsInPlan(plan: Steps & Pick<Scenario, 'cashFlows'>): CashFlow[] {
  return plan.cashFlows.filter((flow) => isInPlan(plan, flow));
}

/**
 * What the flows pay at each step boundary, in today's money. Entry 0 is paid at once, and entry n at the
 * end of step n − 1.
 */
export function paymentSchedule(scenario: Scenario, flows: CashFlow[] = scenario.cashFlows): Float64Array {
  const { stepsPerYear, inflation } = scenario;
  const payments = new Float64Array(stepCount(scenario) + 1);
  for (const flow of flows) {
    if (!isInPlan(scenario, flow)) continue;
    const pay = (boundary: number, amount: number): void => {
      payments[boundary] += flow.indexed ? amount : amount / (1 + inflation) ** (boundary / stepsPerYear);
    };
    if ('once' in flow) {
      pay(boundaryAt(flow.atYear, stepsPerYear), flow.once);
      continue;
    }
    const [start, end] = spanOf(flow, scenario);
    for (let step = Math.floor(start); step < end; step++) {
      const growth = step < start ? 1 : (1 + flow.growth) ** (step / stepsPerYear - flow.fromYear);
      pay(step + 1, (flow.perYear / stepsPerYear) * growth * shareOfStep(step, start, end));
    }
  }
  return payments;
}
