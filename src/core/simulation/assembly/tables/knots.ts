// Between values at time knots and values at every step. `blend` is [step][earlier knot, later knot, the later one's share].
import { Span } from '../span';

/** Each step has `perStep` values, which repeat a knot's `perKnot` as often as they need. */
export function expandKnots(
  blend: Span<f64>,
  steps: i32,
  atKnots: Span<f64>,
  perKnot: i32,
  atSteps: Span<f64>,
  perStep: i32,
): void {
  for (let step = 0; step < steps; step++) {
    const earlier = atKnots.from(<i32>blend[3 * step] * perKnot);
    const later = atKnots.from(<i32>blend[3 * step + 1] * perKnot);
    const values = atSteps.from(step * perStep);
    for (let i = 0; i < perKnot; i++) values[i] = earlier[i] + blend[3 * step + 2] * (later[i] - earlier[i]);
    for (let i = perKnot; i < perStep; i++) values[i] = values[i - perKnot];
  }
}

/** The transpose of `expandKnots`. It adds to `atKnots`. */
export function gatherKnots(
  blend: Span<f64>,
  steps: i32,
  atKnots: Span<f64>,
  perKnot: i32,
  atSteps: Span<f64>,
  perStep: i32,
): void {
  for (let step = 0; step < steps; step++) {
    const earlier = atKnots.from(<i32>blend[3 * step] * perKnot);
    const later = atKnots.from(<i32>blend[3 * step + 1] * perKnot);
    const share = blend[3 * step + 2];
    const values = atSteps.from(step * perStep);
    for (let at = 0, i = 0; at < perStep; at++) {
      earlier[i] = earlier[i] + (1 - share) * values[at];
      later[i] = later[i] + share * values[at];
      if (++i == perKnot) i = 0;
    }
  }
}
