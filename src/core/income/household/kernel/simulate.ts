// Follows a household's strategies on drawn paths, on every thread.
import {
  HistoryRow,
  HOUSEHOLD_GROUPS,
  HouseholdRun,
  HouseholdSum,
  NodeField,
  PATHS_PER_LIFE,
  SpendingCode,
  StrategyStage,
} from '../../../simulation/household-layout.ts';
import { LOG_TOLERANCE } from '../../../simulation/income-layout.ts';
import { BLOCK_PATHS } from '../../../simulation/layout.ts';
import type { Paths, Simulator } from '../../../simulation/simulator.ts';
import type { Workbench } from '../../../simulation/workbench.ts';
import { totalOf } from '../../../statistics/sum.ts';
import { batchesOf, type Memory } from '../../kernel/tables.ts';
import { DRAW_ORDERS } from '../../result/household.ts';
import { firstDeaths, type FirstDeath } from '../model/people.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { ruleTermsOf, type HouseholdStrategy } from '../policy/strategy.ts';
import {
  newRecord,
  remembered,
  writeFloats,
  writeGrid,
  writeHousehold,
  writePositions,
  type WrittenPlan,
} from './records.ts';

/** One strategy under one plan, judged at one risk aversion. The plan must have the simulator's market and steps. */
export interface HouseholdTrial {
  plan: HouseholdPlan;
  strategy: HouseholdStrategy;
  riskAversion: number;
  /** In money. How far income is below it is summed. */
  threshold?: number;
}

export interface HouseholdPaths extends Paths {
  /** Keeps every step of every path: the household's totals, or each account too. */
  records?: 'totals' | 'accounts';
  /** Nobody dies before the last. */
  isWithoutFirstDeath?: boolean;
}

/** In the plan's unit of money. It lies in the arena, and holds only while it is being read. */
export interface FollowedHousehold {
  trial: HouseholdTrial;
  paths: number;
  /** [row of PATHS_PER_LIFE paths] */
  deaths: FirstDeath[];
  /** Whether every step's expected return is the market's mean, whatever came before. */
  areReturnsUnforeseeable: boolean;
  /** A sum, as its mean in each of some groups of paths. */
  groupMeans(sum: HouseholdSum): Float64Array;
  /** [path], where the paths were recorded. */
  history(step: number, row: HistoryRow): Float32Array;
  /** Takes the paths' statistics. */
  workbench: Workbench;
}

const RULE_CODES = {
  level: SpendingCode.Level,
  guardrails: SpendingCode.Guardrails,
  'fixed-draw': SpendingCode.FixedDraw,
  amortised: SpendingCode.Amortised,
};
const BLOCK_SUMS = HouseholdSum.Count * HOUSEHOLD_GROUPS;
const BATCH_BYTES = 48 * 2 ** 20;

/** One after another, with their amounts in the plan's unit. */
function writeTables(memory: Memory, tables: Float32Array[], factor: number): number {
  const { address, floats } = newRecord(memory, tables.length * tables[0].length);
  for (const [index, table] of tables.entries()) floats.set(table, index * table.length);
  for (let at = 0; factor !== 1 && at < floats.length; at++)
    if (at % NodeField.Count !== NodeField.Rung) floats[at] *= factor;
  return address;
}

function writeStrategy(memory: Memory, { plan, strategy }: HouseholdTrial, written: WrittenPlan): number {
  const { states, whole } = plan;
  const factor = strategy.unit / whole.unit;
  const grids = strategy.grids.map((grid) => writeGrid(memory, grid, factor));
  const ladders = strategy.ladders.map((mixes) =>
    writeFloats(memory, [...mixes, mixes[mixes.length - 1]].flat()),
  );
  const ruleTerms = strategy.rule && ruleTermsOf(plan, strategy.rule);
  const { address, wholes, floats } = newRecord(memory, whole.steps * states.length * StrategyStage.Count);
  for (let step = 0, at = 0; step < whole.steps; step++) {
    for (let state = 0; state < states.length; state++, at += StrategyStage.Count) {
      const ladder = strategy.ladderOfStep[step];
      wholes[at + StrategyStage.Stage] = written.stages[step][state];
      wholes[at + StrategyStage.Mixes] = ladders[ladder];
      floats[at + StrategyStage.LastRung] = strategy.ladders[ladder].length - 1;
      if (ruleTerms) {
        const terms = ruleTerms[state][step];
        wholes[at + StrategyStage.IsReview] = Number(terms.isReview);
        wholes[at + StrategyStage.MayCut] = Number(terms.mayCut);
        floats[at + StrategyStage.DrawPerBalance] = terms.drawPerBalance;
        floats[at + StrategyStage.BaseDraw] = terms.baseDraw / whole.unit;
        floats[at + StrategyStage.Reserve] = terms.reserve / whole.unit;
        continue;
      }
      const levels = strategy.tables[step].filter((_, index) => index % states.length === state);
      wholes[at + StrategyStage.Grid] = grids[strategy.gridOfStage[step][state]];
      wholes[at + StrategyStage.Table] = writeTables(memory, levels, factor);
      wholes[at + StrategyStage.LevelBytes] = levels.length > 1 ? levels[0].byteLength : 0;
      floats[at + StrategyStage.ExpectedCost] = strategy.costs[step] * factor;
      if (step === strategy.annuity?.step)
        wholes[at + StrategyStage.Purchase] = writeTables(memory, [strategy.annuity.tables[state]], factor);
    }
  }
  return address;
}

