// What the package exports to scripts. Everything here is a promise to its users: see docs/api.md.
import type { Valuation } from '../core/wealth/valuation/valuation.ts';
import { InputError } from '../core/input-error.ts';
import type { Policy } from '../core/model/policy/policy.ts';
import type { Progress } from '../core/progress.ts';
import { resultSchema, type Result } from '../core/wealth/result/schema.ts';
import { parseScenario } from '../core/model/scenario/parse.ts';
import type { Scenario, ScenarioInput } from '../core/model/scenario/schema.ts';
import { parseShape } from '../core/model/fields/shape-problems.ts';
import { parseJson, parseJsonFile } from '../core/text/json.ts';
import { Solver } from './solver.ts';

export { InputError };
export type { Policy, Progress, Result, Scenario, ScenarioInput };

const policySchema = resultSchema.shape.frontiers.element.shape.points.element.shape.policy;

export interface Options {
  /** The default is one for each core. The answer does not depend on it. */
  threads?: number;
  /** Aborting it rejects the call with an error named "AbortError". */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface SolveOptions extends Options {
  /** False leaves out the best glide path, the best fixed mix and the comparisons with them. */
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

/** As `glidemap solve --json`, which also matches one point's comparisons. */
export async function solve(scenario: ScenarioInput | Scenario, options: SolveOptions = {}): Promise<Result> {
  const checked = parse(scenario);
  const { signal, onProgress, rivals = true } = options;
  const strategies = rivals ? undefined : (['dynamic', 'own'] as const);
  return withSolver(options, (solver) => solver.solve(checked, { signal, onProgress, strategies }));
}

/** What a policy, unchanged, gives under a scenario with as many steps and assets. */
export async function evaluate(
  scenario: ScenarioInput | Scenario,
  policy: Policy,
  options: Options = {},
): Promise<Evaluation> {
  const checked = parse(scenario);
  const shaped = parseShape(policySchema, policy);
  if (shaped.problems)
    throw new InputError(
      shaped.problems.map(({ path, message }) => ({ path: ['policy', ...path], message })),
    );
  const { signal, onProgress } = options;
  const [{ mean, variance, semivariance, risks, profile }] = await withSolver(options, (solver) =>
    solver.evaluate(checked, [shaped.value], { signal, onProgress }),
  );
  return { mean, variance, semivariance, risks, profile };
}
