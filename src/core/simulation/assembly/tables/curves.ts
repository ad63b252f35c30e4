// One step's choices as a curve of positions on a ladder against rising balances. See solvers/induction/step-curves.ts.
import { CurveField, LEAST_BALANCE, LEAST_GAP } from '../../induction-layout';
import { rounded, toSixDecimals } from '../rounding';
import { listOf, Span } from '../span';

/** Starts the curve from a choice at each of the grid's states. It has a node at 0, and none too close to the last. */
export function readCurve(job: Span<f64>, choices: Span<f32>, floor: f64, growth: f64): void {
  const states = listOf(job, CurveField.States);
  const balances = listOf(job, CurveField.Balances);
  const positions = listOf(job, CurveField.Positions);
  balances[0] = 0;
  positions[0] = job[CurveField.Rungs] - 1;
  let count = 1;
  for (let state = 0; state < <i32>job[CurveField.StateCount]; state++) {
    const balance = (states[state] + job[CurveField.Kink] - floor) / growth;
    if (choices[state] < 0 || !(balance - balances[count - 1] > LEAST_GAP * balance + LEAST_BALANCE))
      continue;
    // Below the first node with a balance, the policy is level.
    if (count == 1) positions[0] = choices[state];
    balances[count] = balance;
    positions[count++] = choices[state];
  }
  job[CurveField.Nodes] = count;
}

/**
 * Notes at `low` the node that a straight line from there to `high` misses most, and by how much. It is −1 where none
 * is missed by more than the tolerance.
 */
function noteWorst(job: Span<f64>, low: i32, high: i32): void {
  const balances = listOf(job, CurveField.Balances);
  const positions = listOf(job, CurveField.Positions);
  const lengths = listOf(job, CurveField.Work);
  const tolerance = job[CurveField.Tolerance];
  const top = job[CurveField.Rungs] - 1;
  const slope = (lengths[high] - lengths[low]) / (balances[high] - balances[low]);
  let worst = -1;
  let most = tolerance;
  for (let node = low + 1; node < high; node++) {
    const off = abs(lengths[low] + slope * (balances[node] - balances[low]) - lengths[node]);
    // A mix that is at its limit should read as exactly that.
    const miss = (positions[node] == top ? 10 * off : off) / (lengths[node] + job[CurveField.LeastRisk]);
    if (!(miss > most)) continue;
    worst = node;
    most = miss;
  }
  for (let index = 0; index < <i32>job[CurveField.TurnCount]; index++) {
    const turn = listOf(job, CurveField.Turns)[index];
    const isCut = (positions[low] - turn) * (positions[high] - turn) < -0.25;
    for (let node = low + 1; isCut && node < high; node++) {
      const miss = tolerance * (1 + 1 / (1 + abs(positions[node] - turn)));
      if (!(miss > most)) continue;
      worst = node;
      most = miss;
    }
  }
  const count = <i32>job[CurveField.Nodes];
  lengths[count + low] = worst;
  lengths[2 * count + low] = most;
}

/**
 * To the `count` rising nodes in `kept` it adds always the one that the line so far misses most (Douglas and Peucker).
 * Returns how many there then are.
 */
export function thin(job: Span<f64>, kept: Span<i32>, count: i32): i32 {
  const nodes = <i32>job[CurveField.Nodes];
  const rungs = listOf(job, CurveField.Lengths);
  const lengths = listOf(job, CurveField.Work);
  const worst = lengths.from(nodes);
  const misses = worst.from(nodes);
  for (let node = 0; node < nodes; node++) {
    const position = listOf(job, CurveField.Positions)[node];
    const below = <i32>position;
    const share = position - <f64>below;
    lengths[node] = share > 0 ? rungs[below] + share * (rungs[below + 1] - rungs[below]) : rungs[below];
  }
  for (let gap = 0; gap < count - 1; gap++) noteWorst(job, kept[gap], kept[gap + 1]);
  for (; count > 1 && count < <i32>job[CurveField.MostNodes]; count++) {
    let gap = 0;
    for (let other = 1; other < count - 1; other++) if (misses[kept[other]] > misses[kept[gap]]) gap = other;
    const node = <i32>worst[kept[gap]];
    if (node < 0) break;
    for (let at = count; at > gap + 1; at--) kept[at] = kept[at - 1];
    kept[gap + 1] = node;
    noteWorst(job, kept[gap], node);
    noteWorst(job, node, kept[gap + 2]);
  }
  return count;
}

/**
 * Writes [kept node][its balance in money, its shares] as a policy is exported. Where rounding has taken the total past
 * its limits, the first share is NaN. `limits` is each asset's least, each one's most, and the total's two.
 */
export function roundNodes(
  job: Span<f64>,
  kept: Span<i32>,
  count: i32,
  limits: Span<f64>,
  nodes: Span<f64>,
): void {
  const assets = <i32>job[CurveField.Assets];
  const precision = job[CurveField.MoneyPrecision];
  for (let at = 0; at < count; at++) {
    const node = nodes.from(at * (assets + 1));
    const balance = <f64>(<f32>listOf(job, CurveField.Balances)[kept[at]]);
    node[0] = rounded(balance * job[CurveField.Unit] * precision) / precision;
    const position = listOf(job, CurveField.Positions)[kept[at]];
    const mix = listOf(job, CurveField.Mixes).from(<i32>position * assets);
    const share = position - floor(position);
    let total: f64 = 0;
    for (let i = 0; i < assets; i++) {
      const weight = share > 0 ? mix[i] + share * (mix[assets + i] - mix[i]) : mix[i];
      node[1 + i] = min(limits[assets + i], max(limits[i], toSixDecimals(weight))) + 0;
      total += node[1 + i];
    }
    if (total < limits[2 * assets] || total > limits[2 * assets + 1]) node[1] = NaN;
  }
}
