// Edits of a plan's ages. Each changes the age that was typed and leaves the cash flows alone.
import {
  resolveAge,
  statedRetirementAge,
  tidy,
  TIME_FIELDS,
  withYears,
} from '../../core/model/scenario/ages.ts';
import { byAge } from '../../core/model/scenario/by-age.ts';
import { retirementYear } from '../../core/model/scenario/retirement.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { valueAt, without, withValue } from './field-path.ts';
import { fingerprintOf } from './fingerprint.ts';
import type { FlowInput } from './inputs.ts';
import type { Timed } from './mixes.ts';
import { risksOf } from './risks.ts';

const TIMED_LISTS = [
  ['ownStrategy', 'glidePath'],
  ['limits', 'byAge'],
];

export function hasAges({ startAge, endAge }: ScenarioInput): boolean {
  return startAge !== undefined || endAge !== undefined;
}

/** Every age as a year of the plan, which is all it can be without a start age. */
function inYears(input: ScenarioInput): ScenarioInput {
  const { startAge = 0, endAge = startAge, ...rest } = without(input, 'retirementAge');
  const flowInYears = (flow: FlowInput): FlowInput =>
    TIME_FIELDS.reduce((converted, [ageField, yearField]) => {
      const age = flow[ageField];
      if (age === undefined) return converted;
      const year = tidy(resolveAge(input, age) - startAge);
      const isPlanEnd = ageField === 'toAge' && resolveAge(input, age) === endAge;
      return withValue(
        withValue(converted, [ageField], undefined),
        [yearField],
        isPlanEnd ? undefined : year,
      );
    }, flow);
  const plan = withValue(
    { ...rest, years: tidy(endAge - startAge), ...(input.risks && { risks: risksOf(input) }) },
    ['cashFlows'],
    input.cashFlows?.map(flowInYears),
  );
  return TIMED_LISTS.reduce((converted, path) => {
    const entries = (valueAt(converted, path) as Timed[] | undefined)?.map(({ age, ...entry }) =>
      age === undefined ? entry : { year: tidy(age - startAge), ...entry },
    );
    return withValue(converted, path, entries);
  }, plan);
}

/** A plan that years cannot state exactly keeps its ages, and asks for the age now. */
function withoutStartAge(plan: ScenarioInput): ScenarioInput {
  const ageless = inYears(plan);
  const restored = fingerprintOf({ ...ageless, startAge: plan.startAge });
  const isExact = restored !== undefined && restored === fingerprintOf(plan) && fingerprintOf(ageless);
  return isExact ? ageless : withValue(plan, ['startAge'], undefined);
}

/** Every other age stays as it is. A partner stays as much older or younger. */
export function withStartAge(input: ScenarioInput, startAge: number | undefined): ScenarioInput {
  const plan = byAge(input);
  if (startAge === undefined) return withoutStartAge(plan);
  if (plan.startAge === undefined) return byAge({ ...plan, startAge });
  const partner = plan.income?.partner;
  const moved = { ...plan, startAge };
  return partner
    ? withValue(moved, ['income', 'partner', 'age'], tidy(partner.age + startAge - plan.startAge))
    : moved;
}

/** As typed, or else as the flows imply. */
export function retirementAgeOf(input: ScenarioInput): number {
  return statedRetirementAge(input) ?? tidy((input.startAge ?? 0) + retirementYear(withYears(input)));
}

/** Whether the plan's end follows its retirement age. */
export function endsOnRetiring(plan: ScenarioInput): boolean {
  return !plan.income && retirementAgeOf(plan) === (plan.endAge ?? plan.years);
}

/** Why retirement cannot be at this age. An age that has passed means that the saver has retired already. */
export function retirementProblem(input: ScenarioInput, age: number): string | undefined {
  const plan = byAge(input);
  const { startAge = 0, endAge = Infinity } = plan;
  const planned = retirementAgeOf(plan);
  if (age === planned) return undefined;
  if (endsOnRetiring(plan)) return age > startAge ? undefined : `Must be later than ${startAge}.`;
  const isTooLate = planned < endAge ? age >= endAge : age === endAge;
  return isTooLate ? `Must be before the plan ends, at ${endAge}.` : undefined;
}

/** In an income plan, the age from which income is drawn. */
export function withRetirementAge(input: ScenarioInput, age: number): ScenarioInput {
  const plan = byAge(input);
  if (plan.income) return withValue(plan, ['income', 'fromAge'], age);
  return { ...plan, retirementAge: age, ...(endsOnRetiring(plan) && { endAge: age }) };
}

/** `end` is an age, or in a plan without ages a number of years. */
export function withEnd(input: ScenarioInput, end: number): ScenarioInput {
  const plan = byAge(input);
  return { ...plan, [hasAges(plan) ? 'endAge' : 'years']: end };
}
