import { afterAll, beforeAll } from 'vitest';
import { Arena } from '../../src/core/simulation/arena.ts';
import { drawBlock, SAMPLER_BYTES } from '../../src/core/simulation/draw-block.ts';
import { startKernel } from '../../src/core/simulation/kernel.ts';
import { compileKernel } from '../../src/engine/threads/compile-kernel.ts';
import { blockBytes } from '../../src/core/simulation/task.ts';
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import { Workbench } from '../../src/core/simulation/workbench.ts';
import { Solver } from '../../src/engine/solver.ts';

/** A solver that lasts for the test file. */
export function sharedSolver(threads = 1) {
  const solver = new Solver({ threads });
  beforeAll(async () => void (await solver.startedThreads()));
  afterAll(() => solver.close());
  return solver;
}

export const EQUITY = { name: 'Equity', expectedReturn: 0.07, volatility: 0.16 };
export const BONDS = { name: 'Bonds', expectedReturn: 0.035, volatility: 0.06 };

/** A small, quick plan, with any fields replaced. */
export function smallScenario(fields = {}, assets: object[] = [EQUITY], marketFields = {}) {
  return parseScenario({
    format: 1,
    years: 10,
    stepsPerYear: 1,
    initialWealth: 100,
    market: { model: 'lognormal', cashRate: 0.02, assets, ...marketFields },
    goal: { frontierPoints: 4 },
    solver: { quality: 'draft' },
    ...fields,
  });
}

export function newWorkbench() {
  const arena = new Arena();
  return new Workbench(arena, startKernel(compileKernel(), arena.memory));
}

/** The returns over cash that the kernel draws for one stream, as [path][step][asset]. */
export function drawnPaths(plan, seed, stream, blocks) {
  const { arena, kernel } = newWorkbench();
  const [address, scratch] = [arena.allocate(blockBytes(plan)), arena.allocate(SAMPLER_BYTES)];
  const values = arena.floats(address, blockBytes(plan) / 4);
  return Array.from({ length: blocks }).flatMap((_, block) => {
    drawBlock(kernel, arena.memory.buffer, { plan, keys: [seed, stream, block], address, scratch });
    return Array.from({ length: 256 }, (_, path) =>
      Array.from({ length: plan.steps }, (_, step) =>
        plan.meanExcess.map((mean, asset) => mean + values[(step * plan.assets + asset) * 256 + path]),
      ),
    );
  });
}
