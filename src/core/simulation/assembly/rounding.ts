/** As JavaScript's Math.round. */
export function rounded(value: f64): f64 {
  const above = ceil(value);
  return above - 0.5 > value ? above - 1 : above;
}

export function toSixDecimals(share: f64): f64 {
  return rounded(1e6 * share) / 1e6;
}
