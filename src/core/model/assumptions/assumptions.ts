// A firm's view of the markets, kept in one place and followed by many scenarios.
import * as z from 'zod';
import { InputError, type Problem } from '../../input-error.ts';
import { canonicalJson } from '../../text/canonical-json.ts';
import { label } from '../fields/fields.ts';
import { parseShape } from '../fields/shape-problems.ts';
import { checkScenario } from '../scenario/parse.ts';
import { scenarioSchema, type ScenarioInput } from '../scenario/schema.ts';

const { asOf, inflation, market, portfolios } = scenarioSchema.shape;

const assumptionsSchema = z.strictObject({
  format: z.literal(1),
  name: label.min(1),
  /** The day from which the firm holds these views. */
  asOf,
  /** Where it is left out, each scenario keeps its own. */
  inflation: inflation.unwrap().optional(),
  market,
  /** Where they are left out, each scenario keeps its own, or has none. */
  portfolios,
});

/** As written: defaults stay defaults. */
export type Assumptions = z.input<typeof assumptionsSchema>;

type Market = ScenarioInput['market'];
type Limits = Pick<Market['assets'][number], 'min' | 'max'>;

function withLimits(market: Market, limitsOf: (name: string) => Limits): Market {
  const assets = market.assets.map((asset) => ({ ...asset, ...limitsOf(asset.name.trim()) }));
  return JSON.parse(JSON.stringify({ ...market, assets }));
}

/** The smallest scenario that holds a set, so that a scenario's checks and its form serve the set too. */
export function scenarioHolding({ name, inflation, market, portfolios }: Assumptions): ScenarioInput {
  return {
    format: 1,
    name,
    years: 1,
    stepsPerYear: 1,
    initialWealth: 1,
    market,
    ...(inflation !== undefined && { inflation }),
    ...(portfolios && { portfolios }),
  };
}

/** A scenario's own assumptions. The least and the most of each asset are the client's, and are left out. */
export function assumptionsOf(input: ScenarioInput, name: string, asOf?: string): Assumptions {
  return {
    format: 1,
    name,
    ...(asOf !== undefined && { asOf }),
    inflation: input.inflation ?? 0,
    market: withLimits(input.market, () => ({ min: undefined, max: undefined })),
    ...(input.portfolios && { portfolios: input.portfolios }),
  };
}

/** The scenario under these assumptions. It keeps its own limits on each asset, by name. */
export function withAssumptions(input: ScenarioInput, assumptions: Assumptions): ScenarioInput {
  const { inflation, market, portfolios } = assumptions;
  const ownLimits = (name: string): Limits => {
    const { min, max } = input.market.assets.find((asset) => asset.name.trim() === name) ?? {};
    return { ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
  };
  return {
    ...input,
    market: withLimits(market, ownLimits),
    ...(inflation !== undefined && { inflation }),
    ...(portfolios && { portfolios }),
  };
}

/** Whether a scenario already has these assumptions. */
export function hasAssumptions(input: ScenarioInput, assumptions: Assumptions): boolean {
  const assumed = ({ inflation = 0, market, portfolios }: ScenarioInput): string =>
    canonicalJson([inflation, market, portfolios]);
  return assumed(input) === assumed(withAssumptions(input, assumptions));
}

export function assumptionsProblems(assumptions: unknown): Problem[] {
  const { problems } = parseShape(assumptionsSchema, assumptions);
  if (problems) return problems;
  // Limits on an asset are checked with each client's own.
  const withoutLimits = assumptionsOf(scenarioHolding(assumptions as Assumptions), 'Assumptions');
  return checkScenario(scenarioHolding(withoutLimits)).problems ?? [];
}

function refuse(message: string): never {
  throw new InputError(message);
}

/** A file of assumptions, or those of a scenario's file. `fallbackName` names a set that has no name. */
export function parseAssumptions(document: unknown, fallbackName: string): Assumptions {
  if (typeof document !== 'object' || document === null || Array.isArray(document))
    refuse('This is not a set of assumptions: that is one JSON object in { }, with a "market".');
  const fields = document as Partial<ScenarioInput>;
  if (typeof fields.format === 'number' && fields.format > 1)
    refuse(`This file has format ${fields.format}, from a newer Glidemap. This one reads format 1.`);
  if ('stepsPerYear' in fields || 'frontiers' in fields) {
    const { problems } = checkScenario(fields);
    if (problems) throw new InputError(problems);
    return assumptionsOf(fields as ScenarioInput, fields.name?.trim() || fallbackName, fields.asOf);
  }
  const named = { format: 1, name: fallbackName, ...fields };
  const problems = assumptionsProblems(named);
  if (problems.length > 0) throw new InputError(problems);
  return { ...named, name: named.name.trim() } as Assumptions;
}
