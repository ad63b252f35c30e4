import type { ChosenWealth } from '../../studies/choice/chosen.ts';
import type { Studied } from '../../studies/studies.ts';
import type { Chart } from '../charts/chart.ts';
import type { Pairing } from '../charts/compare.ts';
import type { Block, SectionBody, Section, WorkbookSheet } from './document.ts';
import type { OwnSectionName } from './settings.ts';
import type { Passage } from './study.ts';

/** What a report or a workbook holds besides the policy on show. */
export interface Reported<One> extends Studied {
  /** Why this policy was chosen, in a sentence. */
  reason?: string;
  /** The exact rule that chose it, for the planner. */
  rule?: string;
  /** The scenarios to compare, this one among them. */
  compared?: (One & { name: string; pairing?: Pairing })[];
}

/** What a report or a workbook on a plan for a pot is about. */
export interface Subject extends ChosenWealth, Reported<ChosenWealth> {}

/** The pages of a report that depend on the kind of result. */
export interface ReportParts<About> {
  subtitle(subject: About): string;
  /** The first page. `remarks` are what the studies have to say there. */
  summary(subject: About, remarks: string[]): Block[];
  sections: Record<OwnSectionName, (subject: About) => SectionBody | SectionBody[]>;
  /** The appendix to the section on outcomes. */
  figures(subject: About): Section;
  method(subject: About): Section;
}

/** How one kind of result is shown, apart from its studies. */
export interface Presenter<About> {
  report: ReportParts<About>;
  sheets(subject: About): WorkbookSheet[];
  charts(subject: About): Chart[];
  /** The answer comes first. */
  terminal(subject: About, options?: TerminalOptions): Passage[];
}

export interface TerminalOptions {
  /** Without it, the answer takes about 25 lines. */
  details?: boolean;
}
