import * as z from 'zod';
import { marketSchema, type MarketSpec } from '../market/models.ts';
import { riskSchema } from '../risk/measures.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { label, money, share, yearlyRate } from '../fields/fields.ts';
import { goalSchema } from '../fields/goal.ts';

export const QUALITIES = ['draft', 'standard', 'thorough'] as const;
export type Quality = (typeof QUALITIES)[number];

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

/** Shares of the balance by asset name. An asset left out gets none, and cash takes the rest. */
const mixSchema = z.record(z.string(), share);

const ownStrategySchema = z.strictObject({
  name: label.default('Own strategy'),
  mix: mixSchema.optional(),
  /** Linear between its entries and level outside them. Each has an age or a year of the plan. */
  glidePath: z
    .array(z.strictObject({ age: z.number().optional(), year: z.number().optional(), mix: mixSchema }))
    .min(1)
    .optional(),
});

const pathCount = z.int().min(256).max(SIZE_LIMITS.paths);

const solverSchema = z.strictObject({
  quality: z.enum(QUALITIES).default('standard'),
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
  years: z.number().positive().max(SIZE_LIMITS.years),
  stepsPerYear: z.int().min(1).max(12),
  initialWealth: money.min(0),
  inflation: yearlyRate.default(0),
  targetWealth: money.optional(),
  cashFlows: z.array(cashFlowSchema).default([]),
  market: marketSchema,
  limits: z.strictObject({ minTotal: share.optional(), maxTotal: share.default(1) }).prefault({}),
  risks: z
    .array(riskSchema)
    .min(1)
    .max(SIZE_LIMITS.risks)
    .default([{ measure: 'variance' }]),
  goal: goalSchema.default({ frontierPoints: 11 }),
  ownStrategy: ownStrategySchema.optional(),
  solver: solverSchema.prefault({}),
});

/** A scenario as its author wrote it. An editor keeps this form, so that defaults stay defaults. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** The right shape, before the defaults that depend on other fields are filled in. */
export type ShapedScenario = z.output<typeof scenarioSchema>;
export type OwnStrategy = z.output<typeof ownStrategySchema>;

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
