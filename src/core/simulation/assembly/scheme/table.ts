// Reads a strategy's table.
import { ROW_BYTES } from '../../layout';
import { SchemeField, SchemeStepField } from '../../scheme-layout';
import { add, addProduct, all, mul, sub } from '../lanes';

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

/** One asset's return over cash. `returns` points at four paths of a step's first row. */
export function excessOf(table: usize, returns: usize, asset: usize): v128 {
  return add(meanExcessOf(table, asset), v128.load(returns + asset * ROW));
}

/** How much of the spread the next unit borrowed pays, from 0 to 1. */
export function spreadShare(table: usize, total: v128): v128 {
  const share = f32x4.div(sub(total, all(1)), splatIn(table, SchemeField.SpreadWidth));
  return f32x4.pmin(f32x4.pmax(share, all(0)), all(1));
}

/** What a mix multiplies a balance by, from its return over cash and its total. No more than the pot can be lost. */
export function growthOf(table: usize, excess: v128, total: v128): v128 {
  const share = spreadShare(table, total);
  const halfWidth = mul(splatIn(table, SchemeField.SpreadWidth), all(0.5));
  const borrowed = mul(share, sub(sub(total, all(1)), mul(share, halfWidth)));
  const growth = add(splatIn(table, SchemeField.CashGrowth), excess);
  return f32x4.pmax(addProduct(growth, f32x4.neg(borrowed), splatIn(table, SchemeField.Spread)), all(0));
}
