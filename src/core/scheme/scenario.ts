// A scheme's scenario. It has no balance, age or length, since each member brings their own.
import * as z from 'zod';
import { InputError, type Problem } from '../input-error.ts';
import { fraction, label, list, money, yearlyRate } from '../model/fields/fields.ts';
import { mixSchema } from '../model/fields/holdings.ts';
import { parseShape, type Checked } from '../model/fields/shape-problems.ts';
import { checkScenario, parseScenario } from '../model/scenario/parse.ts';
import { scenarioSchema, type Scenario } from '../model/scenario/schema.ts';
import { SIZE_LIMITS } from '../size-limits.ts';

const termsSchema = z.strictObject({
  /** A year, in today's money. */
  statePension: money.min(0).default(0),
  /** The target, as a share of pay at retirement. */
  replacement: fraction(0.01, 2).optional(),
  /** In place of `replacement`: one target for everyone. */
  income: money.positive().optional(),
  /** A year, above inflation. */
  salaryGrowth: yearlyRate.default(0),
  /** Constant relative risk aversion, over income in retirement. */
  riskAversion: z.number().min(0.5).max(20).default(5),
});

const entrySchema = z.strictObject({
  yearsToGo: z.number().min(0).max(SIZE_LIMITS.years).optional(),
  /** In place of `yearsToGo`: counted back from the scheme's retirement age. */
  age: z.number().min(0).max(220).optional(),
  mix: mixSchema,
});

const { format, notes, currency, asOf, stepsPerYear, inflation, market, limits, solver } =
  scenarioSchema.shape;

const schemeSchema = z.strictObject({
  format,
  name: label.default('Untitled scheme'),
  notes,
  currency,
  asOf,
  retirementAge: z.number().min(18).max(SIZE_LIMITS.years),
  incomeRate: scenarioSchema.shape.incomeRate.unwrap(),
  stepsPerYear,
  inflation,
  market,
  limits,
  /** The current default. */
  ownStrategy: z.strictObject({
    name: label.default('Current default'),
    mix: mixSchema.optional(),
    glidePath: list(entrySchema, SIZE_LIMITS.glidePathEntries, 1).optional(),
  }),
  scheme: termsSchema,
  solver,
});

export type SchemeInput = z.input<typeof schemeSchema>;
export type Scheme = z.output<typeof schemeSchema>;

/** The mix that is held in the step that starts with so many years to go. */
export interface GlideEntry {
  yearsToGo: number;
  mix: Record<string, number>;
}
/** From most years to go to fewest. Linear between its entries and level outside them. */
export type GlidePath = GlideEntry[];

/** Fields of one saver's scenario that would change the answer, so that they cannot be passed over. */
const REFUSED_FIELDS = new Map([
  ['income', 'makes an income plan. A scheme’s target goes inside "scheme", as "replacement" or "income".'],
  ['portfolios', 'does not apply to a scheme, whose default may be any mix within its limits. Leave it out.'],
]);

const isPassedOver = (field: string): boolean =>
  Object.hasOwn(scenarioSchema.shape, field) && !Object.hasOwn(schemeSchema.shape, field);

/** The current default's entries, in the order in which they were written. */
function writtenEntries({ ownStrategy, retirementAge }: Scheme): GlideEntry[] {
  const { mix = {}, glidePath = [{ yearsToGo: 0, mix }] } = ownStrategy;
  return glidePath.map(({ yearsToGo, age = NaN, mix }) => ({
    yearsToGo: yearsToGo ?? retirementAge - age,
    mix,
  }));
}

export function currentGlidePath(scheme: Scheme): GlidePath {
  return writtenEntries(scheme).sort((a, b) => b.yearsToGo - a.yearsToGo);
}

