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
