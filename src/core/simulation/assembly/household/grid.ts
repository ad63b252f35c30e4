// Tables on a grid of the total balance and three shares. Reading is linear along each axis, so whatever is linear in
// the four pools is read exactly.
import { HouseholdGrid, Pool, ShareAxis } from '../../household-layout';
import {
  add,
  addProduct,
  all,
  evenLanes,
  highHalves,
  lowHalves,
  mul,
  oddLanes,
  sub,
  zipHigh,
  zipLow,
} from '../lanes';
import {
  addressAt,
  between,
  get,
  lanesAt,
  least,
  partOf,
  positive,
  put,
  SharedSlot,
  shareOf,
  sumOfHinges,
  wholeAt,
} from './records';

function axisOf(grid: usize, axis: i32): usize {
  return partOf(grid, HouseholdGrid.Axes + axis * ShareAxis.Count);
}

/** In nodes. */
export function strideOf(grid: usize, axis: i32): usize {
  return addressAt(axisOf(grid, axis), ShareAxis.Stride);
}

/** Returns how many nodes the cell lies from the axis's start. */
function placeShare(work: usize, grid: usize, index: i32, part: v128, whole: v128): v128 {
  const axis = inline.always(axisOf(grid, index));
  if (wholeAt(axis, ShareAxis.Stride) == 0) return all(0);
  const share = least(inline.always(shareOf(work, part, whole)), get(work, SharedSlot.One));
  const position = inline.always(sumOfHinges(addressAt(axis, ShareAxis.Position), share));
  const cell = least(f32x4.floor(position), lanesAt(axis, ShareAxis.LastCell));
  put(work, SharedSlot.Along + 1 + index, sub(position, cell));
  return mul(cell, lanesAt(axis, ShareAxis.FloatStride));
}

/** Returns the cell along the total, which may not be negative. Beyond the last total, a table runs straight on. */
function placeTotal(work: usize, grid: usize, total: v128): v128 {
  const one = get(work, SharedSlot.One);
  const top = lanesAt(grid, HouseholdGrid.Top);
  const stretched = addProduct(one, least(total, top), lanesAt(grid, HouseholdGrid.PerScale));
  const position = mul(f32x4.convert_i32x4_s(i32x4.sub(stretched, one)), lanesAt(grid, HouseholdGrid.PerBit));
  const cell = least(f32x4.floor(position), lanesAt(grid, HouseholdGrid.LastCell));
  const beyond = mul(positive(sub(total, top)), lanesAt(grid, HouseholdGrid.PerLastWidth));
  put(work, SharedSlot.Along, add(sub(position, cell), beyond));
  return cell;
}

/** Whole floats as integers. One that is not a number gives zero, so that no read leaves a table. */
function wholeNumbers(work: usize, floats: v128): v128 {
  const rounder = get(work, SharedSlot.Rounder);
  return i32x4.sub(add(positive(floats), rounder), rounder);
}

/** Sets the Cell and Along slots. No amount may be negative. */
export function locate(
  work: usize,
  grid: usize,
  total: v128,
  first: v128,
  second: v128,
  free: v128,
  taxable: v128,
): void {
  const deferred = add(first, second);
  let cell = inline.always(placeTotal(work, grid, total));
  cell = add(cell, inline.always(placeShare(work, grid, 0, deferred, total)));
  cell = add(cell, inline.always(placeShare(work, grid, 1, second, deferred)));
  cell = add(cell, inline.always(placeShare(work, grid, 2, taxable, add(free, taxable))));
  put(work, SharedSlot.Cell, inline.always(wholeNumbers(work, cell)));
}

/** As locate, for the pools from `slot` on. Returns their total. */
export function locatePools(work: usize, grid: usize, slot: i32): v128 {
  const first = get(work, slot + Pool.FirstDeferred);
  const second = get(work, slot + Pool.SecondDeferred);
  const free = get(work, slot + Pool.Free);
  const taxable = get(work, slot + Pool.Taxable);
  const total = add(add(first, second), add(free, taxable));
  locate(work, grid, total, first, second, free, taxable);
  return total;
}

function alongIn(work: usize, axis: i32, lane: i32): v128 {
  return lanesAt(work, 4 * (SharedSlot.Along + axis) + lane);
}

function corners(at: usize, stride: usize): v128 {
  return v128.load_lane<u64>(at + stride, v128.load_zero<u64>(at), 1);
}

/** One lane's four corners along the total and the first share, read along the other two shares. Strides are in bytes. */
function faceOf(work: usize, table: usize, lane: i32, first: usize, second: usize, third: usize): v128 {
  const at = partOf(table, wholeAt(work, 4 * SharedSlot.Cell + lane));
  let face = inline.always(corners(at, first));
  if (second != 0) face = between(face, inline.always(corners(at + second, first)), alongIn(work, 2, lane));
  if (third == 0) return face;
  let far = inline.always(corners(at + third, first));
  if (second != 0)
    far = between(far, inline.always(corners(at + third + second, first)), alongIn(work, 2, lane));
  return between(face, far, alongIn(work, 3, lane));
}

