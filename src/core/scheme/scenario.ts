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

const defaultSchema = (name: string): z.ZodType<WrittenDefault & { name: string }, WrittenDefault> =>
  z.strictObject({
    name: label.default(name),
    mix: mixSchema.optional(),
    glidePath: list(entrySchema, SIZE_LIMITS.glidePathEntries, 1).optional(),
  });

/** A default as it was written: one mix, or a glide path. */
export interface WrittenDefault {
  name?: string;
  mix?: Record<string, number>;
  glidePath?: z.output<typeof entrySchema>[];
}

export const DEFAULT_FIELDS = ['ownStrategy', 'proposedStrategy'] as const;
export type DefaultField = (typeof DEFAULT_FIELDS)[number];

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
  ownStrategy: defaultSchema('Current default'),
  /** A default that the trustees have in mind, such as the best one in round numbers. It is valued beside the best. */
  proposedStrategy: defaultSchema('Proposed default').optional(),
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

/** Without the fields that only one saver has, such as an age, a balance, cash flows and an aim. */
export function withoutPersonalFields<Input extends object>(input: Input): Input {
  const isPersonal = (field: string): boolean =>
    Object.hasOwn(scenarioSchema.shape, field) && !Object.hasOwn(schemeSchema.shape, field);
  return Object.fromEntries(Object.entries(input).filter(([field]) => !isPersonal(field))) as Input;
}

/** In the order in which they were written. */
export function entriesOf(
  { mix = {}, glidePath = [{ yearsToGo: 0, mix }] }: WrittenDefault,
  retirementAge: number,
): GlideEntry[] {
  return glidePath.map(({ yearsToGo, age = NaN, mix }) => ({
    yearsToGo: yearsToGo ?? retirementAge - age,
    mix,
  }));
}

const inOrder = (entries: GlideEntry[]): GlidePath => entries.toSorted((a, b) => b.yearsToGo - a.yearsToGo);

export function currentGlidePath({ ownStrategy, retirementAge }: Scheme): GlidePath {
  return inOrder(entriesOf(ownStrategy, retirementAge));
}

export function proposedGlidePath({ proposedStrategy, retirementAge }: Scheme): GlidePath | undefined {
  return proposedStrategy && inOrder(entriesOf(proposedStrategy, retirementAge));
}

/** One saver's scenario over the last `years` before retirement, with the scheme's market, limits and default. */
function horizonInput(scheme: Scheme, years: number, entries: GlideEntry[]): object {
  const { stepsPerYear, inflation, market, limits, retirementAge, ownStrategy, solver } = scheme;
  const startAge = Math.max(0, retirementAge - years);
  const yearAt = (age: number): number => years - (retirementAge - age);
  const byAge = limits.byAge?.map(({ age = 0, ...entry }) => ({ ...entry, year: yearAt(age) }));
  return {
    format: 1,
    startAge,
    years,
    stepsPerYear,
    initialWealth: 1,
    inflation,
    market,
    limits: { ...limits, byAge },
    ownStrategy: {
      name: ownStrategy.name,
      glidePath: entries.map(({ yearsToGo, mix }) => ({ year: years - yearsToGo, mix })),
    },
    solver: { seed: solver.seed },
  };
}

/** The scenario whose paths serve every member who has at most `steps` to go. */
export function horizonScenario(scheme: Scheme, steps: number): Scenario {
  return parseScenario(horizonInput(scheme, steps / scheme.stepsPerYear, currentGlidePath(scheme)));
}

function* defaultProblems(scheme: Scheme, field: DefaultField): Generator<Problem> {
  const written = scheme[field];
  if (!written) return;
  if (!written.mix === !written.glidePath)
    yield { path: [field], message: 'needs either "mix" or "glidePath", and not both.' };
  const times = entriesOf(written, scheme.retirementAge).map(({ yearsToGo }) => yearsToGo);
  for (const [index, { yearsToGo, age }] of (written.glidePath ?? []).entries()) {
    const path = [field, 'glidePath', index];
    if ((yearsToGo === undefined) === (age === undefined))
      yield { path, message: 'needs either "yearsToGo" or "age", and not both.' };
    else if (times.indexOf(times[index]) < index)
      yield { path, message: `is the second entry with ${times[index]} years to go. Keep one.` };
  }
}

function* ownProblems(scheme: Scheme): Generator<Problem> {
  if ((scheme.scheme.replacement === undefined) === (scheme.scheme.income === undefined))
    yield { path: ['scheme'], message: 'needs a target: either "replacement" or "income", and not both.' };
  for (const field of DEFAULT_FIELDS) yield* defaultProblems(scheme, field);
  for (const [index, { age, year }] of (scheme.limits.byAge ?? []).entries()) {
    if (age === undefined || year !== undefined)
      yield { path: ['limits', 'byAge', index], message: 'needs an "age" and no "year" in a scheme.' };
  }
}

/** The market, the limits and a default's mixes are checked as any scenario's are, and reported where they were written. */
function sharedProblems(scheme: Scheme, field: DefaultField): Problem[] {
  const written = scheme[field];
  if (!written) return [];
  const entries = entriesOf(written, scheme.retirementAge);
  const sorted = inOrder(entries);
  const { problems = [] } = checkScenario(horizonInput(scheme, Math.floor(scheme.retirementAge), sorted));
  return problems.flatMap(({ path, message }) => {
    const [section, , index, ...rest] = path;
    if (section === 'ownStrategy' && typeof index === 'number') {
      const entry = written.mix ? [] : ['glidePath', entries.indexOf(sorted[index])];
      return { path: [field, ...entry, ...rest], message };
    }
    if (field !== 'ownStrategy') return [];
    return { path: path.map((part) => (section === 'limits' && part === 'year' ? 'age' : part)), message };
  });
}

/** The scheme with its defaults filled in, or its problems. Personal fields are passed over. */
export function checkScheme(input: unknown): Checked<Scheme> {
  if (typeof input !== 'object' || input === null || !('scheme' in input)) {
    const message =
      'This is not a scheme’s scenario: it needs a field such as "scheme": { "statePension": 12000, "replacement": 0.6 }.';
    return { problems: [{ path: [], message }] };
  }
  const refused = [...REFUSED_FIELDS].filter(([field]) => field in input);
  if (refused.length > 0)
    return { problems: refused.map(([field, message]) => ({ path: [field], message })) };
  const shaped = parseShape(schemeSchema, withoutPersonalFields(input));
  if (shaped.problems) return shaped;
  const own = [...ownProblems(shaped.value)];
  const problems =
    own.length > 0 ? own : DEFAULT_FIELDS.flatMap((field) => sharedProblems(shaped.value, field));
  return problems.length > 0 ? { problems } : shaped;
}

/** As checkScheme, but throws an InputError. */
export function parseScheme(input: unknown): Scheme {
  const checked = checkScheme(input);
  if (checked.problems) throw new InputError(checked.problems);
  return checked.value;
}
