import * as z from 'zod';
import { marketSchema, type MarketSpec } from '../market/models.ts';
import { riskSchema } from '../risk/measures.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { aimSchema } from '../fields/aim.ts';
import { fraction, label, list, money, yearlyRate } from '../fields/fields.ts';
import { parseShape } from '../fields/shape-problems.ts';
import { incomeSchema, type Income } from '../income/schema.ts';
import { goalSchema } from '../fields/goal.ts';
import { limitsSchema, ownStrategySchema, portfolioSchema } from '../fields/holdings.ts';

export const QUALITIES = ['draft', 'standard', 'thorough'] as const;
export type Quality = (typeof QUALITIES)[number];

export const METHODS = ['auto', 'adjoint', 'induction'] as const;
export type Method = (typeof METHODS)[number];
/** The paper's settings. Giving one asks for the paper's method. */
export const ADJOINT_SETTINGS = ['paths', 'wealthNodes', 'timeKnots', 'wealthMax', 'maxIterations'] as const;

export function methodOf(solver: ShapedScenario['solver']): Method {
  const { method = 'auto' } = solver;
  return method === 'auto' && ADJOINT_SETTINGS.some((name) => solver[name] !== undefined)
    ? 'adjoint'
    : method;
}

const age = z.number().min(0).max(220);

export type FlowAge = number | 'retirement';

// Not a union, which would report only that no variant fits.
const flowAge = z.custom<FlowAge>().check(({ value, issues }) => {
  if (value === 'retirement') return;
  const message =
    typeof value === 'number'
      ? parseShape(age, value).problems?.[0].message
      : `must be an age, such as 65 without quotes, or "retirement".`;
  if (message) issues.push({ code: 'custom', input: value, message });
});

const cashFlowSchema = z.strictObject({
  name: label.optional(),
  perYear: money.optional(),
  fromAge: flowAge.optional(),
  /** Not included. */
  toAge: flowAge.optional(),
  fromYear: z.number().optional(),
  toYear: z.number().optional(),
  growth: yearlyRate.optional(),
  once: money.optional(),
  atAge: flowAge.optional(),
  atYear: z.number().optional(),
  indexed: z.boolean().default(true),
  /** The name of the account, among `income.accounts`, that it is paid into or out of. */
  account: label.optional(),
});

const pathCount = z.int().min(256).max(SIZE_LIMITS.paths);

const solverSchema = z.strictObject({
  quality: z.enum(QUALITIES).default('standard'),
  method: z.enum(METHODS).optional(),
  seed: z.int().default(1),
  paths: pathCount.optional(),
  evaluationPaths: pathCount.optional(),
  wealthNodes: z.int().min(2).max(SIZE_LIMITS.wealthNodes).optional(),
  timeKnots: z
    .int()
    .min(1)
    .max(SIZE_LIMITS.years * 12)
    .optional(),
  maxIterations: z.int().min(1).max(100_000).optional(),
  wealthMax: money.positive().optional(),
});

/** The shape of a scenario. What one field demands of another is in consistency.ts. */
export const scenarioSchema = z.strictObject({
  format: z.literal(1),
  name: label.default('Untitled plan'),
  notes: z.string().max(10_000).optional(),
  currency: z.string().max(12).optional(),
  /** The day on which the age and the balance were true. */
  asOf: z.iso.date('must be a date written as year-month-day, such as "2026-04-30".').optional(),
  startAge: z.number().min(0).max(120).optional(),
  /** What "retirement" stands for in a cash flow. An income plan retires at `income.fromAge`. */
  retirementAge: age.optional(),
  /** In place of `years`. */
  endAge: age.optional(),
  /** A year's pay today, so that contributions can be shown and typed as a share of it. */
  salary: money.positive().optional(),
  /** The yearly income that one unit of the final pot is taken to buy. */
  incomeRate: fraction(0.001, 0.5).optional(),
  years: z.number().positive().max(SIZE_LIMITS.years).optional(),
  stepsPerYear: z.int().min(1).max(12),
  /** Where `income.accounts` is given, it is their sum and may be left out. */
  initialWealth: money.min(0).optional(),
  inflation: yearlyRate.default(0),
  targetWealth: money.optional(),
  cashFlows: list(cashFlowSchema, SIZE_LIMITS.cashFlows).default([]),
  market: marketSchema,
  limits: limitsSchema.prefault({}),
  /** A firm's model portfolios. Every optimised strategy then holds exactly one of them at a time. */
  portfolios: list(portfolioSchema, SIZE_LIMITS.portfolios, 2).optional(),
  risks: list(riskSchema, SIZE_LIMITS.risks, 1).default([{ measure: 'variance' }]),
  goal: goalSchema.default({ frontierPoints: 11 }),
  /** Which of the solved policies is shown and reported. It changes nothing that is solved. */
  aim: aimSchema.optional(),
  /** Makes it an income plan, which chooses what to draw as well as what to hold. `risks` then does not apply. */
  income: incomeSchema.optional(),
  ownStrategy: ownStrategySchema.optional(),
  solver: solverSchema.prefault({}),
});

/** A scenario as its author wrote it. An editor keeps this form, so that defaults stay defaults. */
export interface ScenarioInput extends Omit<z.input<typeof scenarioSchema>, 'risks'> {
  risks?: WithOptionalTarget<z.input<typeof riskSchema>>[];
}
type WithOptionalTarget<Risk> = Risk extends unknown ? Omit<Risk, 'target'> & { target?: number } : never;

/** The right shape, with nothing yet derived from another field. */
export type WrittenScenario = z.output<typeof scenarioSchema>;
/** With its length, its balance and the years of its flows derived, but not yet checked against each other. */
export interface ShapedScenario extends WrittenScenario {
  years: number;
  initialWealth: number;
}

interface FlowBase {
  name?: string;
  indexed: boolean;
  account?: string;
}
/** Where it has ages, its years are the part of it within the plan: see `isInPlan`. */
export interface RecurringFlow extends FlowBase {
  perYear: number;
  fromAge?: FlowAge;
  toAge?: FlowAge;
  fromYear: number;
  toYear: number;
  growth: number;
}
export interface OneOffFlow extends FlowBase {
  once: number;
  atAge?: FlowAge;
  atYear: number;
}
export type CashFlow = RecurringFlow | OneOffFlow;

type WithMaximums<Spec> = Spec extends { assets: (infer Asset)[] }
  ? Omit<Spec, 'assets'> & { assets: (Asset & { max: number })[] }
  : never;

/** A valid scenario with its defaults filled in. Its ages are as typed, with the years derived from them beside them. */
export interface Scenario extends Omit<ShapedScenario, 'cashFlows' | 'market'> {
  cashFlows: CashFlow[];
  market: WithMaximums<MarketSpec>;
}

export interface IncomeScenario extends Scenario {
  startAge: number;
  income: Income;
}
