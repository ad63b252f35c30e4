/** One option of a select, a segmented control or a set of tabs. */
export interface Option<Value> {
  value: Value;
  label: string;
}
