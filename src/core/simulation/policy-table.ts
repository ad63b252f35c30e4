import type { GridPolicy } from '../model/plan/grid-policy.ts';
import type { Plan } from '../model/plan/plan.ts';
import { CELL_HEAD_BYTES, CellField, STEP_HEAD_BYTES, TABLE_HEAD_BYTES, TableField } from './layout.ts';
import type { Workbench } from './workbench.ts';

/** Where a cell's pairs start, counted in values. */
const DRIFT = CellField.Drift;
const WEIGHTS = CellField.Length;

/** Cell 0 lies below the first node and cell n above node n − 1, so there is one more cell than nodes. */
export interface TableShape {
  /** 0 for a policy with one node, which needs no search. */
  quarterCells: number;
  cellBytes: number;
  stepBytes: number;
  bytes: number;
}

/** Of an objective, at a policy's nodes. A policy by age counts as having one. */
export interface NodeDerivatives {
  /** [step][node][asset] */
  gradient: Float64Array;
  /** [step][node]. Times E[XXᵀ], it is about the node's block of minus the Hessian. */
  curvature: Float64Array;
}

export function tableShape({ steps, assets }: Plan, nodes: number): TableShape {
  const quarterCells = nodes === 1 ? 0 : Math.ceil((nodes + 1) / 4);
  const cellBytes = CELL_HEAD_BYTES + 16 * Math.ceil((assets + 1) / 2);
  const stepBytes = STEP_HEAD_BYTES + 16 * quarterCells + Math.max(1, 4 * quarterCells) * cellBytes;
  return { quarterCells, cellBytes, stepBytes, bytes: TABLE_HEAD_BYTES + steps * stepBytes + 8 * assets };
}

/** How many cells a backward sweep's sums have for each step. */
export function summedCells(plan: Plan, { nodes, isByAge }: GridPolicy): number {
  return isByAge ? 1 : 4 * tableShape(plan, nodes).quarterCells;
}

/** Lays a policy out as layout.ts describes, and returns its address. If only its mixes matter, idle nodes are left out. */
export function writeTable(
  workbench: Workbench,
  plan: Plan,
  { nodes, wealth, weights, marginalValues = [], isByAge = false }: GridPolicy,
  onlyMixes = false,
): number {
  const { arena, kernel } = workbench;
  const { quarterCells, cellBytes, stepBytes, bytes } = tableShape(plan, nodes);
  const address = arena.allocate(bytes);
  const integers = arena.integers(address, bytes / 4);
  integers[TableField.Steps] = plan.steps;
  integers[TableField.Assets] = plan.assets;
  integers[TableField.QuarterCells] = quarterCells;
  integers[TableField.CellBytes] = cellBytes;
  integers[TableField.StepBytes] = stepBytes;
  integers[TableField.MarginalValues] = marginalValues.length;
  integers[TableField.IsByAge] = Number(isByAge);
  const table = arena.floats(address, bytes / 4);
  table[TableField.InitialWealth] = plan.initialWealth;
  table[TableField.BorrowingSpread] = plan.borrowingSpread;
  const terms = bytes / 4 - 2 * plan.assets;
  integers[TableField.AssetTerms] = address + 4 * terms;
  for (let asset = 0; asset < plan.assets; asset++) {
    table[terms + 2 * asset] = plan.tradingCosts[asset];
    table[terms + 2 * asset + 1] = plan.meanExcess[asset];
  }
  workbench.borrowing(() =>
    kernel.writeSteps(
      address,
      nodes,
      arena.write(wealth),
      arena.write(weights),
      workbench.writeAll(marginalValues),
      Number(onlyMixes),
      arena.write(plan.flows),
      arena.write(plan.meanExcess),
      plan.cashReturn,
    ),
  );
  return address;
}

/** A policy by age has one cell for each step, and so one node. */
function readByAge(sums: Float64Array, plan: Plan, cellBytes: number, paths: number): NodeDerivatives {
  const { steps, assets, meanExcess } = plan;
  const gradient = new Float64Array(steps * assets);
  const curvature = new Float64Array(steps);
  for (let step = 0, at = 0; step < steps; step++, at += cellBytes / 4) {
    curvature[step] = sums[at] / paths;
    for (let i = 0; i < assets; i++)
      gradient[step * assets + i] = (sums[at + WEIGHTS + 2 * i] + meanExcess[i] * sums[at + DRIFT]) / paths;
  }
  return { gradient, curvature };
}

/** Shares each cell's sums from a backward sweep between its two nodes, by their hat functions. */
export function readDerivatives(
  sums: Float64Array,
  plan: Plan,
  policy: GridPolicy,
  paths: number,
): NodeDerivatives {
  const { steps, assets, meanExcess } = plan;
  const { nodes, wealth } = policy;
  const { cellBytes } = tableShape(plan, nodes);
  if (policy.isByAge) return readByAge(sums, plan, cellBytes, paths);
  const cells = summedCells(plan, policy);
  const gradient = new Float64Array(steps * nodes * assets);
  const curvature = new Float64Array(steps * nodes);
  for (let step = 0; step < steps; step++) {
    // As the table has it.
    const origin = Math.fround(wealth[step * nodes + (nodes >> 1)]);
    for (let cell = 0; cell <= nodes && cell < cells; cell++) {
      const at = ((step * cells + cell) * cellBytes) / 4;
      const low = step * nodes + Math.max(cell - 1, 0);
      const high = step * nodes + Math.min(cell, nodes - 1);
      const perWidth = high > low ? 1 / (wealth[high] - wealth[low]) : 0;
      const edge = wealth[low] - origin;
      const upperCurvature = Math.min(sums[at], Math.max(0, (sums[at + 1] - edge * sums[at]) * perWidth));
      curvature[low] += (sums[at] - upperCurvature) / paths;
      curvature[high] += upperCurvature / paths;
      for (let i = 0; i < assets; i++) {
        const whole = sums[at + WEIGHTS + 2 * i] + meanExcess[i] * sums[at + DRIFT];
        const upper =
          (sums[at + WEIGHTS + 2 * i + 1] + meanExcess[i] * sums[at + DRIFT + 1] - edge * whole) * perWidth;
        gradient[low * assets + i] += (whole - upper) / paths;
        gradient[high * assets + i] += upper / paths;
      }
    }
  }
  return { gradient, curvature };
}
