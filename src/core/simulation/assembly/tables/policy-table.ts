// Lays a policy's steps out as layout.ts describes. The table's head is written already.
import { CellField, STEP_HEAD_BYTES, StepHeadField, TABLE_HEAD_BYTES, TableField } from '../../layout';
import { all, fillRow } from '../lanes';
import { Span, spanAt } from '../span';

/** Keeps absurd leverage from overflowing into NaN. */
const MOST_WEALTH: f32 = 1e15;

/** How many of a step's nodes it takes to reach the mix that all the later ones hold. */
function nodesInUse(weights: Span<f64>, nodes: i32, assets: i32): i32 {
  let at = nodes * assets - 1;
  while (at >= assets && weights[at] == weights[at - assets]) at--;
  return at / assets + 1;
}

/**
 * `wealth` is [step][node], `weights` [step][node][asset] and `marginalValues` [one of the table's][step][node]. Where
 * only the mixes matter, idle nodes are left out.
 */
export function writeSteps(
  table: Span<i32>,
  nodes: i32,
  wealth: Span<f64>,
  weights: Span<f64>,
  marginalValues: Span<f64>,
  onlyMixes: bool,
  flows: Span<f64>,
  meanExcess: Span<f64>,
  cashReturn: f64,
): void {
  const steps = table[TableField.Steps];
  const assets = table[TableField.Assets];
  const quarterCells = table[TableField.QuarterCells];
  const stepBytes = table[TableField.StepBytes];
  fillRow(table.at(0) + TABLE_HEAD_BYTES, steps * stepBytes, all(0));
  for (let step = 0; step < steps; step++) {
    const head = spanAt<f32>(table.at(0) + TABLE_HEAD_BYTES + step * stepBytes);
    const balances = wealth.from(step * nodes);
    const mixes = weights.from(step * nodes * assets);
    // Wealth is measured from the middle node, which spares the digits of 32-bit floats.
    const origin = <f64>(<f32>balances[nodes >> 1]);
    head[StepHeadField.Origin] = <f32>origin;
    head[StepHeadField.Flow] = <f32>flows[step];
    head[StepHeadField.CashReturn] = <f32>cashReturn;
    head[StepHeadField.LeastWealth] = -MOST_WEALTH;
    head[StepHeadField.MostWealth] = MOST_WEALTH;
    const used = onlyMixes ? nodesInUse(mixes, nodes, assets) : nodes;
    const perQuarter = min(quarterCells, (used + 4) >> 2);
    store<i32>(head.at(StepHeadField.QuarterCells), perQuarter);
    const edges = head.from(STEP_HEAD_BYTES / 4);
    for (let quarter = 0, cell = 0; quarter < 4; quarter++) {
      for (let place = 0; place < perQuarter; place++, cell++)
        edges[4 * place + quarter] = cell < used ? <f32>(balances[cell] - origin) : Infinity;
    }

    for (let index = 0; index < (nodes == 1 ? 1 : used + 1); index++) {
      const cell = edges.from(4 * quarterCells + (index * table[TableField.CellBytes]) / 4);
      const low = max(index - 1, 0);
      const high = min(index, nodes - 1);
      const perWidth = balances[high] > balances[low] ? 1 / (balances[high] - balances[low]) : 0;
      const toOrigin = origin - balances[low];
      let drift: f64 = 0;
      let driftSlope: f64 = 0;
      for (let i = 0; i < assets; i++) {
        const slope = (mixes[high * assets + i] - mixes[low * assets + i]) * perWidth;
        const value = mixes[low * assets + i] + slope * toOrigin;
        cell[CellField.Length + 2 * i] = <f32>value;
        cell[CellField.Length + 2 * i + 1] = <f32>slope;
        drift += value * meanExcess[i];
        driftSlope += slope * meanExcess[i];
      }
      cell[CellField.Drift] = <f32>drift;
      cell[CellField.DriftSlope] = <f32>driftSlope;

      for (let which = 0; which < table[TableField.MarginalValues]; which++) {
        const values = marginalValues.from((which * steps + step) * nodes);
        const pair = cell.from(which * (CellField.Length + 2 * assets));
        const slope = (values[high] - values[low]) * perWidth;
        pair[0] = <f32>(values[low] + slope * toOrigin);
        pair[1] = <f32>slope;
      }
    }
  }
}
