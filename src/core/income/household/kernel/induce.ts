// Backward induction for a household, on every thread. Each step's stages are independent, and so are the problems.
import { roundWithinLimits } from '../../../model/policy/limits.ts';
import type { Watched } from '../../../progress.ts';
import {
  ANNUITY_LEVELS,
  HouseholdLadder,
  HouseholdTask,
  NO_LIMIT,
  NodeField,
  SEARCH_BYTES,
  type Pool,
} from '../../../simulation/household-layout.ts';
import { UTILITY_FLOOR } from '../../../simulation/income-layout.ts';
import type { Simulator } from '../../../simulation/simulator.ts';
import type { KernelCall } from '../../../simulation/task.ts';
import { laddersOf, type Ladder } from '../../../solvers/induction/ladder.ts';
import { totalOf } from '../../../statistics/sum.ts';
import { batchesOf, type Memory } from '../../kernel/tables.ts';
import { DRAW_ORDERS, type DrawOrder } from '../../result/household.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { poolsOf, poolTaxOnReturn, undrawnBalances } from '../model/pools.ts';
import { nodeCount, type Grid } from '../policy/grid.ts';
import type { HouseholdStrategy } from '../policy/strategy.ts';
import {
  endChance,
  newRecord,
  remembered,
  writeFloats,
  writeGrid,
  writeHousehold,
  type KernelRecord,
  type WrittenPlan,
} from './records.ts';
import { gridsFor, policyNodes, type HouseholdResolution } from './resolution.ts';

export interface HouseholdProblem {
  plan: HouseholdPlan;
  order: DrawOrder;
  riskAversion: number;
}

const BATCH_BYTES = 64 * 2 ** 20;
/** What one node costs, in steps of one asset on one path. */
const NODE_COST = 1500;
/** The search takes a risk aversion within this of 1 as 1, since 32-bit powers near zero lose their digits. */
const NEAR_LOGARITHM = 0.03;
/** A later annuity's levels, as shares of the paying accounts' guessed balance, or of the pinned part of it. */
const CHOSEN_LEVELS = [0, 0.2, 0.5, 1.2];
const PINNED_LEVELS = [0, 0.4, 0.8, 1.8];

/** How the weight from a stage's start on is shared. */
interface Weights {
  income: number;
  /** Of the rest: [state], and then the legacy. */
  later: number[];
  legacy: number;
}

/** [step][state] */
function weightsOf(plan: HouseholdPlan): Weights[][] {
  const { stepsPerYear, income } = plan.scenario;
  const discount = (1 + income.impatience) ** (-1 / stepsPerYear);
  const weights: Weights[][] = [];
  let next = plan.states.map(() => 0);
  for (let step = plan.whole.steps - 1; step >= 0; step--) {
    const after = next;
    next = [];
    weights[step] = plan.stages[step].map(({ needs }, state) => {
      const onward = plan.transitions[step][state].map((chance, then) => chance * after[then]);
      const legacy = income.legacyYears * endChance(plan, step, state);
      const [now, rest] = [step < plan.whole.first ? 0 : needs / stepsPerYear, totalOf(onward) + legacy];
      next.push(now + discount * rest);
      return {
        income: now / next[state],
        later: onward.map((weight) => weight / (rest || 1)),
        legacy: legacy / (rest || 1),
      };
    });
  }
  return weights;
}

function annuityLevelsOf(plan: HouseholdPlan): number[] {
  if (!plan.annuity) return [0];
  const { step, accounts, pinnedShare } = plan.annuity;
  const guesses = undrawnBalances(plan)[step];
  const source = (totalOf(accounts.map((index) => guesses[index])) / plan.whole.unit) * (pinnedShare ?? 1);
  return (pinnedShare === undefined ? CHOSEN_LEVELS : PINNED_LEVELS).map(
    (share) => share * Math.max(source, 0.1),
  );
}

/** Where lean years cannot pay the utility floor, the search lowers it, so that it spreads what there is. */
function searchFloorOf({ whole: { lean, unit } }: HouseholdPlan): number {
  return UTILITY_FLOOR * Math.min(1, Math.max((lean?.income ?? unit) / unit, 0.04));
}

function writeLadder(
  memory: Memory,
  { mixes, points, isDiscrete, chances, lengths, returns }: Ladder,
): number {
  const { address, wholes } = newRecord(memory, HouseholdLadder.Count);
  wholes[HouseholdLadder.Rungs] = mixes.length;
  wholes[HouseholdLadder.Points] = points;
  wholes[HouseholdLadder.IsDiscrete] = Number(isDiscrete);
  wholes[HouseholdLadder.Chances] = writeFloats(memory, chances);
  wholes[HouseholdLadder.Lengths] = writeFloats(memory, lengths);
  wholes[HouseholdLadder.Returns] = writeFloats(memory, returns);
  return address;
}

function listed(byStage: Grid[][]): Pick<HouseholdStrategy, 'grids' | 'gridOfStage'> {
  const grids = [...new Set(byStage.flat())];
  return { grids, gridOfStage: byStage.map((row) => row.map((grid) => grids.indexOf(grid))) };
}

