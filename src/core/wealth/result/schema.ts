import { STOPS } from '../../solvers/stop.ts';
import * as z from 'zod';
import { riskSchema } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { warningSchema } from '../../warning.ts';
import { RIVALS, STRATEGIES } from './strategies.ts';

const numbers = z.array(z.number());
const estimate = z.object({ value: z.number(), standardError: z.number() });

/** What a planner reads off a policy. Amounts are final wealth in today's money, unless by year. */
const profileSchema = z.object({
  /** At the levels 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95 and 0.99. */
  percentiles: z.array(estimate.extend({ level: z.number() })),
  /** Probability per unit of money, at rising amounts that are closer where outcomes crowd. Empty where the outcome is certain. */
  density: z.object({ wealth: numbers, density: numbers }),
  /** The mean of the worst 5% of outcomes. */
  worstFivePercent: estimate,
  /** Of ending with at least the scenario's target; null where it has none. */
  chanceOfTarget: estimate.nullable(),
  /** Of a balance below zero at any time, even if it recovers. */
  chanceOfRunningOut: estimate,
  /** A stored result may lack it. */
  runningOut: z
    .object({
      /** Of ending below zero. */
      atEnd: estimate,
      /** [time], at the bands' years: the chance that the balance has been below zero by then. */
      by: numbers,
      /** The median year of the plan in which it first is, among the paths where it is. Null if there are none. */
      medianYear: z.number().nullable(),
    })
    .optional(),
  /** The mean one-way share of the balance that is traded in a year. A stored result may lack it. */
  turnover: estimate.optional(),
  bands: z.object({
    /** Years into the plan, from 0 to its end. */
    years: numbers,
    /** 0.05, 0.25, 0.5, 0.75 and 0.95. */
    levels: numbers,
    /** [time][level] */
    wealth: z.array(numbers),
    /** [time][asset][level]. The last time has no entry: nothing is held after the end. */
    weights: z.array(z.array(numbers)),
    /** [time][level], like weights. */
    riskyTotal: z.array(numbers),
  }),
});

const valuedPolicySchema = z.object({
  /** λ per unit of money, except for cvar; under utility, the relative risk aversion γ. Null at the least-risk end and for the planner's own strategy. */
  riskAversion: z.number().nullable(),
  stop: z.enum(STOPS),
  iterations: z.number(),
  outcome: z.object({
    mean: z.number(),
    variance: z.number(),
    semivariance: z.number(),
    risk: z.number(),
    /** Under utility, the certainty equivalent of final wealth, and `risk` is the mean less that. */
    objective: z.number().nullable(),
  }),
  standardError: z.object({
    mean: z.number(),
    variance: z.number(),
    semivariance: z.number(),
    risk: z.number(),
    objective: z.number().nullable(),
  }),
  /** This policy under each of the scenario's risks, in their order. Another utility risk is at its middle aversion. */
  risks: z.array(estimate),
  profile: profileSchema,
  policy: z.object({ wealth: z.array(numbers), weights: z.array(z.array(numbers)) }),
});

const comparisonSchema = z.object({
  against: z.enum(RIVALS),
  /** Whether the rival was solved for this very point, or read off its frontier. */
  basis: z.enum(['matched', 'interpolated']),
  /**
   * Expected wealth above the best rival of equal risk. Null where no such rival is as safe. Under utility, the
   * certainty equivalent above that of the best rival at the same risk aversion.
   */
  extraWealth: estimate.nullable(),
  /** The best rival with the same expected wealth. Only where matched, and not under utility. */
  atEqualMean: valuedPolicySchema.optional(),
});

/** All but the last are on dynamic points only. A stored result may lack any of them but `comparisons`. */
const pointSchema = valuedPolicySchema.extend({
  comparisons: z.array(comparisonSchema).optional(),
  /** Which solver found it. */
  method: z.enum(['adjoint', 'induction']).optional(),
  /** In money: about how much more expected wealth the best policy has at equal risk. Null where induction cannot estimate it. */
  forgone: z.number().nullable().optional(),
  /** Where both solvers ran: how much more expected wealth, at equal risk, this policy has than the other solver's. */
  leadOverOtherMethod: estimate.optional(),
  /** [step][asset]: the glide path round which it keeps `limits.range`, unless that is the own strategy. */
  rangeCentre: z.array(numbers).optional(),
  /** Of the own strategy under utility, at each of the frontier's aversions. Its `outcome` is at the middle one. */
  certaintyEquivalents: z.array(estimate.extend({ riskAversion: z.number() })).optional(),
});

const frontierSchema = z.object({
  strategy: z.enum(STRATEGIES),
  risk: riskSchema,
  /** By rising mean. The planner's own strategy has one point. */
  points: z.array(pointSchema).min(1),
});

export const resultSchema = z.object({
  format: z.literal(1),
  /** A result without it is of this kind too. */
  kind: z.literal('wealth').optional(),
  /** Of the Glidemap that made it. */
  version: z.string(),
  scenario: z.unknown(),
  /** The policy that the scenario's aim picks. `point` is on that strategy's frontier. Both numbers count from 0. */
  chosen: z.object({ risk: z.number(), strategy: z.enum(STRATEGIES), point: z.number() }).optional(),
  paths: z.object({ optimisation: z.number(), evaluation: z.number() }),
  /** For each risk in turn: dynamic, glide-path, constant-mix, and own where the scenario has one. */
  frontiers: z.array(frontierSchema).min(1),
  /** What a reader must know before trusting the figures, in plain words. */
  warnings: z.array(z.string()),
  /** The same warnings as data. A stored result may lack it. */
  warningDetails: z.array(warningSchema).optional(),
});

export type Profile = z.output<typeof profileSchema>;
export type ValuedPolicy = z.output<typeof valuedPolicySchema>;
export type Comparison = z.output<typeof comparisonSchema>;
export type Point = z.output<typeof pointSchema>;
export type Frontier = z.output<typeof frontierSchema>;
export interface Result extends z.output<typeof resultSchema> {
  scenario: Scenario;
}
