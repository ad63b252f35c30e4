// The returns of any mixes, on a ladder or off it, as the kernel reads them.
import { covarianceOf, meanExcessOf } from '../../model/plan/mixes.ts';
import type { Plan } from '../../model/plan/plan.ts';

/** Points at a mean of 0 and a variance of 1, and the deviation of the mix that they belong to. */
export interface ReturnShape {
  deviation: number;
  scores: number[];
}

/** [mix][mean, deviation, covariance with the next mix] */
export function momentsOf(plan: Plan, mixes: number[][]): Float64Array {
  const moments = new Float64Array(3 * mixes.length);
  for (let row = 0; row < mixes.length; row++) {
    const mix = mixes[row];
    moments[3 * row] = meanExcessOf(plan, mix);
    moments[3 * row + 1] = Math.sqrt(Math.max(0, covarianceOf(plan, mix, mix)));
    if (row + 1 < mixes.length) moments[3 * row + 2] = covarianceOf(plan, mix, mixes[row + 1]);
  }
  return moments;
}

/** [mix][point]. Each mix has its own mean and deviation, and the shape of the rung that is nearest in deviation. */
export function returnsLike(
  { points, shapes }: { points: number; shapes: ReturnShape[] },
  moments: Float64Array,
): Float64Array {
  const returns = new Float64Array((moments.length / 3) * points);
  for (let row = 0, rung = 0; 3 * row < moments.length; row++) {
    const deviation = moments[3 * row + 1];
    while (rung > 0 && shapes[rung - 1].deviation + shapes[rung].deviation > 2 * deviation) rung--;
    while (rung + 1 < shapes.length && shapes[rung].deviation + shapes[rung + 1].deviation < 2 * deviation)
      rung++;
    const { scores } = shapes[rung];
    for (let point = 0; point < points; point++)
      returns[row * points + point] = moments[3 * row] + deviation * scores[point];
  }
  return returns;
}
