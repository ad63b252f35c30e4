import { Arena } from '../src/core/simulation/arena.ts';
import { drawBlock } from '../src/core/simulation/draw-block.ts';
import { startKernel } from '../src/core/simulation/kernel.ts';
import { compileKernel } from '../src/engine/threads/compile-kernel.ts';
import { STREAMS, type Paths, type Simulator } from '../src/core/simulation/simulator.ts';
import { blockBytes } from '../src/core/simulation/task.ts';
import { marginalValuesOf } from '../src/core/solvers/adjoint/marginal-value.ts';
import { toGridPolicy, type GridPolicy } from '../src/core/model/plan/grid-policy.ts';
import { totalOf } from '../src/core/statistics/sum.ts';
import { planOf, type Plan } from '../src/core/model/plan/plan.ts';
import { Solver } from '../src/engine/solver.ts';
import { OPTIMA, scenarioOf } from '../test/reference/optima.ts';
import type { Figure } from './figure.ts';
import { ScalarSweep } from './scalar-sweep.ts';
import { timesOf } from './timing.ts';

const BLOCKS = 256;
const PATHS: Paths = { stream: 'optimisation', count: BLOCKS * 256 };

/** The gradient of mean final wealth: one taped forward sweep and one backward sweep. */
export async function sweep(simulator: Simulator, policy: GridPolicy, paths: Paths): Promise<Float64Array> {
  const { gradient } = await simulator.backward(policy, paths, (slope, curvature) => {
    slope.fill(1);
    curvature.fill(1);
  });
  return gradient;
}

function drawnBlocks(plan: Plan, seed: number): Float32Array[] {
  const arena = new Arena();
  const kernel = startKernel(compileKernel(), arena.memory);
  const scratch = arena.allocate(blockBytes(plan));
  return Array.from({ length: BLOCKS }, (_, block) => {
    const address = arena.allocate(blockBytes(plan));
    drawBlock(kernel, arena.memory.buffer, {
      plan,
      keys: [seed, STREAMS.optimisation, block],
      address,
      scratch,
    });
    return arena.floats(address, blockBytes(plan) / 4).slice();
  });
}

/** On the paper's one-asset plan, under its optimal policy at λ 0.25. */
export async function measure(): Promise<Figure[]> {
  const scenario = scenarioOf(OPTIMA[1]);
  const plan = planOf(scenario);
  const [one, two] = [new Solver({ threads: 1 }), new Solver({ threads: 2 })];
  await two.startedThreads();
  const { frontiers } = await one.solve(scenario, { strategies: ['dynamic'] });
  const grid = toGridPolicy(frontiers[0].points[0].policy, plan);
  const [betas] = await one.withSimulator(scenario, {}, async (simulator) =>
    marginalValuesOf(simulator, grid, () => 0),
  );
  const policy = { ...grid, marginalValues: [betas] };
  const blocks = drawnBlocks(plan, scenario.solver.seed);
  const scalar = new ScalarSweep(plan, grid, betas);
  const sweepScalar = (): void => {
    scalar.sums.fill(0);
    for (const block of blocks) scalar.run(block);
  };

  const [scalarSeconds, oneSeconds, twoSeconds] = await one.withSimulator(scenario, {}, (single) =>
    two.withSimulator(scenario, {}, async (double) => {
      for (const simulator of [single, double]) simulator.keep(PATHS);
      sweepScalar();
      const scalarTotal = totalOf(scalar.sums.filter((_, at) => at % 4 === 2)) / PATHS.count;
      if (Math.abs(totalOf(await sweep(single, policy, PATHS)) / scalarTotal - 1) > 1e-3) {
        throw new Error('The scalar loop and the kernel disagree, so their times cannot be compared.');
      }
      const works = [sweepScalar, () => sweep(single, policy, PATHS), () => sweep(double, policy, PATHS)];
      // The work is the same every time, so anything above the fastest is the machine's other load.
      return (await timesOf(works, 51)).map((times) => Math.min(...times));
    }),
  );
  await Promise.all([one.close(), two.close()]);
  return [
    {
      name: 'Gradient sweep, one thread',
      value: (1e9 * oneSeconds) / PATHS.count / plan.steps,
      unit: 'ns a path-step',
    },
    {
      name: 'SIMD kernel against scalar JavaScript',
      value: scalarSeconds / oneSeconds,
      unit: '×',
      target: { atLeast: 3.5 },
    },
    { name: 'Two threads against one', value: oneSeconds / twoSeconds, unit: '×', target: { atLeast: 1.6 } },
  ];
}
