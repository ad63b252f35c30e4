import type { GridPolicy } from '../model/plan/grid-policy.ts';
import type { Plan } from '../model/plan/plan.ts';
import type { Arena } from './arena.ts';
import {
  CELL_HEAD_BYTES,
  CellField,
  STEP_HEAD_BYTES,
  StepHeadField,
  TABLE_HEAD_BYTES,
  TableField,
} from './layout.ts';

/** Where a cell's pairs start, counted in values. */
const DRIFT = CellField.Drift;
const WEIGHTS = CellField.Length;

/** Keeps absurd leverage from overflowing into NaN. */
const MOST_WEALTH = 1e15;

/** Cell 0 lies below the first node and cell n above node n − 1, so there is one more cell than nodes. */
export interface TableShape {
  /** 0 for a policy with one node, which needs no search. */
  quarterCells: number;
  cellBytes: number;
  stepBytes: number;
  bytes: number;
}

/** Of an objective, at a policy's nodes. */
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

/** Wealth is measured from the middle node, which spares the digits of 32-bit floats. */
function originOf(wealth: Float64Array, nodes: number, step: number): number {
  return Math.fround(wealth[step * nodes + (nodes >> 1)]);
}

function writeCells(
  table: Float32Array,
  start: number,
  stride: number,
  plan: Plan,
  policy: Required<GridPolicy>,
  step: number,
  cells: number,
): void {
  const { assets, meanExcess } = plan;
  const { nodes, wealth, weights, marginalValues } = policy;
  const origin = originOf(wealth, nodes, step);
  const first = step * nodes;
  for (let cell = 0, at = start; cell < cells; cell++, at += stride) {
    const low = first + Math.max(cell - 1, 0);
    const high = first + Math.min(cell, nodes - 1);
    const perWidth = wealth[high] > wealth[low] ? 1 / (wealth[high] - wealth[low]) : 0;
    let drift = 0;
    let driftSlope = 0;
    for (let i = 0; i < assets; i++) {
      const slope = (weights[high * assets + i] - weights[low * assets + i]) * perWidth;
      const value = weights[low * assets + i] + slope * (origin - wealth[low]);
      table[at + WEIGHTS + 2 * i] = value;
      table[at + WEIGHTS + 2 * i + 1] = slope;
      drift += value * meanExcess[i];
      driftSlope += slope * meanExcess[i];
    }
    table[at + DRIFT] = drift;
    table[at + DRIFT + 1] = driftSlope;

    for (let index = 0; index < marginalValues.length; index++) {
      const values = marginalValues[index];
      const pair = at + index * (WEIGHTS + 2 * assets);
      const slope = (values[high] - values[low]) * perWidth;
      table[pair] = values[low] + slope * (origin - wealth[low]);
      table[pair + 1] = slope;
    }
  }
}

/** How many of a step's nodes it takes to reach the mix that all the later ones hold. */
function nodesInUse({ nodes, weights }: GridPolicy, assets: number, step: number): number {
  const first = step * nodes * assets;
  let at = first + nodes * assets - 1;
  while (at >= first + assets && weights[at] === weights[at - assets]) at--;
  return Math.floor((at - first) / assets) + 1;
}

/** Lays a policy out as layout.ts describes, and returns its address. If only its mixes matter, idle nodes are left out. */
export function writeTable(
  arena: Arena,
  plan: Plan,
  { nodes, wealth, weights, marginalValues = [], isByAge = false }: GridPolicy,
  onlyMixes = false,
): number {
  // One shape of object, however the policy was made, keeps the loops below compiled.
  const policy = { nodes, wealth, weights, marginalValues, isByAge };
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
  const table = arena.floats(address, bytes / 4).fill(0, TABLE_HEAD_BYTES / 4);
  table[TableField.InitialWealth] = plan.initialWealth;
  table[TableField.BorrowingSpread] = plan.borrowingSpread;
  const terms = bytes / 4 - 2 * plan.assets;
  integers[TableField.AssetTerms] = address + 4 * terms;
  for (let asset = 0; asset < plan.assets; asset++) {
    table[terms + 2 * asset] = plan.tradingCosts[asset];
    table[terms + 2 * asset + 1] = plan.meanExcess[asset];
  }
  for (let step = 0; step < plan.steps; step++) {
    const start = (TABLE_HEAD_BYTES + step * stepBytes) / 4;
    const edges = start + STEP_HEAD_BYTES / 4;
    const origin = originOf(wealth, nodes, step);
    table[start + StepHeadField.Origin] = origin;
    table[start + StepHeadField.Flow] = plan.flows[step];
    table[start + StepHeadField.CashReturn] = plan.cashReturn;
    table[start + StepHeadField.LeastWealth] = -MOST_WEALTH;
    table[start + StepHeadField.MostWealth] = MOST_WEALTH;
    const used = onlyMixes ? nodesInUse(policy, plan.assets, step) : nodes;
    const perQuarter = Math.min(quarterCells, Math.ceil((used + 1) / 4));
    integers[start + StepHeadField.QuarterCells] = perQuarter;
    for (let quarter = 0, cell = 0; quarter < 4; quarter++) {
      for (let place = 0; place < perQuarter; place++, cell++) {
        const edge = cell < used ? wealth[step * nodes + cell] - origin : Infinity;
        table[edges + 4 * place + quarter] = edge;
      }
    }
    writeCells(
      table,
      edges + 4 * quarterCells,
      cellBytes / 4,
      plan,
      policy,
      step,
      nodes === 1 ? 1 : used + 1,
    );
  }
  return address;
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
  const cells = summedCells(plan, policy);
  const gradient = new Float64Array(steps * nodes * assets);
  const curvature = new Float64Array(steps * nodes);
  for (let step = 0; step < steps; step++) {
    const origin = originOf(wealth, nodes, step);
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
