// What the manual says a plan pays and a policy holds, for the references. It shares no code with the engine.
import type { Scenario } from '../../src/core/model/scenario/schema.ts';

/** At the end of the step from `start`, in the money of that day. */
export function nominalPayment({ cashFlows, inflation }: Scenario, start: number, dt: number): number {
  const end = start + dt;
  return cashFlows.reduce((sum, flow) => {
    const prices = flow.indexed ? (1 + inflation) ** end : 1;
    if ('once' in flow) return sum + (flow.atYear > start && flow.atYear <= end ? flow.once * prices : 0);
    const isDue = start >= flow.fromYear && start < flow.toYear;
    return sum + (isDue ? flow.perYear * dt * (1 + flow.growth) ** (start - flow.fromYear) * prices : 0);
  }, 0);
}

export function mixAt(nodes: number[], mixes: number[][], wealth: number): number[] {
  const above = nodes.findIndex((node) => node >= wealth);
  if (above <= 0) return mixes[above === 0 ? 0 : mixes.length - 1];
  const along = (wealth - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
  return mixes[above].map((weight, i) => along * weight + (1 - along) * mixes[above - 1][i]);
}
