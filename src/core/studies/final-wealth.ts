// What the studies that try many versions of one plan share.
import { toGridPolicy } from '../model/plan/grid-policy.ts';
import type { Policy } from '../model/policy/policy.ts';
import type { Simulator } from '../simulation/simulator.ts';

/** A policy on the first paths of those that a solve is valued on. */
export interface FreshOutcome {
  /** Final wealth by path, in the plan's units. It holds until the simulator's next sweep. */
  wealth: Float32Array;
  /** Of a balance below zero at any time, even if it recovers. */
  chanceOfRunningOut: number;
}

export async function freshOutcome(
  simulator: Simulator,
  policy: Policy,
  count: number,
): Promise<FreshOutcome> {
  const grid = toGridPolicy(policy, simulator.plan);
  const [{ wealth, ranOut }] = await simulator.forward([grid], { stream: 'evaluation', count });
  return { wealth, chanceOfRunningOut: ranOut / wealth.length };
}

export function shareAtLeast(wealth: Float32Array, least: number): number {
  const edge = Math.fround(least);
  let hits = 0;
  for (let path = 0; path < wealth.length; path++) hits += Number(wealth[path] >= edge);
  return hits / wealth.length;
}
