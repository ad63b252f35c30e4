import type { ReportBody, SectionBody } from './document.ts';
import { assumptionsSection } from './sections/assumptions.ts';
import { figuresSection, frontierSection } from './sections/frontier.ts';
import { affordSection, leversSection } from './sections/levers.ts';
import { methodSection } from './sections/method.ts';
import { comparisonSection, outcomesSection } from './sections/outcomes.ts';
import { allocationSection, policySection } from './sections/policy.ts';
import { stressFiguresSection, stressSection } from './sections/stress.ts';
import { subtitleOf, summaryBlocks } from './sections/summary.ts';
import { APPENDICES, SECTION_NAMES, SECTION_TITLES, type SectionName } from './settings.ts';
import type { Subject } from './subject.ts';

const SECTIONS: Record<SectionName, (subject: Subject) => SectionBody> = {
  allocation: allocationSection,
  outcomes: outcomesSection,
  afford: affordSection,
  levers: leversSection,
  stress: stressSection,
  comparison: comparisonSection,
  assumptions: assumptionsSection,
  policy: policySection,
  frontier: frontierSection,
};

export function wealthReport(subject: Subject, wanted: SectionName[]): ReportBody {
  const sections = SECTION_NAMES.filter((name) => wanted.includes(name)).map((name) => ({
    title: SECTION_TITLES[name],
    isAppendix: APPENDICES.includes(name),
    ...SECTIONS[name](subject),
  }));
  return {
    subtitle: subtitleOf(subject),
    summary: summaryBlocks(subject),
    sections: [
      ...sections,
      ...(wanted.includes('outcomes') ? [figuresSection(subject)] : []),
      ...(wanted.includes('stress') ? [stressFiguresSection(subject)] : []),
      methodSection(subject),
    ],
  };
}
