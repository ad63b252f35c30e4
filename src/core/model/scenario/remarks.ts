// Facts that are valid, but that the plan does not use quite as they were typed.
import type { FieldPath, Problem } from '../../input-error.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatDecimal, formatPercent } from '../../text/format.ts';
import { isWithin, limitsByStep, SHARE_ROUNDING, sharesOf } from './age-limits.ts';
import { resolveAge, type PlanTimes } from './ages.ts';
import { boundaryAt, inSteps, isInPlan } from './cash-flows.ts';
import type { CashFlow, Scenario } from './schema.ts';
import { ageAt } from './timeline.ts';

const MOST_ABOUT_FLOWS = 20;

/** That a time moves to the next step. It is said, but is no cause for alarm: most reviews fall between birthdays. */
interface Rounding extends Problem {
  isRounding: true;
}

export function isRounding(caution: Problem): boolean {
  return 'isRounding' in caution;
}

/** Where a flow by age lies if the plan pays none of it. It is `never` if it would end before it starts. */
export type Unpaid = 'past' | 'beyond' | 'never';

export const UNPAID_WORDS: Record<Unpaid, string> = {
  past: 'it is in the past',
  beyond: 'it comes after the plan’s end',
  never: 'it would end before it starts',
};

export function whyUnpaid(scenario: Scenario, flow: CashFlow): Unpaid | undefined {
  if (isInPlan(scenario, flow)) return undefined;
  if ('once' in flow) return flow.atYear < 0 ? 'past' : 'beyond';
  const { from, to } = typedAges(scenario, flow);
  if (to <= from) return 'never';
  return flow.toYear === 0 ? 'past' : 'beyond';
}

/** A recurring flow's ages, which may lie outside the plan. An open end is infinite. */
export function typedAges(plan: PlanTimes, flow: CashFlow): { from: number; to: number } {
  const { fromAge = -Infinity, toAge = Infinity } = 'once' in flow ? {} : flow;
  return { from: resolveAge(plan, fromAge), to: resolveAge(plan, toAge) };
}

/** The age of the next step boundary, where `age` falls within a step. */
function roundedAge(scenario: Scenario, age: number): string | undefined {
  const { stepsPerYear, startAge = 0 } = scenario;
  if (age < startAge || Number.isInteger(inSteps(age - startAge, stepsPerYear))) return undefined;
  return formatDecimal(ageAt(scenario, boundaryAt(age - startAge, stepsPerYear) / stepsPerYear));
}

function stepsInWords({ stepsPerYear, startAge = 0 }: Scenario): string {
  const named: Record<number, string | undefined> = { 1: 'whole years', 12: 'whole months' };
  const steps = named[stepsPerYear] ?? `steps of ${formatDecimal(12 / stepsPerYear)} months`;
  return `moves in ${steps} from ${formatDecimal(startAge)}`;
}

/** `subject` ends in a verb, such as "Income starts". */
function roundedToStep(scenario: Scenario, age: number, path: FieldPath, subject: string): Rounding[] {
  const used = roundedAge(scenario, age);
  if (used === undefined) return [];
  return [
    {
      path,
      isRounding: true,
      message: `${subject} at ${used}, not ${formatDecimal(age)}, because the plan ${stepsInWords(scenario)}.`,
    },
  ];
}

function roundedEnd(scenario: Scenario): Rounding[] {
  const { endAge = -Infinity } = scenario;
  const used = roundedAge(scenario, endAge);
  if (used === undefined) return [];
  const message = `The plan ${stepsInWords(scenario)}, so its last step ends at ${used}. Cash flows stop at ${formatDecimal(endAge)}.`;
  return [{ path: ['endAge'], message, isRounding: true }];
}

function flowRemarks(scenario: Scenario, flow: CashFlow, index: number): Problem[] {
  const name = flow.name ? `“${flow.name}”` : `Cash flow ${index + 1}`;
  const at = (field: string): FieldPath => ['cashFlows', index, field];
  const unpaid = whyUnpaid(scenario, flow);
  if (unpaid === 'past' || scenario.startAge === undefined) return [];
  if (unpaid === 'never') {
    const { from, to } = typedAges(scenario, flow);
    const message = `${name} is never paid: it would start at ${formatDecimal(from)} and end at ${formatDecimal(to)}.`;
    return [{ path: at('fromAge'), message }];
  }
  if (unpaid) {
    const message = `${name} is not counted: it comes after the plan ends, at ${formatDecimal(scenario.endAge ?? ageAt(scenario, scenario.years))}.`;
    return [{ path: at('once' in flow ? 'atAge' : 'fromAge'), message }];
  }
  const rounded = (year: number, field: string, verb: string): Problem[] =>
    roundedToStep(scenario, ageAt(scenario, year), at(field), `${name} ${verb}`);
  if ('once' in flow) return rounded(flow.atYear, flow.atAge === undefined ? 'atYear' : 'atAge', 'is paid');
  return [
    ...(flow.fromAge === undefined ? rounded(flow.fromYear, 'fromYear', 'starts') : []),
    ...(flow.toAge === undefined ? rounded(flow.toYear, 'toYear', 'ends') : []),
  ];
}

function unusedPortfolios(scenario: Scenario): Problem[] {
  const { portfolios = [], limits } = scenario;
  const everyLimit = portfolios.length > 0 ? [...new Set(limitsByStep(scenario))] : [];
  return portfolios.flatMap(({ name, mix }, index) => {
    const shares = sharesOf(scenario, mix);
    if (everyLimit.some((each) => isWithin(shares, each))) return [];
    const total = totalOf(shares);
    const why =
      total > limits.maxTotal + SHARE_ROUNDING
        ? `it adds up to ${formatPercent(total)}, and the limit is ${formatPercent(limits.maxTotal)}`
        : 'it breaks the limits at every age';
    return [{ path: ['portfolios', index, 'mix'], message: `“${name}” is never held: ${why}.` }];
  });
}

/** Each is a whole sentence that names its subject, at its field. */
export function remarksOn(scenario: Scenario): Problem[] {
  const { income, limits, cashFlows } = scenario;
  return [
    ...roundedEnd(scenario),
    ...(income ? roundedToStep(scenario, income.fromAge, ['income', 'fromAge'], 'Income starts') : []),
    ...cashFlows.flatMap((flow, index) => flowRemarks(scenario, flow, index)).slice(0, MOST_ABOUT_FLOWS),
    ...(limits.byAge ?? []).flatMap(({ age }, index) =>
      age === undefined
        ? []
        : roundedToStep(scenario, age, ['limits', 'byAge', index, 'age'], 'A limit by age starts'),
    ),
    ...unusedPortfolios(scenario),
  ];
}
