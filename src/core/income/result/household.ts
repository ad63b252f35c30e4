// What a household adds to an income result. Amounts are in today's money, and incomes and draws are yearly rates.
import * as z from 'zod';
import { ACCOUNT_KINDS, PEOPLE } from '../../model/income/household.ts';

/** The usual orders of drawing. Each takes required draws first, and moves nothing between accounts. */
export const USUAL_ORDERS = ['taxable-first', 'deferred-first', 'proportional'] as const;
export type UsualOrder = (typeof USUAL_ORDERS)[number];
export const DRAW_ORDERS = ['best', ...USUAL_ORDERS] as const;
export type DrawOrder = (typeof DRAW_ORDERS)[number];

const numbers = z.array(z.number());
const table = z.array(numbers);
const estimate = z.object({ value: z.number(), standardError: z.number() });

export const householdTimelineSchema = z.object({
  /** Each is [time]: the chance that just these are alive. Without a partner, `saver` has it all. */
  aliveBy: z.object({ both: numbers, saver: numbers, partner: numbers }),
  accounts: z.array(z.object({ name: z.string(), kind: z.enum(ACCOUNT_KINDS), owner: z.enum(PEOPLE) })),
});

/**
 * The first four describe the typical path while everybody lives: the mean over the middle fifth of the paths, ranked
 * by their total balance at that time. They add up: income = Σ guaranteed + Σ draws − tax.
 */
export const householdProfileSchema = z.object({
  /** [account][time], before that step's draws. */
  balances: table,
  /** [account][time]. A payment in is below zero. */
  draws: table,
  /** [source][time], in the order of `timeline.sources`, as this strategy claims them. */
  guaranteed: table,
  /** [time] */
  tax: numbers,
  /**
   * Each is [time][level]. For a couple, `both` is the income while both live, and `saver` and `partner` are what that
   * survivor would have if the other had just died. Without a partner there is only `saver`.
   */
  incomeBy: z.object({ both: table.optional(), saver: table, partner: table.optional() }),
  /** Income tax and the tax on returns, from the start of income to the last death. It leaves out `legacyTax`. */
  lifetimeTax: estimate,
});

/** A usual order with its own best spending and mix, on the same paths as the map. */
export const orderComparisonSchema = z.object({
  order: z.enum(USUAL_ORDERS),
  worth: estimate,
  meanIncome: estimate,
  lifetimeTax: estimate,
  /** What the map is worth above it, in money a year. */
  extraWorth: estimate,
  /** Its lifetime tax less the map's. It can be below zero: the aim is income, and not the least tax. */
  taxSaved: estimate,
});

/** When to claim one guaranteed income. Each option is valued with every other choice as it was made. */
export const claimChoiceSchema = z.object({
  /** An index into `income.guaranteed`. */
  income: z.number(),
  name: z.string(),
  /** By rising age. `cost` is the worth given up against the best option, in money a year. */
  options: z.array(z.object({ fromAge: z.number(), perYear: z.number(), cost: estimate })),
  /** Indices into `options`. The map follows `chosen`, which differs from `best` only where it is pinned. */
  best: z.number(),
  chosen: z.number(),
});

/** An annuity that is bought at `atAge`. */
export const laterAnnuitySchema = z.object({
  atAge: z.number(),
  /** What is bought at each level of `profile.bands.levels` of the total balance then, while everybody lives. */
  purchases: z.array(z.object({ balance: z.number(), price: z.number(), perYear: z.number() })),
  /** The worth above that of the best plan which buys none. */
  gain: estimate,
});

/** What is known of the map's distance from the best. Its worth, from fresh paths, is always a lower bound on the best. */
export const householdAccuracySchema = z.object({
  /** True where the plan is of the kind that has been checked against true optima. */
  isChecked: z.boolean(),
  /** The names of unlike accounts that the search took as one. The simulation keeps them apart. */
  merged: z.array(z.array(z.string())),
  /** The same in plain sentences. */
  text: z.string(),
});

/** Read it with `householdAdvice`. See policy.ts and grid.ts. */
export const householdPolicySchema = z.object({
  order: z.enum(DRAW_ORDERS),
  /** The money that 1 stands for in the grid, the costs, the annuity's levels and the tables. */
  unit: z.number().positive(),
  /** [guaranteed income]: the age of the option that is claimed, or null for the income's own terms. */
  claimAges: z.array(z.number().nullable()),
  /** [account]: the pool that it belongs to. */
  pools: z.array(z.int().min(0).max(3)),
  grids: z.array(
    z.object({
      scale: z.number().positive(),
      perOctave: z.int().min(1).max(256),
      totals: z.int().min(2).max(4096),
      shares: z.tuple([numbers, numbers, numbers]),
    }),
  ),
  /** [step][who is alive] */
  gridOfStage: z.array(z.array(z.int().min(0))),
  /** [step]: the costs that the policy expects to have been paid at the step's start. */
  costs: numbers,
  /** [ladder][rung][asset], and each step's ladder. With model portfolios, only whole rungs are held. */
  ladders: z.array(z.array(numbers).min(1)),
  ladderOfStep: z.array(z.int().min(0)),
  isDiscrete: z.boolean(),
  /** The step of a later annuity, the prices for which the later tables are made, and [who is alive] what to pay. */
  annuity: z.object({ step: z.int().min(0), prices: numbers, tables: z.array(z.string()) }).optional(),
  /**
   * [step][who is alive], each packed as text. From a later annuity's step on, it is [step][price][who is alive], flat.
   * A step without tables has those of its neighbours, linear in time.
   */
  tables: z.array(z.array(z.string())),
});

/** For a point of the map. Its `policy` is then only a slice for show: everybody alive, and the accounts in their typical shares. */
export const householdPointFields = {
  householdPolicy: householdPolicySchema.optional(),
  /** Empty in a solve without rivals, and where all the accounts are alike. */
  orders: z.array(orderComparisonSchema).optional(),
  /** One for each income that has options. Empty in a solve without rivals. */
  claims: z.array(claimChoiceSchema).optional(),
  laterAnnuity: laterAnnuitySchema.optional(),
};

export type HouseholdProfile = z.output<typeof householdProfileSchema>;
export type OrderComparison = z.output<typeof orderComparisonSchema>;
export type ClaimChoice = z.output<typeof claimChoiceSchema>;
export type HouseholdAccuracy = z.output<typeof householdAccuracySchema>;
export type HouseholdPolicy = z.output<typeof householdPolicySchema>;
