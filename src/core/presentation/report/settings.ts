export const PAPER_SIZES = ['a4', 'letter'] as const;
export type PaperSize = (typeof PAPER_SIZES)[number];

/** What a planner may leave out, in the order of the report. The first page and the limits always stay. */
export const SECTION_TITLES = {
  assumptions: 'Assumptions',
  frontier: 'Risk and reward',
  policy: 'The policy map',
  allocation: 'What to hold, by age and balance',
  outcomes: 'Outcomes',
  stress: 'If the assumptions are wrong',
  comparison: 'Scenarios compared',
};
export type SectionName = keyof typeof SECTION_TITLES;
export const SECTION_NAMES = Object.keys(SECTION_TITLES) as SectionName[];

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
