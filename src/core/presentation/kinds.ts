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
import type { Presenter, Subject, TerminalOptions } from './report/subject.ts';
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

/** Why a section that was asked for has nothing to show. */
function lackOf(name: SectionName, subject: AnySubject): string {
  if (isStudy(name)) return subject.refusals?.[name] ?? 'It was not worked out.';
  if (name === 'comparison') return 'No other scenario was chosen.';
  const isOfMap = (subject.selection.strategy ?? 'dynamic') === 'dynamic';
  return name === 'policy' && !isOfMap
    ? 'Only a glide map has one.'
    : 'This result has nothing to show there.';
}

/** `omissions` names each section that was asked for, or that a study refused, and is not there. The report says so too. */
export function describeReport(
  subject: AnySubject,
  settings: ReportSettings,
  date: Date,
): Report & { omissions: string[] } {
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
  const sections = wanted.map(sectionsOf);
  const omissions = wanted
    .filter((_, index) => sections[index].every(({ blocks }) => blocks.length === 0))
    .filter((name) => settings.sections || (isStudy(name) && subject.refusals?.[name]))
    .map((name) => `“${sectionTitle(name, subject)}” is left out. ${lackOf(name, subject)}`);
  const method = report.method(subject);
  if (omissions.length > 0)
    method.blocks.push({ kind: 'list', title: 'Not in this report', items: omissions });
  const body = {
    subtitle: report.subtitle(subject),
    summary: report.summary(
      subject,
      studies.flatMap(({ remark }) => remark ?? []),
    ),
    sections: [
      ...sections.flat(),
      ...(wanted.includes('outcomes') ? [report.figures(subject)] : []),
      ...studies.flatMap(({ appendix }) => appendix ?? []),
      method,
    ],
  };
  return { ...titledReport(body, subject.result.scenario.name, settings, date), omissions };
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

export function describeForTerminal(subject: AnySubject, options?: TerminalOptions): Passage[] {
  return presenterOf(subject).terminal(subject, options);
}
