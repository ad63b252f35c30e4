// A plan by age keeps its ages as they were typed. Its years from today are derived from them, and sit beside them.
import { boundaryAt } from './cash-flows.ts';
import type { FlowAge, ScenarioInput } from './schema.ts';

export type FlowTimes = Pick<
  NonNullable<ScenarioInput['cashFlows']>[number],
  'perYear' | 'once' | 'fromAge' | 'toAge' | 'atAge' | 'fromYear' | 'toYear' | 'atYear'
>;

/** The fields of a scenario, parsed or not, that say when things happen. */
export interface PlanTimes extends Pick<ScenarioInput, 'startAge' | 'retirementAge' | 'endAge' | 'years'> {
  stepsPerYear?: number;
  cashFlows?: FlowTimes[];
  income?: { fromAge: number };
}

/** Each field by age, with the field in years that it stands in place of. */
export const TIME_FIELDS = [
  ['fromAge', 'fromYear'],
  ['toAge', 'toYear'],
  ['atAge', 'atYear'],
] as const;

/** Without the digits that binary arithmetic leaves on a sum of decimals. */
export function tidy(value: number): number {
  return Number(value.toFixed(10));
}

export function isByAge(flow: FlowTimes): boolean {
  return TIME_FIELDS.some(([age]) => flow[age] !== undefined);
}

/** The age that "retirement" stands for. In an income plan it is when income starts, or when it started. */
export function statedRetirementAge({ startAge = 0, retirementAge, income }: PlanTimes): number | undefined {
  if (!income) return retirementAge;
  return income.fromAge > startAge ? income.fromAge : Math.min(income.fromAge, retirementAge ?? Infinity);
}

/** NaN for "retirement" in a plan that does not say when that is. */
export function resolveAge(plan: PlanTimes, age: FlowAge): number {
  return age === 'retirement' ? (statedRetirementAge(plan) ?? NaN) : age;
}

/** The plan's length. An `endAge` between two steps is rounded up to the later. */
export function yearsOf({ startAge = 0, endAge, years = 0, stepsPerYear = 1 }: PlanTimes): number {
  return endAge === undefined ? years : boundaryAt(endAge - startAge, stepsPerYear) / stepsPerYear;
}

/**
 * A recurring flow's years are the part of it that lies within the plan, and are equal where none does. A one-off's
 * year may lie outside the plan.
 */
function flowWithYears<Flow extends FlowTimes>(flow: Flow, plan: PlanTimes, years: number): Flow {
  if (!isByAge(flow)) return flow;
  const { fromAge, toAge, atAge } = flow;
  const yearAt = (age: FlowAge): number => tidy(resolveAge(plan, age) - (plan.startAge ?? 0));
  const within = (age: FlowAge, first: number): number =>
    resolveAge(plan, age) >= (plan.endAge ?? Infinity)
      ? years
      : Math.min(years, Math.max(first, yearAt(age)));
  const fromYear = fromAge === undefined ? (flow.fromYear ?? 0) : within(fromAge, 0);
  return {
    ...flow,
    ...(fromAge !== undefined && { fromYear }),
    ...(toAge !== undefined && { toYear: within(toAge, fromYear) }),
    ...(atAge !== undefined && { atYear: yearAt(atAge) }),
  };
}

/** The plan with its years derived afresh from its ages. Call it after changing an age of a parsed scenario. */
export function withYears<Plan extends PlanTimes>(plan: Plan): Plan & { years: number } {
  const years = yearsOf(plan);
  const cashFlows = plan.cashFlows?.map((flow) => flowWithYears(flow, plan, years));
  return { ...plan, years, ...(cashFlows && { cashFlows }) };
}

/** The opposite of `withYears`: the plan without the years that its ages imply, ready to be edited and parsed. */
export function withoutDerivedYears(plan: ScenarioInput): ScenarioInput {
  const { years, ...byAge } = plan;
  const hasEndAge = plan.endAge !== undefined;
  const cashFlows = plan.cashFlows?.map((flow) => {
    const derived: string[] = TIME_FIELDS.filter(([age]) => flow[age] !== undefined).map(([, year]) => year);
    if (hasEndAge && flow.fromYear === 0) derived.push('fromYear');
    if (hasEndAge && flow.toYear === years) derived.push('toYear');
    return Object.fromEntries(Object.entries(flow).filter(([field]) => !derived.includes(field)));
  });
  return { ...(hasEndAge ? byAge : plan), ...(cashFlows && { cashFlows }) };
}
