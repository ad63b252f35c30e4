// One round of improving a glide path, which has one position on the ladder for each step. The law of the state is
// carried forwards under the path as it stands. Going backwards, each step then takes the position with the greatest
// expected value under that law, given the later steps' new ones. The law only weighs the states, so an error in it
// costs to second order.
import { JobField, StageField } from '../../induction-layout';
import { isBetter, peakAround, valueOf } from './choose';
import { hold, returnsAt, stakeAt, stepOf } from './step';
import { address, cellsOf, count, fitAll, item, prepareLookup, setItem, spareOf } from './value';

/** [node, and then today]: the chance of each state before a step. */
function lawAt(job: usize, step: i32): usize {
  return address(job, JobField.Laws) + <usize>(step * (count(job, JobField.Nodes) + 1) * 8);
}

function positionAt(job: usize, step: i32): usize {
  return address(job, JobField.Choices) + <usize>(step * 4);
}

/** Shares each landing between its two nodes. That adds a variance of width²/6, so the returns are drawn in by as much. */
function carryForward(job: usize, step: i32): void {
  const nodes = count(job, JobField.Nodes);
  const states = address(job, JobField.States);
  const record = stepOf(job, step);
  const points = count(record, StageField.Points);
  const chances = address(record, StageField.Chances);
  const returns = returnsAt(job, record, <f64>load<f32>(positionAt(job, step)));
  let mean: f64 = 0;
  let variance: f64 = 0;
  for (let point = 0; point < points; point++) mean += item(chances, point) * item(returns, point);
  for (let point = 0; point < points; point++) {
    const surprise = item(returns, point) - mean;
    variance += item(chances, point) * surprise * surprise;
  }

  const law = lawAt(job, step);
  const next = lawAt(job, step + 1);
  for (let node = 0; node <= nodes; node++) setItem(next, node, 0);
  for (let node = 0, cell = 0; node <= nodes; node++) {
    const mass = item(law, node);
    if (mass == 0) continue;
    const state = item(states, node);
    const stake = max<f64>(0, stakeAt(job, record, state));
    const near = min(node, nodes - 2);
    const width = node < nodes ? item(states, near + 1) - item(states, near) : 0;
    const shrink = sqrt(max<f64>(0, 1 - (width * width) / (6 * stake * stake * variance + 1e-300)));
    for (let point = 0; point < points; point++) {
      const landing = state + stake * (mean + shrink * (item(returns, point) - mean));
      while (cell > 0 && item(states, cell) > landing) cell--;
      while (cell < nodes - 2 && item(states, cell + 1) <= landing) cell++;
      const along = (landing - item(states, cell)) / (item(states, cell + 1) - item(states, cell));
      const moved = mass * item(chances, point);
      const upper = moved * min<f64>(1, max<f64>(0, along));
      setItem(next, cell, item(next, cell) + moved - upper);
      setItem(next, cell + 1, item(next, cell + 1) + upper);
    }
  }
}

/** The expected value after holding a rung, over the states that have something at stake. */
function scoreOf(job: usize, step: i32, rung: i32): f64 {
  const record = stepOf(job, step);
  const law = lawAt(job, step);
  const states = address(job, JobField.States);
  const returns = address(record, StageField.Returns);
  const lookup = spareOf(job);
  const cells = cellsOf(job, 0);
  let score: f64 = 0;
  for (let node = count(job, JobField.Nodes); node >= 0; node--) {
    if (item(law, node) == 0) continue;
    const stake = stakeAt(job, record, item(states, node));
    if (stake > 0)
      score += item(law, node) * valueOf(lookup, cells, returns, rung, item(states, node), stake);
  }
  return score;
}

function bestRung(job: usize, step: i32, top: i32): i32 {
  let best = 0;
  let most = scoreOf(job, step, 0);
  for (let rung = 1; rung <= top; rung++) {
    const score = scoreOf(job, step, rung);
    if (!isBetter(score, most)) continue;
    most = score;
    best = rung;
  }
  return best;
}

/** Walks uphill from `start`. Ties go to the calmer rung. */
function bestPositionFrom(job: usize, step: i32, start: f64): f64 {
  const record = stepOf(job, step);
  const top = count(record, StageField.Rows) - 1;
  if (top < 2 || count(job, JobField.IsDiscrete)) return <f64>bestRung(job, step, top);
  let middle = min(top - 1, max(1, <i32>(start + 0.5)));
  let low = scoreOf(job, step, middle - 1);
  let centre = scoreOf(job, step, middle);
  let high = scoreOf(job, step, middle + 1);
  while (middle < top - 1 && isBetter(high, centre)) {
    low = centre;
    centre = high;
    high = scoreOf(job, step, ++middle + 1);
  }
  while (middle > 1 && !isBetter(centre, low)) {
    high = centre;
    centre = low;
    low = scoreOf(job, step, --middle - 1);
  }
  return peakAround(record, middle, low, centre, high);
}

/** The job's choices are the glide path's positions, as [step]. It improves them, and carries the payoffs back under the new ones. */
export function improveGlidePath(job: usize): void {
  const nodes = count(job, JobField.Nodes);
  const steps = count(job, JobField.Steps);
  const states = address(job, JobField.States);
  for (let node = 0; node <= nodes; node++) setItem(lawAt(job, 0), node, node == nodes ? 1 : 0);
  for (let step = 0; step < steps - 1; step++) carryForward(job, step);

  for (let step = steps - 1; step >= 0; step--) {
    const record = stepOf(job, step);
    prepareLookup(job, record, spareOf(job));
    fitAll(job);
    const position = bestPositionFrom(job, step, <f64>load<f32>(positionAt(job, min(step + 1, steps - 1))));
    store<f32>(positionAt(job, step), <f32>position);
    const returns = returnsAt(job, record, position);
    for (let node = step == 0 ? nodes : 0; node < nodes + <i32>(step == 0); node++) {
      const stake = max<f64>(0, stakeAt(job, record, item(states, node)));
      if (stake > 0 || node == nodes) hold(job, node, stake, returns);
    }
  }
}
