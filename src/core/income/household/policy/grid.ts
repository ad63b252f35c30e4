// A policy's tables lie on a grid of the total balance and three shares: deferred ÷ total, the second deferred pool ÷
// deferred, and taxable ÷ (free + taxable). Growth keeps the shares, so few nodes are needed along them.
import { NodeField, Pool } from '../../../simulation/household-layout.ts';
import type { HouseholdPolicy } from '../../result/household.ts';

/** The total varies fastest, and 1 + total ÷ `scale` doubles every `perOctave` cells. */
export type Grid = HouseholdPolicy['grids'][number];

export function nodeCount({ totals, shares }: Grid): number {
  return shares.reduce((count, { length }) => count * length, totals);
}

export function totalAt({ scale, perOctave }: Grid, node: number): number {
  return scale * (2 ** Math.floor(node / perOctave) * (1 + (node % perOctave) / perOctave) - 1);
}

/** The cell of rising nodes that holds a value, and how far along it the value is. The last cell runs on. */
export function placeAmong(nodes: number[], value: number): [cell: number, along: number] {
  if (nodes.length === 1) return [0, 0];
  let cell = 0;
  while (cell < nodes.length - 2 && value >= nodes[cell + 1]) cell++;
  return [cell, (value - nodes[cell]) / (nodes[cell + 1] - nodes[cell])];
}

/** A table's four fields, linear along each axis and straight on beyond the last total. Amounts are in the grid's unit. */
export function readNode(grid: Grid, table: Float32Array, total: number, pools: number[]): number[] {
  const stretched = 1 + total / grid.scale;
  const octave = Math.floor(Math.log2(stretched));
  const cell = Math.min(Math.floor((octave + stretched / 2 ** octave - 1) * grid.perOctave), grid.totals - 2);
  const along = (total - totalAt(grid, cell)) / (totalAt(grid, cell + 1) - totalAt(grid, cell));
  const deferred = pools[Pool.FirstDeferred] + pools[Pool.SecondDeferred];
  const shares = [
    deferred / total,
    pools[Pool.SecondDeferred] / deferred,
    pools[Pool.Taxable] / (pools[Pool.Free] + pools[Pool.Taxable]),
  ];
  const node = [0, 0, 0, 0];
  const addFrom = (axis: number, first: number, stride: number, weight: number): void => {
    if (weight === 0) return;
    if (axis === shares.length) {
      for (let field = 0, at = first * NodeField.Count; field < NodeField.Count; field++, at++)
        node[field] += weight * (table[at] + along * (table[at + NodeField.Count] - table[at]));
      return;
    }
    const [index, part] = placeAmong(grid.shares[axis], Math.min(1, shares[axis] || 0));
    const next = stride * grid.shares[axis].length;
    addFrom(axis + 1, first + index * stride, next, weight * (1 - part));
    addFrom(axis + 1, first + (index + 1) * stride, next, weight * part);
  };
  addFrom(0, cell, grid.totals, 1);
  return node;
}
