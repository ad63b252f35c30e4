// Turns a scenario written in years from today into one by age that pays the same at every step.
import { isByAge, statedRetirementAge, tidy, withoutDerivedYears, withYears } from './ages.ts';
import { boundaryAt } from './cash-flows.ts';
import { retirementYear } from './retirement.ts';
import type { FlowAge, ScenarioInput } from './schema.ts';
import { withOneTarget } from './target.ts';
import { STEP_TOLERANCE } from './timeline.ts';

type Flow = NonNullable<ScenarioInput['cashFlows']>[number];
type Aged = ScenarioInput & { startAge: number };

/** Rounded to within a hundredth of STEP_TOLERANCE, so that a third of a year is readable in a form. */
function ageAtBoundary({ startAge, stepsPerYear }: Aged, year: number): number {
  const elapsed = year < 0 ? year : boundaryAt(year, stepsPerYear) / stepsPerYear;
  return tidy(startAge + Number(elapsed.toFixed(6)));
}

/** What ends at retirement, and spending or a one-off that comes then, follows it. A pension keeps its own age. */
function flowByAge(flow: Flow, plan: Aged): Flow {
  const { fromYear, toYear, atYear, ...converted } = flow;
  const retirement = statedRetirementAge(plan) ?? NaN;
  const isRetirement = (age: number): boolean =>
    Math.abs(age - retirement) * plan.stepsPerYear <= STEP_TOLERANCE;
  const following = (year: number): FlowAge => {
    const age = ageAtBoundary(plan, year);
    return isRetirement(age) ? 'retirement' : age;
  };
  if (atYear !== undefined) converted.atAge = atYear === 0 ? plan.startAge : following(atYear);
  if (toYear !== undefined) converted.toAge = following(toYear);
  if (!fromYear) return converted;

  const { perYear = 0, growth } = flow;
  converted.fromAge = perYear < 0 ? following(fromYear) : ageAtBoundary(plan, fromYear);
  // Growth counts from the flow's start, which has moved to the next step.
  const delay = boundaryAt(fromYear, plan.stepsPerYear) / plan.stepsPerYear - fromYear;
  const hasGrown = growth && fromYear > 0 && delay * plan.stepsPerYear > STEP_TOLERANCE;
  return hasGrown ? { ...converted, perYear: perYear * (1 + growth) ** delay } : converted;
}

/** In years, saving stopped at retirement because the plan did, and spending started then because the plan did. */
function withImpliedAges(flow: Flow, plan: Aged): Flow {
  const { perYear = 0, fromAge, toAge } = flow;
  const retirement = statedRetirementAge(plan);
  if (perYear > 0 && toAge === undefined && retirement === plan.endAge)
    return { ...flow, toAge: 'retirement' };
  if (perYear < 0 && fromAge === undefined && retirement === plan.startAge && !plan.income)
    return { ...flow, fromAge: 'retirement' };
  return flow;
}

function timedByAge<Entry extends { age?: number; year?: number }>(entry: Entry, startAge: number): Entry {
  const { year, ...rest } = entry;
  return year === undefined || entry.age !== undefined
    ? entry
    : ({ age: tidy(startAge + year), ...rest } as Entry);
}

function holdingsByAge(plan: Aged): Aged {
  const { startAge, limits, ownStrategy } = plan;
  const byAge = limits?.byAge?.map((entry) => timedByAge(entry, startAge));
  const glidePath = ownStrategy?.glidePath?.map((stage) => timedByAge(stage, startAge));
  return {
    ...plan,
    ...(byAge && { limits: { ...limits, byAge } }),
    ...(glidePath && { ownStrategy: { ...ownStrategy, glidePath } }),
  };
}

/** A parsed income plan holds an age of retirement that has passed in `retirementAge`. The editor has one field. */
function withIncomeAsTyped(input: ScenarioInput): ScenarioInput {
  const { retirementAge, ...plan } = input;
  const fromAge = statedRetirementAge(input);
  if (!plan.income || retirementAge === undefined || fromAge === undefined) return input;
  return { ...plan, income: { ...plan.income, fromAge } };
}

/**
 * The same plan with every time as an age and with one target: the form that an editor keeps. It takes a parsed
 * scenario too. A plan without `startAge` stays in years.
 */
export function byAge(input: ScenarioInput): ScenarioInput {
  const typed = withIncomeAsTyped(withOneTarget(withoutDerivedYears(input), input.years !== undefined));
  const { startAge } = typed;
  if (startAge === undefined) return typed;
  const { years, ...plan } = holdingsByAge({ ...typed, startAge });
  const wasInYears = plan.endAge === undefined;
  plan.endAge ??= tidy(startAge + (years ?? 0));
  if (wasInYears && statedRetirementAge(plan) === undefined) {
    const year = retirementYear(withYears(typed));
    plan.retirementAge = year === years ? plan.endAge : ageAtBoundary(plan, year);
  }
  const cashFlows = plan.cashFlows?.map((flow) =>
    wasInYears && !isByAge(flow) ? withImpliedAges(flowByAge(flow, plan), plan) : flowByAge(flow, plan),
  );
  return { ...plan, ...(cashFlows && { cashFlows }) };
}
