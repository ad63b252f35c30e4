import type { Simulator } from '../../simulation/simulator.ts';
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import { estimateMean, type Estimate } from '../../statistics/estimate.ts';
import { marginalValuesOf } from '../../solvers/adjoint/marginal-value.ts';

const FEWEST_PATHS = 2048;
const BATCHES = 64;

/** A policy's expected final wealth, on as many paths of its own as it takes to bring the error within `error`. */
export async function trueMean(
  simulator: Simulator,
  policy: GridPolicy,
  error: number,
  mostPaths: number,
): Promise<number> {
  const marginalValues =
    policy.nodes > 1
      ? (policy.marginalValues ?? marginalValuesOf(simulator, policy, () => 0)).slice(0, 1)
      : [];
  const batchEstimate = (paths: Float32Array): Estimate =>
    estimateMean(simulator.workbench.batchMeans(paths, BATCHES));
  for (let count = FEWEST_PATHS; ;) {
    const [{ wealth, controlVariates }] = await simulator.forward([{ ...policy, marginalValues }], {
      stream: 'calibration',
      count,
    });
    const plain = batchEstimate(wealth);
    for (const variate of controlVariates) {
      for (let path = 0; path < variate.length; path++) wealth[path] -= variate[path];
    }
    const controlled = batchEstimate(wealth);
    const { value, standardError } = controlled.standardError < plain.standardError ? controlled : plain;
    if (!(standardError > error) || count >= mostPaths) return value;
    count = Math.min(mostPaths, Math.ceil(1.3 * count * (standardError / error) ** 2));
  }
}
