// The quadrature that solvers/adjoint/marginal-value.ts describes.
import { MARGIN_POINTS, MarginalField, MarginalRow, SUBDIVISIONS } from '../../marginal-layout';
import { listOf, Span } from '../span';

function rowOf(job: Span<f64>, row: MarginalRow): Span<f64> {
  return listOf(job, MarginalField.Rows).from(row * <i32>job[MarginalField.Points]);
}

/** How far a point lies beyond the nodes, as a share of their span. */
function marginAt(point: i32): f64 {
  return point == 0 ? 0.04 : point == 1 ? 0.12 : point == 2 ? 0.35 : 1;
}

/** Lays out a step's fine grid. */
function refine(job: Span<f64>, step: i32): void {
  const assets = <i32>job[MarginalField.Assets];
  const nodes = <i32>job[MarginalField.Nodes];
  const meanExcess = listOf(job, MarginalField.MeanExcess);
  const covariance = listOf(job, MarginalField.Covariance);
  const points = rowOf(job, MarginalRow.Wealth);
  const drifts = rowOf(job, MarginalRow.Drift);
  const deviations = rowOf(job, MarginalRow.Deviation);
  for (let node = 0; node < nodes; node++) {
    const mix = listOf(job, MarginalField.Weights).from((step * nodes + node) * assets);
    let drift: f64 = 0;
    let variance: f64 = 0;
    for (let i = 0; i < assets; i++) {
      drift += mix[i] * meanExcess[i];
      for (let j = 0; j < assets; j++) variance += mix[i] * covariance[i * assets + j] * mix[j];
    }
    const point = MARGIN_POINTS + node * SUBDIVISIONS;
    const before = point - SUBDIVISIONS;
    points[point] = listOf(job, MarginalField.Wealth)[step * nodes + node];
    drifts[point] = drift;
    deviations[point] = sqrt(max<f64>(variance, 0));
    for (let back = 1; node > 0 && back < SUBDIVISIONS; back++) {
      const share = <f64>back / <f64>SUBDIVISIONS;
      points[point - back] = points[point] + share * (points[before] - points[point]);
      drifts[point - back] = drift + share * (drifts[before] - drift);
      deviations[point - back] = deviations[point] + share * (deviations[before] - deviations[point]);
    }
  }
  const first = MARGIN_POINTS;
  const last = <i32>job[MarginalField.Points] - 1 - MARGIN_POINTS;
  const span = points[last] - points[first];
  for (let k = 0; k < MARGIN_POINTS; k++) {
    points[first - 1 - k] = points[first] - marginAt(k) * span;
    points[last + 1 + k] = points[last] + marginAt(k) * span;
    drifts[k] = drifts[first];
    deviations[k] = deviations[first];
    drifts[last + 1 + k] = drifts[last];
    deviations[last + 1 + k] = deviations[last];
  }
}

/** Where each grid point's wealth may be after the step, and its slope ∂W′/∂W there. */
function spreadOut(job: Span<f64>, step: i32): void {
  const size = <i32>job[MarginalField.Points];
  const flow = listOf(job, MarginalField.Flows)[step];
  const points = rowOf(job, MarginalRow.Wealth);
  const drifts = rowOf(job, MarginalRow.Drift);
  const deviations = rowOf(job, MarginalRow.Deviation);
  const landing = rowOf(job, MarginalRow.Landing);
  const slopes = rowOf(job, MarginalRow.Slope);
  for (let point = 0; point < size; point++) {
    const invested = points[point] > 0 ? points[point] : 0;
    const growth = 1 + job[MarginalField.CashReturn] + (invested > 0 ? drifts[point] : 0);
    const deviation = invested > 0 ? deviations[point] : 0;
    const below = max(point - 1, 0);
    const above = min(point + 1, size - 1);
    const lever = invested / (points[above] - points[below]);
    const meanSlope = growth + lever * (drifts[above] - drifts[below]);
    const spreadSlope = deviation + lever * (deviations[above] - deviations[below]);
    for (let side: f64 = -1, at = point; side <= 1; side++, at += size) {
      const score = side * sqrt<f64>(3);
      landing[at] = points[point] * growth + flow + score * invested * deviation;
      slopes[at] = meanSlope + score * spreadSlope;
    }
  }
}

/** Reads the next step's G where the fan lands: linear between its points, and level beyond them. */
function readLater(job: Span<f64>): void {
  const size = <i32>job[MarginalField.Points];
  const points = rowOf(job, MarginalRow.LaterWealth);
  const ofMean = rowOf(job, MarginalRow.LaterOfMean);
  const ofRisk = rowOf(job, MarginalRow.LaterOfRisk);
  const landing = rowOf(job, MarginalRow.Landing);
  const landedMean = rowOf(job, MarginalRow.OfMean);
  const landedRisk = rowOf(job, MarginalRow.OfRisk);
  for (let at = 0, cell = 0; at < 3 * size; at++) {
    const wealth = landing[at];
    while (cell > 0 && wealth < points[cell]) cell--;
    while (cell < size - 2 && wealth > points[cell + 1]) cell++;
    const ratio = (wealth - points[cell]) / (points[cell + 1] - points[cell]);
    const along = ratio < 0 ? 0 : ratio > 1 ? 1 : ratio;
    landedMean[at] = ofMean[cell] + along * (ofMean[cell + 1] - ofMean[cell]);
    landedRisk[at] = ofRisk[cell] + along * (ofRisk[cell + 1] - ofRisk[cell]);
  }
}

/** Takes G from where the fan lands back to the grid, and notes β at the nodes. */
function integrate(job: Span<f64>, landed: Span<f64>, values: Span<f64>, betas: Span<f64>): void {
  const size = <i32>job[MarginalField.Points];
  const slopes = rowOf(job, MarginalRow.Slope);
  for (let low = 0; low < size; low++) {
    const middle = size + low;
    const high = size + middle;
    values[low] =
      (landed[low] * slopes[low] + 4 * landed[middle] * slopes[middle] + landed[high] * slopes[high]) / 6;
  }
  for (let node = 0, point = MARGIN_POINTS; point < size - MARGIN_POINTS; node++, point += SUBDIVISIONS)
    betas[node] = (landed[point] + 4 * landed[size + point] + landed[2 * size + point]) / 6;
}

/** Fills the fan's landings in the last step, where the caller then gives G. */
export function landLastStep(job: Span<f64>): void {
  const last = <i32>job[MarginalField.Steps] - 1;
  refine(job, last);
  spreadOut(job, last);
}

export function carryMarginalValues(job: Span<f64>): void {
  const steps = <i32>job[MarginalField.Steps];
  const nodes = <i32>job[MarginalField.Nodes];
  for (let step = steps - 1; step >= 0; step--) {
    if (step < steps - 1) {
      refine(job, step);
      spreadOut(job, step);
      readLater(job);
    }
    const points = rowOf(job, MarginalRow.Wealth);
    const later = rowOf(job, MarginalRow.LaterWealth);
    for (let point = 0, size = <i32>job[MarginalField.Points]; point < size; point++)
      later[point] = points[point];
    const betas = listOf(job, MarginalField.Betas).from(step * nodes);
    integrate(job, rowOf(job, MarginalRow.OfMean), rowOf(job, MarginalRow.LaterOfMean), betas);
    integrate(
      job,
      rowOf(job, MarginalRow.OfRisk),
      rowOf(job, MarginalRow.LaterOfRisk),
      betas.from(steps * nodes),
    );
  }
}
