// How each kind of result is put into words, pages, sheets and charts. The writers of files see only what comes out.
import { kindOfResult, type ResultKind } from '../studies/kinds.ts';
import type { Chart } from './charts/chart.ts';
import { incomePresenter } from './income/presenter.ts';
import type { IncomeSubject } from './income/subject.ts';
import type { Report, WorkbookSheet, Section } from './report/document.ts';
import { wealthCharts } from './report/every-chart.ts';
import { titledReport } from './report/report.ts';
import { APPENDICES, type ReportSettings, type SectionName } from './report/settings.ts';
import { wealthSheets } from './report/sheets.ts';
import { sectionOf, type Passage } from './report/study.ts';
import type { Presenter, Subject } from './report/subject.ts';
import { wealthTerminal } from './report/terminal.ts';
import { wealthReport } from './report/wealth-report.ts';
import { SECTION_NAMES, isStudy, sectionTitle } from './sections.ts';
import { presentStudies, STUDY_PRESENTERS } from './studies.ts';

export type AnySubject = Subject | IncomeSubject;

const PRESENTERS = {
  wealth: { report: wealthReport, sheets: wealthSheets, charts: wealthCharts, terminal: wealthTerminal },
  income: incomePresenter,
} as Record<ResultKind, Presenter<AnySubject>>;

const presenterOf = ({ result }: AnySubject): Presenter<AnySubject> => PRESENTERS[kindOfResult(result)];

export function describeReport(subject: AnySubject, settings: ReportSettings, date: Date): Report {
  const { report } = presenterOf(subject);
  const wanted = SECTION_NAMES.filter((name) => settings.sections?.includes(name) ?? true);
  const studies = presentStudies(subject).filter(({ name }) => wanted.includes(name));
  const sectionsOf = (name: SectionName): Section[] => {
    const bodies = isStudy(name)
      ? studies.filter((study) => study.name === name).map(sectionOf)
      : [report.sections[name](subject)].flat();
    const isAppendix = isStudy(name) ? STUDY_PRESENTERS[name].isAppendix : APPENDICES.includes(name);
    return bodies.map((body) => ({ title: sectionTitle(name, subject), isAppendix, ...body }));
  };
  const body = {
    subtitle: report.subtitle(subject),
    summary: report.summary(
      subject,
      studies.flatMap(({ remark }) => remark ?? []),
    ),
    sections: [
      ...wanted.flatMap(sectionsOf),
      ...(wanted.includes('outcomes') ? [report.figures(subject)] : []),
      ...studies.flatMap(({ appendix }) => appendix ?? []),
      report.method(subject),
    ],
  };
  return titledReport(body, subject.result.scenario.name, settings, date);
}

/** The figures behind a report, for a spreadsheet. Each study has a sheet. */
export function describeSheets(subject: AnySubject): WorkbookSheet[] {
  const studies = presentStudies(subject).map(({ name, tables }) => ({
    name: STUDY_PRESENTERS[name].label,
    tables,
  }));
  return [...presenterOf(subject).sheets(subject), ...studies].filter(
    ({ tables }) => Object.keys(tables).length > 0,
  );
}

/** The charts that the window can show for the subject. */
export function everyChart(subject: AnySubject): Chart[] {
  const studies = presentStudies(subject).flatMap(({ charts }) => charts.map(({ chart }) => chart));
  return [...presenterOf(subject).charts(subject), ...studies];
}

export function describeForTerminal(subject: AnySubject): Passage[] {
  return presenterOf(subject).terminal(subject);
}
