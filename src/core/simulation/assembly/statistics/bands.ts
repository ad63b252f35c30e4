import { toSixDecimals } from '../rounding';
import { Span } from '../span';

function insertRising(values: Span<f64>, count: i32, value: f64): void {
  let at = count;
  for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
  values[at] = value;
}

/** A rank that is not whole lies midway between two values. */
function atRank(rising: Span<f64>, rank: f64): f64 {
  return (rising[<i32>floor(rank)] + rising[<i32>ceil(rank)]) / 2;
}

/**
 * Writes [asset, then their total, then the balance][rank] to `bands`, for the shares that one step of a policy holds at
 * `count` rising balances. `shares` is working space: [asset, and then their total][balance].
 */
export function findBands(
  nodes: i32,
  wealth: Span<f64>,
  assets: i32,
  weights: Span<f64>,
  count: i32,
  balances: Span<f64>,
  rankCount: i32,
  ranks: Span<f64>,
  bands: Span<f64>,
  shares: Span<f64>,
): void {
  for (let at = 0, above = 0; at < count; at++) {
    const balance = balances[at];
    while (above < nodes && wealth[above] <= balance) above++;
    const low = max(0, above - 1);
    const high = min(above, nodes - 1);
    const along = high > low ? (balance - wealth[low]) / (wealth[high] - wealth[low]) : 0;
    let total: f64 = 0;
    for (let asset = 0; asset < assets; asset++) {
      const first = weights[low * assets + asset];
      const share = balance < 0 ? 0 : first + along * (weights[high * assets + asset] - first);
      insertRising(shares.from(asset * count), at, share);
      total += share;
    }
    insertRising(shares.from(assets * count), at, total);
  }
  for (let at = 0; at < rankCount; at++) {
    for (let row = 0; row <= assets; row++)
      bands[row * rankCount + at] = toSixDecimals(atRank(shares.from(row * count), ranks[at]));
    bands[(assets + 1) * rankCount + at] = atRank(balances, ranks[at]);
  }
}
