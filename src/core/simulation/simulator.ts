import type { GridPolicy } from '../model/plan/grid-policy.ts';
import { planOf, type Plan } from '../model/plan/plan.ts';
import type { Scenario } from '../model/scenario/schema.ts';
import { totalOf } from '../statistics/sum.ts';
import type { Arena } from './arena.ts';
import type { Crash } from './draw-block.ts';
import { BLOCK_PATHS, ROW_BYTES } from './layout.ts';
import {
  readDerivatives,
  summedCells,
  tableShape,
  writeTable,
  type NodeDerivatives,
} from './policy-table.ts';
import { Relay } from './relay.ts';
import {
  blockBytes,
  scratchLayout,
  type ThreadPool,
  type PolicySweep,
  type KernelCall,
  type Task,
} from './task.ts';
import { Workbench } from './workbench.ts';

const MEGABYTE = 2 ** 20;
/** Together they bound the arena. The threads' working space and the cache last; what is not cached is drawn again from the seed. */
const BUDGET = { lasting: 256 * MEGABYTE, sums: 128 * MEGABYTE, runs: 128 * MEGABYTE };
const MOST_CHUNKS = 32;
/** In rows of returns. It keeps a chunk to about a millisecond, and so cancelling prompt. */
const CHUNK_WORK = 4096;

/** Streams are independent of each other, so no figure is measured on the paths that chose it. */
export const STREAMS = { optimisation: 0, calibration: 1, evaluation: 2 } as const;

/** The first paths of a stream. They are rounded up to whole blocks. */
export interface Paths {
  stream: keyof typeof STREAMS;
  count: number;
}

export interface Recording {
  /** Step boundaries, from 0 to the number of steps. */
  steps: number[];
  /** How many of the paths. */
  count: number;
  /** On how many paths trading is summed. Only for policies without control variates. */
  tradingCount?: number;
}

/** Its arrays lie in the arena, and hold only until the simulator's next sweep. */
export interface Simulation {
  wealth: Float32Array;
  /** By path, with mean zero. One for each of the policy's marginal values. */
  controlVariates: Float32Array[];
  /** The paths whose wealth was ever below zero. Counted only where there are no control variates. */
  ranOut: number;
  /** [step]: those for which it first is after that step. */
  ranOutAt: Int32Array;
  /** [recorded step][path] */
  history: Float32Array;
  /** [path], each summed over the rebalancings after the first: the amount traded one way, and the balance. */
  trading: Record<'traded' | 'balances', Float32Array>;
}

export interface Derivatives extends NodeDerivatives {
  /** Half the difference between the gradients of the sample's two halves: a draw of the gradient's own error. */
  noise: Float64Array;
}

export interface Hardware {
  arena: Arena;
  pool: ThreadPool;
}

const NO_CACHE: Task['cache'] = { address: 0, drawn: 0, capacity: 0 };

const blocksOf = (count: number): number => Math.ceil(count / BLOCK_PATHS);

export function wholeBlocks(count: number): number {
  return blocksOf(count) * BLOCK_PATHS;
}

/** Sweeps one scenario's paths forwards and backwards, on every thread. It has the hardware to itself. */
export class Simulator {
  readonly plan: Plan;
  /** Paths swept so far, a measure of work that does not depend on the machine. */
  readonly swept = { forward: 0, backward: 0, mostBackward: 0 };
  readonly crash?: Crash;
  private readonly signal?: AbortSignal;
  readonly arena: Arena;
  readonly workbench: Workbench;
  private readonly pool: ThreadPool;
  private readonly caches = new Map<Paths['stream'], Task['cache']>();
  /** Below it lies what lasts for the whole job. */
  private floor: number;
  private relay?: Relay;

  constructor(
    { arena, pool }: Hardware,
    readonly scenario: Scenario,
    { signal, crash }: { signal?: AbortSignal; crash?: Crash } = {},
  ) {
    this.signal = signal;
    this.crash = crash;
    this.arena = arena;
    this.pool = pool;
    this.workbench = new Workbench(arena, pool.kernel);
    this.plan = planOf(scenario);
    arena.top = 0;
    const scratchBytes = scratchLayout(this.plan, 0).end;
    const length = pool.threads;
    pool.prepare({ scenario, crash, scratch: Array.from({ length }, () => arena.allocate(scratchBytes)) });
    this.floor = arena.top;
  }

  /** Tells the threads about how many paths the job will follow, over all its policies. */
  forecast(paths: number): void {
    this.pool.forecast(paths * this.plan.steps * this.plan.assets);
  }

