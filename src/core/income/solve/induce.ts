import type { Watched } from '../../progress.ts';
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

/** Inductions run this many at a time, which bounds their memory. */
const AT_ONCE = 12;
/** A call of the kernel takes about this many nodes, over its steps, so that a job is cancelled promptly. */
const NODES_PER_CALL = 8000;
/** A grid is made finer at most this many times, and not beyond this many nodes over all steps and risk aversions. */
const MOST_REFINEMENTS = 4;
const MOST_NODES = 3_000_000;
/** Above this risk aversion, returns far in the tail decide the map. */
const TAIL_AVERSION = 15;
/** What trying one node costs, in steps of one asset on one path. */
const NODE_COST = 1500;

function writeLadder(
  memory: Memory,
  { mixes, isDiscrete, lengths, points, returns, chances }: Ladder,
): number {
  const padding = points % 2 ? [0] : [];
  const head = new Array<number>(at.LadderField.Chances);
  head[at.LadderField.Rungs] = mixes.length;
  head[at.LadderField.Points] = points + padding.length;
  head[at.LadderField.IsDiscrete] = Number(isDiscrete);
  const rows = mixes.flatMap((_, rung) => [
    ...returns.subarray(rung * points, (rung + 1) * points),
    ...padding,
  ]);
  return writeRecord(memory, [...head, ...chances, ...padding, ...lengths, ...rows]);
}

function writeGrid(memory: Memory, { nodes, zero, scale, perOctave }: BalanceGrid, unit: number): number {
  const head = new Array<number>(at.GridField.Nodes);
  head[at.GridField.Count] = nodes.length;
  head[at.GridField.Zero] = zero;
  head[at.GridField.Scale] = scale / unit;
  head[at.GridField.PerOctave] = perOctave;
  return writeRecord(memory, [...head, ...nodes.map((node) => node / unit)]);
}

/** An induction's result. Its choices are [step][ChoiceRow][node], and its worth is in the plan's unit of money. */
interface Induced {
  grid: BalanceGrid;
  choices: Float64Array;
  worth: number;
}

export interface IncomeMap {
  riskAversion: number;
  policy: IncomePolicy;
  /** In money, by the induction's own values. It counts outcomes that are too rare for any sample. */
  inducedWorth: number;
}

/** Finds the best maps of plans that have the simulator's market, limits and steps. */
export class IncomeInduction {
  readonly ladders: Ladder[];
  /** The same mixes, with more points to a return. */
  private fineLadders?: Ladder[];

  constructor(
    private readonly simulator: Simulator,
    private readonly effort: IncomeEffort,
  ) {
    this.ladders = laddersOf(simulator.plan, effort);
  }

  /** `points` is how many the whole result has, which limits each one's nodes. */
  async maps(
    plan: IncomePlan,
    riskAversions: number[],
    { onProgress }: Watched = {},
    points = riskAversions.length,
  ): Promise<IncomeMap[]> {
    const maps: IncomeMap[] = [];
    for (let first = 0; first < riskAversions.length; first += AT_ONCE) {
      onProgress?.({ fraction: first / riskAversions.length, activity: 'Finding what to draw and hold' });
      const some = riskAversions.slice(first, first + AT_ONCE);
      for (const [index, induced] of (await this.refined(plan, some, MOST_NODES / points)).entries()) {
        maps.push({
          riskAversion: some[index],
          policy: await this.policyOf(plan, induced),
          inducedWorth: induced.worth * plan.unit,
        });
      }
    }
    return maps;
  }

  async policies(plan: IncomePlan, riskAversions: number[]): Promise<IncomePolicy[]> {
    return (await this.maps(plan, riskAversions)).map(({ policy }) => policy);
  }

