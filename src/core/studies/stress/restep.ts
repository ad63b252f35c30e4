// A history of years cannot drive a plan that steps quarterly, so the plan then takes the history's longer steps.
import { PERIOD_NAMES } from '../../model/history/calendar.ts';
import type { History } from '../../model/history/history.ts';
import { InputError } from '../../input-error.ts';
import { possibleSteps } from '../../model/market/bootstrap.ts';
import type { Policy } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { STEP_TOLERANCE, stepAt, stepCount } from '../../model/scenario/timeline.ts';

/** The plan with the most steps, up to its own, that are each a whole number of the history's periods. */
export function steppedFor(scenario: Scenario, history: History): Scenario {
  const stepsPerYear = possibleSteps(history).findLast((steps) => {
    const count = scenario.years * steps;
    return steps <= scenario.stepsPerYear && Math.abs(count - Math.round(count)) <= STEP_TOLERANCE;
  });
  if (stepsPerYear) return { ...scenario, stepsPerYear };
  throw new InputError(
    `A plan of ${scenario.years} years cannot be cut into steps that are whole ${PERIOD_NAMES[history.frequency]}s, as those of "${history.name}" are.`,
  );
}

/** A policy of `planned`, consulted only at the steps of `stepped`. Past its own end it repeats its last step. */
export function policyAtSteps(policy: Policy, planned: Scenario, stepped: Scenario): Policy {
  const steps = Array.from({ length: stepCount(stepped) }, (_, step) =>
    stepAt(planned, step / stepped.stepsPerYear),
  );
  return {
    wealth: steps.map((step) => policy.wealth[step]),
    weights: steps.map((step) => policy.weights[step]),
  };
}

export function describeSteps(planned: Scenario, { stepsPerYear }: Scenario): string {
  if (stepsPerYear === planned.stepsPerYear) return '';
  return ` To fit its periods, every strategy rebalances ${stepsPerYear === 1 ? 'once' : `${stepsPerYear} times`} a year.`;
}
