// Short names for arithmetic on four 32-bit floats, and for moving them between lanes.

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/**
 * The same lanes, for use inside a loop. V8 builds a constant vector anew wherever it is used, which can double a
 * loop's time. Any address is below 2³¹, so this changes no bit, but the compiler cannot know that.
 */
export function hoisted(lanes: v128, anyAddress: usize): v128 {
  return v128.or(lanes, i32x4.splat(<i32>(anyAddress >> 31)));
}

export function hoistedAll(value: f32, anyAddress: usize): v128 {
  return hoisted(all(value), anyAddress);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** a + b·c, rounded twice, so that every processor gives the same bits. */
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(a, f32x4.mul(b, c));
}

export function clamp(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(f32x4.pmax(value, low), high);
}

/** a₀ b₀ a₁ b₁ */
export function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

/** a₂ b₂ a₃ b₃ */
export function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

/** a₀ a₁ b₀ b₁ */
export function lowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

/** a₂ a₃ b₂ b₃ */
export function highHalves(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** a₀ a₂ b₀ b₂ */
export function evenLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 2, 4, 6);
}

/** a₁ a₃ b₁ b₃ */
export function oddLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 1, 3, 5, 7);
}

export function addTo(address: usize, value: v128): void {
  v128.store(address, f32x4.add(v128.load(address), value));
}

export function fillRow(row: usize, bytes: usize, value: v128): void {
  for (let lane: usize = 0; lane < bytes; lane += 16) v128.store(row + lane, value);
}
