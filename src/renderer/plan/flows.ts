import { measureOf, type RiskSpec } from '../../core/model/risk/measures.ts';
import { resolveAge, TIME_FIELDS, yearsOf } from '../../core/model/scenario/ages.ts';
import { byAge } from '../../core/model/scenario/by-age.ts';
import { paymentSchedule } from '../../core/model/scenario/cash-flows.ts';
import type { FlowAge, Scenario, ScenarioInput } from '../../core/model/scenario/schema.ts';
import { endsOnRetiring, hasAges, retirementAgeOf } from './ages.ts';
import { without, withValue } from './field-path.ts';
import { FIRST_RANGE, type FlowInput } from './inputs.ts';
import { risksOf, withMissAsRisk } from './risks.ts';

export type FlowKind = 'contribution' | 'withdrawal' | 'deposit' | 'expense';

const KINDS: Record<FlowKind, { label: string; sign: number; isOneOff: boolean }> = {
  contribution: { label: 'Pay in yearly', sign: 1, isOneOff: false },
  withdrawal: { label: 'Take out yearly', sign: -1, isOneOff: false },
  deposit: { label: 'Pay in once', sign: 1, isOneOff: true },
  expense: { label: 'Take out once', sign: -1, isOneOff: true },
};
export const STATE_PENSION_AGE = 67;
/** How long a plan for saving is made to run once it has spending. */
const LAST_AGE = 95;

/** What is paid in from retirement on is a pension, which the saver receives. */
export function kindChoices(input: ScenarioInput, flow: FlowInput): { value: FlowKind; label: string }[] {
  return (Object.keys(KINDS) as FlowKind[]).map((value) => ({
    value,
    label: value === kindOf(flow) && isPension(input, flow) ? 'Receive yearly' : KINDS[value].label,
  }));
}

/** As an age, or as a year in a plan without ages. */
function timeOf(input: ScenarioInput, age: FlowAge | undefined, year: number): number {
  return age === undefined ? (input.startAge ?? 0) + year : resolveAge(input, age);
}

function isPension(input: ScenarioInput, flow: FlowInput): boolean {
  const start = timeOf(input, flow.fromAge, flow.fromYear ?? 0);
  const hasEnded = flow.toAge === 'retirement';
  return kindOf(flow) === 'contribution' && !hasEnded && start >= retirementAgeOf(input);
}

/** Paid in yearly until retirement at the latest, and so a share of their salary. */
export function isSaving(input: ScenarioInput, flow: FlowInput): boolean {
  const end = timeOf(input, flow.toAge, flow.toYear ?? yearsOf(input));
  return kindOf(flow) === 'contribution' && end <= retirementAgeOf(input);
}

/** Savings keep their share of a salary that changes. */
export function withSalary(input: ScenarioInput, salary: number | undefined): ScenarioInput {
  const ratio = salary && input.salary && salary > 0 ? salary / input.salary : 1;
  // Rounding only what is within arithmetic error of a round amount lets the change be taken back exactly.
  const scaled = (amount: number): number => {
    const round = Number((amount * ratio).toPrecision(10));
    return Math.abs(round - amount * ratio) <= 1e-14 * round ? round : amount * ratio;
  };
  const cashFlows = input.cashFlows?.map((flow) =>
    isSaving(input, flow) ? withAmount(flow, scaled(amountOf(flow))) : flow,
  );
  return withValue(withValue(input, ['cashFlows'], cashFlows), ['salary'], salary);
}

/** A plan whose retirement age was only implied by its flows now states it. */
function withRetirementStated(input: ScenarioInput): ScenarioInput {
  return input.income || !hasAges(input) ? input : { ...input, retirementAge: retirementAgeOf(input) };
}

export function withFlowAge(
  input: ScenarioInput,
  index: number,
  field: (typeof TIME_FIELDS)[number][0],
  age: FlowAge,
): ScenarioInput {
  return withValue(
    age === 'retirement' ? withRetirementStated(input) : input,
    ['cashFlows', index, field],
    age,
  );
}

export function amountOf(flow: FlowInput): number {
  return Math.abs(flow.once ?? flow.perYear ?? 0);
}

/** A withdrawal that is set to nothing is held as −0, and so stays a withdrawal. */
export function kindOf({ once, perYear = 0 }: FlowInput): FlowKind {
  const isOut = 1 / (once ?? perYear) < 0;
  if (once === undefined) return isOut ? 'withdrawal' : 'contribution';
  return isOut ? 'expense' : 'deposit';
}

/** Which flows take out nothing. JSON drops the sign of −0, so these are remembered beside the scenario. */
export function pausedWithdrawals({ cashFlows = [] }: ScenarioInput): number[] {
  return [...cashFlows.keys()].filter((index) =>
    Object.is(cashFlows[index].once ?? cashFlows[index].perYear, -0),
  );
}

