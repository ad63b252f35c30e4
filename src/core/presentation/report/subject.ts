import type { Compared } from '../charts/compare.ts';
import type { Result } from '../../wealth/result/schema.ts';
import type { StressResult } from '../../studies/stress/result.ts';
import type { Choice } from '../choice/choice.ts';

/** What a report or a workbook is about. */
export interface Subject {
  result: Result;
  selection: Choice;
  /** Of the selected point. */
  stress?: StressResult;
  /** The scenarios to compare, this one among them. */
  compared?: Compared[];
}
