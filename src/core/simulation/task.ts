import { hasCharges, planOf, type Plan } from '../model/plan/plan.ts';
import type { Scenario } from '../model/scenario/schema.ts';
import { drawBlock, SAMPLER_BYTES, type Crash } from './draw-block.ts';
import type { Kernel } from './kernel.ts';
import { BLOCK_PATHS, ROW_BYTES, TapeRow, TotalRow } from './layout.ts';

/** What every thread is told once, before a job's tasks. */
export interface JobSetup {
  scenario: Scenario;
  crash?: Crash;
  /** The address of each thread's working space. */
  scratch: number[];
}

/** One policy's forward sweep. Every field is a byte offset into shared memory. */
export interface PolicySweep {
  table: number;
  /** [path] */
  wealth: number;
  /** Each is [path]. */
  controlVariates: number[];
  /** [step], or 0 if it is not wanted. */
  ranOut: number;
  /** [recorded step][path] */
  history: number;
  /** [path] of the amounts traded, and then of the balances that they were traded from. */
  trading: number;
}

export interface ForwardWork {
  runs: PolicySweep[];
  /** A list of 32-bit integers in the arena. */
  recordedSteps: { address: number; count: number };
  recordedBlocks: number;
  tradingBlocks: number;
}

export interface BackwardWork {
  table: number;
  /** [path], of the objective in final wealth. */
  slope: number;
  curvature: number;
  /** Each chunk adds to its own sums, so the order of additions does not depend on which thread took it. */
  sums: number;
  sumsBytes: number;
}

/** A function of the kernel by its name, with its arguments. Arrays are addresses in the arena. */
export type KernelCall = [name: string, ...args: number[]];

/** Each call is made for each block, with three arguments before its own: the returns, the block's number, and the thread's tape. */
export interface BlockWork {
  perBlock: KernelCall[];
}

/** Calls that need no paths. Each counts as one block. */
export interface CallWork {
  calls: KernelCall[];
  /** Of them all, as `workOf` counts it. */
  cost: number;
}

/** A stretch of blocks, cut into chunks that any thread may take. */
export interface Task {
  stream: number;
  firstBlock: number;
  endBlock: number;
  chunkBlocks: number;
  /** Blocks below `drawn` are in the cache, and those below `capacity` are to be drawn into it. */
  cache: { address: number; drawn: number; capacity: number };
  /** How much memory the task may touch. */
  memoryBytes: number;
  work: ForwardWork | BackwardWork | BlockWork | CallWork;
}

export function blockBytes({ steps, assets }: Plan): number {
  return steps * assets * ROW_BYTES;
}

/** The other kernels use the tape as working space, up to a few rows for each asset. */
const LEAST_TAPE_ROWS = 64;

/** Where the parts of a thread's working space lie. */
export function scratchLayout(
  plan: Plan,
  start: number,
): Record<'sampler' | 'rows' | 'sums' | 'held' | 'block' | 'tape' | 'end', number> {
  const rows = start + SAMPLER_BYTES;
  const sums = rows + TotalRow.Length * ROW_BYTES;
  const held = sums + 32 * ROW_BYTES;
  const block = held + (plan.assets + 1) * ROW_BYTES;
  const tape = block + blockBytes(plan);
  return {
    sampler: start,
    rows,
    sums,
    held,
    block,
    tape,
    end: tape + Math.max(LEAST_TAPE_ROWS, plan.steps * TapeRow.Length + 1) * ROW_BYTES,
  };
}

/** Does one thread's chunks of one job's tasks. */
export class ChunkRunner {
  private readonly plan: Plan;
  /** With charges, every sweep must track the holdings. */
  private readonly isCharged: boolean;
  private readonly scratch: ReturnType<typeof scratchLayout>;

  constructor(
    private readonly kernel: Kernel,
    private readonly memory: WebAssembly.Memory,
    private readonly setup: JobSetup,
    thread: number,
  ) {
    this.plan = planOf(setup.scenario);
    this.isCharged = hasCharges(this.plan);
    this.scratch = scratchLayout(this.plan, setup.scratch[thread]);
  }

  /** In steps of one asset on one path. */
  workOf({ firstBlock, endBlock, work }: Task): number {
    if ('calls' in work) return work.cost;
    const passes = 'runs' in work ? work.runs.length : 'perBlock' in work ? 2 * work.perBlock.length : 2;
    return passes * (endBlock - firstBlock) * BLOCK_PATHS * this.plan.steps * this.plan.assets;
  }

