// Backward induction. The state y is the final wealth that cash alone would give, less the payoff's kink, so that
//   y′ = y + stake·X,   stake = max(y + kink − floor, 0) / cash growth,
// where X is the return over cash of the mix that is held.
import { JobField, StageField } from '../../induction-layout';
import { bestOfAll, bestPosition, switchShare } from './choose';
import { hold, returnsAt, stakeAt, stepOf } from './step';
import { address, cellsOf, count, fitAll, item, prepareLookup, spareOf } from './value';

export { improveGlidePath } from './glide-path';

/** Finds the best rung at every step and node. A node with no balance keeps its values, and its choice is −1. */
export function induce(job: usize): void {
  const nodes = count(job, JobField.Nodes);
  const states = address(job, JobField.States);
  const lookup = spareOf(job);
  const cells = cellsOf(job, 0);
  const isDiscrete = count(job, JobField.IsDiscrete) != 0;
  const steps = count(job, JobField.Steps);
  for (let step = steps - 1; step >= 0; step--) {
    const record = stepOf(job, step);
    const choices = address(job, JobField.Choices) + <usize>(step * (nodes + 1) * 4);
    prepareLookup(job, record, spareOf(job));
    fitAll(job);
    let neighbour: f64 = -1;
    for (let node = 0, end = step == 0 ? nodes + 1 : nodes; node < end; node++) {
      const state = item(states, node);
      const stake = stakeAt(job, record, state);
      const choice = choices + <usize>(node * 4);
      store<f32>(choice, -1);
      // Today's state is no node of the grid, so its values are read off it even if there is nothing to invest.
      if (!(stake > 0) && node == nodes) hold(job, node, 0, returnsAt(job, record, 0));
      if (!(stake > 0)) continue;
      const later = step < steps - 1 && node < nodes ? <f64>load<f32>(choice + <usize>((nodes + 1) * 4)) : -1;
      const position = isDiscrete
        ? <f64>bestOfAll(lookup, cells, record, state, stake)
        : bestPosition(lookup, cells, record, state, stake, later, node < nodes ? neighbour : -1);
      let share: f64 = 0;
      if (isDiscrete && neighbour >= 0 && neighbour != position && node < nodes) {
        const before = item(states, node - 1);
        share = switchShare(
          lookup,
          cells,
          record,
          before,
          stakeAt(job, record, before),
          <i32>neighbour,
          state,
          stake,
          <i32>position,
        );
      }
      store<f32>(choice, <f32>(position + share));
      hold(job, node, stake, returnsAt(job, record, position));
      neighbour = position;
    }
  }
}

/** Carries the payoffs back under a given policy, whose nodes are the steps' rows. */
export function follow(job: usize): void {
  const nodes = count(job, JobField.Nodes);
  const states = address(job, JobField.States);
  for (let step = count(job, JobField.Steps) - 1; step >= 0; step--) {
    const record = stepOf(job, step);
    const places = address(record, StageField.Places);
    const last = count(record, StageField.Rows) - 1;
    prepareLookup(job, record, spareOf(job));
    fitAll(job);
    for (let node = step == 0 ? nodes : 0, row = 0; node < nodes + <i32>(step == 0); node++) {
      const stake = max<f64>(0, stakeAt(job, record, item(states, node)));
      if (stake == 0 && node < nodes) continue;
      const place = item(states, node) + item(job, JobField.Kink);
      while (row < last && item(places, row + 1) <= place) row++;
      const share =
        row < last
          ? max<f64>(0, (place - item(places, row)) / (item(places, row + 1) - item(places, row)))
          : 0;
      hold(job, node, stake, returnsAt(job, record, <f64>row + share));
    }
  }
}
