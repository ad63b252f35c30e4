// How each kind of result is put into words, pages, sheets and charts. The writers of files see only what comes out.
import type { Table } from '../text/table.ts';
import type { Result } from '../wealth/result/schema.ts';
import type { Chart } from './charts/chart.ts';
import type { Report, ReportBody, WorkbookSheet } from './report/document.ts';
import { wealthCharts } from './report/every-chart.ts';
import { titledReport } from './report/report.ts';
import { SECTION_NAMES, type ReportSettings, type SectionName } from './report/settings.ts';
import { wealthSheets } from './report/sheets.ts';
import type { Subject } from './report/subject.ts';
import { wealthTerminal } from './report/terminal.ts';
import { wealthReport } from './report/wealth-report.ts';

interface Presenter<Solved> {
  /** With those of the wanted sections that this kind has. */
  report(subject: Subject<Solved>, wanted: SectionName[]): ReportBody;
  sheets(subject: Subject<Solved>): WorkbookSheet[];
  charts(subject: Subject<Solved>): Chart[];
  /** Paragraphs and tables, the answer first. */
  terminal(subject: Subject<Solved>): (string | Table)[];
}

const PRESENTERS: { wealth: Presenter<Result> } = {
  wealth: { report: wealthReport, sheets: wealthSheets, charts: wealthCharts, terminal: wealthTerminal },
};

export type AnySubject = Subject<Result>;

const presenterOf = (_: AnySubject): Presenter<Result> => PRESENTERS.wealth;

export function describeReport(subject: AnySubject, settings: ReportSettings, date: Date): Report {
  const body = presenterOf(subject).report(subject, settings.sections ?? SECTION_NAMES);
  return titledReport(body, subject.result.scenario.name, settings, date);
}

/** The figures behind a report, for a spreadsheet. */
export function describeSheets(subject: AnySubject): WorkbookSheet[] {
  return presenterOf(subject)
    .sheets(subject)
    .filter(({ tables }) => Object.keys(tables).length > 0);
}

/** The charts that the window can show for the subject. */
export function everyChart(subject: AnySubject): Chart[] {
  return presenterOf(subject).charts(subject);
}

export function describeForTerminal(subject: AnySubject): (string | Table)[] {
  return presenterOf(subject).terminal(subject);
}
