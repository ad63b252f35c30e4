// The control variate Σ β(n, Wₙ)·Wₙ·p·D has mean zero for any β, so an error here adds noise but no bias. It
// cancels most of the noise when β is the expected worth of one more unit of wealth after step n. That comes from
//   Gₙ(W) = E[Gₙ₊₁(W′)·∂W′/∂W],   β(n, W) = E[Gₙ₊₁(W′)],
// on a grid finer than the policy's, with W′ taken as normal and three quadrature points.
import type { GridPolicy } from '../policy/grid-policy.ts';
import type { Plan } from '../scenario/plan.ts';

const SUBDIVISIONS = 3;
/** Points beyond each end of the nodes, at these shares of their span. */
const MARGINS = [0.04, 0.12, 0.35, 1];
const SCORE = Math.sqrt(3);

/** A function by its values at rising points, level beyond them. */
class Curve {
  readonly points: Float64Array;
  readonly values: Float64Array;
  private cell = 0;

  constructor(size: number) {
    this.points = new Float64Array(size);
    this.values = new Float64Array(size);
  }

  at(x: number): number {
    const { points, values } = this;
    let { cell } = this;
    while (cell > 0 && x < points[cell]) cell--;
    while (cell < points.length - 2 && x > points[cell + 1]) cell++;
    this.cell = cell;
    const along = (x - points[cell]) / (points[cell + 1] - points[cell]);
    return values[cell] + (values[cell + 1] - values[cell]) * (along < 0 ? 0 : along > 1 ? 1 : along);
  }
}

/** Fills in a step's fine grid, and the mean and deviation of the excess return held at each of its points. */
function refine(
  plan: Plan,
  { nodes, wealth, weights }: GridPolicy,
  step: number,
  rows: [Float64Array, Float64Array, Float64Array],
): void {
  const { assets, meanExcess, covariance } = plan;
  const [points, drifts, deviations] = rows;
  for (let node = 0; node < nodes; node++) {
    const at = (step * nodes + node) * assets;
    let drift = 0;
    let variance = 0;
    for (let i = 0; i < assets; i++) {
      drift += weights[at + i] * meanExcess[i];
      for (let j = 0; j < assets; j++) variance += weights[at + i] * covariance[i][j] * weights[at + j];
    }
    const point = MARGINS.length + node * SUBDIVISIONS;
    points[point] = wealth[step * nodes + node];
    drifts[point] = drift;
    deviations[point] = Math.sqrt(Math.max(variance, 0));
    for (let back = 1; node > 0 && back < SUBDIVISIONS; back++) {
      const share = back / SUBDIVISIONS;
      points[point - back] = points[point] + share * (points[point - SUBDIVISIONS] - points[point]);
      drifts[point - back] = drift + share * (drifts[point - SUBDIVISIONS] - drift);
      deviations[point - back] =
        deviations[point] + share * (deviations[point - SUBDIVISIONS] - deviations[point]);
    }
  }
  const first = MARGINS.length;
  const last = points.length - 1 - MARGINS.length;
  const span = points[last] - points[first];
  for (let k = 0; k < MARGINS.length; k++) {
    points[first - 1 - k] = points[first] - MARGINS[k] * span;
    points[last + 1 + k] = points[last] + MARGINS[k] * span;
  }
  for (const row of [drifts, deviations]) row.fill(row[first], 0, first).fill(row[last], last);
}

/** β at a policy's nodes, where one more unit of final wealth is worth `terminal(wealth)`. */
export function marginalValues(
  plan: Plan,
  policy: GridPolicy,
  terminal: (wealth: number) => number,
): Float64Array {
  const result = new Float64Array(plan.steps * policy.nodes);
  // Where the past foretells returns, the variate's mean is not zero.
  if (!plan.market.independentSteps) return result;
  const size = (policy.nodes - 1) * SUBDIVISIONS + 1 + 2 * MARGINS.length;
  const drifts = new Float64Array(size);
  const deviations = new Float64Array(size);
  const expectations = new Float64Array(size);
  let current = new Curve(size);
  let later = new Curve(size);
  for (let step = plan.steps - 1; step >= 0; step--) {
    const { points, values } = current;
    const isLast = step === plan.steps - 1;
    refine(plan, policy, step, [points, drifts, deviations]);
    for (let point = 0; point < size; point++) {
      const wealth = Math.max(points[point], 0);
      const growth = 1 + plan.cashReturn + (wealth > 0 ? drifts[point] : 0);
      const mean = points[point] * growth + plan.flows[step];
      const spread = SCORE * wealth * deviations[point];
      const down = isLast ? terminal(mean - spread) : later.at(mean - spread);
      const middle = isLast ? terminal(mean) : later.at(mean);
      const up = isLast ? terminal(mean + spread) : later.at(mean + spread);
      const expected = (down + 4 * middle + up) / 6;

      const below = Math.max(point - 1, 0);
      const above = Math.min(point + 1, size - 1);
      const lever = wealth / (points[above] - points[below]);
      const meanSlope = growth + lever * (drifts[above] - drifts[below]);
      const spreadSlope = SCORE * (deviations[point] + lever * (deviations[above] - deviations[below]));
      values[point] = expected * meanSlope + ((up - down) / 6) * spreadSlope;
      expectations[point] = expected;
    }
    for (let node = 0; node < policy.nodes; node++) {
      result[step * policy.nodes + node] = expectations[MARGINS.length + node * SUBDIVISIONS];
    }
    [current, later] = [later, current];
  }
  return result.every((value) => Math.abs(value) < 1e20) ? result : result.fill(0);
}
