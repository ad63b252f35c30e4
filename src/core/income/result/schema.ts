// The result of an income plan. Amounts are in today's money, and incomes and draws are yearly rates.
import * as z from 'zod';
import { ruleSchema } from '../../model/income/rules.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { warningSchema } from '../../warning.ts';
import {
  householdAccuracySchema,
  householdPointFields,
  householdProfileSchema,
  householdTimelineSchema,
} from './household.ts';
import { INCOME_RIVALS, INCOME_STRATEGIES } from './strategies.ts';

/** Of every percentile band in a profile. */
export const BAND_LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95] as const;

const numbers = z.array(z.number());
const table = z.array(numbers);
const estimate = z.object({ value: z.number(), standardError: z.number() });

/** The times at which profiles are given: the first step of each year, and the step at which income starts. */
const timelineSchema = z.object({
  steps: numbers,
  ages: numbers,
  /** The index of the time at which income starts. Before it, incomes, draws and tax are zero. */
  firstIncome: z.number(),
  /** The chance that the saver, or either of a couple, is alive, given that they reach the start of income. */
  alive: numbers,
  /** Each guaranteed income and any annuity, before tax. `perYear` is [time]. */
  sources: z.array(z.object({ name: z.string(), perYear: numbers })),
  /** A household's. Its `sources` are those of the middle point while everybody lives, and leave out a later annuity. */
  household: householdTimelineSchema.optional(),
});

/** What living by a strategy is like. It comes from `paths.profile` paths. */
const profileSchema = z.object({
  /** Each is [time][level], for someone who is alive then. At each level, income = sources + draw − tax. */
  bands: z.object({
    /** 0.05, 0.25, 0.5, 0.75 and 0.95. */
    levels: numbers,
    income: table,
    draw: table,
    tax: table,
    /** Before that step's draw. */
    wealth: table,
  }),
  /** [time]: the chance that nothing is left to draw on. Zero before income starts. */
  chanceOfEmpty: numbers,
  /** That nothing is left to draw on at some time in life. A map may spend down on purpose, late in life. */
  chanceOfEverEmpty: estimate,
  /** How likely income after tax is to be below each of some round, evenly spaced amounts. See `chanceBelow`. */
  below: z.object({
    amounts: numbers,
    /** At some time in life. */
    ever: numbers,
    /** The share of the years lived in retirement. */
    shareOfYears: numbers,
  }),
  /** That income is below `income.least` at some time in life. Null where the plan has no floor. */
  chanceBelowLeast: estimate.nullable(),
  /** Falls in income of at least each depth. */
  cuts: z.object({
    /** 0.02, 0.05, 0.1, 0.2, 0.3 and 0.5. */
    depths: numbers,
    /** How often: the share of years lived in which income is that far below the year before's. */
    shareOfYears: numbers,
    /** How deep: the chance that income is at some time in life that far below the first income. */
    everBelowFirst: numbers,
  }),
  /** The mean one-way share of the balance that is traded in a year. A stored result may lack it. */
  turnover: estimate.optional(),
  /** The balance at the death (of a couple, the second), or at the plan's end. `percentiles` is [level]. */
  left: z.object({ mean: estimate, percentiles: numbers }),
  /** A household's. Its bands are then each of their own figure, over whoever is alive, and do not add up. */
  household: householdProfileSchema.optional(),
});

const figuresSchema = z.object({
  /** The certainty equivalent: the sure, level income that is as good as this strategy. It ranks strategies of one risk aversion. */
  worth: z.number(),
  /** After tax, over the years lived in retirement. */
  meanIncome: z.number(),
  /** The mean of the worst 5% of those years. */
  lowIncome: z.number(),
  /** The mean in the first step of income. */
  firstIncome: z.number(),
});

