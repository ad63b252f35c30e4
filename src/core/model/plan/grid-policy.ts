import { inMoney, type Plan } from './plan.ts';
import { roundWithinLimits } from '../policy/limits.ts';
import type { Policy } from '../policy/policy.ts';

/** A policy in flat arrays and in the plan's units, with the same number of nodes at every step. */
export interface GridPolicy {
  nodes: number;
  /** [step][node] */
  wealth: Float64Array;
  /** [step][node][asset] */
  weights: Float64Array;
  /** Up to two of [step][node]: what one more unit of wealth after the step is worth. Each drives a control variate. */
  marginalValues?: Float64Array[];
  /** If true, a step's nodes share one mix and only carry the marginal values. It has one derivative for each step. */
  isByAge?: boolean;
}

/** Where a step's extra nodes lie, in the plan's units. */
const nodeAbove = (last: number, extra: number): number => Math.fround(last) * (1 + 1e-3 * extra) + extra;

/** A step with fewer nodes than the others gets more above its last, where the policy is level anyway. */
export function toGridPolicy(policy: Policy, { steps, assets, unit }: Plan): GridPolicy {
  const nodes = Math.max(...policy.wealth.map((row) => row.length));
  const wealth = new Float64Array(steps * nodes);
  const weights = new Float64Array(steps * nodes * assets);
  policy.wealth.forEach((balances, step) => {
    for (let node = 0, at = step * nodes; node < nodes; node++, at++) {
      const given = Math.min(node, balances.length - 1);
      wealth[at] = nodeAbove(balances[given] / unit, node - given);
      const mix = policy.weights[step][given];
      for (let i = 0; i < assets; i++) weights[at * assets + i] = mix[i];
    }
  });
  return { nodes, wealth, weights };
}

/** The same policy with equally many nodes at every step, so that a script can read it as a rectangular array. */
export function withEqualNodes(policy: Policy, plan: Plan): Policy {
  const nodes = Math.max(...policy.wealth.map((row) => row.length));
  if (policy.wealth.every((row) => row.length === nodes)) return policy;
  const money = inMoney(plan);
  const padded: Policy = { wealth: [], weights: [] };
  policy.wealth.forEach((given, step) => {
    const [balances, mixes, last] = [given.slice(), policy.weights[step].slice(), given.length - 1];
    while (balances.length < nodes) {
      balances.push(money(nodeAbove(given[last] / plan.unit, balances.length - last)));
      mixes.push(mixes[last]);
    }
    padded.wealth.push(balances);
    padded.weights.push(mixes);
  });
  return padded;
}

/** In today's money, and rounded. */
export function fromGridPolicy({ nodes, wealth, weights }: GridPolicy, plan: Plan): Policy {
  const { steps, assets, stepLimits } = plan;
  const money = inMoney(plan);
  const policy: Policy = { wealth: [], weights: [] };
  for (let step = 0, at = 0; step < steps; step++) {
    const balances: number[] = [];
    const mixes: number[][] = [];
    for (let node = 0; node < nodes; node++, at++) {
      balances.push(money(wealth[at]));
      const mix = weights.subarray(at * assets, (at + 1) * assets);
      // A model portfolio stays exactly as the firm wrote it.
      mixes.push(plan.portfolios ? [...mix] : roundWithinLimits(mix, stepLimits[step]));
    }
    policy.wealth.push(balances);
    policy.weights.push(mixes);
  }
  return policy;
}
