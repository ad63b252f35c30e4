// What the package exports to scripts. Everything here is a promise to its users: see docs/api.md.
import type { Choice } from '../core/studies/choice/choice.ts';
import { chosenIn } from '../core/studies/choice/chosen.ts';
import { runStudy } from '../core/studies/studies.ts';
import type { Valuation } from '../core/wealth/valuation/valuation.ts';
import { InputError } from '../core/input-error.ts';
import type { Policy, Allocation } from '../core/model/policy/policy.ts';
import type { Progress } from '../core/progress.ts';
import { resultSchema, type Result } from '../core/wealth/result/schema.ts';
import { parseScenario } from '../core/model/scenario/parse.ts';
import type { Scenario, ScenarioInput } from '../core/model/scenario/schema.ts';
import { parseShape } from '../core/model/fields/shape-problems.ts';
import { parseJson, parseJsonFile } from '../core/text/json.ts';
import {
  incomePolicySchema,
  type IncomePoint,
  type IncomePolicy,
  type IncomeResult,
} from '../core/income/result/schema.ts';
import {
  adviceForBalance,
  householdAdvice,
  type HouseholdAdvice,
  type HouseholdSituation,
} from '../core/income/household/advice.ts';
import { householdPolicySchema } from '../core/income/result/household.ts';
import { incomeTax, type Taxpayer } from '../core/model/tax/systems.ts';
import type { Spending } from '../core/income/follow.ts';
import type { JudgedDrawdown } from '../core/income/valuation/valuation.ts';
import { ruleSchema } from '../core/model/income/rules.ts';
import { INCOME_LIMITS, type IncomeInput } from '../core/model/income/schema.ts';
import { isIncomeResult, type AnyResult } from '../core/studies/kinds.ts';
import {
  affordableAmount,
  earliestRetirement as findRetirement,
  type AffordableAmount,
  type AffordQuestion,
  type EarliestRetirement,
} from '../core/studies/afford/afford.ts';
import type { Levers } from '../core/studies/levers/levers.ts';
import type { Member } from '../core/import/members/members.ts';
import type { MemberOptions } from '../core/import/members/reading.ts';
import type { SchemeResult } from '../core/scheme/result.ts';
import type { Scheme, SchemeInput } from '../core/scheme/scenario.ts';
import type { Review } from '../core/presentation/review/review.ts';
import type { ReviewRequest } from '../core/studies/review/request.ts';
import { Solver } from './solver.ts';
import * as z from 'zod';

export { householdAdvice, incomeTax, InputError, isIncomeResult };
export type { HouseholdAdvice, HouseholdSituation, Taxpayer };
export type {
  AnyResult,
  IncomePoint,
  IncomePolicy,
  IncomeResult,
  Policy,
  Progress,
  Result,
  Scenario,
  ScenarioInput,
};
export type { AffordableAmount, AffordQuestion, Choice, EarliestRetirement, Levers };
export type { Member, MemberOptions, Scheme, SchemeInput, SchemeResult };

const policySchema = resultSchema.shape.frontiers.element.shape.points.element.shape.policy;

export interface Options {
  /** The default is one for each core. The answer does not depend on it. */
  threads?: number;
  /** Aborting it rejects the call with an error named "AbortError". */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface SolveOptions extends Options {
  /** False leaves out the optimised rivals and the comparisons with them, and an annuity's other shares. */
  rivals?: boolean;
}

/** A policy's final wealth in today's money. Each figure comes with its standard error. */
export type Evaluation = Pick<Valuation, 'mean' | 'variance' | 'semivariance' | 'risks' | 'profile'>;

/** Checks a scenario, given as an object, JSON text or a file's bytes, and fills in its defaults. */
export function parse(source: unknown): Scenario {
  if (!(source instanceof Uint8Array))
    return parseScenario(typeof source === 'string' ? parseJson(source) : source);
  const { value, doubt } = parseJsonFile(source);
  if (doubt) process.emitWarning(doubt);
  return parseScenario(value);
}

/** The threads end with the job, so that a script need close nothing. */
async function withSolver<T>({ threads }: Options, job: (solver: Solver) => Promise<T>): Promise<T> {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new InputError('threads: must be a whole number from 1 up.');
  }
  const solver = new Solver({ threads });
  try {
    return await job(solver);
  } finally {
    await solver.close();
  }
}

/** As `glidemap solve --json`, for a plan of either kind. `isIncomeResult` tells the results apart. */
export async function solveAny(
  scenario: ScenarioInput | Scenario,
  options: SolveOptions = {},
): Promise<AnyResult> {
  const checked = parse(scenario);
  const { signal, onProgress, rivals } = options;
  return withSolver(options, (solver) => solver.solveAny(checked, { signal, onProgress, rivals }));
}

