import * as z from 'zod';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { list, money } from './fields.ts';

export type Goal = { frontierPoints: number } | { riskAversion: number[] } | { expectedWealth: number };

// One object with optional fields, so that a fault is reported at its field and not as "no variant fits".
export const goalSchema = z
  .strictObject({
    frontierPoints: z.int().min(2).max(SIZE_LIMITS.frontierPoints).optional(),
    riskAversion: list(z.number().min(0), SIZE_LIMITS.frontierPoints, 1).optional(),
    expectedWealth: money.optional(),
  })
  .transform(({ frontierPoints, riskAversion, expectedWealth }, context): Goal => {
    const goals: Goal[] = [];
    if (frontierPoints !== undefined) goals.push({ frontierPoints });
    if (riskAversion !== undefined) goals.push({ riskAversion });
    if (expectedWealth !== undefined) goals.push({ expectedWealth });
    if (goals.length !== 1)
      context.addIssue('needs exactly one of frontierPoints, riskAversion and expectedWealth.');
    return goals[0];
  });

export function pointCount(goal: Goal): number {
  if ('frontierPoints' in goal) return goal.frontierPoints;
  return 'riskAversion' in goal ? goal.riskAversion.length : 1;
}
