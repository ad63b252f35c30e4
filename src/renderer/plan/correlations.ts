import { correlationOf, nearestCorrelation, squareMatrix } from '../../core/model/market/correlation.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { Problem } from '../../core/input-error.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { assetNames } from './assets.ts';
import { withValue } from './field-path.ts';

export interface PairValue {
  row: number;
  column: number;
  value: number;
}

export interface Mending {
  input: ScenarioInput;
  /** Largest first. */
  changes: { pair: string; from: number; to: number }[];
}

const PATH = ['market', 'correlation'];
const SHRINK_STEPS = 200;

export function withCorrelations(input: ScenarioInput, pairs: PairValue[]): ScenarioInput {
  const matrix = correlationOf(input.market).map((row) => [...row]);
  for (const { row, column, value } of pairs) matrix[row][column] = matrix[column][row] = value;
  return withValue(input, PATH, matrix);
}

/** Whether the correlations are at fault together, though each is possible by itself. */
export function isImpossibleMatrix({ path }: Problem): boolean {
  return path.join() === PATH.join();
}

/**
 * The nearest valid correlations, to two decimals. Rounding, and the lognormal model, can ask for a little
 * more, so they are then drawn towards 0 until the market accepts them.
 */
export function mendedCorrelations(input: ScenarioInput): Mending {
  const stated = correlationOf(input.market);
  const nearest = nearestCorrelation(stated);
  const names = assetNames(input);
  for (let step = 0; ; step++) {
    const matrix = squareMatrix(names.length, (i, j) => {
      const value = i === j ? 1 : nearest[i][j] * (1 - step / SHRINK_STEPS);
      return Math.abs(value - stated[i][j]) < 0.005 ? stated[i][j] : Number(value.toFixed(2)) + 0;
    });
    const mended = withValue(input, PATH, matrix);
    if (step < SHRINK_STEPS && checkScenario(mended).problems?.some(isImpossibleMatrix)) continue;
    const changes = matrix
      .flatMap((row, i) =>
        row.slice(0, i).map((to, j) => ({ pair: `${names[j]} – ${names[i]}`, from: stated[i][j], to })),
      )
      .filter(({ from, to }) => from !== to)
      .sort((a, b) => Math.abs(b.to - b.from) - Math.abs(a.to - a.from));
    return { input: mended, changes };
  }
}
