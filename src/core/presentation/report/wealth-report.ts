import { assumptionsSection } from './sections/assumptions.ts';
import { frontierSection, figuresSection } from './sections/frontier.ts';
import { methodSection } from './sections/method.ts';
import { outcomesSection, comparisonSection } from './sections/outcomes.ts';
import { allocationSection, policySection } from './sections/policy.ts';
import { subtitleOf, summaryBlocks } from './sections/summary.ts';
import type { ReportParts, Subject } from './subject.ts';

export const wealthReport: ReportParts<Subject> = {
  subtitle: subtitleOf,
  summary: summaryBlocks,
  sections: {
    allocation: allocationSection,
    outcomes: outcomesSection,
    comparison: comparisonSection,
    assumptions: assumptionsSection,
    policy: policySection,
    frontier: frontierSection,
  },
  figures: figuresSection,
  method: methodSection,
};
