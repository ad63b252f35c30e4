import type { Report, ReportBody } from './document.ts';
import type { ReportSettings } from './settings.ts';

/** A report of any kind of result, under the planner's title and names. A section with nothing to show is left out. */
export function titledReport(body: ReportBody, name: string, settings: ReportSettings, date: Date): Report {
  const { client = '', author = '', notes = '' } = settings;
  const particulars = [
    { label: 'Prepared for', text: client.trim() },
    { label: 'Prepared by', text: author.trim() },
    { label: 'Date', text: date.toLocaleDateString('en-GB', { dateStyle: 'long' }) },
  ];
  // The planner's words go above a closing chart, which then takes whatever room is left.
  const notesAt = body.summary.length - Number(body.summary.at(-1)?.kind === 'chart');
  return {
    title: settings.title?.trim() || name.trim() || 'Investment policy',
    subtitle: body.subtitle,
    particulars: particulars.filter(({ text }) => text !== ''),
    author: author.trim(),
    summary: notes.trim()
      ? body.summary.toSpliced(notesAt, 0, { kind: 'paragraph', title: 'Notes', text: notes.trim() })
      : body.summary,
    sections: body.sections.filter(({ blocks }) => blocks.length > 0),
  };
}
