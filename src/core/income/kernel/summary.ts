// Asks the kernel what recorded paths are like. Amounts are in units of the all-cash income.
import * as at from '../../simulation/income-layout.ts';
import { ROW_BYTES } from '../../simulation/layout.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { KernelCall } from '../../simulation/task.ts';
import type { Run } from './simulate.ts';
import { writeRecord, type Memory } from './tables.ts';

const WORK_BYTES = ROW_BYTES + 4 * at.SURVEY_BINS;

/** A question about one run: the calls that answer it, and how to read the answer once they are made. */
export interface Survey<Answer> {
  calls: KernelCall[];
  read(): Answer;
}

/** Makes every survey's calls, on every thread. */
export async function answer<Answer>(
  simulator: Simulator,
  paths: number,
  surveys: Survey<Answer>[],
): Promise<Answer[]> {
  const calls = surveys.flatMap((survey) => survey.calls);
  await simulator.callEach(calls, calls.length * paths * simulator.plan.steps);
  return surveys.map((survey) => survey.read());
}

export interface PathsQuestion {
  steps: number[];
  /** Rising shares of the paths. */
  levels: readonly number[];
  /** Falling shares of the year before's income. */
  cutsTo: number[];
  /** A balance below this counts as nothing. */
  empty: number;
}

export interface PathsAnswer {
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

export function surveyPaths(
  memory: Memory,
  { address, paths }: Run,
  { steps, levels, cutsTo, empty }: PathsQuestion,
): Survey<PathsAnswer> {
  const { arena, reserve } = memory;
  const [bands, cuts] = [reserve(16 * steps.length * levels.length), reserve(8 * cutsTo.length)];
  const [lives, empties] = [reserve(4 * at.LIFE_ROWS * paths), reserve(8 * steps.length)];
  const listOf = (values: readonly number[]): number[] => [writeRecord(memory, values), values.length];
  const band = (index: number): number[][] =>
    steps.map((_, time) => [...arena.doubles(bands + 8 * (2 * time + index) * levels.length, levels.length)]);
  const row = (index: number): Float32Array => arena.floats(lives + 4 * index * paths, paths);
  return {
    calls: [
      ['surveyBands', address, ...listOf(steps), ...listOf(levels), bands, reserve(WORK_BYTES)],
      ['surveyEmpty', address, ...listOf(steps), empty, empties],
      ['surveyCuts', address, ...listOf(cutsTo), cuts],
      ['surveyLives', address, lives],
    ],
    read: () => ({
      wealth: band(0),
      income: band(1),
      chanceOfEmpty: [...arena.doubles(empties, steps.length)],
      cuts: [...arena.doubles(cuts, cutsTo.length)],
      lowestIncome: row(at.LIFE_LOWEST_INCOME),
      lowestBalance: row(at.LIFE_LOWEST_BALANCE),
      left: row(at.LIFE_LEFT),
      lives,
    }),
  };
}

export interface IncomesQuestion {
  lives: number;
  /** Even bins, of which the first and the last take everything beyond. */
  bins: { low: number; width: number; count: number };
  /** A share of the years lived, and incomes between which its edge is sought. */
  worst: { share: number; low: number; high: number };
}

export interface IncomesAnswer {
  /** [bin]: the shares of lives by their lowest income, and of the years lived. */
  lowest: number[];
  years: number[];
  edgeOfWorst: number;
}

export function surveyIncomes(
  { arena, reserve }: Memory,
  { address }: Run,
  { lives, bins, worst }: IncomesQuestion,
): Survey<IncomesAnswer> {
  const [shares, edge] = [reserve(16 * bins.count), reserve(8)];
  return {
    calls: [
      ['surveyIncomes', address, lives, bins.low, bins.width, bins.count, shares, reserve(WORK_BYTES)],
      ['surveyWorstYears', address, worst.share, worst.low, worst.high, edge],
    ],
    read: () => ({
      lowest: [...arena.doubles(shares, bins.count)],
      years: [...arena.doubles(shares + 8 * bins.count, bins.count)],
      edgeOfWorst: arena.doubles(edge, 1)[0],
    }),
  };
}