  /** Keeps as many of these paths in memory as the budget allows, once they are drawn. */
  keep({ stream, count }: Paths): void {
    const bytes = blockBytes(this.plan);
    const capacity = Math.min(
      blocksOf(count),
      Math.max(0, Math.floor((BUDGET.lasting - this.floor) / bytes)),
    );
    this.arena.top = this.floor;
    this.caches.set(stream, { address: this.arena.allocate(capacity * bytes), drawn: 0, capacity });
    this.floor = this.arena.top;
  }

  /**
   * Runs two jobs that do not depend on each other. While the helpers do the leader's inductions and fresh paths, this
   * thread gets on with the follower's sweeps.
   */
  async sideBySide(leader: () => Promise<void>, follower: () => Promise<void>): Promise<void> {
    this.relay = new Relay();
    try {
      await this.relay.run(leader, follower);
    } finally {
      this.relay = undefined;
    }
  }

  /** For the leader: whether the helpers would otherwise wait for the follower. */
  get hasIdleHelpers(): boolean {
    return this.relay?.canGiveWay === true && this.pool.hasHelpers;
  }

  /** Frees what earlier sweeps used, and runs a job whose own allocations in the arena last until it ends. */
  async withMemory<T>(job: (reserve: (bytes: number) => number) => Promise<T>): Promise<T> {
    // A follower with inductions of its own can keep every thread busy, so there is nothing to gain by going first.
    if (this.relay?.isLeaderWaiting) await this.relay.letLeaderFinish();
    const { arena, floor } = this;
    try {
      return await job((bytes) => {
        arena.top = this.floor;
        const address = arena.allocate(bytes);
        this.floor = arena.top;
        return address;
      });
    } finally {
      this.floor = floor;
    }
  }

  /** Makes independent calls of the kernel, on every thread. `cost` is theirs in all, in steps of one asset on one path. */
  async callEach(calls: KernelCall[], cost: number): Promise<void> {
    const blocks = { firstBlock: 0, endBlock: calls.length, chunkBlocks: 1 };
    const task = {
      ...blocks,
      stream: 0,
      cache: NO_CACHE,
      memoryBytes: this.arena.top,
      work: { calls, cost },
    };
    await this.run(task);
  }

  /** Makes calls of the kernel on each block of some paths, on every thread. See BlockWork. */
  async callOnPaths(perBlock: KernelCall[], paths: Paths): Promise<void> {
    await this.sweep(paths, { perBlock }, MOST_CHUNKS);
  }

  /**
   * For long work between sweeps: lets the host's event loop run, and rejects if the job is cancelled. It does so
   * only every few milliseconds, unless a message is waiting to be sent.
   */
  yieldToHost(isUrgent = false): Promise<void> {
    return this.pool.yieldToHost(this.signal, isUrgent);
  }

  /** How many policies fit in one call of `forward`, with room for a copy of each beside its outcomes. */
  batchSize(nodes: number, paths: Paths, recording: Recording): number {
    const copy = 8 * this.plan.steps * nodes * (this.plan.assets + 1);
    const bytes =
      copy +
      tableShape(this.plan, nodes).bytes +
      4 * (paths.count + recording.steps.length * recording.count);
    return Math.max(1, Math.floor(BUDGET.runs / bytes));
  }

  /** Simulates several policies on the same paths, which are drawn once. */
  async forward(
    policies: GridPolicy[],
    paths: Paths,
    recording: Recording = { steps: [], count: 0 },
  ): Promise<Simulation[]> {
    // The last sweep's outcomes end here, so the other job may now have the arena.
    if (this.relay?.isLeaderWaiting && !this.pool.isBusy) await this.relay.giveTurn();
    const { arena } = this;
    const { steps } = this.plan;
    const blocks = blocksOf(paths.count);
    const recordedBlocks = Math.min(blocks, blocksOf(recording.count));
    const recordedBytes = recordedBlocks * ROW_BYTES;
    const tradingBlocks = Math.min(blocks, blocksOf(recording.tradingCount ?? 0));
    const tradingPaths = tradingBlocks * BLOCK_PATHS;
    arena.top = this.floor;
    const recordedSteps = {
      address: arena.allocate(4 * recording.steps.length),
      count: recording.steps.length,
    };
    arena.integers(recordedSteps.address, recordedSteps.count).set(recording.steps);
    const runs = policies.map((policy): PolicySweep => ({
      table: writeTable(this.workbench, this.plan, policy, !policy.marginalValues?.length),
      wealth: arena.allocate(blocks * ROW_BYTES),
      controlVariates: policy.marginalValues?.map(() => arena.allocate(blocks * ROW_BYTES)) ?? [],
      ranOut: policy.marginalValues?.length ? 0 : arena.allocate(steps * 4),
      history: arena.allocate(recording.steps.length * recordedBytes),
      trading: arena.allocate(8 * tradingPaths),
    }));
    for (const { ranOut } of runs) if (ranOut) arena.integers(ranOut, steps).fill(0);
    await this.sweep(paths, { runs, recordedSteps, recordedBlocks, tradingBlocks }, MOST_CHUNKS);
    this.swept.forward += policies.length * blocks * BLOCK_PATHS;
    return runs.map(({ wealth, controlVariates, ranOut, history, trading }) => ({
      wealth: arena.floats(wealth, blocks * BLOCK_PATHS),
      controlVariates: controlVariates.map((address) => arena.floats(address, blocks * BLOCK_PATHS)),
      ranOut: totalOf(arena.integers(ranOut, ranOut ? steps : 0)),
      ranOutAt: arena.integers(ranOut, ranOut ? steps : 0),
      history: arena.floats(history, (recording.steps.length * recordedBytes) / 4),
      trading: {
        traded: arena.floats(trading, tradingPaths),
        balances: arena.floats(trading + 4 * tradingPaths, tradingPaths),
      },
    }));
  }

