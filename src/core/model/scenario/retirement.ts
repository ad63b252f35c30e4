import type { ScenarioInput } from './schema.ts';
import { STEP_TOLERANCE } from './timeline.ts';

type Timed = Pick<ScenarioInput, 'startAge' | 'retirementAge' | 'years' | 'cashFlows'>;

/**
 * The year of the plan in which the saver retires: at `retirementAge`, else where the first recurring withdrawal
 * starts, else where saving ends. It is 0 for someone who has retired already.
 */
export function retirementYear({ startAge, retirementAge, years, cashFlows = [] }: Timed): number {
  if (retirementAge !== undefined && startAge !== undefined) {
    return Math.min(years, Math.max(0, retirementAge - startAge));
  }
  const withdrawals = cashFlows.filter(({ perYear = 0 }) => perYear < 0);
  if (withdrawals.length > 0) return Math.min(...withdrawals.map(({ fromYear = 0 }) => fromYear));
  const savings = cashFlows.filter(({ perYear = 0 }) => perYear > 0);
  return savings.length > 0 ? Math.max(...savings.map(({ toYear = years }) => toYear)) : years;
}

/**
 * The plan with retirement in another year. Saving that ends then, spending that starts then and one-off amounts
 * paid then all follow, as does the end of a plan that ends at retirement. A pension with a start of its own stays.
 * A flow that is left with no time to run is dropped.
 */
export function retiringIn<Plan extends Timed>(plan: Plan, year: number): Plan {
  const before = retirementYear(plan);
  const isThen = (time: number | undefined): boolean =>
    time !== undefined && Math.abs(time - before) <= STEP_TOLERANCE / 12;
  const years = isThen(plan.years) ? year : plan.years;
  const cashFlows = (plan.cashFlows ?? [])
    .map((flow) => {
      if (flow.perYear === undefined) return isThen(flow.atYear) ? { ...flow, atYear: year } : flow;
      const toYear = isThen(flow.toYear) ? year : flow.toYear;
      const startsThen = flow.perYear < 0 && isThen(flow.fromYear ?? 0);
      return {
        ...flow,
        ...(startsThen && { fromYear: year }),
        ...(toYear !== undefined && { toYear: Math.min(toYear, years) }),
      };
    })
    .filter((flow) => (flow.atYear ?? 0) <= years && (flow.fromYear ?? 0) < (flow.toYear ?? years));
  const age = plan.startAge === undefined ? {} : { retirementAge: plan.startAge + year };
  return { ...plan, ...age, years, cashFlows };
}