  run(task: Task, chunk: number): void {
    // Growing by nothing makes this thread see what another has grown.
    if (this.memory.buffer.byteLength < task.memoryBytes) this.memory.grow(0);
    const { work } = task;
    const first = task.firstBlock + chunk * task.chunkBlocks;
    if ('sums' in work && task.firstBlock === 0) {
      const sums = work.sums + chunk * work.sumsBytes;
      new Float64Array(this.memory.buffer, sums, work.sumsBytes / 8).fill(0);
    }
    for (let block = first; block < Math.min(first + task.chunkBlocks, task.endBlock); block++) {
      if ('calls' in work) {
        this.call(work.calls[block]);
        continue;
      }
      const returns = this.returnsOf(task, block);
      if ('runs' in work) this.forward(work, returns, block);
      else if ('sums' in work) this.backward(work, returns, block, chunk);
      else
        for (const [name, ...args] of work.perBlock)
          this.call([name, returns, block, this.scratch.tape, ...args]);
    }
  }

  private call([name, ...args]: KernelCall): void {
    Reflect.get(this.kernel, name)(...args);
  }

  private returnsOf({ stream, cache }: Task, block: number): number {
    const { plan, setup, scratch } = this;
    const address = block < cache.capacity ? cache.address + block * blockBytes(plan) : scratch.block;
    if (block >= cache.drawn) {
      const keys = [setup.scenario.solver.seed, stream, block];
      drawBlock(this.kernel, this.memory.buffer, {
        plan,
        keys,
        crash: setup.crash,
        address,
        scratch: scratch.sampler,
      });
    }
    return address;
  }

  private forward(work: ForwardWork, returns: number, block: number): void {
    const { kernel } = this;
    const { tape, rows, held } = this.scratch;
    const forward = this.isCharged ? kernel.forwardTrading : kernel.forward;
    const offset = block * ROW_BYTES;
    for (const run of work.runs) {
      if (block < work.tradingBlocks) {
        kernel.forwardTrading(run.table, returns, tape, 0, rows, held);
        kernel.copyRow(run.trading + offset, rows + TotalRow.First * ROW_BYTES);
        kernel.copyRow(
          run.trading + work.tradingBlocks * ROW_BYTES + offset,
          rows + TotalRow.Second * ROW_BYTES,
        );
      }
      if (block < work.recordedBlocks) {
        forward(run.table, returns, tape, ROW_BYTES, rows, held);
        kernel.copyRow(run.wealth + offset, tape + this.plan.steps * ROW_BYTES);
        const { address, count } = work.recordedSteps;
        kernel.copyRows(run.history + offset, work.recordedBlocks * ROW_BYTES, tape, address, count);
      } else {
        forward(run.table, returns, run.wealth + offset, 0, rows, held);
      }
      for (let index = 0; index < run.controlVariates.length; index++)
        kernel.copyRow(run.controlVariates[index] + offset, rows + (TotalRow.First + index) * ROW_BYTES);
      if (run.ranOut) kernel.tallyRuin(rows, this.plan.steps, run.ranOut);
    }
  }

  private backward(work: BackwardWork, returns: number, block: number, chunk: number): void {
    const { kernel, isCharged } = this;
    const { tape, rows, sums, held } = this.scratch;
    const forward = isCharged ? kernel.forwardTradingTaped : kernel.forwardTaped;
    const backward = isCharged ? kernel.backwardTrading : kernel.backward;
    const offset = block * ROW_BYTES;
    forward(work.table, returns, tape, rows, held);
    backward(
      work.table,
      returns,
      tape,
      work.slope + offset,
      work.curvature + offset,
      sums,
      work.sums + chunk * work.sumsBytes,
      held,
    );
  }
}

/** Threads that share an arena and run tasks together. */
export interface ThreadPool {
  readonly threads: number;
  readonly kernel: Kernel;
  /** Whether any is running, or on its way. */
  readonly hasHelpers: boolean;
  prepare(setup: JobSetup): void;
  /** Says about how much work the job has, as `workOf` counts it, so that helpers start at once or not at all. */
  forecast(work: number): void;
  /** Rejects if the job is cancelled, once no thread is working on the task. */
  run(task: Task, signal?: AbortSignal): Promise<void>;
  /** Leaves a task to the helpers, unless there are none or it is too small. `finish` must follow. */
  begin(task: Task): boolean;
  /** Whether the helpers still have some of that task to do. */
  readonly isBusy: boolean;
  /** Joins in with what is left of it. It rejects as `run` does. */
  finish(signal?: AbortSignal): Promise<void>;
  yieldToHost(signal?: AbortSignal, isUrgent?: boolean): Promise<void>;
}

export function chunkCount({ firstBlock, endBlock, chunkBlocks }: Task): number {
  return Math.ceil((endBlock - firstBlock) / chunkBlocks);
}
