// Reading and writing the records of income-layout.ts.
import { INCOME_STEP_FIELDS, PLAN_FIELDS } from '../../income-layout';

export function fieldAt(record: usize, field: i32): usize {
  return record + ((<usize>field) << 3);
}

export function read(record: usize, field: i32): f64 {
  return load<f64>(fieldAt(record, field));
}

export function write(record: usize, field: i32, value: f64): void {
  store<f64>(fieldAt(record, field), value);
}

export function readWhole(record: usize, field: i32): i32 {
  return <i32>read(record, field);
}

export function readAddress(record: usize, field: i32): usize {
  return <usize>read(record, field);
}

/** A field in each of four lanes. */
export function readLanes(record: usize, field: i32): v128 {
  return f32x4.splat(<f32>read(record, field));
}

export function stepOf(plan: usize, step: i32): usize {
  return fieldAt(plan, PLAN_FIELDS + step * INCOME_STEP_FIELDS);
}
