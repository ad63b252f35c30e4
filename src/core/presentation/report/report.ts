import type { Report, SectionBody } from './document.ts';
import { assumptionsSection } from './sections/assumptions.ts';
import { frontierSection } from './sections/frontier.ts';
import { methodSection } from './sections/method.ts';
import { comparisonSection, outcomesSection } from './sections/outcomes.ts';
import { allocationSection, policySection } from './sections/policy.ts';
import { stressSection } from './sections/stress.ts';
import { subtitleOf, summaryBlocks } from './sections/summary.ts';
import { SECTION_NAMES, SECTION_TITLES, type ReportSettings, type SectionName } from './settings.ts';
import type { Subject } from './subject.ts';

const SECTIONS: Record<SectionName, (subject: Subject) => SectionBody> = {
  assumptions: assumptionsSection,
  frontier: frontierSection,
  policy: policySection,
  allocation: allocationSection,
  outcomes: outcomesSection,
  stress: stressSection,
  comparison: comparisonSection,
};

/** A section with nothing to show is left out. */
export function describeReport(subject: Subject, settings: ReportSettings, date: Date): Report {
  const { scenario } = subject.result;
  const { client = '', author = '', notes = '', sections: wanted = SECTION_NAMES } = settings;
  const particulars = [
    { label: 'Prepared for', text: client.trim() },
    { label: 'Prepared by', text: author.trim() },
    { label: 'Date', text: date.toLocaleDateString('en-GB', { dateStyle: 'long' }) },
  ];
  const sections = SECTION_NAMES.filter((name) => wanted.includes(name))
    .map((name) => ({ title: SECTION_TITLES[name], ...SECTIONS[name](subject) }))
    .filter(({ blocks }) => blocks.length > 0);
  return {
    title: settings.title?.trim() || scenario.name.trim() || 'Investment policy',
    subtitle: subtitleOf(scenario),
    particulars: particulars.filter(({ text }) => text !== ''),
    author: author.trim(),
    summary: summaryBlocks(subject, notes.trim()),
    sections: [...sections, methodSection(subject)],
  };
}
