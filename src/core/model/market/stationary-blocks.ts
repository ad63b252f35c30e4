// A path starts at a random row. After each row it moves to a random row with chance 1/blockLength, and
// otherwise to the next, the first following the last. So every row is equally likely at every time.
import type { BlockSampler } from './sampler.ts';
import { meanOf } from '../../statistics/estimate.ts';

/** The exact mean of the product of `count` successive draws from `factors`. */
export function meanProduct(factors: number[], count: number, blockLength: number): number {
  const restart = 1 / blockLength;
  // The mean product of the draws still to come, given the row of the first of them.
  let ahead = factors;
  for (let draws = 1; draws < count; draws++) {
    const later = ahead;
    const afterRestart = meanOf(later);
    ahead = factors.map(
      (factor, row) => factor * (restart * afterRestart + (1 - restart) * later[(row + 1) % later.length]),
    );
  }
  return meanOf(ahead);
}

/** The product of `length` rows from each row on, as [length − 1][row][asset]. */
function runProducts(growth: number[][], longest: number): Float64Array {
  const [assets, rows] = [growth.length, growth[0].length];
  const products = new Float64Array(longest * rows * assets);
  for (const [asset, series] of growth.entries()) {
    for (let row = 0; row < rows; row++) {
      let product = 1;
      for (let extra = 0; extra < longest; extra++) {
        product *= series[(row + extra) % rows];
        products[(extra * rows + row) * assets + asset] = product;
      }
    }
  }
  return products;
}

/** Fills blocks of paths from growth factors given as [asset][row]. A step costs one lookup for each run in it. */
export function blockSampling(
  growth: number[][],
  rowsPerStep: number,
  blockLength: number,
): (block: BlockSampler) => void {
  const [assets, rows] = [growth.length, growth[0].length];
  const products = runProducts(growth, rowsPerStep);
  const lengthPerLog = 1 / Math.log1p(-1 / blockLength);

  return (block) => {
    const { values, paths } = block;
    const nextRow = new Int32Array(paths);
    const rowsLeft = new Int32Array(paths);
    const assetStride = block.indexOf(0, 1, 0) - block.indexOf(0, 0, 0);
    for (let step = 0; step < block.steps; step++) {
      const stepStart = block.indexOf(step, 0, 0);
      for (let path = 0; path < paths; path++) {
        let row = nextRow[path];
        let left = rowsLeft[path];
        for (let wanted = rowsPerStep; wanted > 0;) {
          if (left === 0) {
            row = (block.uniform() * rows) | 0;
            left = blockLength === 1 ? 1 : 1 + ((Math.log(block.uniform()) * lengthPerLog) | 0);
          }
          const run = left < wanted ? left : wanted;
          const from = ((run - 1) * rows + row) * assets;
          for (let asset = 0, to = stepStart + path; asset < assets; asset++, to += assetStride) {
            values[to] =
              wanted === rowsPerStep ? products[from + asset] : values[to] * products[from + asset];
          }
          row += run;
          if (row >= rows) row %= rows;
          left -= run;
          wanted -= run;
        }
        nextRow[path] = row;
        rowsLeft[path] = left;
      }
    }
  };
}
