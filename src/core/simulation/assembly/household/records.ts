// Reading the records of household-layout.ts, and a thread's working space, which is a list of vectors.
import { HouseholdStage } from '../../household-layout';
import { add, addProduct, all, mul, sub } from '../lanes';

export function partOf(record: usize, field: i32): usize {
  return record + ((<usize>field) << 2);
}

export function wholeAt(record: usize, field: i32): i32 {
  return load<i32>(partOf(record, field));
}

export function addressAt(record: usize, field: i32): usize {
  return <usize>load<u32>(partOf(record, field));
}

export function floatAt(record: usize, field: i32): f32 {
  return load<f32>(partOf(record, field));
}

/** A float in each of four lanes. */
export function lanesAt(record: usize, field: i32): v128 {
  return v128.load_splat<f32>(partOf(record, field));
}

export function get(work: usize, slot: i32): v128 {
  return v128.load(work + ((<usize>slot) << 4));
}

export function put(work: usize, slot: i32, value: v128): void {
  v128.store(work + ((<usize>slot) << 4), value);
}

export function raise(work: usize, slot: i32, by: v128): void {
  put(work, slot, add(get(work, slot), by));
}

/** Every working space starts with these. Constants are kept here because V8 builds a literal anew at each use. */
export const enum SharedSlot {
  One,
  Tiny,
  /** Where a point lies on a grid: its cell's first node, and how far along the total and each share. */
  Cell,
  Along,
  Power = Along + 4,
  PerPower,
  Floor,
  PerFloor,
  RootHalf,
  LogTerms,
  ExpTerms = LogTerms + 4,
  Rounder = ExpTerms + 5,
  MostExponent,
  Count,
}

export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function most(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function positive(a: v128): v128 {
  return f32x4.pmax(all(0), a);
}

/** Of a whole that is not negative. A part of nothing is zero. */
export function shareOf(work: usize, part: v128, whole: v128): v128 {
  return f32x4.div(part, most(whole, get(work, SharedSlot.Tiny)));
}

export function between(from: v128, to: v128, along: v128): v128 {
  return addProduct(from, along, sub(to, from));
}

/** Σ rise × max(x − at, 0). Hinges are a count, and then pairs of floats (at, rise). */
export function sumOfHinges(hinges: usize, x: v128): v128 {
  let sum = all(0);
  const end = hinges + 4 + ((<usize>load<u32>(hinges)) << 3);
  for (let at = hinges + 4; at < end; at += 8)
    sum = add(sum, mul(lanesAt(at, 1), positive(sub(x, lanesAt(at, 0)))));
  return sum;
}

/** A stage's whole tax, given what each person has to declare beyond the guaranteed incomes. */
export function taxOf(stage: usize, first: v128, second: v128): v128 {
  const firstReturn = addressAt(stage, HouseholdStage.FirstReturn);
  const secondReturn = addressAt(stage, HouseholdStage.SecondReturn);
  const base = lanesAt(stage, HouseholdStage.BaseTax);
  if (secondReturn == 0) return add(base, inline.always(sumOfHinges(firstReturn, add(first, second))));
  return add(
    base,
    add(inline.always(sumOfHinges(firstReturn, first)), inline.always(sumOfHinges(secondReturn, second))),
  );
}
