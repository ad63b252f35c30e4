import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { withValue } from './field-path.ts';
import { tidy, type FlowInput } from './inputs.ts';

/** A glide path's ages as years of the plan, which is all they can be without a start age. */
function withoutAges(input: ScenarioInput): ScenarioInput {
  const glidePath = input.ownStrategy?.glidePath?.map(({ age, year, mix }) => ({
    year: age === undefined ? year : tidy(age - (input.startAge ?? 0)),
    mix,
  }));
  return withValue(withValue(input, ['ownStrategy', 'glidePath'], glidePath), ['startAge'], undefined);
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
  const years = (input.startAge ?? startAge) - startAge;
  const cashFlows = input.cashFlows?.map((flow) => shifted(flow, years));
  const glidePath = input.ownStrategy?.glidePath?.map(({ age, year = 0, mix }) => ({
    age: age ?? tidy((input.startAge ?? startAge) + year),
    mix,
  }));
  const moved = withValue({ ...input, startAge, years: tidy(input.years + years) }, ['cashFlows'], cashFlows);
  return withValue(moved, ['ownStrategy', 'glidePath'], glidePath);
}
