import * as z from 'zod';
import {
  countPeriods,
  PERIOD_NAMES,
  periodLabel,
  periodNumber,
  PERIODS_PER_YEAR,
} from '../history/calendar.ts';
import {
  describePeriods,
  historySchema,
  MOST_STORED_PERIODS,
  wholeRows,
  type History,
} from '../history/history.ts';
import type { Problem } from '../../input-error.ts';
import { label, yearlyRate } from '../fields/fields.ts';
import { suggestion } from '../fields/shape-problems.ts';
import { formatList } from '../../text/format.ts';
import { squareMatrix } from './correlation.ts';
import { assetFields, assetList, marketFields, type MarketModel } from './market.ts';
import { blockSampling, meanProduct } from './stationary-blocks.ts';

export const bootstrapSchema = z.strictObject({
  model: z.literal('bootstrap'),
  ...marketFields,
  assets: assetList(
    z.strictObject({
      ...assetFields,
      /** The history's series. Left out, it is the one with the asset's name. */
      column: label.optional(),
      /** Recentres the series on this mean of one year's simple return. Left out, it keeps the history's. */
      expectedReturn: yearlyRate.optional(),
    }),
  ),
  /** The mean length of a block, in the history's periods. Left out, it is two years. */
  blockLength: z.number().min(1).max(MOST_STORED_PERIODS).optional(),
  history: historySchema,
});
export type BootstrapSpec = z.output<typeof bootstrapSchema>;

const DEFAULT_BLOCK_YEARS = 2;
const FEWEST_ROWS = 2;

export function blockLengthOf({
  blockLength,
  history,
}: {
  blockLength?: number;
  history: Pick<History, 'frequency'>;
}): number {
  return blockLength ?? DEFAULT_BLOCK_YEARS * PERIODS_PER_YEAR[history.frequency];
}

export function columnsOf(assets: { name: string; column?: string }[]): string[] {
  return assets.map(({ name, column }) => column ?? name);
}

/** The numbers of steps a year at which a step is a whole number of the history's periods. */
export function possibleSteps({ frequency }: Pick<History, 'frequency'>): number[] {
  return [1, 2, 3, 4, 6, 12].filter((steps) => PERIODS_PER_YEAR[frequency] % steps === 0);
}

function* historyProblems({ history }: BootstrapSpec, stepsPerYear: number): Generator<Problem> {
  const { start, frequency, series } = history;
  if (start !== undefined && periodNumber(start, frequency) === undefined) {
    const example = periodLabel(1996 * PERIODS_PER_YEAR[frequency], frequency);
    yield {
      path: ['history', 'start'],
      message: `must name a ${PERIOD_NAMES[frequency]}, such as "${example}".`,
    };
  }
  for (const [index, { name, returns }] of series.entries()) {
    const path = ['history', 'series', index];
    if (series.findIndex((other) => other.name === name) < index) {
      yield { path: [...path, 'name'], message: `two series are called "${name}". Rename one.` };
    }
    if (returns.length !== series[0].returns.length) {
      const message = `has ${returns.length} periods, but the first series has ${series[0].returns.length}. Write null for a gap.`;
      yield { path: [...path, 'returns'], message };
    }
  }
  const steps = possibleSteps(history);
  if (!steps.includes(stepsPerYear)) {
    const message = `a step must be a whole number of the history's ${PERIOD_NAMES[frequency]}s, so the plan can have ${formatList(steps.map(String), 'or')} a year, not ${stepsPerYear}.`;
    yield { path: ['history', 'frequency'], message };
  }
}

function* columnProblems({ assets, history }: BootstrapSpec): Generator<Problem> {
  const names = history.series.map(({ name }) => name);
  const columns = columnsOf(assets);
  for (const [index, column] of columns.entries()) {
    if (names.includes(column)) continue;
    const hint = suggestion(column, names) || ` It has ${formatList(names)}.`;
    yield { path: ['assets', index, 'column'], message: `the history has no series "${column}".${hint}` };
  }
  if (!columns.every((column) => names.includes(column))) return;
  const { returns } = wholeRows(history, columns);
  if (returns.length < FEWEST_ROWS) {
    const message = `the assets' series have ${countPeriods(returns.length, history.frequency)} in common, which is too few to resample.`;
    return yield { path: ['history'], message };
  }
  for (const [index, column] of columns.entries()) {
    if (returns.every((row) => row[index] > -1)) continue;
    const message = `"${column}" loses everything in one ${PERIOD_NAMES[history.frequency]}. Is −1 meant as −1%? Returns are fractions, and a gap is null.`;
    yield { path: ['assets', index, 'column'], message };
  }
}

/** Growth factors as [asset][row], each series scaled to its asset's expected return where it has one. */
function centredGrowth(spec: BootstrapSpec, returns: number[][]): number[][] {
  const periodsPerYear = PERIODS_PER_YEAR[spec.history.frequency];
  return spec.assets.map(({ expectedReturn }, asset) => {
    const growth = returns.map((row) => 1 + row[asset]);
    if (expectedReturn === undefined) return growth;
    const yearly = meanProduct(growth, periodsPerYear, blockLengthOf(spec));
    const scale = ((1 + expectedReturn) / yearly) ** (1 / periodsPerYear);
    return growth.map((factor) => factor * scale);
  });
}

function caveatOf({ history }: BootstrapSpec, periods: number[]): string {
  return `Every path, fresh ones included, is resampled from the same history (${describePeriods(history, periods)}). The errors shown do not cover how far the future may differ from it, and the policy may have fitted its accidents.`;
}

/** The stationary bootstrap of whole rows (Politis and Romano 1994), compounded to the plan's step. */
export const bootstrap: MarketModel<BootstrapSpec> = {
  problems: (spec, stepsPerYear) => [...historyProblems(spec, stepsPerYear), ...columnProblems(spec)],

  create(spec, stepsPerYear) {
    const { periods, returns } = wholeRows(spec.history, columnsOf(spec.assets));
    const growth = centredGrowth(spec, returns);
    const rowsPerStep = PERIODS_PER_YEAR[spec.history.frequency] / stepsPerYear;
    const blockLength = blockLengthOf(spec);
    const meanGrowth = growth.map((series) => meanProduct(series, rowsPerStep, blockLength));
    return {
      cashGrowth: (1 + spec.cashRate) ** (1 / stepsPerYear),
      meanGrowth,
      covariance: squareMatrix(growth.length, (i, j) => {
        const both = growth[i].map((factor, row) => factor * growth[j][row]);
        const moment = meanProduct(both, rowsPerStep, blockLength) - meanGrowth[i] * meanGrowth[j];
        return i === j ? Math.max(moment, 0) : moment;
      }),
      independentSteps: blockLength === 1,
      caveat: caveatOf(spec, periods),
      sample: blockSampling(growth, rowsPerStep, blockLength),
    };
  },
};
