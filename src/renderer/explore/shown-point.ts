import type { Choice } from '../../core/presentation/choice/choice.ts';
import type { Result } from '../../core/wealth/result/schema.ts';

/** The props of every view of the chosen policy. */
export interface ShownPoint {
  result: Result;
  selection: Choice;
}
