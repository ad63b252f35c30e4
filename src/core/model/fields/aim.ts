import * as z from 'zod';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { formatList } from '../../text/format.ts';
import { fraction, money } from './fields.ts';

/** The first four are for a pot. The first, "own" and the last three are for an income. */
export const AIM_STRATEGIES = [
  'dynamic',
  'glide-path',
  'constant-mix',
  'own',
  'level',
  'guardrails',
  'amortised',
] as const;

/** The ways to pick a point of a frontier. An aim has at most one, except that beside a `position` a `chance` serves Afford alone. */
const pointFields = {
  /** The point that expects most with at least this chance of success. */
  chance: fraction(0.01, 1).optional(),
  /** The point that expects most with at least this much in 9 futures out of 10. */
  poorCase: money.optional(),
  /** The point nearest this expected final wealth. */
  expectedWealth: money.optional(),
  /** The point nearest this risk aversion. */
  riskAversion: z.number().min(0).optional(),
  /** The point that best answers the plan's question. */
  recommended: z.literal(true).optional(),
  /** A place on the strategy's own frontier, from 0 at its safest to 1 at its boldest. */
  position: fraction(0, 1).optional(),
  /** The same, on the glide map's frontier. Another strategy then has that glide map's expected wealth. */
  mapPosition: fraction(0, 1).optional(),
};

export const AIM_POINT_FIELDS = Object.keys(pointFields) as (keyof typeof pointFields)[];

/** Which policy of a result the scenario is about. It changes no figure of the result. */
export const aimSchema = z
  .strictObject({
    /** The default is the glide map. */
    strategy: z.enum(AIM_STRATEGIES).optional(),
    /** Which of the scenario's risks, from 0. */
    risk: z
      .int()
      .min(0)
      .max(SIZE_LIMITS.risks - 1)
      .optional(),
    ...pointFields,
  })
  .check(({ value, issues }) => {
    const given = AIM_POINT_FIELDS.filter((field) => value[field] !== undefined);
    if (given.length < 2 || given.join() === 'chance,position') return;
    const message = `can pick its point in one way only, but has ${formatList(given)}.`;
    issues.push({ code: 'custom', input: value, message });
  });

export type Aim = z.output<typeof aimSchema>;
