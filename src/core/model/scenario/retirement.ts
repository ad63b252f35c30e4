import { SIZE_LIMITS } from '../../size-limits.ts';
import { isByAge, tidy, TIME_FIELDS, withYears, type FlowTimes, type PlanTimes } from './ages.ts';
import { STEP_TOLERANCE } from './timeline.ts';

/** A parsed scenario, or one that has been through `withYears`. */
interface Timed extends PlanTimes {
  years: number;
  income?: { fromAge: number; annuity?: { atAge?: number } };
}
type Flow = FlowTimes;

const MOST_YEARS_LATER = 20;

const isSameTime = (time: number | undefined, other: number): boolean =>
  time !== undefined && Math.abs(time - other) <= STEP_TOLERANCE / 12;
const isPaidIn = ({ perYear = 0 }: Flow): boolean => perYear > 0;
const isPaidOut = ({ perYear = 0 }: Flow): boolean => perYear < 0;
const runsInPlan = ({ fromYear = 0, toYear = Infinity }: Flow): boolean => fromYear < toYear;

/** Whether the plan's end follows retirement. A plan by age that ends before retirement keeps its end. */
export function endsAtRetirement(plan: Timed): boolean {
  const { endAge, retirementAge } = plan;
  if (endAge === undefined || retirementAge === undefined)
    return isSameTime(retirementYear(plan), plan.years);
  return !plan.income && endAge === retirementAge;
}

/**
 * The year of the plan in which the saver retires: where `income` starts or at `retirementAge`, else where spending starts, else where saving
 * ends. It is 0 for someone who has retired already. A cost that ends while saving goes on or before it starts, such as school fees, is
 * not taken for retirement.
 */
export function retirementYear(plan: Timed): number {
  const { startAge, years } = plan;
  const retirementAge = plan.income?.fromAge ?? plan.retirementAge;
  if (retirementAge !== undefined && startAge !== undefined) {
    return Math.min(years, Math.max(0, tidy(retirementAge - startAge)));
  }
  const cashFlows = (plan.cashFlows ?? []).filter(runsInPlan);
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
  return isPaidIn(flow) && runsInPlan(flow) && (flow.fromYear ?? 0) < retirement && !isLifelong;
}

/**
 * The years of the plan to which retirement can be moved, a whole number of years either way. There are none for
 * someone who has retired, or where nothing follows retirement. Spending that starts then is never cut out altogether.
 */
export function possibleRetirementYears(plan: Timed): number[] {
  const { years, cashFlows = [] } = plan;
  const planned = retirementYear(plan);
  const endsThen = endsAtRetirement(plan);
  const startsThen = ({ fromAge, fromYear }: Flow): boolean =>
    fromAge === undefined ? isSameTime(fromYear, planned) : fromAge === 'retirement';
  const spending = cashFlows.filter((flow) => isPaidOut(flow) && startsThen(flow) && runsInPlan(flow));
  const follows =
    endsThen ||
    plan.income !== undefined ||
    spending.length > 0 ||
    cashFlows.some(({ toAge, toYear }) => toAge === undefined && isSameTime(toYear, planned)) ||
    cashFlows.some((flow) => TIME_FIELDS.some(([age]) => flow[age] === 'retirement'));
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

/** An annuity goes where it would be bought before income starts. */
function incomeFrom({ income, startAge }: Timed, year: number): Pick<Timed, 'income'> {
  if (!income || startAge === undefined) return {};
  const { annuity, ...rest } = income;
  const fromAge = tidy(startAge + year);
  const stays = annuity && (year === 0 || (annuity.atAge ?? startAge) >= fromAge);
  return { income: { ...rest, fromAge, ...(stays && { annuity }) } };
}

/**
 * The plan with retirement in another year, for a study. What is given as "retirement" follows, as does the end of a
 * plan that ends then, and every other age stays. Times in years do not say what they depend on, so those that
 * coincide with retirement follow it, except a pension's start; such a flow with no time left to run is dropped.
 */
export function retiringIn<Plan extends Omit<Timed, 'years'>>(given: Plan, year: number): Plan {
  const plan = withYears(given);
  const before = retirementYear(plan);
  const isThen = (time: number | undefined): boolean => isSameTime(time, before);
  const age = tidy((plan.startAge ?? 0) + year);
  const end = plan.endAge === undefined ? { years: year } : { endAge: age };
  const moved = withYears({
    ...plan,
    ...(plan.startAge !== undefined && { retirementAge: age }),
    ...(endsAtRetirement(plan) && end),
    ...incomeFrom(plan, year),
  });
  const { years } = moved;
  const cashFlows = (plan.cashFlows ?? [])
    .map((flow) => {
      if (flow.perYear === undefined) return isThen(flow.atYear) ? { ...flow, atYear: year } : flow;
      const toYear = flow.toYear === plan.years ? years : isThen(flow.toYear) ? year : flow.toYear;
      const startsThen = flow.perYear < 0 && isThen(flow.fromYear ?? 0);
      return {
        ...flow,
        ...(startsThen && { fromYear: year }),
        ...(toYear !== undefined && { toYear: Math.min(toYear, years) }),
      };
    })
    .filter(
      (flow) =>
        isByAge(flow) || ((flow.atYear ?? 0) <= years && (flow.fromYear ?? 0) < (flow.toYear ?? years)),
    );
  return withYears({ ...moved, cashFlows });
}