/** Linear between a step's nodes and level outside them. A draw is then brought within its range. */
export const incomePolicySchema = z.object({
  /** [step][node]: the balance before the draw, rising strictly. */
  wealth: table,
  /** [step][node] */
  draws: table,
  /** [step][node][asset]: shares of what is left after the draw. */
  weights: z.array(table),
});

const annuitySchema = z.object({
  /** By rising share of the initial wealth, from 0. The plan's own share is among them. */
  shares: z.array(
    z.object({
      share: z.number(),
      /** What the annuity pays in its first year, before tax. */
      perYear: z.number(),
      worth: estimate,
      /** The worth above that with no annuity, on the same paths. */
      gain: estimate,
    }),
  ),
  /** The share with the highest worth. */
  bestShare: z.number(),
});

const pointSchema = z.object({
  /** Relative risk aversion, γ. */
  riskAversion: z.number(),
  outcome: figuresSchema,
  standardError: figuresSchema,
  profile: profileSchema,
});

const mapPointSchema = pointSchema.extend({
  policy: incomePolicySchema,
  /** The map's worth less each rival's, in money a year, on the same paths. Empty in a solve without rivals. */
  comparisons: z.array(z.object({ against: z.enum(INCOME_RIVALS), extraWorth: estimate })),
  /** Where the plan has an annuity quote, and the solve had rivals. */
  annuity: annuitySchema.optional(),
  ...householdPointFields,
});

const rulePointSchema = pointSchema.extend({
  rule: ruleSchema,
  /** [step][asset]. A tuned rule's mix changes only where the limits by age make it. */
  mixes: table,
});

export const incomeResultSchema = z.object({
  format: z.literal(1),
  kind: z.literal('income'),
  /** Of the Glidemap that made it. */
  version: z.string(),
  scenario: z.unknown(),
  /** The policy that the scenario's aim picks. `point` is on that strategy's frontier. Both numbers count from 0. */
  chosen: z.object({ risk: z.number(), strategy: z.enum(INCOME_STRATEGIES), point: z.number() }).optional(),
  /** The rules are tuned on the first. Outcomes come from the second, and profiles from the first `profile` of those. */
  paths: z.object({ optimisation: z.number(), evaluation: z.number(), profile: z.number() }),
  /** The level income before tax that cash alone would pay to the plan's end. */
  allCashIncome: z.number(),
  timeline: timelineSchema,
  /** A household's. */
  accuracy: householdAccuracySchema.optional(),
  /** The map, and then its rivals. Each has a point for each risk aversion, by falling γ: from steadier to higher. */
  frontiers: z.tuple(
    [z.object({ strategy: z.literal('dynamic'), points: z.array(mapPointSchema).min(1) })],
    z.object({ strategy: z.enum(INCOME_RIVALS), points: z.array(rulePointSchema).min(1) }),
  ),
  /** What a reader must know before trusting the figures, in plain words. */
  warnings: z.array(z.string()),
  /** The same warnings as data. A stored result may lack it. */
  warningDetails: z.array(warningSchema).optional(),
});

export type IncomeTimeline = z.output<typeof timelineSchema>;
export type IncomeProfile = z.output<typeof profileSchema>;
export type IncomeFigures = z.output<typeof figuresSchema>;
export type IncomePolicy = z.output<typeof incomePolicySchema>;
export type AnnuityShares = z.output<typeof annuitySchema>;
/** What the points of every strategy have. */
export type IncomePoint = z.output<typeof pointSchema>;
export type MapPoint = z.output<typeof mapPointSchema>;
export type RulePoint = z.output<typeof rulePointSchema>;
export interface IncomeResult extends z.output<typeof incomeResultSchema> {
  scenario: IncomeScenario;
}

/** A rule with what is held under it. */
export type RuleWithMixes = Pick<RulePoint, 'rule' | 'mixes'>;
/** All that is needed to follow a strategy. Any point of a result is one. */
export type Drawdown = Pick<MapPoint, 'policy' | 'householdPolicy'> | RuleWithMixes;
