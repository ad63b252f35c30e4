import { availableParallelism } from 'node:os';
import type { Valuation } from '../core/wealth/valuation/valuation.ts';
import { InputError } from '../core/input-error.ts';
import { Arena } from '../core/simulation/arena.ts';
import type { Crash } from '../core/simulation/draw-block.ts';
import { Simulator } from '../core/simulation/simulator.ts';
import { policyFits, type Policy } from '../core/model/policy/policy.ts';
import type { Comparison, Result } from '../core/wealth/result/schema.ts';
import { selectedPoint, type Selection } from '../core/wealth/result/select.ts';
import type { CallOptions } from '../core/rpc/calls.ts';
import type { Scenario } from '../core/model/scenario/schema.ts';
import { evaluate } from '../core/wealth/solve/evaluate.ts';
import { match } from '../core/wealth/solve/match.ts';
import { checkResultSize } from '../core/wealth/solve/result-size.ts';
import { solve, type WealthSolveOptions } from '../core/wealth/solve/solve.ts';
import { kindOfScenario, KINDS, type AnyResult, type AnySolveOptions } from '../core/studies/kinds.ts';
import {
  valueDrawdowns,
  type IncomeValuation,
  type JudgedDrawdown,
} from '../core/income/valuation/valuation.ts';
import { WorkerPool } from './threads/worker-pool.ts';

/** A sweep has too few chunks to keep more busy, and each thread needs memory of its own. */
const MOST_THREADS = 12;

function checkWealthPlan({ income }: Scenario): void {
  if (income) throw new InputError('This works on plans for a pot, and not on a plan with "income".');
}

/** Owns the threads and their memory. Jobs run one at a time, in the order they were asked for. */
export class Solver {
  private readonly arena = new Arena();
  private readonly pool: WorkerPool;
  private readonly closing = new AbortController();
  private queue: Promise<unknown> = Promise.resolve();

  constructor({ threads = availableParallelism() }: { threads?: number } = {}) {
    this.pool = new WorkerPool(this.arena.memory, Math.max(1, Math.min(threads, MOST_THREADS)));
  }

  /** A plan of either kind. */
  async solveAny(scenario: Scenario, options: CallOptions & AnySolveOptions = {}): Promise<AnyResult> {
    const kind = KINDS[kindOfScenario(scenario)];
    kind.checkSize(scenario);
    return this.withSimulator<AnyResult>(scenario, options, (simulator) => kind.solve(simulator, options));
  }

  /** A wealth plan. */
  async solve(scenario: Scenario, options: CallOptions & WealthSolveOptions = {}): Promise<Result> {
    checkWealthPlan(scenario);
    checkResultSize(scenario);
    return this.withSimulator(scenario, options, (simulator) => solve(simulator, options));
  }

  /** The best glide path and fixed mix at the mean and at the risk of one point. */
  match(result: Result, selection: Selection, options: CallOptions = {}): Promise<Comparison[]> {
    return this.withSimulator(result.scenario, options, (simulator) =>
      match(simulator, selectedPoint(result, selection).policy, selection.risk, result),
    );
  }

  /** Any policies under a scenario, on the paths that its own solve is valued on. */
  evaluate(
    scenario: Scenario,
    policies: Policy[],
    options: CallOptions & { crash?: Crash } = {},
  ): Promise<Valuation[]> {
    return this.withSimulator(scenario, options, async (simulator) => {
      checkWealthPlan(scenario);
      const { steps, assets } = simulator.plan;
      if (!policies.every((policy) => policyFits(policy, steps, assets))) {
        throw new InputError(
          `A policy does not fit the scenario's ${steps} steps and ${assets} assets, or its nodes do not rise.`,
        );
      }
      return policies.map(await evaluate(simulator, policies, options));
    });
  }

  /** Any maps and rules under an income scenario. Each is compared with the first of its group, on the same paths. */
  evaluateIncome(
    scenario: Scenario,
    groups: JudgedDrawdown[][],
    options: CallOptions & { crash?: Crash } = {},
  ): Promise<IncomeValuation[][]> {
    return this.withSimulator(scenario, options, (simulator) => valueDrawdowns(simulator, groups, options));
  }

  /** Runs any job on the threads, when its turn comes. */
  withSimulator<T>(
    scenario: Scenario,
    { signal, crash }: CallOptions & { crash?: Crash },
    job: (simulator: Simulator) => Promise<T>,
  ): Promise<T> {
    const { arena, pool, closing } = this;
    const outcome = this.queue.then(async () => {
      const either = new AbortController();
      const cancel = (): void => either.abort();
      const sources = signal ? [signal, closing.signal] : [closing.signal];
      for (const source of sources) source.addEventListener('abort', cancel);
      if (sources.some((source) => source.aborted)) cancel();
      try {
        await pool.yieldToHost(either.signal);
        return await job(new Simulator({ arena, pool }, scenario, { signal: either.signal, crash }));
      } finally {
        for (const source of sources) source.removeEventListener('abort', cancel);
      }
    });
    this.queue = outcome.catch(() => undefined).then(() => undefined);
    return outcome;
  }

  /** Starts the threads ahead of any work. Fewer than were asked for where they cannot start. */
  startedThreads(): Promise<number> {
    return this.pool.started();
  }

  /** Cancels any jobs and ends the threads. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.queue;
    await this.pool.close();
  }
}