function historyRowsOf({ accounts }: HouseholdPlan, { records }: HouseholdPaths): number {
  if (!records) return 0;
  return records === 'totals' ? HistoryRow.AnnuityPrice : HistoryRow.Accounts + 2 * accounts.length;
}

interface Shared extends WrittenPlan {
  deaths: FirstDeath[];
  lives: number;
}

function prepareRun(
  memory: Memory,
  trial: HouseholdTrial,
  shared: Shared,
  paths: HouseholdPaths,
): Omit<FollowedHousehold, 'areReturnsUnforeseeable' | 'workbench'> & { address: number } {
  const { arena, reserve } = memory;
  const { plan, strategy, riskAversion, threshold = 0 } = trial;
  const { unit, steps } = plan.whole;
  const [blocks, rows] = [paths.count / BLOCK_PATHS, historyRowsOf(plan, paths)];
  const [sums, history] = [reserve(4 * blocks * BLOCK_SUMS), rows && reserve(4 * steps * rows * paths.count)];
  const { address, wholes, floats } = newRecord(memory, HouseholdRun.Count);
  const { rule, annuity } = strategy;
  wholes[HouseholdRun.Plan] = shared.address;
  wholes[HouseholdRun.StateCount] = plan.states.length;
  wholes[HouseholdRun.Stages] = writeStrategy(memory, trial, shared);
  wholes[HouseholdRun.Lives] = shared.lives;
  wholes[HouseholdRun.Sums] = sums;
  wholes[HouseholdRun.History] = history;
  wholes[HouseholdRun.HistoryRows] = rows;
  wholes[HouseholdRun.Paths] = paths.count;
  wholes[HouseholdRun.Order] = DRAW_ORDERS.indexOf(strategy.order);
  wholes[HouseholdRun.Spending] = rule ? RULE_CODES[rule.rule] : SpendingCode.Table;
  wholes[HouseholdRun.IsDiscrete] = Number(strategy.isDiscrete);
  if (annuity)
    wholes[HouseholdRun.AnnuityPosition] = writePositions(
      memory,
      annuity.prices.map((price) => (price * strategy.unit) / unit),
    );
  floats[HouseholdRun.Power] = Math.abs(1 - riskAversion) < LOG_TOLERANCE ? 0 : 1 - riskAversion;
  floats[HouseholdRun.Threshold] = threshold / unit;
  if (rule && rule.rule !== 'amortised') {
    floats[HouseholdRun.RuleAmount] = rule.perYear === undefined ? -1 : rule.perYear / unit;
    floats[HouseholdRun.DrawRate] = rule.drawRate ?? 0;
  }
  if (rule?.rule === 'guardrails') {
    floats[HouseholdRun.Band] = rule.band;
    floats[HouseholdRun.Change] = rule.change;
  }
  return {
    address,
    trial,
    paths: paths.count,
    deaths: shared.deaths,
    groupMeans(sum) {
      const all = arena.floats(sums, blocks * BLOCK_SUMS);
      const means = new Float64Array(blocks * HOUSEHOLD_GROUPS);
      for (let group = 0; group < means.length; group++) {
        const at =
          Math.floor(group / HOUSEHOLD_GROUPS) * BLOCK_SUMS +
          sum * HOUSEHOLD_GROUPS +
          (group % HOUSEHOLD_GROUPS);
        means[group] = all[at] / (BLOCK_PATHS / HOUSEHOLD_GROUPS);
      }
      return means;
    },
    history: (step, row) => arena.floats(history + 4 * (step * rows + row) * paths.count, paths.count),
  };
}

/** Follows trials on the same paths, a whole number of blocks, and gives what `read` makes of each. */
export async function simulateHousehold<Reading>(
  simulator: Simulator,
  trials: HouseholdTrial[],
  paths: HouseholdPaths,
  read: (followed: FollowedHousehold) => Reading,
): Promise<Reading[]> {
  const bytesOf = ({ plan, strategy }: HouseholdTrial): number =>
    4 * paths.count * (BLOCK_SUMS / BLOCK_PATHS + plan.whole.steps * historyRowsOf(plan, paths)) +
    totalOf(strategy.tables.flat().map(({ byteLength }) => byteLength));
  const areReturnsUnforeseeable = simulator.plan.market.independentSteps && !simulator.crash;
  const readings: Reading[] = [];
  for (const batch of batchesOf(trials, bytesOf, BATCH_BYTES)) {
    await simulator.withMemory(async (reserve) => {
      const memory = { arena: simulator.arena, reserve };
      const share = remembered((plan: HouseholdPlan) => {
        const rows = paths.count / PATHS_PER_LIFE;
        const deaths = paths.isWithoutFirstDeath
          ? new Array<FirstDeath>(rows).fill({ step: plan.whole.steps, state: 0 })
          : firstDeaths(plan.transitions, rows);
        const lives = newRecord(memory, 2 * rows);
        lives.wholes.set(deaths.flatMap(({ step, state }) => [step, state]));
        return remembered((pools: string): Shared => ({
          ...writeHousehold(memory, plan, [...pools].map(Number), simulator.plan),
          deaths,
          lives: lives.address,
        }));
      });
      const runs = batch.map((trial) =>
        prepareRun(memory, trial, share(trial.plan)(trial.strategy.pools.join('')), paths),
      );
      await simulator.callOnPaths(
        runs.map(({ address }) => ['followHousehold', address]),
        paths,
      );
      for (const run of runs) {
        readings.push(read({ ...run, areReturnsUnforeseeable, workbench: simulator.workbench }));
        await simulator.yieldToHost();
      }
    });
  }
  return readings;
}
