import type { Affordability } from '../../studies/afford/afford.ts';
import type { Levers } from '../../studies/levers/levers.ts';
import type { StressResult } from '../../studies/stress/result.ts';
import type { Result } from '../../wealth/result/schema.ts';
import type { Compared } from '../charts/compare.ts';
import type { Choice } from '../choice/choice.ts';

/** What a report or a workbook is about. */
export interface Subject<Solved = Result> {
  result: Solved;
  selection: Choice;
  /** Why this policy was chosen, in a sentence. */
  reason?: string;
  /** Of the selected point. */
  stress?: StressResult;
  levers?: Levers;
  afford?: Affordability;
  /** The scenarios to compare, this one among them. */
  compared?: Compared[];
}
