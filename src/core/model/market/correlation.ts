import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import * as z from 'zod';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { list } from '../fields/fields.ts';
import type { Problem } from '../../input-error.ts';
import { formatList } from '../../text/format.ts';

/** Left out, the assets are uncorrelated. */
export const correlationSchema = list(
  list(z.number().min(-1).max(1), SIZE_LIMITS.assets),
  SIZE_LIMITS.assets,
).optional();

interface Correlated {
  assets: { name: string }[];
  correlation?: number[][];
}

export function squareMatrix(size: number, entry: (row: number, column: number) => number): number[][] {
  return Array.from({ length: size }, (_, row) =>
    Array.from({ length: size }, (_, column) => entry(row, column)),
  );
}

export function correlationOf({ assets, correlation }: Correlated): number[][] {
  return correlation ?? squareMatrix(assets.length, (i, j) => (i === j ? 1 : 0));
}

function withoutNegativeEigenvalues(matrix: Matrix): Matrix {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  const clipped = Matrix.diag(realEigenvalues.map((value) => Math.max(value, 0)));
  return eigenvectorMatrix.mmul(clipped).mmul(eigenvectorMatrix.transpose());
}

/** The closest valid correlation matrix, by alternating projections with Dykstra's correction (Higham 2002). */
export function nearestCorrelation(correlation: number[][]): number[][] {
  const size = correlation.length;
  const unitDiagonal = new Matrix(correlation);
  let correction = Matrix.zeros(size, size);
  let semidefinite = unitDiagonal;
  for (let round = 0, change = Infinity; round < 500 && change > 1e-12; round++) {
    const corrected = Matrix.sub(unitDiagonal, correction);
    semidefinite = withoutNegativeEigenvalues(corrected);
    correction = Matrix.sub(semidefinite, corrected);
    change = Math.max(...semidefinite.diag().map((value) => Math.abs(value - 1)));
    unitDiagonal.setSubMatrix(semidefinite, 0, 0);
    for (let i = 0; i < size; i++) unitDiagonal.set(i, i, 1);
  }
  const scale = semidefinite.diag().map(Math.sqrt);
  return squareMatrix(size, (i, j) => {
    const entry = semidefinite.get(Math.min(i, j), Math.max(i, j)) / (scale[i] * scale[j]);
    return i === j ? 1 : Math.max(-1, Math.min(1, entry));
  });
}

/** Correlations are published to two decimals, so a change this small is within their rounding. */
const ROUNDING = 0.005;

/** Names the pairs that would have to change by more than rounding to make `matrix` valid. */
export function impossiblePairs(matrix: number[][], assets: Correlated['assets']): string | undefined {
  const nearest = nearestCorrelation(matrix);
  const pairs = matrix
    .flatMap((row, i) =>
      row.slice(0, i).map((value, j) => ({ i, j, change: Math.abs(value - nearest[i][j]) })),
    )
    .filter(({ change }) => change > ROUNDING)
    .sort((a, b) => b.change - a.change);
  if (pairs.length === 0) return undefined;
  return formatList(pairs.slice(0, 3).map(({ i, j }) => `${assets[j].name}–${assets[i].name}`));
}

function layoutProblems(correlation: number[][], assets: Correlated['assets']): Problem[] {
  const size = assets.length;
  if (correlation.length !== size || correlation.some((row) => row.length !== size)) {
    return [
      { path: ['correlation'], message: `must be ${size} by ${size}: a row and a column for each asset.` },
    ];
  }
  return correlation.flatMap((row, i) =>
    row.flatMap((value, j) => {
      const path = ['correlation', i, j];
      if (i === j && Math.abs(value - 1) > 1e-9) {
        return [{ path, message: `must be 1, an asset's correlation with itself, but is ${value}.` }];
      }
      if (j >= i || Math.abs(value - correlation[j][i]) <= 1e-9) return [];
      const pair = `${assets[j].name}–${assets[i].name}`;
      return [{ path, message: `${pair} is ${correlation[j][i]} above the diagonal and ${value} below it.` }];
    }),
  );
}

export function correlationProblems({ assets, correlation }: Correlated): Problem[] {
  if (!correlation) return [];
  const layout = layoutProblems(correlation, assets);
  if (layout.length > 0) return layout;
  const pairs = impossiblePairs(correlation, assets);
  if (!pairs) return [];
  const message = `these correlations cannot all hold at once: some mix of the assets would have a negative variance. Look at ${pairs}.`;
  return [{ path: ['correlation'], message }];
}

/** Lower triangular L with L·Lᵀ = covariance. A singular matrix gets columns of zeros. */
export function choleskyFactor(covariance: number[][]): number[][] {
  const factor = squareMatrix(covariance.length, () => 0);
  for (const [i, row] of factor.entries()) {
    for (let j = 0; j <= i; j++) {
      let rest = covariance[i][j];
      for (let k = 0; k < j; k++) rest -= row[k] * factor[j][k];
      if (i === j) row[j] = rest > 1e-10 * covariance[i][i] ? Math.sqrt(rest) : 0;
      else row[j] = factor[j][j] > 0 ? rest / factor[j][j] : 0;
    }
  }
  return factor;
}

/** With the correlations mended where rounding has left them slightly impossible. */
export function covarianceFrom(deviations: number[], correlation: number[][]): number[][] {
  const valid = nearestCorrelation(correlation);
  return squareMatrix(deviations.length, (i, j) => deviations[i] * deviations[j] * valid[i][j]);
}