export function withPausedWithdrawals(input: ScenarioInput, paused: number[] = []): ScenarioInput {
  if (paused.length === 0) return input;
  const cashFlows = input.cashFlows?.map((flow, index) =>
    paused.includes(index) && amountOf(flow) === 0
      ? { ...flow, [flow.once === undefined ? 'perYear' : 'once']: -0 }
      : flow,
  );
  return { ...input, cashFlows };
}

/** In the flow's own direction, though a minus always takes money out. */
export function withAmount(flow: FlowInput, typed: number): FlowInput {
  const { sign, isOneOff } = KINDS[kindOf(flow)];
  return { ...flow, [isOneOff ? 'once' : 'perYear']: typed < 0 ? typed : sign * typed };
}

/** A flow that had no start is paid today, once it is a one-off. */
export function withKind(input: ScenarioInput, flow: FlowInput, kind: FlowKind): FlowInput {
  const { sign, isOneOff } = KINDS[kind];
  const { fromAge, fromYear, atAge, atYear, toAge, toYear, growth, ...common } = without(
    flow,
    'perYear',
    'once',
  );
  const amount = sign * amountOf(flow);
  const [age, year] = [atAge ?? fromAge, atYear ?? fromYear];
  const date = hasAges(input) ? { atAge: age ?? input.startAge } : { atYear: year ?? 0 };
  const fields = isOneOff
    ? { once: amount, ...date }
    : { perYear: amount, fromAge: age, fromYear: year, toAge, toYear, growth };
  return {
    ...common,
    ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
  };
}

/** A plan that only saved now runs on past retirement, and keeps the chance of running out low. */
function readyForSpending(input: ScenarioInput): ScenarioInput {
  const { cashFlows = [], endAge = LAST_AGE } = input;
  if (cashFlows.some((flow) => kindOf(flow) === 'withdrawal')) return input;
  const runsOn = endsOnRetiring(input) && endAge < LAST_AGE;
  const plan = runsOn ? { ...without(input, 'targetWealth', 'incomeRate'), endAge: LAST_AGE } : input;
  const hasChosenRisk = risksOf(input).some((risk) => !measureOf(risk as RiskSpec).isDispersion);
  if (hasChosenRisk) return plan;
  const limits = { range: FIRST_RANGE, ...plan.limits };
  return { ...withMissAsRisk(plan), limits, aim: { recommended: true } };
}

export interface NewFlow {
  name: string;
  detail: string;
  kind: FlowKind;
  ages?: Pick<FlowInput, 'fromAge' | 'toAge'>;
}

export const NEW_FLOWS: NewFlow[] = [
  {
    name: 'Contributions',
    detail: 'Yearly, until retirement',
    kind: 'contribution',
    ages: { toAge: 'retirement' },
  },
  {
    name: 'Spending',
    detail: 'Yearly, from retirement',
    kind: 'withdrawal',
    ages: { fromAge: 'retirement' },
  },
  {
    name: 'State pension',
    detail: 'Yearly, from its own age',
    kind: 'contribution',
    ages: { fromAge: STATE_PENSION_AGE },
  },
  { name: 'Lump sum', detail: 'Paid in once', kind: 'deposit' },
  { name: 'Expense', detail: 'Taken out once', kind: 'expense' },
];

/** It has no amount yet. In a plan without ages it runs throughout. */
export function withNewFlow(input: ScenarioInput, { name, kind, ages }: NewFlow): ScenarioInput {
  const stated = withRetirementStated(byAge(input));
  const plan = kind === 'withdrawal' ? readyForSpending(stated) : stated;
  const added = withKind(plan, { name, ...(hasAges(plan) && ages) }, kind);
  return { ...plan, cashFlows: [...(plan.cashFlows ?? []), added] };
}

export interface YearOfFlows {
  paidIn: number;
  takenOut: number;
}

/** In today's money, for each year of the plan. */
export function flowsByYear(scenario: Scenario): YearOfFlows[] {
  const years = Array.from({ length: Math.ceil(scenario.years) }, () => ({ paidIn: 0, takenOut: 0 }));
  for (const flow of scenario.cashFlows) {
    for (const [boundary, amount] of paymentSchedule(scenario, [flow]).entries()) {
      // A recurring payment belongs to the step that it ends, and a one-off to the year that it starts.
      const step = 'once' in flow ? boundary : Math.max(0, boundary - 1);
      const year = years[Math.min(Math.floor(step / scenario.stepsPerYear), years.length - 1)];
      year[amount > 0 ? 'paidIn' : 'takenOut'] += Math.abs(amount);
    }
  }
  return years;
}
