import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import { meanExcessOf } from '../../model/plan/mixes.ts';
import { steadyWealth, type Plan } from '../../model/plan/plan.ts';

/**
 * The policy of a saver who runs `share` of the plan by `policy` and the rest in a calm mix. It keeps the
 * policy's shape and scales its lead, so it is a far better start for a lower mean than the policy itself.
 */
export function diluted(plan: Plan, policy: GridPolicy, calmMixes: number[][], share: number): GridPolicy {
  const { nodes } = policy;
  const calmWealth = steadyWealth(plan, (step) => meanExcessOf(plan, calmMixes[step]));
  const wealth = new Float64Array(policy.wealth.length);
  const weights = new Float64Array(policy.weights.length);
  for (let at = 0; at < wealth.length; at++) {
    const calmMix = calmMixes[Math.floor(at / nodes)];
    const bold = share * policy.wealth[at];
    wealth[at] = bold + (1 - share) * Math.max(0, calmWealth[Math.floor(at / nodes)]);
    const boldShare = wealth[at] > 0 ? bold / wealth[at] : share;
    for (let i = 0; i < plan.assets; i++) {
      weights[at * plan.assets + i] =
        calmMix[i] + boldShare * (policy.weights[at * plan.assets + i] - calmMix[i]);
    }
  }
  return { nodes, wealth, weights };
}
