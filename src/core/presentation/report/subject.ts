import type { Affordability, AffordQuestion } from '../../studies/afford/afford.ts';
import type { Levers } from '../../studies/levers/levers.ts';
import type { StressResult } from '../../studies/stress/result.ts';
import type { Result } from '../../wealth/result/schema.ts';
import type { Compared } from '../charts/compare.ts';
import type { Choice } from '../choice/choice.ts';
import type { Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import type { ReportBody, WorkbookSheet } from './document.ts';
import type { SectionName } from './settings.ts';

/** What a report or a workbook is about. */
export interface Subject {
  result: Result;
  selection: Choice;
  /** Why this policy was chosen, in a sentence. */
  reason?: string;
  /** Of the selected point. */
  stress?: StressResult;
  levers?: Levers;
  /** What `afford` is to answer. Left out, the plan's main flow at the usual chance. */
  affordQuestion?: AffordQuestion & { seeksRetirement?: boolean };
  afford?: Affordability;
  /** The scenarios to compare, this one among them. */
  compared?: Compared[];
}

/** How one kind of result is shown. */
export interface Presenter<About> {
  /** With those of the wanted sections that this kind has. */
  report(subject: About, wanted: SectionName[]): ReportBody;
  sheets(subject: About): WorkbookSheet[];
  charts(subject: About): Chart[];
  /** Paragraphs and tables, the answer first. */
  terminal(subject: About): (string | Table)[];
}
