// Asks the kernel what recorded paths are like. Amounts are in the plan's unit of money.
import * as at from '../../simulation/income-layout.ts';
import { ROW_BYTES } from '../../simulation/layout.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { KernelCall } from '../../simulation/task.ts';
import type { SimulatedRun } from './simulate.ts';
import { writeRecord, type Memory } from './tables.ts';

const WORK_BYTES = ROW_BYTES + 4 * at.PERCENTILE_BINS;

/** The kernel calls that summarise one run, and how to read their output once they have been made. */
export interface Query<Answer> {
  calls: KernelCall[];
  read(): Answer;
}

/** Makes every query's calls, on every thread. */
export async function runQueries<Answer>(
  simulator: Simulator,
  paths: number,
  queries: Query<Answer>[],
): Promise<Answer[]> {
  const calls = queries.flatMap((query) => query.calls);
  await simulator.callEach(calls, calls.length * paths * simulator.plan.steps);
  return queries.map((query) => query.read());
}

export interface PathsRequest {
  steps: number[];
  /** Rising shares of the paths. */
  levels: readonly number[];
  /** Falling shares of the year before's income. */
  cutsTo: number[];
  /** A balance below this counts as nothing. */
  empty: number;
}

export interface PathsSummary {
  /** [time][level], at the steps that were asked for. */
  wealth: number[][];
  income: number[][];
  /** [time]. Zero before income starts. */
  chanceOfEmpty: number[];
  /** The share of the years lived in which income is cut to each share, or below. */
  cuts: number[];
  /** Each is [path], over one life, and lies in the arena. */
  lowestIncome: Float32Array;
  lowestBalance: Float32Array;
  left: Float32Array;
  /** The address of those three. */
  lives: number;
}

export function pathsQuery(
  memory: Memory,
  { address, paths }: SimulatedRun,
  { steps, levels, cutsTo, empty }: PathsRequest,
): Query<PathsSummary> {
  const { arena, reserve } = memory;
  const [bands, cuts] = [reserve(16 * steps.length * levels.length), reserve(8 * cutsTo.length)];
  const [lives, empties] = [reserve(4 * at.LifeRow.Count * paths), reserve(8 * steps.length)];
  const listOf = (values: readonly number[]): number[] => [writeRecord(memory, values), values.length];
  const band = (index: number): number[][] =>
    steps.map((_, time) => [...arena.doubles(bands + 8 * (2 * time + index) * levels.length, levels.length)]);
  const row = (index: number): Float32Array => arena.floats(lives + 4 * index * paths, paths);
  return {
    calls: [
      ['summariseBands', address, ...listOf(steps), ...listOf(levels), bands, reserve(WORK_BYTES)],
      ['summariseEmpty', address, ...listOf(steps), empty, empties],
      ['summariseCuts', address, ...listOf(cutsTo), cuts],
      ['summariseLives', address, lives],
    ],
    read: () => ({
      wealth: band(0),
      income: band(1),
      chanceOfEmpty: [...arena.doubles(empties, steps.length)],
      cuts: [...arena.doubles(cuts, cutsTo.length)],
      lowestIncome: row(at.LifeRow.LowestIncome),
      lowestBalance: row(at.LifeRow.LowestBalance),
      left: row(at.LifeRow.Left),
      lives,
    }),
  };
}

export interface IncomesRequest {
  lives: number;
  /** Even bins, of which the first and the last take everything beyond. */
  bins: { low: number; width: number; count: number };
  /** A share of the years lived, and incomes between which its edge is sought. */
  worst: { share: number; low: number; high: number };
}

export interface IncomesSummary {
  /** [bin]: the shares of lives by their lowest income, and of the years lived. */
  lowest: number[];
  years: number[];
  edgeOfWorst: number;
}

export function incomesQuery(
  { arena, reserve }: Memory,
  { address }: SimulatedRun,
  { lives, bins, worst }: IncomesRequest,
): Query<IncomesSummary> {
  const [shares, edge] = [reserve(16 * bins.count), reserve(8)];
  return {
    calls: [
      ['summariseIncomes', address, lives, bins.low, bins.width, bins.count, shares, reserve(WORK_BYTES)],
      ['summariseWorstYears', address, worst.share, worst.low, worst.high, edge],
    ],
    read: () => ({
      lowest: [...arena.doubles(shares, bins.count)],
      years: [...arena.doubles(shares + 8 * bins.count, bins.count)],
      edgeOfWorst: arena.doubles(edge, 1)[0],
    }),
  };
}
