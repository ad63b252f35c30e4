// What a plan may hold: its limits, its model portfolios and the planner's own strategy.
import * as z from 'zod';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { fraction, label, list, share, sharesByName } from './fields.ts';

/** Shares of the balance by asset name. An asset left out gets none, and cash takes the rest. */
export const mixSchema = sharesByName;

/** When something starts: at an age, or in a year of the plan. */
const timeFields = { age: z.number().optional(), year: z.number().optional() };

/** Holds from its age or year until the next entry, and only tightens the plan's own limits. */
const ageLimitsSchema = z.strictObject({
  ...timeFields,
  min: mixSchema.optional(),
  max: mixSchema.optional(),
  minTotal: share.optional(),
  maxTotal: share.optional(),
});

export const limitsSchema = z.strictObject({
  minTotal: share.optional(),
  maxTotal: share.default(1),
  byAge: list(ageLimitsSchema, SIZE_LIMITS.ageLimits).optional(),
  /** How far each asset's share may be from the reference's share at the same age. */
  range: fraction(0, 1).optional(),
  /** The reference: the best glide path for the same risk and goal, which is the default, or the own strategy. */
  around: z.enum(['glide-path', 'own']).optional(),
});

export const portfolioSchema = z.strictObject({ name: label.trim().min(1), mix: mixSchema });

export const ownStrategySchema = z.strictObject({
  name: label.default('Own strategy'),
  mix: mixSchema.optional(),
  /** Linear between its entries and level outside them. Each has an age or a year of the plan. */
  glidePath: list(
    z.strictObject({ ...timeFields, mix: mixSchema }),
    SIZE_LIMITS.glidePathEntries,
    1,
  ).optional(),
});

export type AgeLimits = z.output<typeof ageLimitsSchema>;
export type OwnStrategy = z.output<typeof ownStrategySchema>;
