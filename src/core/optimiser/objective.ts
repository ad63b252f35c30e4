import type { NodeDerivatives } from '../kernel/policy-table.ts';
import type { Paths, Simulator } from '../kernel/simulator.ts';
import type { GridPolicy } from '../policy/grid-policy.ts';
import { measureOf, type RiskSpec } from '../risk/measures.ts';
import type { SampleRisk } from '../risk/risk.ts';
import { meanOf } from '../statistics/estimate.ts';
import { contract, expand, type Basis } from './basis.ts';
import type { Trial } from './quasi-newton.ts';

/**
 * What expected wealth is worth, in units of risk: 1/λ. To meet a target mean the price falls as the mean
 * passes it, down to a floor. That is an augmented Lagrangian for mean ≥ target, and unlike a search over λ it
 * also reaches the parts of a frontier that are straight.
 */
export interface Pricing {
  price: number;
  target: number;
  /** 0 for a fixed price. */
  stiffness: number;
  floor: number;
}

export function priceAt({ price, target, stiffness, floor }: Pricing, mean: number): number {
  return stiffness === 0 ? price : Math.max(floor, price - stiffness * (mean - target));
}

/** The integral of priceAt. */
function worthOf(pricing: Pricing, mean: number): number {
  const { price, target, stiffness, floor } = pricing;
  if (stiffness === 0) return price * mean;
  const lead = Math.min(mean - target, (price - floor) / stiffness);
  return price * lead - (stiffness * lead * lead) / 2 + floor * (mean - target - lead);
}

/** The worth of the mean, less the risk and the control variate, on one sample and one set of nodes. */
export interface Objective {
  simulator: Simulator;
  paths: Paths;
  basis: Basis;
  grid: Omit<GridPolicy, 'weights'>;
  risk: RiskSpec;
  smoothing: number;
  pricing: Pricing;
  /** The least curvature that a path counts for. A risk has none above its target. */
  leastCurvature: number;
}

export interface PolicyTrial extends Trial {
  policy: GridPolicy;
  mean: number;
  risk: number;
}

function fillTerminal(
  wealth: Float32Array,
  risk: SampleRisk,
  price: number,
  least: number,
  slope: Float32Array,
  curvature: Float32Array,
): void {
  let sum = 0;
  for (let path = 0; path < wealth.length; path++) {
    slope[path] = price - risk.slope(wealth[path]);
    sum += curvature[path] = risk.curvature(wealth[path]);
  }
  const floor = least + (0.05 * sum) / wealth.length;
  for (let path = 0; path < wealth.length; path++) curvature[path] += floor;
}

/** Reads `pricing` when asked for a value, so that the first trial can be used to set the target. */
export async function attempt(objective: Objective, parameters: Float64Array): Promise<PolicyTrial> {
  const { simulator, paths, basis, pricing, smoothing } = objective;
  const policy = { ...objective.grid, weights: expand(basis, parameters) };
  const [{ wealth, controlVariate }] = await simulator.forward([policy], paths);
  const mean = meanOf(wealth);
  const risk = measureOf(objective.risk).measure(objective.risk, wealth, {
    mean,
    unit: simulator.plan.unit,
    smoothing,
  });
  const cost = risk.value + meanOf(controlVariate);
  return {
    parameters,
    policy,
    mean,
    risk: risk.value,
    get value() {
      return worthOf(pricing, mean) - cost;
    },
    async derivatives(): Promise<NodeDerivatives> {
      const atNodes = await simulator.backward(policy, paths, (slope, curvature) =>
        fillTerminal(wealth, risk, priceAt(pricing, mean), objective.leastCurvature, slope, curvature),
      );
      const { gradient, curvature } = contract(basis, atNodes);
      // A node that no path visits has no gradient either, so any curvature will do.
      const floor = 1e-6 * meanOf(curvature) + 1e-30;
      return { gradient, curvature: curvature.map((value) => value + floor) };
    },
  };
}
