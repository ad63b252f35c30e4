import { pointCount } from '../../model/fields/goal.ts';
import type { Scenario } from '../../model/scenario/schema.ts';

/** A frontier runs between these risk aversions, in equal ratios. */
const [STEADIEST, BOLDEST] = [12, 1.5];

/** Falling, and each once. */
export function riskAversionsOf({ goal }: Pick<Scenario, 'goal'>): number[] {
  if ('riskAversion' in goal) return [...new Set(goal.riskAversion)].sort((a, b) => b - a);
  const count = pointCount(goal);
  return Array.from({ length: count }, (_, index) =>
    Number((STEADIEST * (BOLDEST / STEADIEST) ** (index / (count - 1))).toPrecision(4)),
  );
}

/** The point that the aim will pick, which is known before any is solved. */
export function likelyPoint({ aim = {} }: Scenario, riskAversions: number[]): number {
  const { riskAversion, position = aim.mapPosition } = aim;
  if (riskAversion === undefined)
    return position === undefined
      ? Math.floor((riskAversions.length - 1) / 2)
      : Math.round(position * (riskAversions.length - 1));
  const distances = riskAversions.map((one) => Math.abs(Math.log(one / riskAversion)));
  return Math.max(0, distances.indexOf(Math.min(...distances)));
}
