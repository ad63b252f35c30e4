// The client's letter, described once for PDF and for Word.
import type { AnswerFigure } from '../advice/answer.ts';
import type { Chart } from '../charts/chart.ts';

export interface LetterSection {
  heading: string;
  paragraphs: string[];
  /** Steps are numbered, and other lists have bullets. */
  list?: 'steps' | 'bullets';
  figures?: AnswerFigure[];
  chart?: Pick<Chart, 'title' | 'caption' | 'option'>;
}

export interface Letter {
  title: string;
  /** Whom it is for, who wrote it, and the plan's date. */
  particulars: { label: string; text: string }[];
  pages: [LetterSection[], LetterSection[]];
  disclosure?: string;
}

/** A sentence or two. Where the letter would be too long, one with a `full` form gives way to its `brief` one, or goes. */
export type LetterLine = string | { full: string; brief?: string } | false | undefined;

/** What the letter says that depends on the kind of plan. */
export interface PlanWords {
  /** Where the client stands. */
  standing: LetterLine[];
  figures: AnswerFigure[];
  charts: NonNullable<LetterSection['chart']>[];
  steps: LetterLine[];
  risks: LetterLine[];
  assumptions: LetterLine[];
  /** To follow "It leaves out". */
  omissions: string[];
}

export const countWords = (text: string): number => text.match(/\S+/g)?.length ?? 0;
