// One step of a pass: its record, what a state has at stake in it, and the values after holding a mix.
import { JobField, LOOKUP_BYTES, StageField } from '../../induction-layout';
import {
  address,
  blendRows,
  cellsOf,
  count,
  expected,
  expectedPair,
  item,
  setItem,
  spareOf,
  valuesOf,
} from './value';

export function stepOf(job: usize, step: i32): usize {
  return address(job, JobField.StepTable) + <usize>(step * StageField.Length * 8);
}

export function stakeAt(job: usize, record: usize, state: f64): f64 {
  return (state + item(job, JobField.Kink) - item(record, StageField.Floor)) / item(job, JobField.CashGrowth);
}

/** The returns of the mix at a position among the step's rows. They hold until the next call. */
export function returnsAt(job: usize, record: usize, position: f64): usize {
  const rowBytes = <usize>(count(record, StageField.Points) * 8);
  const below = <i32>position;
  const row = address(record, StageField.Returns) + <usize>below * rowBytes;
  if (!(position > <f64>below)) return row;
  const blended = spareOf(job) + LOOKUP_BYTES;
  const moments = address(record, StageField.Moments) + <usize>(below * 24);
  blendRows(blended, row, rowBytes, moments, position - <f64>below);
  return blended;
}

/** Sets a node's values to their expectations under a row of returns. */
export function hold(job: usize, node: i32, stake: f64, returns: usize): void {
  const lookup = spareOf(job);
  const state = item(address(job, JobField.States), node);
  let payoff = count(job, JobField.Payoffs) - 1;
  for (; payoff > 0; payoff -= 2) {
    const pair = expectedPair(lookup, cellsOf(job, payoff), cellsOf(job, payoff - 1), returns, state, stake);
    setItem(valuesOf(job, payoff), node, f64x2.extract_lane(pair, 0));
    setItem(valuesOf(job, payoff - 1), node, f64x2.extract_lane(pair, 1));
  }
  if (payoff == 0) setItem(valuesOf(job, 0), node, expected(lookup, cellsOf(job, 0), returns, state, stake));
}
