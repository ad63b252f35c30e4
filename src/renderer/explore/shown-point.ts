import type { Result } from '../../core/wealth/result/schema.ts';
import type { Selection } from '../../core/wealth/result/select.ts';

/** The props of every view of the selected point. */
export interface ShownPoint {
  result: Result;
  selection: Selection;
}
