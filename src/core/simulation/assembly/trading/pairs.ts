// Reads a pair (value at the origin, slope) from the cells of four paths. `found` holds their byte offsets from `pair`.
import { addProduct, evenLanes, oddLanes } from '../lanes';

function twoPairs(pair: usize, found: usize): v128 {
  return v128.load64_lane(pair + load<u32>(found, 4), v128.load64_zero(pair + load<u32>(found)), 1);
}

/** At `x`, the wealth less the origin. */
export function valueAt(pair: usize, found: usize, x: v128): v128 {
  const front = twoPairs(pair, found);
  const back = twoPairs(pair, found + 8);
  return addProduct(evenLanes(front, back), oddLanes(front, back), x);
}

export function slopeAt(pair: usize, found: usize): v128 {
  return oddLanes(twoPairs(pair, found), twoPairs(pair, found + 8));
}
