// It imports nothing that is slow to load, so that a command can start a helper before it loads the solver.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Arena } from '../../core/simulation/arena.ts';
import type { JobSetup, Task } from '../../core/simulation/task.ts';
import { compileKernel } from './compile-kernel.ts';
import { createSignals } from './signals.ts';
import { WORKER_SOURCE } from './worker.generated.ts';
import type { WorkerSetup } from './worker.ts';

/** A sweep has too few chunks to keep more busy, and each thread needs memory of its own. */
const MOST_THREADS = 12;

/** The helper threads, and what they share with the thread that owns them. */
export class Helpers {
  readonly arena = new Arena();
  readonly module = compileKernel();
  readonly signals = createSignals();
  /** With the owner. */
  readonly threads: number;
  /** Whether one that had started has ended since the last task was posted. It may have taken a chunk with it. */
  hasLostOne = false;
  private readonly workers = new Set<Worker>();
  private readonly starts: Promise<boolean>[] = [];
  private nextThread = 1;
  private setup: JobSetup | undefined;

  constructor(threads: number = availableParallelism()) {
    this.threads = Math.max(1, Math.min(threads, MOST_THREADS));
  }

  /** Whether any is running, or on its way. */
  get areAny(): boolean {
    return this.workers.size > 0;
  }

  /** Until `count` have been started, or all. */
  start(count = Infinity): void {
    const { module, signals } = this;
    for (; this.nextThread < this.threads && this.nextThread <= count; this.nextThread++)
      this.startOne({ module, memory: this.arena.memory, signals, thread: this.nextThread });
  }

  /** One that starts later is told too. */
  prepare(setup: JobSetup): void {
    this.setup = setup;
    for (const worker of this.workers) worker.postMessage(setup);
  }

  post(task: Task): void {
    this.hasLostOne = false;
    for (const worker of this.workers) worker.postMessage(task);
  }

  /** How many threads can work, once each has started or failed to. */
  async started(): Promise<number> {
    this.start();
    for (const worker of this.workers) worker.ref();
    const count = 1 + (await Promise.all(this.starts)).filter(Boolean).length;
    for (const worker of this.workers) worker.unref();
    return count;
  }

  async close(): Promise<void> {
    await Promise.all([...this.workers].map((worker) => worker.terminate()));
  }

  private startOne(workerData: WorkerSetup): void {
    try {
      const worker = new Worker(WORKER_SOURCE, { eval: true, workerData, execArgv: [] });
      const start = new Promise<boolean>((resolve) => {
        worker.once('message', () => resolve(true)).once('exit', () => resolve(false));
      });
      // An error is followed by the exit.
      worker.on('error', () => undefined);
      worker.once('exit', async () => {
        this.workers.delete(worker);
        if (await start) this.hasLostOne = true;
      });
      worker.unref();
      if (this.setup) worker.postMessage(this.setup);
      this.starts.push(start);
      this.workers.add(worker);
    } catch {
      // Where threads are not to be had, the owner does all the work.
    }
  }
}
