// The method in plain 64-bit arithmetic, one path at a time. The tests hold the SIMD kernel to it.
import { weightsAt, type Policy } from '../model/policy/policy.ts';
import { measureOf, type RiskSpec } from '../model/risk/measures.ts';
import type { Plan } from '../model/plan/plan.ts';
import { meanOf } from '../statistics/estimate.ts';

/** One path's returns in excess of cash, as [step][asset]. */
export type ExcessReturns = number[][];

export interface ReferenceProblem {
  plan: Pick<Plan, 'initialWealth' | 'flows' | 'cashReturn' | 'unit'>;
  paths: ExcessReturns[];
  risk: RiskSpec;
  riskAversion: number;
  smoothing: number;
}

function dot(weights: number[], returns: number[]): number {
  return weights.reduce((sum, weight, asset) => sum + weight * returns[asset], 0);
}

/** Wealth at each step boundary: W′ = R·W + max(W, 0)·p(W)·X + c. */
export function simulatePath(
  plan: ReferenceProblem['plan'],
  policy: Policy,
  returns: ExcessReturns,
): number[] {
  const wealth = [plan.initialWealth];
  for (const [step, excess] of returns.entries()) {
    const gain = Math.max(wealth[step], 0) * dot(weightsAt(policy, step, wealth[step]), excess);
    wealth.push((1 + plan.cashReturn) * wealth[step] + gain + plan.flows[step]);
  }
  return wealth;
}

/** The nodes whose hat functions are not zero at `wealth`, with each one's value and slope there. */
function hatsAt(nodes: number[], wealth: number): { node: number; value: number; slope: number }[] {
  const above = nodes.findIndex((node) => node > wealth);
  if (above <= 0) return [{ node: above === 0 ? 0 : nodes.length - 1, value: 1, slope: 0 }];
  const width = nodes[above] - nodes[above - 1];
  return [
    { node: above - 1, value: (nodes[above] - wealth) / width, slope: -1 / width },
    { node: above, value: (wealth - nodes[above - 1]) / width, slope: 1 / width },
  ];
}

/** J = mean − λ·risk of final wealth, and its gradient in the policy's weights, as [step][node][asset]. */
export function objectiveAndGradient(
  { plan, paths, risk, riskAversion, smoothing }: ReferenceProblem,
  policy: Policy,
): { objective: number; gradient: number[][][] } {
  const histories = paths.map((returns) => simulatePath(plan, policy, returns));
  const final = Float64Array.from(histories, (wealth) => wealth[wealth.length - 1]);
  const mean = meanOf(final);
  const sampleRisk = measureOf(risk).measure(risk, final, { mean, unit: plan.unit, smoothing });
  const gradient = policy.weights.map((mixes) => mixes.map((mix) => mix.map(() => 0)));

  for (const [path, returns] of paths.entries()) {
    // ∂J/∂W on this path, from the end backwards.
    let adjoint = (1 - riskAversion * (sampleRisk.slope(final[path]) + sampleRisk.meanSlope)) / paths.length;
    for (let step = returns.length - 1; step >= 0; step--) {
      const wealth = histories[path][step];
      let growth = 1 + plan.cashReturn;
      for (const { node, value, slope } of wealth > 0 ? hatsAt(policy.wealth[step], wealth) : []) {
        for (const [asset, excess] of returns[step].entries())
          gradient[step][node][asset] += adjoint * wealth * excess * value;
        growth += (value + wealth * slope) * dot(policy.weights[step][node], returns[step]);
      }
      adjoint *= growth;
    }
  }
  return { objective: mean - riskAversion * sampleRisk.valueOn(final), gradient };
}
