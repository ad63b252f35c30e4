import type { IncomeResult, IncomeStrategy } from '../../income/result/schema.ts';
import type { IncomeStress } from '../../studies/income/result.ts';
import type { Levers } from '../../studies/levers/levers.ts';
import { SECTION_TITLES, type SectionName } from '../report/settings.ts';
import type { ComparedIncome } from './compare.ts';

/** The strategy that is on show, at a point from steadier to higher income. */
export interface IncomeChoice {
  /** From 0. */
  point: number;
  /** Left out, the glide map. */
  strategy?: IncomeStrategy;
}

/** What an income plan's report or workbook is about. */
export interface IncomeSubject {
  result: IncomeResult;
  selection: IncomeChoice;
  /** Why this point was chosen, in a sentence. */
  reason?: string;
  stress?: IncomeStress;
  /** Of the glide map. */
  levers?: Levers;
  /** The scenarios to compare, this one among them. */
  compared?: ComparedIncome[];
}

/** An income report has no `afford`, since its answer is what can be afforded. */
export type IncomeSectionName = Exclude<SectionName, 'afford'>;

/** What a planner may leave out, in the order of the report. */
export const INCOME_SECTION_TITLES: Record<IncomeSectionName, string> = {
  allocation: 'What to draw and hold',
  outcomes: SECTION_TITLES.outcomes,
  levers: SECTION_TITLES.levers,
  stress: SECTION_TITLES.stress,
  comparison: SECTION_TITLES.comparison,
  assumptions: SECTION_TITLES.assumptions,
  policy: 'The maps',
  frontier: 'From steadier to higher income',
};
