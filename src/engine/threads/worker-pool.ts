import { setImmediate } from 'node:timers/promises';
import { startKernel, type Kernel } from '../../core/simulation/kernel.ts';
import {
  chunkCount,
  ChunkRunner,
  type JobSetup,
  type ThreadPool,
  type Task,
} from '../../core/simulation/task.ts';
import type { Helpers } from './helpers.ts';
import { awaitChange, claim, FAILED, UNCLAIMED, UNFINISHED } from './signals.ts';

/** The longest that the calling thread works before it lets its event loop run. */
const TURN_MS = 10;
/** Work is counted in steps of one asset on one path. This much takes about 10 ms, and ends before a helper could start. */
const WORK_FOR_HELPERS = 4e6;
/** With two cores the second is busy compiling the first one's code, so only a job with this much repays a helper. */
const FORECAST_FOR_TWO_CORES = 5e7;
/** A job that has done this much was longer than its forecast. */
const WORK_PAST_FORECAST = 2e8;
/** A task with less work than this is done sooner than it is handed out. */
const LEAST_SHARED_WORK = { forEachHelper: 1e5, inAll: 4e5 };
/** While the helpers have another task, one with less work than this does not wait for them. */
const MOST_WORK_ALONE = 2e6;

/** In milliseconds. The `performance` global would take a few to load. */
const now = (): number => 1000 * process.uptime();

/**
 * The calling thread and its helpers. The caller works too, and takes whatever chunks the helpers do not, so
 * a helper that is slow to start, or cannot start, only costs time.
 */
export class WorkerPool implements ThreadPool {
  readonly kernel: Kernel;
  readonly threads: number;
  private readonly signals: Int32Array;
  private readonly leastSharedWork: number;
  private runner: ChunkRunner | undefined;
  /** The task whose chunks the signals count. */
  private shared: Task | undefined;
  private workSoFar = 0;
  private isJobShort = false;
  private turnEnds = 0;

  constructor(private readonly helpers: Helpers) {
    this.kernel = startKernel(helpers.module, helpers.arena.memory);
    this.threads = helpers.threads;
    this.signals = helpers.signals;
    const { forEachHelper, inAll } = LEAST_SHARED_WORK;
    this.leastSharedWork = this.threads > 1 ? Math.min(inAll, forEachHelper * (this.threads - 1)) : inAll;
  }

  prepare(setup: JobSetup): void {
    this.isJobShort = false;
    this.runner = new ChunkRunner(this.kernel, this.helpers.arena.memory, setup, 0);
    this.helpers.prepare(setup);
  }

  forecast(work: number): void {
    this.isJobShort = work < (this.threads > 2 ? WORK_FOR_HELPERS : FORECAST_FOR_TWO_CORES);
    if (!this.isJobShort) this.helpers.start();
  }

  async run(task: Task, signal?: AbortSignal): Promise<void> {
    throwIfCancelled(signal);
    const work = this.runner?.workOf(task) ?? 0;
    if (work < (this.shared ? MOST_WORK_ALONE : this.leastSharedWork)) {
      for (let chunk = 0, chunks = chunkCount(task); chunk < chunks; chunk++) this.runner?.run(task, chunk);
      return this.yieldToHost(signal);
    }
    if (this.shared) await this.finish(signal);
    this.share(task, work);
    await this.finish(signal);
  }

  begin(task: Task): boolean {
    const work = this.runner?.workOf(task) ?? 0;
    if (!this.hasHelpers || work < this.leastSharedWork) return false;
    this.share(task, work);
    return true;
  }

  get hasHelpers(): boolean {
    return this.helpers.areAny;
  }

  get isBusy(): boolean {
    return this.shared !== undefined && Atomics.load(this.signals, UNFINISHED) > 0;
  }

  async finish(signal?: AbortSignal): Promise<void> {
    const { signals, shared: task } = this;
    if (!task) return throwIfCancelled(signal);
    this.shared = undefined;
    const chunks = chunkCount(task);
    try {
      for (let left; !signal?.aborted && (left = claim(signals)) > 0;) {
        Atomics.sub(signals, UNFINISHED, 1);
        this.runner?.run(task, chunks - left);
        if (now() > this.turnEnds) await this.pause();
      }
    } finally {
      Atomics.sub(signals, UNFINISHED, Atomics.exchange(signals, UNCLAIMED, 0));
      for (let busy; (busy = Atomics.load(signals, UNFINISHED)) > 0 && !this.helpers.hasLostOne;) {
        awaitChange(signals, UNFINISHED, busy, TURN_MS);
        if (now() > this.turnEnds) await this.pause();
      }
    }
    throwIfCancelled(signal);
    if (Atomics.load(signals, FAILED) || Atomics.load(signals, UNFINISHED) > 0) {
      throw new Error('A solver thread failed. Try again with one thread.');
    }
  }

  async yieldToHost(signal?: AbortSignal, isUrgent = false): Promise<void> {
    if (isUrgent || now() > this.turnEnds) await this.pause();
    throwIfCancelled(signal);
  }

  private share(task: Task, work: number): void {
    const { signals } = this;
    const chunks = chunkCount(task);
    this.workSoFar += work;
    if (this.workSoFar > (this.isJobShort ? WORK_PAST_FORECAST : WORK_FOR_HELPERS)) this.helpers.start();
    this.helpers.post(task);
    this.shared = task;
    Atomics.store(signals, FAILED, 0);
    Atomics.store(signals, UNFINISHED, chunks);
    Atomics.store(signals, UNCLAIMED, chunks);
    Atomics.notify(signals, UNCLAIMED, chunks);
  }

  private async pause(): Promise<void> {
    await setImmediate();
    this.turnEnds = now() + TURN_MS;
  }
}

function throwIfCancelled(signal?: AbortSignal): void {
  if (signal?.aborted) throw new DOMException('Cancelled.', 'AbortError');
}
