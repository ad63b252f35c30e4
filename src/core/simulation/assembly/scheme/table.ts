// Reads a strategy's table.
import { ROW_BYTES } from '../../layout';
import { SchemeField, SchemeStepField } from '../../scheme-layout';
import { add, addProduct, all, sub } from '../lanes';

const ROW = <usize>ROW_BYTES;

export function countIn(table: usize, field: i32): usize {
  return <usize>load<i32>(table + 4 * field);
}

export function splatIn(record: usize, field: i32): v128 {
  return v128.load32_splat(record + 4 * field);
}

export function meanExcessOf(table: usize, asset: usize): v128 {
  return splatIn(table + 4 * asset, SchemeField.Length);
}

export function costOf(table: usize, assets: usize, asset: usize): v128 {
  return splatIn(table + 4 * (assets + asset), SchemeField.Length);
}

export function stepIn(table: usize, step: usize): usize {
  const assets = countIn(table, SchemeField.Assets);
  const stepFields = SchemeStepField.Length + countIn(table, SchemeField.Nodes) * assets;
  return table + 4 * (SchemeField.Length + 2 * assets + step * stepFields);
}

/** `index` counts through a step's mixes, as [node][asset]. */
export function shareIn(record: usize, index: usize): v128 {
  return splatIn(record + 4 * index, SchemeStepField.Length);
}

/** Where a step's rows start in a block of returns. */
export function returnsAt(table: usize, returns: usize, step: usize): usize {
  return returns + step * countIn(table, SchemeField.DrawnAssets) * ROW;
}

/** One asset's return over cash. `returns` points at four paths of a step's first row. */
export function excessOf(table: usize, returns: usize, asset: usize): v128 {
  const mean = meanExcessOf(table, asset);
  return asset < countIn(table, SchemeField.DrawnAssets) ? add(mean, v128.load(returns + asset * ROW)) : mean;
}

/** What a mix multiplies a balance by, from its return over cash and its total. No more than the pot can be lost. */
export function growthOf(table: usize, excess: v128, total: v128): v128 {
  const cashShare = f32x4.pmin(sub(all(1), total), all(0));
  const growth = add(splatIn(table, SchemeField.CashGrowth), excess);
  return f32x4.pmax(addProduct(growth, cashShare, splatIn(table, SchemeField.Spread)), all(0));
}