/** One saver's scenario over the last `years` before retirement, with the scheme's market, limits and default. */
function horizonInput(scheme: Scheme, years: number, entries: GlideEntry[]): object {
  const { stepsPerYear, inflation, market, limits, retirementAge, solver } = scheme;
  const byAge = limits.byAge?.map(({ age = 0, ...entry }) => ({
    ...entry,
    year: years - (retirementAge - age),
  }));
  return {
    format: 1,
    years,
    stepsPerYear,
    initialWealth: 1,
    inflation,
    market,
    limits: { ...limits, byAge },
    ownStrategy: { glidePath: entries.map(({ yearsToGo, mix }) => ({ year: years - yearsToGo, mix })) },
    solver: { seed: solver.seed },
  };
}

/** The scenario whose paths serve every member who has at most `steps` to go. */
export function horizonScenario(scheme: Scheme, steps: number): Scenario {
  return parseScenario(horizonInput(scheme, steps / scheme.stepsPerYear, currentGlidePath(scheme)));
}

function* ownProblems(scheme: Scheme): Generator<Problem> {
  const { ownStrategy, limits } = scheme;
  if ((scheme.scheme.replacement === undefined) === (scheme.scheme.income === undefined))
    yield { path: ['scheme'], message: 'needs a target: either "replacement" or "income", and not both.' };
  if (!ownStrategy.mix === !ownStrategy.glidePath)
    yield { path: ['ownStrategy'], message: 'needs either "mix" or "glidePath", and not both.' };
  const times = writtenEntries(scheme).map(({ yearsToGo }) => yearsToGo);
  for (const [index, { yearsToGo, age }] of (ownStrategy.glidePath ?? []).entries()) {
    const path = ['ownStrategy', 'glidePath', index];
    if ((yearsToGo === undefined) === (age === undefined))
      yield { path, message: 'needs either "yearsToGo" or "age", and not both.' };
    else if (times.indexOf(times[index]) < index)
      yield { path, message: `is the second entry with ${times[index]} years to go. Keep one.` };
  }
  for (const [index, { age, year }] of (limits.byAge ?? []).entries()) {
    if (age === undefined || year !== undefined)
      yield { path: ['limits', 'byAge', index], message: 'needs an "age" and no "year" in a scheme.' };
  }
}

/** The market, the limits and the mixes are checked as any scenario's are, and reported where they were written. */
function sharedProblems(scheme: Scheme): Problem[] {
  const written = writtenEntries(scheme);
  const sorted = [...written].sort((a, b) => b.yearsToGo - a.yearsToGo);
  const { problems = [] } = checkScenario(horizonInput(scheme, Math.floor(scheme.retirementAge), sorted));
  return problems.map(({ path, message }) => {
    const [field, , index, ...rest] = path;
    if (field === 'limits') return { path: path.map((part) => (part === 'year' ? 'age' : part)), message };
    if (field !== 'ownStrategy' || typeof index !== 'number') return { path, message };
    const entry = scheme.ownStrategy.mix ? [] : ['glidePath', written.indexOf(sorted[index])];
    return { path: [field, ...entry, ...rest], message };
  });
}

/** The scheme with its defaults filled in, or its problems. One saver's age, balance, flows and aims are passed over. */
export function checkScheme(input: unknown): Checked<Scheme> {
  if (typeof input !== 'object' || input === null || !('scheme' in input)) {
    const message =
      'This is not a scheme’s scenario: it needs a field such as "scheme": { "statePension": 12000, "replacement": 0.6 }.';
    return { problems: [{ path: [], message }] };
  }
  const refused = [...REFUSED_FIELDS].filter(([field]) => field in input);
  if (refused.length > 0)
    return { problems: refused.map(([field, message]) => ({ path: [field], message })) };
  const fields = Object.entries(input).filter(([field]) => !isPassedOver(field));
  const shaped = parseShape(schemeSchema, Object.fromEntries(fields));
  if (shaped.problems) return shaped;
  const own = [...ownProblems(shaped.value)];
  const problems = own.length > 0 ? own : sharedProblems(shaped.value);
  return problems.length > 0 ? { problems } : shaped;
}

/** As checkScheme, but throws an InputError. */
export function parseScheme(input: unknown): Scheme {
  const checked = checkScheme(input);
  if (checked.problems) throw new InputError(checked.problems);
  return checked.value;
}
