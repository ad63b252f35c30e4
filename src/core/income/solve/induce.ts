import * as at from '../../simulation/income-layout.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { KernelCall } from '../../simulation/task.ts';
import { laddersOf, type Ladder } from '../../solvers/induction/ladder.ts';
import type { IncomeEffort } from '../effort.ts';
import { writePlan, writeRecord, type Memory } from '../kernel/tables.ts';
import type { IncomePlan } from '../plan.ts';
import type { IncomePolicy } from '../result/schema.ts';
import { gridFor, type BalanceGrid } from './grid.ts';
import { policyStep } from './policy.ts';

/** Inductions run this many at a time, which bounds their memory and lets a job be cancelled between them. */
const AT_ONCE = 12;
/** What trying one node costs, in steps of one asset on one path. */
const NODE_COST = 1500;

function writeLadder(
  memory: Memory,
  { mixes, isDiscrete, lengths, points, returns, chances }: Ladder,
): number {
  const padding = points % 2 ? [0] : [];
  const head = new Array<number>(at.LADDER_FIELDS);
  head[at.LADDER_RUNGS] = mixes.length;
  head[at.LADDER_POINTS] = points + padding.length;
  head[at.LADDER_IS_DISCRETE] = Number(isDiscrete);
  const rows = mixes.flatMap((_, rung) => [
    ...returns.subarray(rung * points, (rung + 1) * points),
    ...padding,
  ]);
  return writeRecord(memory, [...head, ...chances, ...padding, ...lengths, ...rows]);
}

function writeGrid(memory: Memory, { nodes, zero, scale, perOctave }: BalanceGrid, unit: number): number {
  const head = new Array<number>(at.GRID_NODES);
  head[at.GRID_COUNT] = nodes.length;
  head[at.GRID_ZERO] = zero;
  head[at.GRID_SCALE] = scale / unit;
  head[at.GRID_PER_OCTAVE] = perOctave;
  return writeRecord(memory, [...head, ...nodes.map((node) => node / unit)]);
}

/** Finds the best maps of plans that have the simulator's market, limits and steps. */
export class IncomeInduction {
  readonly ladders: Ladder[];

  constructor(
    private readonly simulator: Simulator,
    private readonly effort: IncomeEffort,
  ) {
    this.ladders = laddersOf(simulator.plan, effort);
  }

  /** A floor or a ceiling puts corners into the value, which take more nodes to follow. */
  gridOf(plan: IncomePlan): BalanceGrid {
    const { least = 0, most } = plan.scenario.income;
    const hasCorners = least > 0 || most !== undefined;
    return gridFor(plan, this.ladders, this.effort.perOctave * (hasCorners ? 2 : 1));
  }

  async policies(plan: IncomePlan, riskAversions: number[]): Promise<IncomePolicy[]> {
    const policies: IncomePolicy[] = [];
    for (let first = 0; first < riskAversions.length; first += AT_ONCE) {
      const some = riskAversions.slice(first, first + AT_ONCE);
      policies.push(...(await this.simulator.withMemory((reserve) => this.run(reserve, plan, some))));
    }
    return policies;
  }

  private async run(
    reserve: Memory['reserve'],
    plan: IncomePlan,
    riskAversions: number[],
  ): Promise<IncomePolicy[]> {
    const { simulator, ladders } = this;
    const { arena } = simulator;
    const memory = { arena, reserve };
    const grid = this.gridOf(plan);
    const count = grid.nodes.length;
    const addresses = new Map([...new Set(ladders)].map((ladder) => [ladder, writeLadder(memory, ladder)]));
    const shared = [
      writePlan(memory, plan, simulator.plan.meanExcess),
      writeGrid(memory, grid, plan.allCashIncome),
      writeRecord(
        memory,
        ladders.map((ladder) => addresses.get(ladder) ?? 0),
      ),
    ];
    const workBytes = 8 * (at.INDUCTION_WORK * count + Math.max(...ladders.map(({ mixes }) => mixes.length)));
    const choiceCount = plan.steps * at.CHOICE_ROWS * count;
    const choices = riskAversions.map(() => reserve(8 * choiceCount));
    const calls = riskAversions.map((aversion, index): KernelCall => [
      'induceIncome',
      ...shared,
      aversion,
      reserve(workBytes),
      choices[index],
    ]);
    await simulator.callEach(calls, calls.length * plan.steps * count * NODE_COST);

    const policies: IncomePolicy[] = [];
    for (const address of choices) {
      const rows = arena.doubles(address, choiceCount);
      const steps = ladders.map((ladder, step) => {
        const row = (index: number): Float64Array => {
          const start = (step * at.CHOICE_ROWS + index) * count;
          return rows.subarray(start + grid.zero, start + count);
        };
        const draws = row(at.CHOICE_DRAW).map((draw) => (step < plan.first ? 0 : draw * plan.allCashIncome));
        const found = {
          nodes: grid.nodes.slice(grid.zero),
          draws,
          rungs: row(at.CHOICE_RUNG),
          switches: row(at.CHOICE_SWITCH),
        };
        return policyStep(found, ladder, simulator.plan.stepLimits[step], plan);
      });
      policies.push({
        wealth: steps.map(({ wealth }) => wealth),
        draws: steps.map(({ draws }) => draws),
        weights: steps.map(({ weights }) => weights),
      });
      await simulator.yieldToHost();
    }
    return policies;
  }
}
