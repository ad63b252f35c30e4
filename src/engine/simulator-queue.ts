import type { Scenario } from '../core/model/scenario/schema.ts';
import type { CallOptions } from '../core/rpc/calls.ts';
import type { Crash } from '../core/simulation/draw-block.ts';
import { Simulator } from '../core/simulation/simulator.ts';
import type { OnPaths } from '../core/studies/on-paths.ts';
import { Helpers } from './threads/helpers.ts';
import { WorkerPool } from './threads/worker-pool.ts';

/** Owns the threads and their memory. Jobs run one at a time, in the order they were asked for. */
export class SimulatorQueue {
  private readonly helpers: Helpers;
  private readonly pool: WorkerPool;
  private readonly closing = new AbortController();
  private queue: Promise<unknown> = Promise.resolve();

  /** `helpers` are for a caller that has started some already. */
  constructor({ threads, helpers = new Helpers(threads) }: { threads?: number; helpers?: Helpers } = {}) {
    this.helpers = helpers;
    this.pool = new WorkerPool(helpers);
  }

  /** Lends the threads to work that simulates one version of a plan after another. */
  onPaths({ signal }: CallOptions = {}): OnPaths {
    return (scenario, job, crash) => this.withSimulator(scenario, { signal, crash }, job);
  }

  /** Runs any job on the threads, when its turn comes. */
  withSimulator<T>(
    scenario: Scenario,
    { signal, crash }: CallOptions & { crash?: Crash },
    job: (simulator: Simulator) => Promise<T>,
  ): Promise<T> {
    const { pool, closing } = this;
    const { arena } = this.helpers;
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
    return this.helpers.started();
  }

  /** Cancels any jobs and ends the threads. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.queue;
    await this.helpers.close();
  }
}
