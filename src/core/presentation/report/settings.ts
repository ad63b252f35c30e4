import type { StudyName } from '../../studies/studies.ts';

export const PAPER_SIZES = ['a4', 'letter'] as const;
export type PaperSize = (typeof PAPER_SIZES)[number];

/** What a planner may leave out, besides the studies. The first page and the limits always stay. */
export const SECTION_TITLES = {
  allocation: 'What to hold',
  outcomes: 'What could happen',
  comparison: 'Scenarios compared',
  assumptions: 'Assumptions',
  policy: 'The policy map',
  frontier: 'Risk and reward',
};
export type OwnSectionName = keyof typeof SECTION_TITLES;
export type SectionName = OwnSectionName | StudyName;

/** The technical sections, which follow what the client reads. */
export const APPENDICES: SectionName[] = ['assumptions', 'policy', 'frontier'];

/** In characters. */
export const TEXT_LIMITS = { title: 200, client: 200, author: 200, notes: 10_000 };

export interface ReportSettings {
  /** Left out or empty, it is the scenario's name. */
  title?: string;
  client?: string;
  author?: string;
  notes?: string;
  /** Left out, all that there is something to show for. */
  sections?: SectionName[];
  /** Left out, A4. */
  paper?: PaperSize;
}
