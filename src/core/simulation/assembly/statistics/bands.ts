import { toSixDecimals } from '../rounding';
import { Span } from '../span';

function insertRising(values: Span<f64>, count: i32, value: f64): void {
  let at = count;
  for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
  values[at] = value;
}

/**
 * Writes [asset, and then their total][level] to `bands`: the quantiles of the shares that one step of a policy holds at
 * `count` rising balances. `shares` is working space, with a row of `count` for each of them.
 */
export function findBands(
  nodes: i32,
  wealth: Span<f64>,
  assets: i32,
  weights: Span<f64>,
  count: i32,
  balances: Span<f64>,
  levelCount: i32,
  levels: Span<f64>,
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
  for (let row = 0; row <= assets; row++) {
    for (let level = 0; level < levelCount; level++)
      bands[row * levelCount + level] = toSixDecimals(shares[row * count + <i32>(levels[level] * <f64>count)]);
  }
}
