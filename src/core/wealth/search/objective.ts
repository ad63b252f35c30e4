import type { Derivatives, Paths, Simulator } from '../../simulation/simulator.ts';
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import type { SampleRisk } from '../../model/risk/risk.ts';
import { meanOf } from '../../statistics/estimate.ts';
import { contract, expand, mixesPerKnot, type Basis } from '../../solvers/adjoint/basis.ts';
import type { MarginalValues } from '../../solvers/adjoint/marginal-value.ts';
import type { Iterate } from '../../solvers/adjoint/quasi-newton.ts';
import { addScaled } from '../../solvers/adjoint/vectors.ts';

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

/** The worth of the mean, less the risk, each with its control variate, on one sample and one set of nodes. */
export interface Objective {
  simulator: Simulator;
  paths: Paths;
  basis: Basis;
  /** The nodes, as [step][node]. */
  wealth: Float64Array;
  marginalValues: MarginalValues;
  risk: RiskSpec;
  smoothing: number;
  pricing: Pricing;
  /** The least curvature that a path counts for. A risk has none above its target. */
  leastCurvature: number;
  scalesByCurvature: boolean;
  /** A rival takes the kernel's quicker sweeps by age. A dynamic policy keeps to one kind of sweep in all its stages. */
  isRival?: boolean;
}

export interface PolicyIterate extends Iterate {
  policy: GridPolicy;
  mean: number;
  risk: number;
}

/** What every path and every node has on top of its own curvature, as a share of the mean. */
const CURVATURE_FLOOR = { path: 0.05, node: 0.1 };

function fillTerminal(
  wealth: Float32Array,
  risk: SampleRisk,
  meanWeight: number,
  least: number,
  slope: Float32Array,
  curvature: Float32Array,
): void {
  let sum = 0;
  for (let path = 0; path < wealth.length; path++) {
    slope[path] = meanWeight - risk.slope(wealth[path]);
    sum += curvature[path] = risk.curvature(wealth[path]);
  }
  const floor = least + (CURVATURE_FLOOR.path * sum) / wealth.length;
  for (let path = 0; path < wealth.length; path++) curvature[path] += floor;
}

/** A node that few paths visit has a gradient of noise, so it counts as a little stiffer than it is. */
function damped(curvature: Float64Array, nodes: number): Float64Array {
  const least = 1e-6 * meanOf(curvature) + 1e-30;
  for (let first = 0; first < curvature.length; first += nodes) {
    const floor = least + CURVATURE_FLOOR.node * meanOf(curvature.subarray(first, first + nodes));
    for (let node = first; node < first + nodes; node++) curvature[node] += floor;
  }
  return curvature;
}

export async function attempt(objective: Objective, parameters: Float64Array): Promise<PolicyIterate> {
  const { simulator, paths, basis, pricing, smoothing, marginalValues } = objective;
  const policy = {
    nodes: basis.nodes,
    wealth: objective.wealth,
    weights: expand(basis, parameters),
    marginalValues,
    isByAge: objective.isRival,
  };
  const [{ wealth, controlVariates }] = await simulator.forward([policy], paths);
  const [plainMean, meanNoise, riskNoise] = [wealth, ...controlVariates].map((sample) =>
    simulator.workbench.mean(sample),
  );
  const mean = plainMean - meanNoise;
  const risk = measureOf(objective.risk).measure(objective.risk, wealth, {
    mean,
    unit: simulator.plan.unit,
    smoothing,
  });
  const cost = risk.valueOn(wealth) - riskNoise;
  return {
    parameters,
    policy,
    mean,
    risk: cost,
    value: worthOf(pricing, mean) - cost,
    async derivatives(): Promise<Derivatives> {
      const meanWeight = priceAt(pricing, mean) - risk.meanSlope;
      const [ofMean, ofRisk] = marginalValues;
      const combined = addScaled(addScaled(new Float64Array(ofMean.length), meanWeight, ofMean), -1, ofRisk);
      const atNodes = await simulator.backward(
        { ...policy, marginalValues: [combined] },
        paths,
        (slope, curvature) =>
          fillTerminal(wealth, risk, meanWeight, objective.leastCurvature, slope, curvature),
      );
      const { gradient, noise, curvature } = contract(basis, atNodes);
      if (!objective.scalesByCurvature) curvature.fill(meanOf(curvature));
      return { gradient, noise, curvature: damped(curvature, mixesPerKnot(basis)) };
    },
  };
}
