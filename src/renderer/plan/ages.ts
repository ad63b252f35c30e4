import { retirementYear, retiringIn } from '../../core/model/scenario/retirement.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { valueAt, withValue } from './field-path.ts';
import { tidy, type FlowInput } from './inputs.ts';
import type { Timed } from './mixes.ts';

const TIMED_LISTS = [
  ['ownStrategy', 'glidePath'],
  ['limits', 'byAge'],
];

function withTimes(input: ScenarioInput, timeOf: (entry: Timed) => Timed): ScenarioInput {
  return TIMED_LISTS.reduce((plan, path) => {
    const entries = (valueAt(plan, path) as Timed[] | undefined)?.map(({ age, year, ...rest }) => ({
      ...timeOf({ age, year }),
      ...rest,
    }));
    return withValue(plan, path, entries);
  }, input);
}

/** Ages become years of the plan, which is all they can be without a start age. */
function withoutAges(input: ScenarioInput): ScenarioInput {
  const inYears = withTimes(input, ({ age, year }) => ({
    year: age === undefined ? year : tidy(age - (input.startAge ?? 0)),
  }));
  return withValue(withValue(inYears, ['retirementAge'], undefined), ['startAge'], undefined);
}

function shifted(flow: FlowInput, years: number): FlowInput {
  const moved = { ...flow };
  for (const field of ['fromYear', 'toYear', 'atYear'] as const) {
    const year = flow[field];
    const startsNow = year === 0 && field !== 'toYear';
    if (year !== undefined && !startsNow) moved[field] = tidy(year + years);
  }
  return moved;
}

/** The form shows ages, so they stay put: an older saver still retires at 65. What starts now still does. */
export function withStartAge(input: ScenarioInput, startAge: number | undefined): ScenarioInput {
  if (startAge === undefined) return withoutAges(input);
  const before = input.startAge ?? startAge;
  const years = before - startAge;
  const cashFlows = input.cashFlows?.map((flow) => shifted(flow, years));
  const moved = withValue({ ...input, startAge, years: tidy(input.years + years) }, ['cashFlows'], cashFlows);
  return withTimes(moved, ({ age, year = 0 }) => ({ age: age ?? tidy(before + year) }));
}

/** Flows that have ended are dropped, and those that have begun start now. A plan that has ended is left to be mended. */
export function withoutPastFlows(input: ScenarioInput): ScenarioInput {
  if (input.years <= 0) return input;
  const cashFlows = input.cashFlows
    ?.filter(({ toYear = 1, atYear = 0 }) => toYear > 0 && atYear >= 0)
    .map((flow) => ((flow.fromYear ?? 0) < 0 ? withValue(flow, ['fromYear'], undefined) : flow));
  return withValue(input, ['cashFlows'], cashFlows);
}

/** As typed, or else as the flows imply. In a plan without ages, a year of the plan. */
export function retirementAgeOf(input: ScenarioInput): number {
  return input.retirementAge ?? tidy((input.startAge ?? 0) + retirementYear(input));
}

/** Why the flows cannot follow retirement to this age. */
export function retirementProblem(input: ScenarioInput, age: number): string | undefined {
  const { startAge = 0, years } = input;
  if (retirementYear(input) === years) return age > startAge ? undefined : `Must be later than ${startAge}.`;
  return age < startAge + years ? undefined : `Must be before the plan ends, at ${tidy(startAge + years)}.`;
}

/** An age that has passed means that the saver has retired already. */
export function withRetirementAge(input: ScenarioInput, age: number): ScenarioInput {
  const moved = retiringIn(input, tidy(Math.max(0, age - (input.startAge ?? 0))));
  return input.startAge === undefined ? moved : { ...moved, retirementAge: age };
}
