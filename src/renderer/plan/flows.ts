import { paymentSchedule } from '../../core/model/scenario/cash-flows.ts';
import type { Scenario, ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { FlowInput } from './inputs.ts';

export type FlowKind = 'contribution' | 'withdrawal' | 'deposit' | 'expense';

const KINDS: Record<FlowKind, { label: string; name: string; sign: number; isOneOff: boolean }> = {
  contribution: { label: 'Pay in yearly', name: 'Contributions', sign: 1, isOneOff: false },
  withdrawal: { label: 'Take out yearly', name: 'Withdrawals', sign: -1, isOneOff: false },
  deposit: { label: 'Pay in once', name: 'Lump sum', sign: 1, isOneOff: true },
  expense: { label: 'Take out once', name: 'Expense', sign: -1, isOneOff: true },
};

export const FLOW_CHOICES = (Object.keys(KINDS) as FlowKind[]).map((value) => ({ value, ...KINDS[value] }));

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

/** It has no amount yet. Withdrawals begin where the contributions end. */
export function withNewFlow(input: ScenarioInput, kind: FlowKind): ScenarioInput {
  const { cashFlows = [], years } = input;
  const ends = cashFlows
    .filter((flow) => kindOf(flow) === 'contribution')
    .map((flow) => flow.toYear ?? years);
  const retirement = Math.max(0, ...ends);
  const fromYear = kind === 'withdrawal' && retirement > 0 && retirement < years ? retirement : undefined;
  return { ...input, cashFlows: [...cashFlows, withKind({ name: KINDS[kind].name, fromYear }, kind)] };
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