/** As solveAny, typed by the scenario's type. One that does not show whether it has `income` is taken to have none. */
export function solve(
  scenario: (ScenarioInput | Scenario) & { income?: undefined },
  options?: SolveOptions,
): Promise<Result>;
export function solve(
  scenario: (ScenarioInput | Scenario) & { income: IncomeInput },
  options?: SolveOptions,
): Promise<IncomeResult>;
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `any` must meet the first, and a plain Scenario the last.
export function solve(scenario: ScenarioInput | Scenario, options?: SolveOptions): Promise<Result>;
export function solve(scenario: ScenarioInput | Scenario, options?: SolveOptions): Promise<AnyResult> {
  return solveAny(scenario, options);
}

function checkedAs<Value>(name: string, schema: z.ZodType<Value>, input: unknown): Value {
  const { value, problems } = parseShape(schema, input);
  if (problems)
    throw new InputError(problems.map(({ path, message }) => ({ path: [name, ...path], message })));
  return value;
}

/** What a policy, unchanged, gives under a scenario with as many steps and assets. */
export async function evaluate(
  scenario: ScenarioInput | Scenario,
  policy: Policy,
  options: Options = {},
): Promise<Evaluation> {
  const checked = parse(scenario);
  const shaped = checkedAs('policy', policySchema, policy);
  const { signal, onProgress } = options;
  const [{ mean, variance, semivariance, risks, profile }] = await withSolver(options, (solver) =>
    solver.evaluate(checked, [shaped], { signal, onProgress }),
  );
  return { mean, variance, semivariance, risks, profile };
}

const judgedSchema = z.object({
  riskAversion: z.number().min(INCOME_LIMITS.leastRiskAversion).max(INCOME_LIMITS.mostRiskAversion),
});
const judgedMapSchema = judgedSchema.extend({
  policy: incomePolicySchema,
  householdPolicy: householdPolicySchema.optional(),
});
const judgedRuleSchema = judgedSchema.extend({ rule: ruleSchema, mixes: z.array(z.array(z.number())) });

/** What a point of an income result, unchanged, gives under an income scenario with as many steps and assets. */
export async function evaluateIncome(
  scenario: ScenarioInput | Scenario,
  point: JudgedDrawdown,
  options: Options = {},
): Promise<IncomePoint> {
  const checked = parse(scenario);
  const judged = checkedAs<JudgedDrawdown>(
    'point',
    'rule' in Object(point) ? judgedRuleSchema : judgedMapSchema,
    point,
  );
  const { signal, onProgress } = options;
  const [[{ riskAversion, outcome, standardError, profile }]] = await withSolver(options, (solver) =>
    solver.evaluateIncome(checked, [[judged]], { signal, onProgress }),
  );
  return { riskAversion, outcome, standardError, profile };
}

/** What a point of an income result says to draw and to hold, at an age with a balance. `point` counts from 0. */
export function incomeAdvice(
  result: IncomeResult,
  point: number,
  age: number,
  balance: number,
): Spending & Allocation {
  return adviceForBalance(result, point, age, balance);
}

/** As `glidemap afford --json`. Where the chance is out of a strategy's reach, its `perYear` is null. */
export async function afford(
  scenario: ScenarioInput | Scenario,
  question: AffordQuestion,
  options: Options = {},
): Promise<AffordableAmount> {
  const checked = parse(scenario);
  return withSolver(options, (solver) =>
    affordableAmount(solver.onPaths(options), checked, question, options),
  );
}

/** As `glidemap afford --retirement --json`. */
export async function earliestRetirement(
  scenario: ScenarioInput | Scenario,
  question: Pick<AffordQuestion, 'chance'>,
  options: Options = {},
): Promise<EarliestRetirement> {
  const checked = parse(scenario);
  return withSolver(options, (solver) => findRetirement(solver.onPaths(options), checked, question, options));
}

/** As `glidemap levers --json`, for one point of a result of either kind. `risk` and `point` count from 0. */
export async function levers(result: AnyResult, choice: Choice, options: Options = {}): Promise<Levers> {
  return withSolver(options, (solver) =>
    runStudy('levers', solver.onPaths(options), chosenIn(result, choice), {}, options),
  );
}

/** As `glidemap scheme --json`. The members are a file's bytes, CSV text, or a list. */
export async function analyseScheme(
  scenario: SchemeInput | Scheme,
  members: Uint8Array | string | Member[],
  options: Options & MemberOptions = {},
): Promise<SchemeResult> {
  const { schemeResult } = await import('./scheme/run.ts');
  return withSolver(options, (solver) => schemeResult(solver, scenario, members, options));
}

export type { Review, ReviewRequest };

/** As `glidemap review --json`. `earlier` is the plan as it was last advised, where it has been edited since. */
export async function review(
  scenario: ScenarioInput | Scenario,
  request: ReviewRequest,
  options: Options & { earlier?: ScenarioInput | Scenario } = {},
): Promise<Review> {
  const { reviewForScript } = await import('./review/script.ts');
  return withSolver(options, (solver) =>
    reviewForScript(solver.onPaths(options), scenario, request, options),
  );
}
