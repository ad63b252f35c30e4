/** One option of a select, a segmented control or a set of tabs. */
export interface Choice<Value> {
  value: Value;
  label: string;
}