/** What all the problems of one plan share. */
interface Prepared {
  pools: Pool[];
  /** [step][state] */
  grids: Grid[][];
  weights: Weights[][];
  prices: number[];
}

/** One state at one level of a later annuity, through all the steps. */
interface Chain {
  task: KernelRecord;
  /** Two tables, for even and odd steps. */
  values: number[];
  /** [step] */
  policies: number[];
}

/** One problem's tables in the kernel's memory. */
class Induction {
  /** [level][state] */
  private readonly chains: Chain[][];
  /** [state], at a later annuity's step: the values before it is bought, and what to pay. */
  private readonly purchases: { values: number; policy: number }[];

  constructor(
    private readonly memory: Memory,
    private readonly problem: HouseholdProblem,
    private readonly prepared: Prepared,
    private readonly written: WrittenPlan & { grids: number[][] },
    precision: number,
  ) {
    const { plan, order, riskAversion } = problem;
    const { reserve } = memory;
    const counts = plan.states.map((_, state) =>
      Math.max(...prepared.grids.map((row) => nodeCount(row[state]))),
    );
    this.chains = prepared.prices.map((price) =>
      counts.map((nodes) => {
        const task = newRecord(memory, HouseholdTask.Count);
        const { wholes, floats } = task;
        wholes[HouseholdTask.Plan] = written.address;

        wholes[HouseholdTask.Order] = DRAW_ORDERS.indexOf(order);
        wholes[HouseholdTask.Work] = reserve(SEARCH_BYTES + 3 * 4 * nodes);

        floats[HouseholdTask.Power] = Math.abs(1 - riskAversion) < NEAR_LOGARITHM ? 0 : 1 - riskAversion;
        floats[HouseholdTask.UtilityFloor] = searchFloorOf(plan);
        floats[HouseholdTask.TaxOnReturn] = poolTaxOnReturn(plan, order === 'best');
        floats[HouseholdTask.Precision] = precision;
        floats[HouseholdTask.AnnuityPrice] = price;
        floats.set(prepared.prices, HouseholdTask.AnnuityPrices);
        return { task, values: [reserve(4 * nodes), reserve(4 * nodes)], policies: [] };
      }),
    );
    this.purchases = plan.annuity
      ? counts.map((nodes) => ({ values: reserve(4 * nodes), policy: reserve(4 * NodeField.Count * nodes) }))
      : [];
  }

  private levelsAt(step: number): Chain[][] {
    return step >= (this.problem.plan.annuity?.step ?? Infinity) ? this.chains : this.chains.slice(0, 1);
  }

  stepCalls(step: number, ladder: number): KernelCall[] {
    const { plan } = this.problem;
    const isBeforePurchase = step + 1 === plan.annuity?.step;
    return this.levelsAt(step).flatMap((chains) =>
      chains.map(({ task: { address, wholes, floats }, values, policies }, state): KernelCall => {
        const { income, later, legacy } = this.prepared.weights[step][state];
        const [grids, laterGrids = grids] = this.written.grids.slice(step, step + 2);
        policies[step] = this.memory.reserve(
          4 * NodeField.Count * nodeCount(this.prepared.grids[step][state]),
        );
        wholes[HouseholdTask.Grid] = grids[state];
        wholes.set(laterGrids, HouseholdTask.LaterGrids);
        wholes[HouseholdTask.Stage] = this.written.stages[step][state];
        wholes[HouseholdTask.Ladder] = ladder;
        wholes[HouseholdTask.IsBeforeIncome] = Number(step < plan.whole.first);
        wholes[HouseholdTask.Values] = values[step % 2];
        wholes[HouseholdTask.Policy] = policies[step];
        wholes[HouseholdTask.LaterPolicy] = policies[step + 1] ?? 0;
        wholes[HouseholdTask.LaterGrid] = laterGrids[state];
        for (const [then, chain] of chains.entries())
          wholes[HouseholdTask.LaterValues + then] = isBeforePurchase
            ? this.purchases[then].values
            : chain.values[(step + 1) % 2];
        floats.set(later, HouseholdTask.LaterShares);
        floats[HouseholdTask.LegacyShare] = legacy;
        floats[HouseholdTask.IncomeShare] = income;
        return ['induceHousehold', address];
      }),
    );
  }

  /** Once the step's own calls are done. The partner alone buys nothing. */
  purchaseCalls(step: number): KernelCall[] {
    const { annuity, states } = this.problem.plan;
    if (step !== annuity?.step) return [];
    return this.purchases.map(({ values, policy }, state) => {
      const { address, wholes, floats } = newRecord(this.memory, HouseholdTask.Count);
      const mostPrice =
        annuity.pinnedShare === undefined ? this.prepared.prices[ANNUITY_LEVELS - 1] : NO_LIMIT;
      wholes.set(this.chains[0][state].task.wholes);
      wholes[HouseholdTask.Values] = values;
      wholes[HouseholdTask.Policy] = policy;
      for (const [level, chains] of this.chains.entries())
        wholes[HouseholdTask.LaterValues + level] = chains[state].values[step % 2];
      floats[HouseholdTask.AnnuityPrice] = states[state] === 'partner' ? 0 : mostPrice;
      return ['chooseHouseholdAnnuity', address];
    });
  }

