// The choice of a rung at one node. Ties go to the calmer rung.
import { LookupField, StageField } from '../../induction-layout';
import { address, count, expected, item } from './value';

/** A bolder rung must be better by this share of the value, which is more than rounding. */
const TIE: f64 = 1e-13;

export function isBetter(bolder: f64, calmer: f64): bool {
  return bolder > calmer + TIE * abs(calmer);
}

export function valueOf(lookup: usize, cells: usize, returns: usize, rung: i32, state: f64, stake: f64): f64 {
  return expected(
    lookup,
    cells,
    returns + <usize>rung * <usize>load<u32>(lookup, 4 * LookupField.RowBytes),
    state,
    stake,
  );
}

export function bestOfAll(lookup: usize, cells: usize, step: usize, state: f64, stake: f64): i32 {
  const returns = address(step, StageField.Returns);
  let best = 0;
  let most = valueOf(lookup, cells, returns, 0, state, stake);
  for (let rung = 1, rungs = count(step, StageField.Rows); rung < rungs; rung++) {
    const value = valueOf(lookup, cells, returns, rung, state, stake);
    if (!isBetter(value, most)) continue;
    most = value;
    best = rung;
  }
  return best;
}

/** Where, as a share of the way from one node to the next, their two best rungs are equally good. */
export function switchShare(
  lookup: usize,
  cells: usize,
  step: usize,
  lowState: f64,
  lowStake: f64,
  lowRung: i32,
  highState: f64,
  highStake: f64,
  highRung: i32,
): f64 {
  const returns = address(step, StageField.Returns);
  const lowLead =
    valueOf(lookup, cells, returns, lowRung, lowState, lowStake) -
    valueOf(lookup, cells, returns, highRung, lowState, lowStake);
  const highLead =
    valueOf(lookup, cells, returns, highRung, highState, highStake) -
    valueOf(lookup, cells, returns, lowRung, highState, highStake);
  return lowLead + highLead > 0 ? min(0.99, max(0.01, lowLead / (lowLead + highLead))) : 0.5;
}

/**
 * The best position on a ladder. It walks uphill from the later step's choice, and ends with a parabola through three
 * rungs. The value may have several peaks, so it also tries the node below's choice and both ends.
 */
export function bestPosition(
  lookup: usize,
  cells: usize,
  step: usize,
  state: f64,
  stake: f64,
  later: f64,
  neighbour: f64,
): f64 {
  const top = count(step, StageField.Rows) - 1;
  if (top < 2) return <f64>bestOfAll(lookup, cells, step, state, stake);
  const returns = address(step, StageField.Returns);
  const guess = later >= 0 ? later : neighbour;
  let start = guess >= 0 ? min(top, <i32>(guess + 0.5)) : bestOfAll(lookup, cells, step, state, stake);
  let middle = 0;
  let low: f64 = 0;
  let centre: f64 = 0;
  let high: f64 = 0;
  for (let other = 0; start >= 0;) {
    middle = min(top - 1, max(1, start));
    low = valueOf(lookup, cells, returns, middle - 1, state, stake);
    centre = valueOf(lookup, cells, returns, middle, state, stake);
    high = valueOf(lookup, cells, returns, middle + 1, state, stake);
    while (middle < top - 1 && isBetter(high, centre) && isBetter(high, low)) {
      low = centre;
      centre = high;
      high = valueOf(lookup, cells, returns, ++middle + 1, state, stake);
    }
    while (middle > 1 && !isBetter(centre, low) && !isBetter(high, low)) {
      high = centre;
      centre = low;
      low = valueOf(lookup, cells, returns, --middle - 1, state, stake);
    }
    const most = max(centre, max(low, high));
    for (start = -1; start < 0 && other < 3; other++) {
      const rung = other == 0 ? min(top, <i32>(neighbour + 0.5)) : other == 1 ? top : 0;
      // The calm end can only be a peak of its own just above the kink.
      if (
        abs(rung - middle) <= 1 ||
        (other == 0 && (neighbour < 0 || abs(rung - middle) <= 3)) ||
        (other == 2 && state < 0)
      )
        continue;
      if (isBetter(valueOf(lookup, cells, returns, rung, state, stake), most)) start = rung;
    }
  }
  return inline.always(peakAround(step, middle, low, centre, high));
}

/** The position at the top of the parabola through the values of a rung and its two neighbours, kept between them. */
export function peakAround(step: usize, middle: i32, low: f64, centre: f64, high: f64): f64 {
  const lengths = address(step, StageField.Places);
  const before = item(lengths, middle) - item(lengths, middle - 1);
  const after = item(lengths, middle + 1) - item(lengths, middle);
  const rise = (centre - low) / before;
  const fall = (centre - high) / after;
  const isPeaked = (rise + fall) * before > TIE * abs(centre);
  if (!isPeaked) return <f64>(isBetter(high, low) ? middle + 1 : middle - 1);
  const move = (rise * after - fall * before) / (2 * (rise + fall));
  return <f64>middle + max<f64>(-1, min<f64>(1, move / (move < 0 ? before : after)));
}
