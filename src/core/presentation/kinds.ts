// How each kind of result is put into words, pages, sheets and charts. The writers of files see only what comes out.
import type { Table } from '../text/table.ts';
import { kindOfResult, type ResultKind } from '../studies/kinds.ts';
import type { Chart } from './charts/chart.ts';
import { incomePresenter } from './income/presenter.ts';
import type { IncomeSubject } from './income/subject.ts';
import type { Report, WorkbookSheet } from './report/document.ts';
import { wealthCharts } from './report/every-chart.ts';
import { titledReport } from './report/report.ts';
import { SECTION_NAMES, type ReportSettings } from './report/settings.ts';
import { wealthSheets } from './report/sheets.ts';
import type { Presenter, Subject } from './report/subject.ts';
import { wealthTerminal } from './report/terminal.ts';
import { wealthReport } from './report/wealth-report.ts';

export interface SubjectsByKind {
  wealth: Subject;
  income: IncomeSubject;
}
export type AnySubject = SubjectsByKind[ResultKind];

const PRESENTERS: { [Kind in ResultKind]: Presenter<SubjectsByKind[Kind]> } = {
  wealth: { report: wealthReport, sheets: wealthSheets, charts: wealthCharts, terminal: wealthTerminal },
  income: incomePresenter,
};

const presenterOf = ({ result }: AnySubject): Presenter<AnySubject> => PRESENTERS[kindOfResult(result)];

/** A table with a function for each kind of subject, which `bySubject` calls. */
export type SubjectTable<Args extends unknown[], Answer> = {
  [Kind in ResultKind]: (subject: SubjectsByKind[Kind], ...args: Args) => Answer;
};

export function bySubject<Args extends unknown[], Answer>(
  table: SubjectTable<Args, Answer>,
  subject: AnySubject,
  ...args: Args
): Answer {
  const entry = table[kindOfResult(subject.result)] as (subject: AnySubject, ...args: Args) => Answer;
  return entry(subject, ...args);
}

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
