import { SIZE_LIMITS } from '../../size-limits.ts';
import type { ScenarioInput } from './schema.ts';
import { STEP_TOLERANCE } from './timeline.ts';

type Timed = Pick<ScenarioInput, 'startAge' | 'retirementAge' | 'years' | 'cashFlows' | 'income'>;
type Flow = NonNullable<Timed['cashFlows']>[number];

const MOST_YEARS_LATER = 20;

const isSameTime = (time: number | undefined, other: number): boolean =>
  time !== undefined && Math.abs(time - other) <= STEP_TOLERANCE / 12;
const isPaidIn = ({ perYear = 0 }: Flow): boolean => perYear > 0;
const isPaidOut = ({ perYear = 0 }: Flow): boolean => perYear < 0;

/**
 * The year of the plan in which the saver retires: where `income` starts or at `retirementAge`, else where spending starts, else where saving
 * ends. It is 0 for someone who has retired already. A cost that ends while saving goes on or before it starts, such as school fees, is
 * not taken for retirement.
 */
export function retirementYear(plan: Timed): number {
  const { startAge, years, cashFlows = [] } = plan;
  const retirementAge = plan.income?.fromAge ?? plan.retirementAge;
  if (retirementAge !== undefined && startAge !== undefined) {
    return Math.min(years, Math.max(0, retirementAge - startAge));
  }
  const paidIn = cashFlows.filter(isPaidIn);
  // Where spending lasts to the end, what is paid in to the end is a pension.
  const spendsToEnd = cashFlows.some((flow) => isPaidOut(flow) && (flow.toYear ?? years) >= years);
  const saving = paidIn.filter(({ toYear = years }) => toYear < years || !spendsToEnd);
  const endsWhileSaving = ({ fromYear: start = 0, toYear: end = years }: Flow): boolean =>
    saving.some(
      ({ fromYear = 0, toYear = years }) =>
        toYear >= end && (fromYear <= start || (fromYear >= end && !spendsToEnd)),
    );
  const spending = cashFlows.filter((flow) => isPaidOut(flow) && !endsWhileSaving(flow));
  if (spending.length > 0) return Math.min(...spending.map(({ fromYear = 0 }) => fromYear));
  return paidIn.length > 0 ? Math.max(...paidIn.map(({ toYear = years }) => toYear)) : years;
}

/** Whether a flow is saving from pay. A pension is paid in too, but starts at retirement or runs on through it. */
export function isContribution(plan: Timed, flow: Flow): boolean {
  const { years, cashFlows = [] } = plan;
  const retirement = retirementYear(plan);
  const spendsAfter = cashFlows.some((other) => isPaidOut(other) && (other.toYear ?? years) > retirement);
  const isLifelong = spendsAfter && (flow.toYear ?? years) >= years;
  return isPaidIn(flow) && (flow.fromYear ?? 0) < retirement && !isLifelong;
}

/**
 * The years of the plan to which retirement can be moved, a whole number of years either way. There are none for
 * someone who has retired, or where nothing follows retirement. Spending that starts then is never cut out altogether.
 */
export function possibleRetirementYears(plan: Timed): number[] {
  const { years, cashFlows = [] } = plan;
  const planned = retirementYear(plan);
  const endsThen = isSameTime(years, planned);
  const spending = cashFlows.filter((flow) => isPaidOut(flow) && isSameTime(flow.fromYear, planned));
  const follows =
    endsThen ||
    plan.income !== undefined ||
    spending.length > 0 ||
    cashFlows.some(({ toYear }) => isSameTime(toYear, planned));
  if (planned === 0 || !follows) return [];
  const end = Math.min(
    endsThen ? SIZE_LIMITS.years + 1 : years,
    ...spending.map(({ toYear = years }) => toYear),
  );
  return Array.from(
    { length: Math.floor(planned) + MOST_YEARS_LATER + 1 },
    (_, i) => (planned % 1) + i,
  ).filter((year) => year < end && year <= SIZE_LIMITS.years && (year > 0 || !endsThen));
}

/** An annuity is bought today, and so goes where income no longer starts today. */
function incomeFrom({ income, startAge }: Timed, year: number): Pick<Timed, 'income'> {
  if (!income || startAge === undefined) return {};
  const { annuity, ...rest } = income;
  return { income: { ...rest, fromAge: startAge + year, ...(annuity && year === 0 && { annuity }) } };
}

/**
 * The plan with retirement in another year. Flows that end then, spending that starts then and one-off amounts
 * paid then all follow, as does the end of a plan that ends at retirement. A pension with a start of its own stays.
 * A flow that is left with no time to run is dropped.
 */
export function retiringIn<Plan extends Timed>(plan: Plan, year: number): Plan {
  const before = retirementYear(plan);
  const isThen = (time: number | undefined): boolean => isSameTime(time, before);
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
  return { ...plan, ...age, years, cashFlows, ...incomeFrom(plan, year) };
}