/** A table of one float a node, at the point last located. */
export function readValues(work: usize, grid: usize, table: usize): v128 {
  const first = inline.always(strideOf(grid, 0)) << 2;
  const second = inline.always(strideOf(grid, 1)) << 2;
  const third = inline.always(strideOf(grid, 2)) << 2;
  const a = inline.always(faceOf(work, table, 0, first, second, third));
  const b = inline.always(faceOf(work, table, 1, first, second, third));
  const c = inline.always(faceOf(work, table, 2, first, second, third));
  const d = inline.always(faceOf(work, table, 3, first, second, third));
  const along = get(work, SharedSlot.Along);
  const near = between(lowHalves(zipLow(a, b), zipLow(c, d)), highHalves(zipLow(a, b), zipLow(c, d)), along);
  const far = between(
    lowHalves(zipHigh(a, b), zipHigh(c, d)),
    highHalves(zipHigh(a, b), zipHigh(c, d)),
    along,
  );
  return first == 0 ? near : between(near, far, get(work, SharedSlot.Along + 1));
}

export function valueAt(
  work: usize,
  grid: usize,
  table: usize,
  first: v128,
  second: v128,
  free: v128,
  taxable: v128,
): v128 {
  inline.always(
    locate(work, grid, add(add(first, second), add(free, taxable)), first, second, free, taxable),
  );
  return inline.always(readValues(work, grid, table));
}

/** As valueAt, where the shares are those of a node. `row` is where the values with those shares start. */
export function valueAlongRow(work: usize, grid: usize, row: usize, total: v128): v128 {
  const cells = inline.always(wholeNumbers(work, inline.always(placeTotal(work, grid, total))));
  const front = v128.load_lane<u64>(
    partOf(row, i32x4.extract_lane(cells, 1)),
    v128.load_zero<u64>(partOf(row, i32x4.extract_lane(cells, 0))),
    1,
  );
  const back = v128.load_lane<u64>(
    partOf(row, i32x4.extract_lane(cells, 3)),
    v128.load_zero<u64>(partOf(row, i32x4.extract_lane(cells, 2))),
    1,
  );
  return between(evenLanes(front, back), oddLanes(front, back), get(work, SharedSlot.Along));
}

function nodeOnFace(work: usize, at: usize, lane: i32, stride: usize): v128 {
  const along = alongIn(work, 0, lane);
  const near = between(v128.load(at), v128.load(at, 16), along);
  if (stride == 0) return near;
  return between(
    near,
    between(v128.load(at + stride), v128.load(at + stride, 16), along),
    alongIn(work, 1, lane),
  );
}

/** A policy's four fields for one lane, at the point last located. */
export function readNode(work: usize, grid: usize, table: usize, lane: i32): v128 {
  const at = table + (addressAt(work, 4 * SharedSlot.Cell + lane) << 4);
  const first = inline.always(strideOf(grid, 0)) << 4;
  const second = inline.always(strideOf(grid, 1)) << 4;
  const third = inline.always(strideOf(grid, 2)) << 4;
  let node = inline.always(nodeOnFace(work, at, lane, first));
  if (second != 0)
    node = between(node, inline.always(nodeOnFace(work, at + second, lane, first)), alongIn(work, 2, lane));
  if (third == 0) return node;
  let far = inline.always(nodeOnFace(work, at + third, lane, first));
  if (second != 0)
    far = between(
      far,
      inline.always(nodeOnFace(work, at + third + second, lane, first)),
      alongIn(work, 2, lane),
    );
  return between(node, far, alongIn(work, 3, lane));
}

/** Turns four vectors by lane into four by field, or back. `from` and `to` are byte offsets, and may be the same. */
export function transpose(from: usize, to: usize): void {
  const lowFirst = zipLow(get(from, 0), get(from, 1));
  const lowSecond = zipLow(get(from, 2), get(from, 3));
  const highFirst = zipHigh(get(from, 0), get(from, 1));
  const highSecond = zipHigh(get(from, 2), get(from, 3));
  put(to, 0, lowHalves(lowFirst, lowSecond));
  put(to, 1, highHalves(lowFirst, lowSecond));
  put(to, 2, lowHalves(highFirst, highSecond));
  put(to, 3, highHalves(highFirst, highSecond));
}

function shareAtNode(grid: usize, index: i32, node: i32): v128 {
  const axis = axisOf(grid, index);
  const stride = wholeAt(axis, ShareAxis.Stride);
  return lanesAt(
    addressAt(axis, ShareAxis.Nodes),
    stride == 0 ? 0 : (node / stride) % wholeAt(axis, ShareAxis.NodeCount),
  );
}

/** Writes the pools' balances at four nodes in a row, from `slot` on. */
export function putPools(work: usize, slot: i32, grid: usize, node: i32): void {
  const total = v128.load(
    partOf(addressAt(grid, HouseholdGrid.Totals), node % wholeAt(grid, HouseholdGrid.TotalCount)),
  );
  const deferred = mul(total, shareAtNode(grid, 0, node));
  const second = mul(deferred, shareAtNode(grid, 1, node));
  const taxable = mul(sub(total, deferred), shareAtNode(grid, 2, node));
  put(work, slot + Pool.FirstDeferred, sub(deferred, second));
  put(work, slot + Pool.SecondDeferred, second);
  put(work, slot + Pool.Free, sub(sub(total, deferred), taxable));
  put(work, slot + Pool.Taxable, taxable);
}
