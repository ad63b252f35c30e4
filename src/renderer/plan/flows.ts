import { measureOf, type RiskSpec } from '../../core/model/risk/measures.ts';
import { paymentSchedule } from '../../core/model/scenario/cash-flows.ts';
import { retirementYear } from '../../core/model/scenario/retirement.ts';
import type { Scenario, ScenarioInput } from '../../core/model/scenario/schema.ts';
import { withValue } from './field-path.ts';
import { tidy, type FlowInput } from './inputs.ts';
import { risksOf, withMissAsRisk } from './risks.ts';

export type FlowKind = 'contribution' | 'withdrawal' | 'deposit' | 'expense';

const KINDS: Record<FlowKind, { label: string; sign: number; isOneOff: boolean }> = {
  contribution: { label: 'Pay in yearly', sign: 1, isOneOff: false },
  withdrawal: { label: 'Take out yearly', sign: -1, isOneOff: false },
  deposit: { label: 'Pay in once', sign: 1, isOneOff: true },
  expense: { label: 'Take out once', sign: -1, isOneOff: true },
};
const STATE_PENSION_AGE = 67;
/** How long a plan for saving is made to run once it has spending. */
const LAST_AGE = 95;

/** What is paid in from retirement on is a pension, which the saver receives. */
export function kindChoices(input: ScenarioInput, flow: FlowInput): { value: FlowKind; label: string }[] {
  return (Object.keys(KINDS) as FlowKind[]).map((value) => ({
    value,
    label: value === kindOf(flow) && isPension(input, flow) ? 'Receive yearly' : KINDS[value].label,
  }));
}

function isPension(input: ScenarioInput, flow: FlowInput): boolean {
  return kindOf(flow) === 'contribution' && (flow.fromYear ?? 0) >= retirementYear(input);
}

/** Paid in yearly until retirement at the latest, and so a share of their salary. */
export function isSaving(input: ScenarioInput, flow: FlowInput): boolean {
  return kindOf(flow) === 'contribution' && (flow.toYear ?? input.years) <= retirementYear(input);
}

/** Savings keep their share of a salary that changes. */
export function withSalary(input: ScenarioInput, salary: number | undefined): ScenarioInput {
  const ratio = salary && input.salary && salary > 0 ? salary / input.salary : 1;
  const cashFlows = input.cashFlows?.map((flow) =>
    isSaving(input, flow) ? withAmount(flow, Number((amountOf(flow) * ratio).toPrecision(12))) : flow,
  );
  return withValue(withValue(input, ['cashFlows'], cashFlows), ['salary'], salary);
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

export function withKind(flow: FlowInput, kind: FlowKind): FlowInput {
  const { sign, isOneOff } = KINDS[kind];
  const { name, indexed, fromYear, toYear, growth, atYear } = flow;
  const amount = sign * amountOf(flow);
  return isOneOff
    ? { name, indexed, once: amount, atYear: atYear ?? fromYear ?? 0 }
    : { name, indexed, perYear: amount, fromYear: fromYear ?? atYear, toYear, growth };
}

/** A plan that only saved now runs on past retirement, and keeps the chance of running out low. */
function readyForSpending(input: ScenarioInput): ScenarioInput {
  const { cashFlows = [], startAge = LAST_AGE, years } = input;
  if (cashFlows.some((flow) => kindOf(flow) === 'withdrawal')) return input;
  const hasChosenRisk = risksOf(input).some((risk) => !measureOf(risk as RiskSpec).isDispersion);
  const lasting = hasChosenRisk ? input : withMissAsRisk(input);
  if (retirementYear(input) < years || startAge + years >= LAST_AGE) return lasting;
  const spending = withValue(withValue(lasting, ['targetWealth'], undefined), ['incomeRate'], undefined);
  return withEnd(
    { ...spending, retirementAge: tidy(startAge + years) },
    years + Math.round(LAST_AGE - startAge - years),
  );
}

/** Savings that ran to the end of the plan because it ended at retirement still stop at retirement. */
export function withEnd(input: ScenarioInput, years: number): ScenarioInput {
  const { startAge, retirementAge, cashFlows } = input;
  if (startAge === undefined || retirementAge === undefined) return { ...input, years };
  const retirement = tidy(retirementAge - startAge);
  const toYear = retirement > 0 && retirement < years ? retirement : undefined;
  const follows = (flow: FlowInput): boolean =>
    isSaving(input, flow) && (flow.toYear ?? retirement) === retirement;
  const ended = cashFlows?.map((flow) => (follows(flow) ? withValue(flow, ['toYear'], toYear) : flow));
  return withValue({ ...input, years }, ['cashFlows'], ended);
}

/** Undefined, which is the plan's own start or end, unless the year lies inside the plan. */
function inside({ years }: ScenarioInput, year: number): number | undefined {
  return year > 0 && year < years ? tidy(year) : undefined;
}

export interface NewFlow {
  name: string;
  detail: string;
  kind: FlowKind;
  times?(input: ScenarioInput): Pick<FlowInput, 'fromYear' | 'toYear'>;
}

export const NEW_FLOWS: NewFlow[] = [
  {
    name: 'Contributions',
    detail: 'Yearly, until retirement',
    kind: 'contribution',
    times: (input) => ({ toYear: inside(input, retirementYear(input)) }),
  },
  {
    name: 'Spending',
    detail: 'Yearly, from retirement',
    kind: 'withdrawal',
    times: (input) => ({ fromYear: inside(input, retirementYear(input)) }),
  },
  {
    name: 'State pension',
    detail: 'Yearly, from its own age',
    kind: 'contribution',
    times: ({ startAge = STATE_PENSION_AGE }) => ({
      fromYear: Math.max(0, tidy(STATE_PENSION_AGE - startAge)),
    }),
  },
  { name: 'Lump sum', detail: 'Paid in once', kind: 'deposit' },
  { name: 'Expense', detail: 'Taken out once', kind: 'expense' },
];

/** It has no amount yet. */
export function withNewFlow(input: ScenarioInput, { name, kind, times }: NewFlow): ScenarioInput {
  const plan = kind === 'withdrawal' ? readyForSpending(input) : input;
  return { ...plan, cashFlows: [...(plan.cashFlows ?? []), withKind({ name, ...times?.(plan) }, kind)] };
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
