import { totalOf } from '../../statistics/sum.ts';

/** The share of the balance in each risky asset: linear in wealth between a step's nodes, level outside them. */
export interface Policy {
  /** [step][node], rising strictly, in today's money. */
  wealth: number[][];
  /** [step][node][asset] */
  weights: number[][][];
}

export interface Allocation {
  /** By asset. */
  weights: number[];
  /** What is left. Below zero it is borrowed. */
  cash: number;
  /** True outside the balances that the policy was optimised for. Such an allocation is not advice. */
  extrapolated: boolean;
}

export function weightsAt(policy: Policy, step: number, wealth: number): number[] {
  const nodes = policy.wealth[step];
  const weights = policy.weights[step];
  let above = 0;
  while (above < nodes.length && !(nodes[above] > wealth)) above++;
  if (above === 0 || above === nodes.length) return weights[Math.max(0, above - 1)].slice();
  const along = (wealth - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
  return weights[above - 1].map((low, asset) => low + along * (weights[above][asset] - low));
}

/** What to hold at a step with a given balance. A balance below zero holds nothing risky. */
export function allocationAt(policy: Policy, step: number, wealth: number): Allocation {
  const nodes = policy.wealth[step];
  const weights = weightsAt(policy, step, wealth).map((weight) => (wealth < 0 ? 0 : weight));
  const extrapolated =
    nodes.length > 1 && wealth >= 0 && (wealth < nodes[0] || wealth > nodes[nodes.length - 1]);
  return { weights, cash: 1 - totalOf(weights), extrapolated };
}

/** A policy that looks at age alone, from its weights as [step][asset]. */
export function policyByAge(weights: number[][]): Policy {
  return { wealth: weights.map(() => [0]), weights: weights.map((mix) => [mix]) };
}

/** Whether a policy holds one mix at every age and balance. */
export function isFixedMix({ weights }: Policy): boolean {
  const first = weights[0][0].join();
  return weights.every((mixes) => mixes.length === 1 && mixes[0].join() === first);
}

/** Whether a policy from outside has the right shape for a plan. */
export function policyFits({ wealth, weights }: Policy, steps: number, assets: number): boolean {
  if (wealth.length !== steps || weights.length !== steps) return false;
  return wealth.every(
    (nodes, step) =>
      nodes.length > 0 &&
      nodes.length === weights[step].length &&
      nodes.every((node, i) => (i === 0 || node > nodes[i - 1]) && weights[step][i].length === assets),
  );
}