  tables(): Pick<HouseholdStrategy, 'tables' | 'annuity'> {
    const { stages, annuity } = this.problem.plan;
    const copy = (address: number, step: number, state: number): Float32Array =>
      this.memory.arena
        .floats(address, NodeField.Count * nodeCount(this.prepared.grids[step][state]))
        .slice();
    return {
      tables: stages.map((_, step) =>
        this.levelsAt(step).flatMap((chains) =>
          chains.map(({ policies }, state) => copy(policies[step], step, state)),
        ),
      ),
      annuity: annuity && {
        step: annuity.step,
        prices: this.prepared.prices,
        tables: this.purchases.map(({ policy }, state) => copy(policy, annuity.step, state)),
      },
    };
  }
}

/** Finds the best policies of households that have the simulator's market, limits and steps. */
export class HouseholdInductor {
  private readonly ladders: Ladder[];
  private readonly mixes: Pick<HouseholdStrategy, 'ladders' | 'ladderOfStep' | 'isDiscrete'>;

  constructor(
    private readonly simulator: Simulator,
    private readonly resolution: HouseholdResolution,
  ) {
    this.ladders = laddersOf(simulator.plan, resolution);
    const distinct = [...new Set(this.ladders)];
    const limitsOf = (ladder: Ladder): Simulator['plan']['limits'] =>
      simulator.plan.stepLimits[this.ladders.indexOf(ladder)];
    this.mixes = {
      ladders: distinct.map((ladder) =>
        ladder.mixes.map((mix) => (ladder.isDiscrete ? mix : roundWithinLimits(mix, limitsOf(ladder)))),
      ),
      ladderOfStep: this.ladders.map((ladder) => distinct.indexOf(ladder)),
      isDiscrete: distinct[0].isDiscrete,
    };
  }

  async solve(problems: HouseholdProblem[], { onProgress }: Watched = {}): Promise<HouseholdStrategy[]> {
    const prepare = remembered((plan: HouseholdPlan): Prepared => {
      const pools = poolsOf(plan);
      return {
        pools,
        grids: gridsFor(plan, pools, this.resolution),
        weights: weightsOf(plan),
        prices: annuityLevelsOf(plan),
      };
    });
    const bytesOf = ({ plan }: HouseholdProblem): number =>
      4 * NodeField.Count * policyNodes(plan, prepare(plan).grids);
    const strategies: HouseholdStrategy[] = [];
    for (const batch of batchesOf(problems, bytesOf, BATCH_BYTES)) {
      const report = (done: number): void =>
        onProgress?.({
          fraction: (strategies.length + done * batch.length) / problems.length,
          activity: 'Finding what to draw and hold',
        });
      strategies.push(...(await this.solveBatch(batch, prepare, report)));
    }
    return strategies;
  }

  private solveBatch(
    problems: HouseholdProblem[],
    prepare: (plan: HouseholdPlan) => Prepared,
    report: (done: number) => void,
  ): Promise<HouseholdStrategy[]> {
    const { simulator, ladders } = this;
    return simulator.withMemory(async (reserve) => {
      const memory = { arena: simulator.arena, reserve };
      const ladderAt = remembered((ladder: Ladder) => writeLadder(memory, ladder));
      const gridAt = remembered((grid: Grid) => writeGrid(memory, grid));
      const write = remembered((plan: HouseholdPlan) => ({
        ...writeHousehold(memory, plan, prepare(plan).pools, simulator.plan),
        grids: prepare(plan).grids.map((row) => row.map(gridAt)),
      }));
      const inductions = problems.map(
        (problem) =>
          new Induction(
            memory,
            problem,
            prepare(problem.plan),
            write(problem.plan),
            this.resolution.precision,
          ),
      );

      for (let step = ladders.length - 1; step >= 0; step--) {
        report(1 - (step + 1) / ladders.length);
        const cost =
          NODE_COST * totalOf(problems.flatMap(({ plan }) => prepare(plan).grids[step].map(nodeCount)));
        await simulator.callEach(
          inductions.flatMap((one) => one.stepCalls(step, ladderAt(ladders[step]))),
          cost,
        );
        const purchases = inductions.flatMap((one) => one.purchaseCalls(step));
        if (purchases.length > 0) await simulator.callEach(purchases, cost);
      }
      return problems.map(({ plan, order }, index) => ({
        order,
        unit: plan.whole.unit,
        claimAges: plan.claimAges,
        pools: prepare(plan).pools,
        ...listed(prepare(plan).grids),
        costs: plan.costs.slice(0, -1).map((cost) => cost / plan.whole.unit),
        ...this.mixes,
        ...inductions[index].tables(),
      }));
    });
  }
}