  /**
   * The derivatives of mean(U(final wealth) − the first control variate), for a policy of two nodes or more.
   * `terminal` fills in U′ and −U″ for each path. It may read the last simulation, which still holds.
   */
  async backward(
    policy: GridPolicy,
    paths: Paths,
    terminal: (slope: Float32Array, curvature: Float32Array) => void,
  ): Promise<Derivatives> {
    const { arena, plan } = this;
    const count = wholeBlocks(paths.count);
    const top = arena.top;
    const slope = arena.allocate(4 * count);
    const curvature = arena.allocate(4 * count);
    terminal(arena.floats(slope, count), arena.floats(curvature, count));

    const sumsBytes = 2 * plan.steps * summedCells(plan, policy) * tableShape(plan, policy.nodes).cellBytes;
    const mostChunks = Math.min(
      MOST_CHUNKS,
      2 ** Math.ceil(Math.log2(count / 64) / 2),
      Math.floor(BUDGET.sums / sumsBytes),
    );
    const sums = arena.allocate(Math.max(2, mostChunks) * sumsBytes);
    const table = writeTable(this.workbench, plan, policy);
    const chunks = await this.sweep(paths, { table, slope, curvature, sums, sumsBytes }, mostChunks);
    const [even, odd] = [sums, sums + sumsBytes];
    for (let chunk = 2; chunk < chunks; chunk++) {
      this.pool.kernel.accumulate(chunk % 2 ? odd : even, sums + chunk * sumsBytes, sumsBytes);
    }
    if (chunks > 1) this.pool.kernel.sumAndDifference(even, odd, sumsBytes);
    else arena.doubles(odd, sumsBytes / 8).fill(0);
    this.swept.backward += count;
    this.swept.mostBackward = Math.max(this.swept.mostBackward, count);
    arena.top = top;
    const read = (address: number): NodeDerivatives =>
      readDerivatives(arena.doubles(address, sumsBytes / 8), plan, policy, count);
    return { ...read(even), noise: read(odd).gradient };
  }

  private async run(task: Task): Promise<void> {
    const { arena, pool, relay, floor } = this;
    const { top } = arena;
    // Both jobs might draw the same block of a cache at once.
    if (!(relay?.canGiveWay && task.cache.capacity === 0 && pool.begin(task)))
      return pool.run(task, this.signal);
    this.floor = top;
    await relay.giveWay();
    [this.floor, arena.top] = [floor, top];
    await pool.finish(this.signal);
  }

  /** Returns how many chunks the blocks were dealt to. That depends on the work alone, never on the threads. */
  private async sweep(paths: Paths, work: Task['work'], mostChunks: number): Promise<number> {
    const blocks = blocksOf(paths.count);
    const blockWork = this.plan.steps * (this.plan.assets + 2) * ('runs' in work ? work.runs.length : 3);
    const chunkBlocks = Math.min(Math.ceil(blocks / mostChunks), Math.ceil(CHUNK_WORK / blockWork));
    const cache = this.caches.get(paths.stream) ?? { ...NO_CACHE };
    const common = { stream: STREAMS[paths.stream], chunkBlocks, cache, memoryBytes: this.arena.top, work };
    for (let firstBlock = 0; firstBlock < blocks; firstBlock += mostChunks * chunkBlocks) {
      const endBlock = Math.min(blocks, firstBlock + mostChunks * chunkBlocks);
      await this.run({ ...common, firstBlock, endBlock });
      cache.drawn = Math.max(cache.drawn, Math.min(endBlock, cache.capacity));
    }
    return Math.min(mostChunks, Math.ceil(blocks / chunkBlocks));
  }
}
