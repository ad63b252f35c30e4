import type { Problem } from '../../input-error.ts';
import { boundaryAt, flowsInPlan } from '../../model/scenario/cash-flows.ts';
import type { RecurringFlow, Scenario } from '../../model/scenario/schema.ts';
import { ageAt, stepCount, timeWord } from '../../model/scenario/timeline.ts';
import { isInterlude } from '../../studies/choice/question.ts';
import { formatDecimal } from '../../text/format.ts';

type Timed = Pick<Scenario, 'years' | 'stepsPerYear' | 'startAge'> &
  Partial<Pick<Scenario, 'cashFlows' | 'income'>>;

/** Where spending ends before the plan does, which flatters the plan: a caution for each flow that ends then. */
export function flowsStoppingShort(scenario: Timed): Problem[] {
  // An income plan chooses its own spending. What else it pays out, such as a mortgage, is meant to end.
  if (scenario.income) return [];
  const { cashFlows = [], stepsPerYear, years } = scenario;
  const endOf = ({ toYear }: RecurringFlow): number => boundaryAt(toYear, stepsPerYear);
  const recurring = flowsInPlan({ ...scenario, cashFlows }).filter((flow) => 'perYear' in flow);
  const spending = recurring.filter(({ perYear }) => perYear < 0);
  const end = Math.max(...spending.map(endOf));
  if (spending.length === 0 || end >= stepCount(scenario) || isInterlude(recurring)) return [];

  const time = (year: number): string => `${timeWord(scenario)} ${formatDecimal(ageAt(scenario, year))}`;
  return cashFlows.flatMap((flow, index) => {
    if (!('perYear' in flow) || !recurring.includes(flow) || endOf(flow) !== end) return [];
    const name = flow.name ? `“${flow.name}”` : `cash flow ${index + 1}`;
    const message = `The plan runs to ${time(years)}, but ${name} stops at ${time(flow.toYear)}.`;
    return [{ path: ['cashFlows', index, flow.toAge === undefined ? 'toYear' : 'toAge'], message }];
  });
}
