// Follows strategies on drawn paths, on every thread.
import { stepFromAge } from '../../model/scenario/income-schedule.ts';
import * as at from '../../simulation/income-layout.ts';
import { BLOCK_PATHS } from '../../simulation/layout.ts';
import type { Paths, Simulator } from '../../simulation/simulator.ts';
import { blockBytes } from '../../simulation/task.ts';
import type { IncomePlan } from '../plan.ts';
import type { Drawdown } from '../result/schema.ts';
import {
  batchesOf,
  mapBytes,
  planBytes,
  writeMapSteps,
  writePlan,
  writeRecord,
  writeRuleSteps,
  type Memory,
} from './tables.ts';

/** One strategy under one plan, judged at one risk aversion. The plan must have the simulator's market and steps. */
export interface IncomeTrial {
  plan: IncomePlan;
  drawdown: Drawdown;
  riskAversion: number;
  /** In money. How far income is below it is summed. Without it, only utility is. */
  threshold?: number;
}

/** In the plan's unit of money. It lies in the arena, and holds only while it is being read. */
export interface Followed {
  /** One SumRow, as its mean in each of some independent groups of paths. */
  groupMeans(row: at.SumRow): Float64Array;
  /** [path], at a step of income, where the paths were recorded. */
  incomeAt(step: number): Float32Array;
}

const KINDS = {
  level: at.RunKind.Level,
  'fixed-draw': at.RunKind.FixedDraw,
  guardrails: at.RunKind.Guardrails,
  amortised: at.RunKind.Amortised,
};
const BLOCK_SUMS = at.SumRow.Count * at.SUM_GROUPS;
const BATCH_BYTES = 32 * 2 ** 20;
const CACHE_BYTES = 128 * 2 ** 20;

/** Keeps the first of some paths in memory. The rest are drawn again for each batch, which shares that cost. */
export function keepPaths(simulator: Simulator, { stream, count }: Paths): void {
  const affordable = BLOCK_PATHS * Math.floor(CACHE_BYTES / blockBytes(simulator.plan));
  simulator.keep({ stream, count: Math.min(count, affordable) });
}

function runRecord(
  memory: Memory,
  { plan, drawdown, riskAversion, threshold = NaN }: IncomeTrial,
): Float64Array {
  const run = new Float64Array(at.RunField.Count);
  run[at.RunField.RiskAversion] = riskAversion;
  run[at.RunField.Threshold] = threshold / plan.unit;
  if (!('rule' in drawdown)) {
    run[at.RunField.Kind] = at.RunKind.Map;
    run[at.RunField.Steps] = writeMapSteps(memory, plan, drawdown.policy);
    return run;
  }
  const { rule } = drawdown;
  run[at.RunField.Kind] = KINDS[rule.rule];
  run[at.RunField.Steps] = writeRuleSteps(memory, plan, drawdown);
  if (rule.rule !== 'amortised') {
    run[at.RunField.PerYear] = (rule.perYear ?? NaN) / plan.unit;
    run[at.RunField.DrawRate] = rule.drawRate ?? 0;
  }
  if (rule.rule === 'guardrails') {
    run[at.RunField.Band] = rule.band;
    run[at.RunField.Change] = rule.change;
    run[at.RunField.CutsEnd] = stepFromAge(plan.scenario, rule.cutsUntilAge ?? Infinity);
  }
  return run;
}

function followedOf({ arena }: Memory, run: Float64Array, steps: number): Followed {
  const paths = run[at.RunField.Paths];
  const blocks = paths / BLOCK_PATHS;
  return {
    groupMeans(row) {
      const sums = arena.floats(run[at.RunField.Sums], blocks * BLOCK_SUMS);
      const means = new Float64Array(blocks * at.SUM_GROUPS);
      for (let block = 0; block < blocks; block++) {
        const from = block * BLOCK_SUMS + row * at.SUM_GROUPS;
        for (let group = 0; group < at.SUM_GROUPS; group++) {
          means[block * at.SUM_GROUPS + group] = sums[from + group] / (BLOCK_PATHS / at.SUM_GROUPS);
        }
      }
      return means;
    },
    incomeAt: (step) => arena.floats(run[at.RunField.History] + 4 * (steps + 1 + step) * paths, paths),
  };
}

/** A trial that has been followed. Its record and figures lie in the arena. */
export interface SimulatedRun<Trial = IncomeTrial> extends Followed {
  trial: Trial;
  address: number;
  paths: number;
}

/** Follows trials on the same paths, a whole number of blocks, as many at a time as fit in memory. */
export async function simulateInBatches<Trial extends IncomeTrial, Reading>(
  simulator: Simulator,
  trials: Trial[],
  paths: Paths & { isRecorded?: boolean },
  read: (runs: SimulatedRun<Trial>[], memory: Memory) => Promise<Reading[]>,
): Promise<Reading[]> {
  const { steps, assets } = simulator.plan;
  const sumBytes = (4 * BLOCK_SUMS * paths.count) / BLOCK_PATHS;
  const historyBytes = paths.isRecorded ? 4 * paths.count * (2 * steps + 1) : 0;
  const bytesOf = ({ plan, drawdown }: Trial): number =>
    sumBytes +
    historyBytes +
    planBytes(plan) +
    ('rule' in drawdown ? 8 * steps * (at.RuleField.Mix + assets) : mapBytes(drawdown.policy));

  const readings: Reading[] = [];
  for (const batch of batchesOf(trials, bytesOf, BATCH_BYTES)) {
    await simulator.withMemory(async (reserve) => {
      const memory = { arena: simulator.arena, reserve };
      const tables = new Map<IncomePlan, number>();
      const runs = batch.map((trial): SimulatedRun<Trial> => {
        const run = runRecord(memory, trial);
        run[at.RunField.Plan] = tables.get(trial.plan) ?? writePlan(memory, trial.plan, simulator.plan);
        tables.set(trial.plan, run[at.RunField.Plan]);
        run[at.RunField.Sums] = reserve(sumBytes);
        run[at.RunField.History] = paths.isRecorded ? reserve(historyBytes) : 0;
        run[at.RunField.Paths] = paths.count;
        return {
          ...followedOf(memory, run, steps),
          trial,
          address: writeRecord(memory, run),
          paths: paths.count,
        };
      });
      await simulator.callOnPaths(
        runs.map(({ address }) => ['simulateIncome', address]),
        paths,
      );
      readings.push(...(await read(runs, memory)));
    });
  }
  return readings;
}

/** Gives what `read` makes of each trial. */
export function simulate<Trial extends IncomeTrial, Reading>(
  simulator: Simulator,
  trials: Trial[],
  paths: Paths,
  read: (followed: Followed, trial: Trial) => Reading,
): Promise<Reading[]> {
  return simulateInBatches(simulator, trials, paths, async (runs) => {
    const readings: Reading[] = [];
    for (const run of runs) {
      readings.push(read(run, run.trial));
      await simulator.yieldToHost();
    }
    return readings;
  });
}
