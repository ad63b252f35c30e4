// The control variate Σ β(n, Wₙ)·Wₙ·p·D has mean zero for any β, so an error here adds noise but no bias. It
// cancels most of the noise when β is the expected worth of one more unit of wealth after step n. That comes from
//   Gₙ(W) = E[Gₙ₊₁(W′)·∂W′/∂W],   β(n, W) = E[Gₙ₊₁(W′)],
// on a grid finer than the policy's, with W′ taken as normal and three quadrature points.
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import type { Plan } from '../../model/plan/plan.ts';
import { dot } from './vectors.ts';

const SUBDIVISIONS = 3;
/** Points beyond each end of the nodes, at these shares of their span. */
const MARGINS = [0.04, 0.12, 0.35, 1];
const SCORE = Math.sqrt(3);

/** A step's fine grid of wealth, with the mean and the deviation of the excess return held at each point. */
type Grid = [points: Float64Array, drifts: Float64Array, deviations: Float64Array];

/** G on one step's fine grid: for the mean, and for the risk. */
interface Slice {
  points: Float64Array;
  ofMean: Float64Array;
  ofRisk: Float64Array;
}

/** β at a policy's nodes, as [step][node]. */
export type MarginalValues = [ofMean: Float64Array, ofRisk: Float64Array];

/** The three quadrature points of every point of a grid. */
interface Fan {
  /** Where each lands, as [quadrature point][grid point]. */
  wealth: Float64Array;
  ofMean: Float64Array;
  ofRisk: Float64Array;
}

/** Reads a slice where the fan lands: linear between its points, and level beyond them. */
function readSlice({ points, ofMean, ofRisk }: Slice, fan: Fan): void {
  for (let at = 0, cell = 0; at < fan.wealth.length; at++) {
    const wealth = fan.wealth[at];
    while (cell > 0 && wealth < points[cell]) cell--;
    while (cell < points.length - 2 && wealth > points[cell + 1]) cell++;
    const ratio = (wealth - points[cell]) / (points[cell + 1] - points[cell]);
    const along = ratio < 0 ? 0 : ratio > 1 ? 1 : ratio;
    fan.ofMean[at] = ofMean[cell] + along * (ofMean[cell + 1] - ofMean[cell]);
    fan.ofRisk[at] = ofRisk[cell] + along * (ofRisk[cell + 1] - ofRisk[cell]);
  }
}

function refine(plan: Plan, { nodes, wealth, weights }: GridPolicy, step: number, rows: Grid): void {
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

/** Takes G from where the fan lands back to the grid, and notes β at the nodes. */
function integrate(
  landed: Float64Array,
  slopes: Float64Array,
  values: Float64Array,
  betas: Float64Array,
  first: number,
  nodes: number,
): void {
  const size = values.length;
  for (let point = 0; point < size; point++) {
    const middle = size + point;
    values[point] =
      (landed[point] * slopes[point] +
        4 * landed[middle] * slopes[middle] +
        landed[middle + size] * slopes[middle + size]) /
      6;
  }
  for (let node = 0, point = MARGINS.length; node < nodes; node++, point += SUBDIVISIONS) {
    betas[first + node] = (landed[point] + 4 * landed[size + point] + landed[2 * size + point]) / 6;
  }
}

/** Where each grid point's wealth may be after the step, and its slope ∂W′/∂W there. */
function spreadOut(
  plan: Plan,
  step: number,
  [points, drifts, deviations]: Grid,
  landing: Float64Array,
  slopes: Float64Array,
): void {
  const size = points.length;
  for (let point = 0; point < size; point++) {
    const invested = Math.max(points[point], 0);
    const growth = 1 + plan.cashReturn + (invested > 0 ? drifts[point] : 0);
    const deviation = invested > 0 ? deviations[point] : 0;
    const below = Math.max(point - 1, 0);
    const above = Math.min(point + 1, size - 1);
    const lever = invested / (points[above] - points[below]);
    const meanSlope = growth + lever * (drifts[above] - drifts[below]);
    const spreadSlope = deviation + lever * (deviations[above] - deviations[below]);
    for (let side = -1, at = point; side <= 1; side++, at += size) {
      landing[at] = points[point] * growth + plan.flows[step] + side * SCORE * invested * deviation;
      slopes[at] = meanSlope + side * SCORE * spreadSlope;
    }
  }
}

/** For the mean of final wealth, and for a risk with the given slope in it. */
export function marginalValuesOf(
  plan: Plan,
  policy: GridPolicy,
  riskSlope: (wealth: number) => number,
): MarginalValues {
  const { nodes } = policy;
  const result: MarginalValues = [new Float64Array(plan.steps * nodes), new Float64Array(plan.steps * nodes)];
  // Where the past foretells returns, a variate's mean is not zero.
  if (!plan.market.independentSteps) return result;
  const size = (nodes - 1) * SUBDIVISIONS + 1 + 2 * MARGINS.length;
  const row = (times = 1): Float64Array => new Float64Array(times * size);
  const grid: Grid = [row(), row(), row()];
  const later: Slice = { points: row(), ofMean: row(), ofRisk: row() };
  const fan: Fan = { wealth: row(3), ofMean: row(3).fill(1), ofRisk: row(3) };
  const slopes = row(3);
  for (let step = plan.steps - 1; step >= 0; step--) {
    refine(plan, policy, step, grid);
    spreadOut(plan, step, grid, fan.wealth, slopes);
    if (step === plan.steps - 1) fan.ofRisk.set(fan.wealth.map((wealth) => riskSlope(wealth)));
    else readSlice(later, fan);
    later.points.set(grid[0]);
    integrate(fan.ofMean, slopes, later.ofMean, result[0], step * nodes, nodes);
    integrate(fan.ofRisk, slopes, later.ofRisk, result[1], step * nodes, nodes);
  }
  for (const betas of result) if (!(Math.sqrt(dot(betas, betas)) < 1e15)) betas.fill(0);
  return result;
}
