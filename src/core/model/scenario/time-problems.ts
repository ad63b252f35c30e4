// What can be wrong with when a plan ends and when its flows are paid.
import type { FieldPath, Problem } from '../../input-error.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { formatList } from '../../text/format.ts';
import { isByAge, statedRetirementAge, TIME_FIELDS, withYears, yearsOf } from './ages.ts';
import { boundaryAt } from './cash-flows.ts';
import type { ShapedScenario, WrittenScenario } from './schema.ts';
import { STEP_TOLERANCE, stepCount } from './timeline.ts';

type Flow = WrittenScenario['cashFlows'][number];

const RECURRING_FIELDS = ['fromAge', 'toAge', 'fromYear', 'toYear', 'growth'] as const;
const ONE_OFF_FIELDS = ['atAge', 'atYear'] as const;

const rounded = (value: number): number => Number(value.toFixed(4));

function* endProblems(written: WrittenScenario): Generator<Problem> {
  const { startAge, endAge, years } = written;
  if (endAge === undefined) {
    if (years === undefined) yield { path: ['years'], message: 'is missing. Give it, or "endAge".' };
    return;
  }
  if (startAge === undefined) return;
  if (yearsOf(written) === 0) {
    yield { path: ['endAge'], message: `must be later than the age now, ${startAge}.` };
  } else if (yearsOf(written) > SIZE_LIMITS.years) {
    const message = `must be at most ${rounded(startAge + SIZE_LIMITS.years)}: a plan runs for up to ${SIZE_LIMITS.years} years.`;
    yield { path: ['endAge'], message };
  }
}

/** Why the plan's years cannot be derived from its ages. */
function* missingAgeProblems(written: WrittenScenario): Generator<Problem> {
  const { startAge, endAge, cashFlows } = written;
  if (startAge === undefined && (endAge !== undefined || cashFlows.some(isByAge))) {
    yield { path: ['startAge'], message: "is missing. A plan that gives ages needs the saver's age today." };
  }
  const isNamed = cashFlows.some((flow) => TIME_FIELDS.some(([age]) => flow[age] === 'retirement'));
  if (isNamed && statedRetirementAge(written) === undefined) {
    yield { path: ['retirementAge'], message: 'is missing. A cash flow starts or ends at "retirement".' };
  }
}

/** A result's scenario has both the ages and the years derived from them, so both may be given if they agree. */
function* disagreements(written: WrittenScenario): Generator<Problem> {
  const derived = withYears(written);
  function* compare(path: FieldPath, age: string, given?: number, implied = 0): Generator<Problem> {
    if (given === undefined || Math.abs(given - implied) * written.stepsPerYear <= STEP_TOLERANCE) return;
    const message = `is ${given}, but "${age}" makes it ${rounded(implied)}. Give only one of the two.`;
    yield { path, message };
  }
  yield* compare(['years'], 'endAge', written.years, derived.years);
  for (const [index, flow] of written.cashFlows.entries()) {
    for (const [age, year] of TIME_FIELDS) {
      yield* compare(['cashFlows', index, year], age, flow[year], derived.cashFlows[index][year]);
    }
  }
}

/** What must be mended before a scenario's years can be filled in. */
export function ageProblems(written: WrittenScenario): Problem[] {
  const problems = [...missingAgeProblems(written), ...endProblems(written)];
  return problems.length > 0 ? problems : [...disagreements(written)];
}

function* wholeStepProblems(scenario: ShapedScenario): Generator<Problem> {
  const { stepsPerYear } = scenario;
  const steps = scenario.years * stepsPerYear;
  if (stepCount(scenario) >= 1 && Math.abs(steps - stepCount(scenario)) <= STEP_TOLERANCE) return;
  const options = [Math.floor(steps), Math.ceil(steps)].filter((count) => count > 0);
  const nearest = formatList(
    options.map((count) => String(rounded(count / stepsPerYear))),
    'or',
  );
  yield {
    path: ['years'],
    message: `must be a whole number of steps at ${stepsPerYear} a year: try ${nearest}.`,
  };
}

/** Paths start at the flow. A time in years must lie within the plan, while an age may lie anywhere. */
function* flowProblems(flow: Flow, scenario: ShapedScenario): Generator<Problem> {
  const { stepsPerYear, startAge, years } = scenario;
  const isOneOff = flow.once !== undefined;
  if (isOneOff === (flow.perYear !== undefined)) {
    const message = 'needs either "perYear" (recurring) or "once" (a one-off), and not both.';
    return yield { path: [], message };
  }
  const inYears = TIME_FIELDS.filter(([age]) => flow[age] === undefined).map(([, year]) => year);
  for (const field of isOneOff ? RECURRING_FIELDS : ONE_OFF_FIELDS) {
    const isDerived = TIME_FIELDS.some(([, year]) => year === field && !inYears.includes(year));
    if (flow[field] === undefined || isDerived) continue;
    yield { path: [field], message: `does not apply to a ${isOneOff ? 'one-off' : 'recurring'} flow.` };
  }
  if (isOneOff && flow.atYear === undefined) {
    yield { path: [scenario.endAge === undefined ? 'atYear' : 'atAge'], message: 'is missing.' };
  }

  const outside = inYears.filter((field) => {
    const year = flow[field] ?? 0;
    return year < 0 || boundaryAt(year, stepsPerYear) > stepCount(scenario);
  });
  const ages = startAge === undefined ? '' : ` (age ${startAge} to ${rounded(startAge + years)})`;
  for (const field of outside) {
    const message = `year ${flow[field]} is outside the plan, which runs from year 0 to ${years}${ages}.`;
    yield { path: [field], message };
  }
  if (isOneOff || outside.length > 0) return;

  const { fromAge, toAge, fromYear = 0, toYear = years } = flow;
  if (typeof fromAge === 'number' && typeof toAge === 'number' && toAge <= fromAge) {
    const message = `must be after ${fromAge}, when this flow starts, or it would never be paid.`;
    yield { path: ['toAge'], message };
  } else if (!isByAge(flow) && boundaryAt(fromYear, stepsPerYear) >= boundaryAt(toYear, stepsPerYear)) {
    const message = `no step starts from year ${fromYear} up to year ${toYear}, so this flow would never be paid. It must end at least a step after it starts.`;
    yield { path: [flow.toYear === undefined ? 'fromYear' : 'toYear'], message };
  }
}

export function* timeProblems(scenario: ShapedScenario): Generator<Problem> {
  yield* wholeStepProblems(scenario);
  for (const [index, flow] of scenario.cashFlows.entries()) {
    for (const { path, message } of flowProblems(flow, scenario)) {
      yield { path: ['cashFlows', index, ...path], message };
    }
  }
}