  /** Corners and far tails take more points to follow, and a grid that is made twice as fine until the worth settles. */
  private async refined(plan: IncomePlan, riskAversions: number[], mostNodes: number): Promise<Induced[]> {
    const { perOctave, tolerance, rungs, finePoints } = this.effort;
    const isHard = (aversion: number): boolean => plan.hasCorners || aversion > TAIL_AVERSION;
    const best = await this.induce(plan, gridFor(plan, this.ladders, perOctave), this.ladders, riskAversions);
    let unsettled = [...best.keys()].filter((point) => isHard(riskAversions[point]));
    for (let round = 1; round <= MOST_REFINEMENTS && unsettled.length > 0; round++) {
      const grid = gridFor(plan, this.ladders, perOctave * 2 ** round);
      if (grid.nodes.length * plan.steps > mostNodes) break;
      this.fineLadders ??= laddersOf(this.simulator.plan, { rungs, points: finePoints });
      const finer = await this.induce(
        plan,
        grid,
        this.fineLadders,
        unsettled.map((point) => riskAversions[point]),
      );
      unsettled = unsettled.filter((point, index) => {
        const change = Math.abs(finer[index].worth / best[point].worth - 1);
        best[point] = finer[index];
        return change > tolerance;
      });
    }
    return best;
  }

  private induce(
    plan: IncomePlan,
    grid: BalanceGrid,
    ladders: Ladder[],
    riskAversions: number[],
  ): Promise<Induced[]> {
    const { simulator } = this;
    const { arena } = simulator;
    return simulator.withMemory(async (reserve) => {
      const memory = { arena, reserve };
      const count = grid.nodes.length;
      const addresses = new Map([...new Set(ladders)].map((ladder) => [ladder, writeLadder(memory, ladder)]));
      const shared = [
        writePlan(memory, plan, simulator.plan),
        writeGrid(memory, grid, plan.unit),
        writeRecord(
          memory,
          ladders.map((ladder) => addresses.get(ladder) ?? 0),
        ),
      ];
      const workCount = at.INDUCTION_WORK * count + Math.max(...ladders.map(({ mixes }) => mixes.length));
      const choiceCount = plan.steps * at.ChoiceRow.Count * count;
      const jobs = riskAversions.map((aversion) => ({
        aversion,
        work: reserve(8 * workCount),
        choices: reserve(8 * choiceCount),
      }));
      const stride = Math.ceil(NODES_PER_CALL / count);
      for (let end = plan.steps; end > 0; end -= stride) {
        const start = Math.max(0, end - stride);
        const calls = jobs.map(({ aversion, work, choices }): KernelCall => [
          'induceIncome',
          ...shared,
          aversion,
          work,
          choices,
          start,
          end,
        ]);
        await simulator.callEach(calls, calls.length * (end - start) * count * NODE_COST);
      }
      return jobs.map(({ work, choices }) => ({
        grid,
        choices: arena.doubles(choices, choiceCount).slice(),
        worth: arena.doubles(work, 1)[0],
      }));
    });
  }

  private async policyOf(plan: IncomePlan, { grid, choices }: Induced): Promise<IncomePolicy> {
    const count = grid.nodes.length;
    const nodes = grid.nodes.slice(grid.zero);
    const policy: IncomePolicy = { wealth: [], draws: [], weights: [] };
    for (const [step, ladder] of this.ladders.entries()) {
      const row = (index: number): Float64Array => {
        const start = (step * at.ChoiceRow.Count + index) * count;
        return choices.subarray(start + grid.zero, start + count);
      };
      const draws = row(at.ChoiceRow.Draw).map((draw) => (step < plan.first ? 0 : draw * plan.unit));
      const found = { nodes, draws, rungs: row(at.ChoiceRow.Rung), switches: row(at.ChoiceRow.Switch) };
      const exported = policyStep(found, ladder, this.simulator.plan.stepLimits[step], plan);
      policy.wealth.push(exported.wealth);
      policy.draws.push(exported.draws);
      policy.weights.push(exported.weights);
      await this.simulator.yieldToHost();
    }
    return policy;
  }
}
