import * as z from 'zod';
import { marketSchema, type MarketSpec } from '../market/models.ts';
import { riskSchema } from '../risk/measures.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { fraction, label, list, money, yearlyRate } from '../fields/fields.ts';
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

const cashFlowSchema = z.strictObject({
  name: label.optional(),
  perYear: money.optional(),
  fromYear: z.number().optional(),
  toYear: z.number().optional(),
  growth: yearlyRate.optional(),
  once: money.optional(),
  atYear: z.number().optional(),
  indexed: z.boolean().default(true),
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
  startAge: z.number().min(0).max(120).optional(),
  /** Flows that start or end at this age follow it when it is changed. It does not itself move any money. */
  retirementAge: z.number().min(0).max(220).optional(),
  /** A year's pay today, so that contributions can be shown and typed as a share of it. */
  salary: money.positive().optional(),
  /** The yearly income that one unit of the final pot is taken to buy. */
  incomeRate: fraction(0.001, 0.5).optional(),
  years: z.number().positive().max(SIZE_LIMITS.years),
  stepsPerYear: z.int().min(1).max(12),
  initialWealth: money.min(0),
  inflation: yearlyRate.default(0),
  targetWealth: money.optional(),
  cashFlows: list(cashFlowSchema, SIZE_LIMITS.cashFlows).default([]),
  market: marketSchema,
  limits: limitsSchema.prefault({}),
  /** A firm's model portfolios. Every optimised strategy then holds exactly one of them at a time. */
  portfolios: list(portfolioSchema, SIZE_LIMITS.portfolios, 2).optional(),
  risks: list(riskSchema, SIZE_LIMITS.risks, 1).default([{ measure: 'variance' }]),
  goal: goalSchema.default({ frontierPoints: 11 }),
  /** Makes it an income plan, which chooses what to draw as well as what to hold. `risks` then does not apply. */
  income: incomeSchema.optional(),
  ownStrategy: ownStrategySchema.optional(),
  solver: solverSchema.prefault({}),
});

/** A scenario as its author wrote it. An editor keeps this form, so that defaults stay defaults. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** The right shape, before the defaults that depend on other fields are filled in. */
export type ShapedScenario = z.output<typeof scenarioSchema>;
export type { AgeLimits, OwnStrategy } from '../fields/holdings.ts';

interface FlowBase {
  name?: string;
  indexed: boolean;
}
export interface RecurringFlow extends FlowBase {
  perYear: number;
  fromYear: number;
  toYear: number;
  growth: number;
}
export interface OneOffFlow extends FlowBase {
  once: number;
  atYear: number;
}
export type CashFlow = RecurringFlow | OneOffFlow;

type WithMaximums<Spec> = Spec extends { assets: (infer Asset)[] }
  ? Omit<Spec, 'assets'> & { assets: (Asset & { max: number })[] }
  : never;

/** A valid scenario with its defaults filled in. */
export interface Scenario extends Omit<ShapedScenario, 'cashFlows' | 'market'> {
  cashFlows: CashFlow[];
  market: WithMaximums<MarketSpec>;
}

export interface IncomeScenario extends Scenario {
  startAge: number;
  income: Income;
}
